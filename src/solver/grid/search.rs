//! One thread's search: the board with its costs, and the one way in which a move is made.

use multiversion::multiversion;

use super::best::Best;
use super::board::{Board, Change};
use super::costs::{Costs, Forecast, Margins};
use super::ejection::Ejection;
use super::instance::{Instance, Spot};
use super::prices::Prices;
use crate::solver::random::Random;

pub struct Search<'a> {
    pub instance: &'a Instance,
    pub board: Board<'a>,
    pub costs: Costs<'a>,
    pub forecast: Forecast<'a>,
    pub ejection: Ejection,
    pub random: Random,
    pub best: Best,
    pub prices: Prices,
    /// The move being proposed.
    pub changes: Vec<Change>,
    /// Moves considered, and moves made.
    pub steps: u64,
    pub made: u64,
}

impl<'a> Search<'a> {
    pub fn new(mut board: Board<'a>, margins: &'a Margins, mut best: Best, random: Random) -> Search<'a> {
        let instance = board.instance;
        let costs = Costs::of(instance, &board.spots);
        best.consider(&mut board, costs.total);
        Search {
            forecast: Forecast::of(instance, margins, &costs.diaries),
            ejection: Ejection::new(instance),
            prices: Prices::new(instance),
            changes: Change::buffer(instance),
            steps: 0,
            made: 0,
            instance,
            board,
            costs,
            random,
            best,
        }
    }

    pub fn return_to_best(&mut self) {
        self.best.restore(&mut self.board);
        self.recount();
    }

    /// Costs a board that was changed behind the back of the costs.
    pub fn recount(&mut self) {
        self.costs = Costs::of(self.instance, &self.board.spots);
        self.forecast = Forecast::of(self.instance, self.forecast.margins, &self.costs.diaries);
        self.best.consider(&mut self.board, self.costs.total);
    }

    /// Goes to another legal timetable, in time proportional to the difference.
    pub fn jump_to(&mut self, spots: &[Spot]) {
        let changes = self.board.changes_to(spots);
        self.costs.attempt(&changes, i64::MAX);
        self.forecast.follow(&self.costs.diaries, &self.board.spots, &changes);
        self.board.apply(&changes);
        self.best.consider(&mut self.board, self.costs.total);
    }

    /// [`Search::attempt`], for changes that the board has just admitted.
    pub fn attempt_admitted(&mut self, allowance: i64) -> bool {
        make(self, allowance)
    }

    /// Makes `changes` if they are legal and add at most `allowance` to the penalty and the prices.
    #[inline(always)]
    pub fn attempt(&mut self, allowance: i64) -> bool {
        attempt(self, allowance)
    }

    #[inline(always)]
    pub fn attempt_these<const N: usize>(&mut self, changes: [(usize, Spot); N], allowance: i64) -> bool {
        self.changes.clear();
        self.changes.extend(changes.map(|(event, to)| Change { event, to }));
        self.attempt(allowance)
    }

    /// What an event is forecast to pay at a spot, or its price for staying out.
    #[inline(always)]
    pub fn outlook(&self, event: usize, spot: Spot) -> i64 {
        spot.placed_time().map_or_else(|| self.prices.whole[event], |time| self.forecast.at(event, time))
    }
}

#[multiversion(targets(
    "x86_64+avx512f+avx512bw+avx512vl+avx2+bmi1+bmi2+lzcnt+popcnt",
    "x86_64+avx2+bmi1+bmi2+lzcnt+popcnt",
    "x86_64+sse4.2+popcnt"
))]
fn attempt(search: &mut Search, allowance: i64) -> bool {
    search.board.admits(&mut search.changes) && make(search, allowance)
}

#[inline(always)]
fn make(search: &mut Search, mut allowance: i64) -> bool {
    let Search { board, costs, forecast, changes, prices, .. } = search;
    let mut more_out = 0;
    for change in changes.iter() {
        let leaves = i64::from(board.spots[change.event].is_placed()) - i64::from(change.to.is_placed());
        if leaves > 0 && board.instance.meetings[change.event].time_is_pinned {
            return false;
        }
        more_out += leaves;
        allowance -= leaves * prices.whole[change.event];
    }
    if !prices.are_open && more_out != 0 {
        allowance = if more_out > 0 { return false } else { i64::MAX };
    }
    if costs.attempt(changes, allowance).is_none_or(|added| added > allowance) {
        return false;
    }
    forecast.follow(&costs.diaries, &board.spots, changes);
    board.apply(changes);
    search.best.consider(board, costs.total);
    prices.saw_complete |= board.waiting.is_empty();
    search.made += 1;
    true
}
