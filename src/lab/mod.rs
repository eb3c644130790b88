//! The lab: makes instances, compares methods on them, and tunes parameters. docs/lab.md describes it.

mod analysis;
mod bench;
mod charts;
mod generate;
mod journal;
mod race;
mod report;
mod runner;
mod statistics;
mod svg;
#[cfg(test)]
mod tests;

pub use analysis::Analysis;
pub use bench::{Bench, Case};
pub use charts::{BoxPlot, Curves};
pub use generate::{Class, Recipe, generate};
pub use race::{Race, Try, candidates, race, race_summary};
pub use report::{REPORTS, chance, summary};
pub use runner::compare;
pub use statistics::SIGNIFICANT;
