//! The engine: builds a timetable and improves it.

mod monitor;
mod settings;

pub use monitor::{Monitor, News, Sample};
pub use settings::{Budget, Outcome, Settings, Start};
