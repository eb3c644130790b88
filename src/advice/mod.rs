//! Answers to a planner's questions: why not here, where else, why impossible, and what has changed.

pub mod breakdown;
pub mod changes;
pub mod explain;
pub mod moves;
