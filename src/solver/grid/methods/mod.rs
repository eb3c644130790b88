//! The methods that a solve can use: Horarium's own, and those of five papers. docs/methods.md describes them.

mod ants;
mod artificial;
mod catalogue;
mod colouring;
mod evolution;
mod frausto;
mod ils;
mod levels;
mod local_search;
mod method;
mod montemanni;
mod parameter;
mod proposal;
mod tabu;
mod tarawneh;
#[cfg(test)]
mod tests;
mod tuga;
mod two_phase;
mod walk;

use method::{CLASS, Entry};
pub use method::{Method, MethodError};
pub use parameter::{Parameter, Range};
pub use walk::Walk;
