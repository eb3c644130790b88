//! Constraint weighting: every event goes in whatever that breaks, and a rule gains weight while it stays broken.
//!
//! Only a whole week shows whether it has gaps or reaches a minimum, so ejection, which keeps every rule by leaving
//! events out, is blind to those. This is also the better search where events are tied, or groups have no free period.

mod draft;
mod lifted;
mod moves;
mod rounds;
#[cfg(test)]
mod tests;
mod weights;

pub use rounds::Weighting;
