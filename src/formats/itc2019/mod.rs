//! The instances and solutions of ITC-2019. An instance becomes an ordinary project: docs/itc.md says how.

mod distributions;
mod instance;
mod project;
mod solution;
#[cfg(test)]
mod tests;
mod xml;

pub use project::read;
pub use solution::{is_instance, read_solution, write_solution};
