//! What the grid engine tells its pace between batches.

use super::best::Best;
use super::board::Board;
use super::costs::Costs;
use super::instance::{Instance, Spot};
use super::search::Search;
use crate::solver::pace::{Figures, Pace, Report};
use crate::solver::rank::Rank;

impl Pace<'_> {
    pub(super) fn construction_goes_on(&mut self, steps: u64, board: &Board, best: &Best) -> bool {
        let goes_on = self.goes_on(steps, best.rank);
        if goes_on && self.is_report_due() {
            let instance = board.instance;
            let current =
                figures(instance, Rank { shortfall: board.waiting.shortfall(), cost: i64::MAX }, &board.spots);
            let rank = costed(instance, best.rank, &best.spots);
            let of_best = figures(instance, rank, &best.spots);
            self.report(Report { current, best: (rank, of_best), moves: (0, 0) }, || instance.timetable(&best.spots));
        }
        goes_on
    }

    /// `is_costed` is false while the search's costs lag behind its board.
    pub(super) fn search_goes_on(&mut self, search: &Search, temperature: Option<f32>, is_costed: bool) -> bool {
        let goes_on = self.goes_on_at(search.steps, search.best.rank);
        self.temperature = temperature.map(|temperature| search.instance.degrees(temperature));
        if goes_on && self.is_report_due() {
            self.report_on(search, is_costed);
        }
        goes_on
    }

    pub(super) fn report_on(&mut self, search: &Search, is_costed: bool) {
        let Search { instance, board, best, .. } = search;
        let cost = if is_costed { search.costs.total } else { i64::MAX };
        let current = figures(instance, Rank { shortfall: board.waiting.shortfall(), cost }, &board.spots);
        let rank = costed(instance, best.rank, &best.spots);
        let report =
            Report { current, best: (rank, figures(instance, rank, &best.spots)), moves: (search.steps, search.made) };
        self.report(report, || instance.timetable(&best.spots));
    }
}

/// A timetable that was reached without costs has them counted afresh.
fn costed(instance: &Instance, rank: Rank, spots: &[Spot]) -> Rank {
    if rank.cost == i64::MAX { Rank { cost: Costs::of(instance, spots).total, ..rank } } else { rank }
}

fn figures(instance: &Instance, rank: Rank, spots: &[Spot]) -> Figures {
    let penalty = instance.penalty(costed(instance, rank, spots).cost);
    Figures { penalty, unplaced: instance.unplaceable + rank.shortfall.1 }
}
