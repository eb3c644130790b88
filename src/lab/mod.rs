//! The lab: makes instances, compares methods on them, and tunes parameters. docs/lab.md describes it.

mod analysis;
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
pub use charts::{BoxPlot, Curves};
pub use generate::{Class, Recipe, generate};
pub use race::{Race, Try, candidates, race};
pub use report::{chance, race_summary, summary};
pub use runner::{Bench, Case, compare};
pub use statistics::SIGNIFICANT;
