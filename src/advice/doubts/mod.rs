//! Doubts about the data: what breaks no rule, and could let a wrong timetable be called legal.

mod doubt;
mod groups;
mod idle;
mod kind;
mod mending;
mod names;
mod no_name;
mod sections;
mod sizes;
mod survey;
#[cfg(test)]
mod tests;

pub use doubt::Doubt;
pub use kind::Kind;
pub use mending::{accept, mend};
pub use survey::Doubts;
