//! The grid engine, for projects whose events all take whole periods of one day. It gains no rules.

mod anneal;
mod best;
mod board;
mod construct;
mod cooling;
mod costs;
mod ejection;
mod engine;
mod instance;
mod lookahead;
pub mod methods;
mod moves;
mod parts;
mod prices;
mod reduces;
mod reports;
mod search;
#[cfg(test)]
mod tests;

pub use engine::GridEngine;
pub use reduces::{has_many_ties, obstacle};
