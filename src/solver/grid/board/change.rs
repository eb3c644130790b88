//! One event's part in a move.

use crate::solver::grid::instance::{Instance, Spot};

/// No event has two in the same move.
#[derive(Clone, Copy, Debug)]
pub struct Change {
    pub event: usize,
    pub to: Spot,
}

impl Change {
    #[inline(always)]
    pub fn out(event: usize) -> Change {
        Change { event, to: Spot::OUT }
    }

    /// Room for the longest move, so that a search never allocates.
    pub fn buffer(instance: &Instance) -> Vec<Change> {
        Vec::with_capacity(instance.events() + 2)
    }
}
