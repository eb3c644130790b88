//! The best timetable that one thread has seen, and its reports of it.

use super::board::Board;
use super::costs::Costs;
use super::instance::Instance;
use super::time::Spot;
use crate::solver::pace::{Figures, Pace, Report};
use crate::solver::rank::Rank;

/// The cost of a timetable that was reached without counting any.
pub const UNCOSTED: i64 = i64::MAX;

pub struct Best {
    pub rank: Rank,
    pub spots: Vec<Spot>,
}

impl Best {
    /// One `Best` follows one board, from when that is empty.
    pub fn new(instance: &Instance) -> Best {
        Best { rank: Rank::WORST, spots: vec![Spot::OUT; instance.events.len()] }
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
        board.apply(&board.changes_to(&self.spots));
    }

    /// Counts steps, for a search that keeps no costs, and says whether there may be more.
    pub fn goes_on(&self, steps: u64, board: &Board, pace: &mut Pace) -> bool {
        let goes_on = pace.goes_on(steps, self.rank);
        if goes_on && pace.is_report_due() {
            let cost = |spots: &[Spot]| Costs::from_scratch(board.instance, spots);
            self.report(board, (cost(&board.spots), cost(&self.spots)), (0, 0), pace);
        }
        goes_on
    }

    /// `costs` are those of the board and of the best timetable.
    pub fn report(&self, board: &Board, costs: (i64, i64), moves: (u64, u64), pace: &mut Pace) {
        let instance = board.instance;
        let unplaceable = instance.events.len() - instance.placeable.len();
        let figures = |cost: i64, out: usize| Figures { penalty: instance.penalty(cost), unplaced: unplaceable + out };
        let rank = if self.rank.cost == UNCOSTED { Rank { cost: costs.1, ..self.rank } } else { self.rank };
        let (current, best) = (figures(costs.0, board.waiting.len()), (rank, figures(costs.1, rank.shortfall.1)));
        pace.report(Report { current, best, moves }, || instance.timetable(&self.spots));
    }
}
