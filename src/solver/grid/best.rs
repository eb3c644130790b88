//! The best timetable that one thread has seen.

use super::board::Board;
use super::instance::Spot;
use crate::solver::rank::Rank;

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
        let rank = Rank { shortfall: board.waiting.shortfall(), cost };
        if rank < self.rank {
            self.rank = rank;
            board.moved.update(&mut self.spots, &board.spots);
        }
    }

    /// Puts the board back to the best timetable.
    pub fn restore(&self, board: &mut Board) {
        board.go_to(&self.spots);
    }
}
