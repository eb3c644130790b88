//! Who is in which section, and what would come of another section for a student or another teacher for a class.
//!
//! This module only proposes. What speaks against a proposal, and what it costs, is for the judge to say.

mod clashes;
mod excerpt;
mod roll;
mod route;
mod teachers;
#[cfg(test)]
mod tests;
mod transfer;

pub use clashes::CoursePair;
pub use excerpt::Consequences;
pub use roll::Roll;
pub use teachers::teachers;
pub use transfer::{Step, Transfer};
