//! The general search, which takes every project: each event has a list of times and a list of rooms.

mod anneal;
mod best;
mod board;
mod busy;
mod complete;
mod construct;
mod cooling;
mod costs;
mod diaries;
mod ejection;
mod engine;
mod instance;
mod joint;
mod lookahead;
mod measures;
mod moves;
mod relations;
mod repair;
mod search;
#[cfg(test)]
mod tests;
mod time;
mod weighting;

pub use engine::GeneralEngine;
pub use joint::JointEngine;
