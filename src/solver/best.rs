//! The best timetable that one thread has seen.

use super::board::Board;
use super::instance::Spot;

/// Less is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    /// See [`Board::shortfall`].
    pub shortfall: (usize, usize),
    pub cost: i64,
}

impl Rank {
    pub const WORST: Rank = Rank { shortfall: (usize::MAX, usize::MAX), cost: i64::MAX };

    pub fn is_complete(self) -> bool {
        self.shortfall.1 == 0
    }
}

#[derive(Clone)]
pub struct Best {
    pub rank: Rank,
    pub spots: Vec<Spot>,
}

impl Best {
    /// One `Best` follows one board, from when that is empty.
    pub fn new(events: usize) -> Best {
        Best { rank: Rank::WORST, spots: vec![Spot::OUT; events] }
    }

    #[inline(always)]
    pub fn consider(&mut self, board: &mut Board, cost: i64) {
        let rank = Rank { shortfall: board.shortfall(), cost };
        if rank < self.rank {
            self.rank = rank;
            board.take_moved(&mut self.spots);
        }
    }

    /// Puts the board back to the best timetable.
    pub fn restore(&self, board: &mut Board) {
        board.go_to(&self.spots);
    }
}
