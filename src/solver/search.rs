//! One thread's search: the board with its costs, and the one way in which a move is made.

use multiversion::multiversion;

use super::best::Best;
use super::board::{Board, Change};
use super::costs::{Costs, Forecast, Margins};
use super::dice::Dice;
use super::ejection::Ejection;
use super::instance::{Instance, Spot};

pub struct Search<'a> {
    pub instance: &'a Instance,
    pub board: Board<'a>,
    pub costs: Costs<'a>,
    pub forecast: Forecast<'a>,
    pub ejection: Ejection,
    pub dice: Dice,
    pub best: Best,
    /// What it costs for each event to stay unplaced.
    pub prices: Vec<f32>,
    /// The move being proposed.
    pub changes: Vec<Change>,
    /// Moves considered, and moves made.
    pub steps: u64,
    pub made: u64,
}

impl<'a> Search<'a> {
    pub fn new(mut board: Board<'a>, margins: &'a Margins, mut best: Best, dice: Dice) -> Search<'a> {
        let instance = board.instance;
        let costs = Costs::of(instance, &board.spots);
        best.consider(&mut board, costs.total);
        Search {
            forecast: Forecast::of(instance, margins, &costs.diaries),
            ejection: Ejection::new(instance),
            prices: vec![f32::INFINITY; instance.events()],
            changes: Change::buffer(instance),
            steps: 0,
            made: 0,
            instance,
            board,
            costs,
            dice,
            best,
        }
    }

    /// Makes `changes` if they are legal and add at most `allowance` to the penalty and the prices.
    #[inline(always)]
    pub fn attempt(&mut self, allowance: f32) -> bool {
        attempt(self, allowance)
    }

    #[inline(always)]
    pub fn attempt_these<const N: usize>(&mut self, changes: [(usize, Spot); N], allowance: f32) -> bool {
        self.changes.clear();
        self.changes.extend(changes.map(|(event, to)| Change { event, to }));
        self.attempt(allowance)
    }

    /// What an event is forecast to pay at a spot, or its price for staying out.
    #[inline(always)]
    pub fn outlook(&self, event: usize, spot: Spot) -> f32 {
        spot.placed_time().map_or_else(|| self.prices[event], |time| self.forecast.at(event, time))
    }
}

#[multiversion(targets(
    "x86_64+avx512f+avx512bw+avx512vl+avx2+bmi1+bmi2+lzcnt+popcnt",
    "x86_64+avx2+bmi1+bmi2+lzcnt+popcnt",
    "x86_64+sse4.2+popcnt"
))]
fn attempt(search: &mut Search, mut allowance: f32) -> bool {
    let Search { board, costs, forecast, changes, prices, .. } = search;
    if !board.admits(changes) {
        return false;
    }
    for change in changes.iter() {
        match (board.spots[change.event].is_placed(), change.to.is_placed()) {
            (true, false) if board.instance.meetings[change.event].time_is_pinned => return false,
            (true, false) => allowance -= prices[change.event],
            (false, true) => allowance += prices[change.event],
            _ => {}
        }
    }
    let allowance = allowance.floor() as i64;
    if costs.attempt(changes, allowance).is_none_or(|added| added > allowance) {
        return false;
    }
    forecast.follow(&costs.diaries, &board.spots, changes);
    board.apply(changes);
    search.best.consider(board, costs.total);
    search.made += 1;
    true
}
