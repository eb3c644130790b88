//! The engine: builds a timetable and improves it. docs/engine.md explains how.

mod anneal;
mod best;
mod board;
mod construct;
mod cooling;
mod costs;
mod dice;
mod ejection;
mod foresight;
mod instance;
mod methods;
mod monitor;
mod moves;
mod pace;
mod portfolio;
mod prices;
mod repair;
mod search;
mod settings;
#[cfg(test)]
mod tests;

pub use methods::{Method, MethodError, Parameter, Range};
pub use monitor::{Monitor, Sample};
pub use portfolio::solve;
pub use settings::{Budget, Outcome, Settings, Start};
