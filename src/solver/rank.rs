//! How good a timetable is, to a search.

/// Less is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    /// The pinned events that are left out, and all that are: a promise outweighs any number of other events.
    /// Those with no time or no room at all are not counted.
    pub shortfall: (usize, usize),
    pub cost: i64,
}

impl Rank {
    pub const WORST: Rank = Rank { shortfall: (usize::MAX, usize::MAX), cost: i64::MAX };

    pub fn is_complete(self) -> bool {
        self.shortfall.1 == 0
    }
}
