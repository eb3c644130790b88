//! The joint search, which moves times, rooms, students and teachers together.
//!
//! Who clashes with whom changes as it goes, so it keeps its own account of people. It may break a hard rule at a
//! weight, which grows while the rule stays broken, and hands over only timetables that break none.

mod anneal;
mod best;
mod cast;
mod complete;
mod engine;
mod legalise;
mod mending;
mod moves;
mod plan;
mod repair;
mod search;
mod snapshot;
mod start;
#[cfg(test)]
mod tests;
mod tidy;

pub use engine::JointEngine;
