//! Answers to a planner's questions: why not here, where else, why impossible, what is doubtful, and what has changed.

pub mod breakdown;
pub mod changes;
pub mod choices;
pub mod dates;
pub mod doubts;
pub mod explain;
pub mod holding;
pub mod moves;
pub mod part;
pub mod rollover;
