//! The engine: builds a timetable and improves it. docs/engine.md explains how.

mod bits;
mod curve;
mod day_costs;
mod general;
mod grid;
mod ledger;
mod lists;
mod monitor;
mod pace;
mod portfolio;
mod random;
mod rank;
mod relay;
mod settings;
mod solve;
mod stand_ins;
#[cfg(test)]
mod tests;
mod weights;

pub use grid::methods::{Method, MethodError, Parameter, Range};
pub use monitor::{Monitor, Sample};
pub use pace::Budget;
pub use settings::{Outcome, Settings, StartFrom};
pub use solve::solve;
