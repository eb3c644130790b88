//! The meetings of single dates. Only the dates that an exception or an `unavailable` row names are looked at.
//!
//! A changed meeting obeys every hard rule on its new date, but for those that bind the weekly timetable alone: pins,
//! links, its pattern's rows, its pool, and the limits that a cancellation could break.

mod breaches;
#[cfg(test)]
mod tests;
mod trial;
mod verdict;
mod workloads;

pub use breaches::Breach;
pub use trial::{DatedTrial, Standing};
