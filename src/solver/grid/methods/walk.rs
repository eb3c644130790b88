//! What the papers' methods share: one timetable, moves on it, and the budget.
//!
//! The board never holds a clash. Where a paper counts violations of hard rules, a walk counts events that are out.

use super::proposal::Move;
use crate::solver::grid::board::Board;
use crate::solver::grid::construct::construct;
use crate::solver::grid::instance::{GRAIN, Instance, Meeting, Spot};
use crate::solver::grid::search::Search;
use crate::solver::pace::Pace;
use crate::solver::random::Random;
use crate::solver::rank::Rank;

/// Steps between looks at the clock.
const BATCH: u64 = 256;

/// How good a timetable is, or how much worse a move makes it. Less is better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score {
    pub out: i64,
    /// In the engine's unit.
    pub cost: i64,
}

impl Score {
    pub const NO_CHANGE: Score = Score { out: 0, cost: 0 };
    pub const WORST: Score = Score { out: i64::MAX, cost: i64::MAX };

    /// The cost in units of the weights' common divisor. In a competition's instance, those are its points.
    pub fn points(self) -> f64 {
        self.cost as f64 / GRAIN as f64
    }
}

/// A timetable to come back to.
#[derive(Clone)]
pub struct Kept {
    pub score: Score,
    pub spots: Vec<Spot>,
}

pub struct Walk<'a, 'b, 'c> {
    pub instance: &'a Instance,
    pub search: Search<'a>,
    pace: &'b mut Pace<'c>,
    /// The events that can be placed at all. A method only runs if there are some.
    pub events: Vec<usize>,
    /// In points, for the plots and for [`Walk::anneal`].
    pub temperature: Option<f64>,
    /// Whether moves were made without being costed.
    is_uncosted: bool,
    next_look: u64,
    has_ended: bool,
}

impl<'a, 'b, 'c> Walk<'a, 'b, 'c> {
    pub fn new(mut search: Search<'a>, pace: &'b mut Pace<'c>) -> Walk<'a, 'b, 'c> {
        let instance = search.instance;
        search.prices.waive();
        let events = (0..instance.events()).filter(|&event| instance.is_placeable(event)).collect();
        Walk { instance, search, pace, events, temperature: None, is_uncosted: false, next_look: 0, has_ended: false }
    }

    /// Returns the search, with its best timetable costed.
    pub fn end(mut self) -> Search<'a> {
        self.search.return_to_best();
        self.search.best.rank = Rank { cost: self.search.costs.total, ..self.search.best.rank };
        self.pace.report_on(&self.search, true);
        self.search
    }

    /// Counts a step, and says whether there may be more.
    #[inline]
    pub fn goes_on(&mut self) -> bool {
        self.goes_on_after(1)
    }

    #[inline]
    pub fn goes_on_after(&mut self, steps: usize) -> bool {
        self.search.steps += if self.has_ended { 0 } else { steps as u64 };
        if self.search.steps >= self.next_look {
            self.has_ended |= !self.look();
        }
        !self.has_ended
    }

    fn look(&mut self) -> bool {
        self.next_look = self.search.steps + BATCH;
        let temperature = self.temperature.map(|points| points as f32 * GRAIN as f32);
        self.pace.search_goes_on(&self.search, temperature, !self.is_uncosted)
    }

    /// The share of the budget, from 0 to 1.
    pub fn spent(&self) -> f64 {
        self.pace.spent()
    }

    pub fn board(&self) -> &Board<'a> {
        &self.search.board
    }

    pub fn random(&mut self) -> &mut Random {
        &mut self.search.random
    }

    pub fn any_event(&mut self) -> usize {
        self.search.random.pick(&self.events)
    }

    pub fn any_time(&mut self) -> usize {
        self.search.random.pick(&self.instance.time_index.times)
    }

    /// A time, and a room that suits the event.
    pub fn any_cell(&mut self, event: usize) -> Spot {
        Spot::new(self.any_time(), self.search.random.pick(&self.instance.choice(event).rooms))
    }

    pub fn shuffled_events(&mut self) -> Vec<usize> {
        let mut events = self.events.clone();
        self.search.random.shuffle(&mut events);
        events
    }

    pub fn is_out(&self, event: usize) -> bool {
        !self.search.board.spots[event].is_placed()
    }

    pub fn is_complete(&self) -> bool {
        self.search.board.waiting.is_empty()
    }

    pub fn score(&mut self) -> Score {
        self.catch_up();
        Score { out: self.search.board.waiting.len() as i64, cost: self.search.costs.total }
    }

    pub fn keep(&mut self) -> Kept {
        Kept { score: self.score(), spots: self.search.board.spots.clone() }
    }

    pub fn go_back_to(&mut self, spots: &[Spot]) {
        self.catch_up();
        self.search.jump_to(spots);
        self.goes_on_after(spots.len());
    }

    /// Takes out every event but those pinned to a time.
    pub fn clear(&mut self) {
        let stays = |(&spot, meeting): (&Spot, &Meeting)| if meeting.time_is_pinned { spot } else { Spot::OUT };
        let pins: Vec<Spot> = self.search.board.spots.iter().zip(&self.instance.meetings).map(stays).collect();
        self.search.board.go_to(&pins);
        self.is_uncosted = true;
        self.goes_on_after(pins.len());
    }

    /// Gives each event that is out a random time. One that does not fit there stays out.
    pub fn scatter(&mut self) {
        for event in self.shuffled_events() {
            if self.is_out(event) && self.goes_on() {
                let to = Spot::at(self.any_time());
                self.make_uncosted(Move::Send(event, to));
            }
        }
    }

    /// Completes the timetable with the engine's constructor.
    pub fn construct(&mut self) {
        let Search { board, best, random, .. } = &mut self.search;
        construct(board, best, random, self.pace);
        self.is_uncosted = true;
    }

    /// How many more events a legal move leaves out. Its changes are left in the search.
    #[inline]
    pub fn more_out(&mut self, step: Move) -> Option<i64> {
        let is_legal = step.propose(&mut self.search) && self.is_legal();
        is_legal.then(|| self.leavers())
    }

    /// What a legal move would change, if that is less than `bound`.
    #[inline]
    pub fn price(&mut self, step: Move, bound: Score) -> Option<Score> {
        let out = self.worth_costing(step, bound)?;
        let Search { costs, changes, .. } = &mut self.search;
        costs.attempt(changes, i64::MIN).map(|cost| Score { out, cost }).filter(|&change| change < bound)
    }

    /// Makes a legal move that changes the score by less than `bound`.
    #[inline]
    pub fn attempt(&mut self, step: Move, bound: Score) -> bool {
        let Some(out) = self.worth_costing(step, bound) else { return false };
        self.search.attempt_admitted(if out < bound.out { i64::MAX } else { bound.cost.saturating_sub(1) })
    }

    /// Makes a legal move by the Metropolis rule at the walk's temperature, and never leaves more events out.
    /// The penalty does not hold back an event that is out from taking another's place.
    #[inline]
    pub fn anneal(&mut self, step: Move) -> bool {
        let cost =
            if step.events().any(|event| self.is_out(event)) { i64::MAX } else { self.allowance().saturating_add(1) };
        self.attempt(step, Score { out: 0, cost })
    }

    /// How much a move may add, by the Metropolis rule.
    #[inline]
    pub fn allowance(&mut self) -> i64 {
        self.search.random.allowance(self.temperature.unwrap_or(0.0) as f32 * GRAIN as f32)
    }

    /// Makes any legal move without costing it, which is much quicker while only the hard rules count.
    pub fn make_uncosted(&mut self, step: Move) -> bool {
        step.propose(&mut self.search) && self.make_changes_uncosted()
    }

    /// The same for changes that the caller has put into the search.
    pub fn make_changes_uncosted(&mut self) -> bool {
        let is_legal = self.is_legal();
        if is_legal {
            self.commit_uncosted();
        }
        is_legal
    }

    /// Makes the move that [`Walk::more_out`] has just found legal.
    pub fn commit_uncosted(&mut self) {
        let Search { board, best, changes, made, .. } = &mut self.search;
        board.apply(changes);
        best.consider(board, i64::MAX);
        *made += 1;
        self.is_uncosted = true;
    }

    fn is_legal(&mut self) -> bool {
        let Search { board, changes, .. } = &mut self.search;
        board.spares_pins(changes) && board.admits(changes) && board.keeps_limits(changes)
    }

    fn leavers(&self) -> i64 {
        let Search { board, changes, .. } = &self.search;
        changes.iter().map(|it| i64::from(board.spots[it.event].is_placed()) - i64::from(it.to.is_placed())).sum()
    }

    /// Proposes a move, and returns how many more events it leaves out, unless it is illegal or forecast to miss `bound`.
    #[inline]
    fn worth_costing(&mut self, step: Move, bound: Score) -> Option<i64> {
        if !step.propose(&mut self.search) {
            return None;
        }
        self.catch_up();
        let out = self.leavers();
        let is_hopeless = out > bound.out || out == bound.out && self.forecast().unwrap_or(i64::MIN) >= bound.cost;
        let Search { board, changes, .. } = &mut self.search;
        (!is_hopeless && board.spares_pins(changes) && board.admits(changes)).then_some(out)
    }

    /// The least that a move or a swap between two days should add. Other moves have no forecast.
    #[inline]
    fn forecast(&self) -> Option<i64> {
        let (search, time_index) = (&self.search, &self.instance.time_index);
        let ends = |index: usize| {
            let change = search.changes[index];
            Some((search.board.spots[change.event].placed_time()?, change.to.placed_time()?))
        };
        let (from, to) =
            ends(0).filter(|&(from, to)| time_index.day(from) != time_index.day(to) && search.forecast.is_informed)?;
        let added = |index: usize, from: usize, to: usize| {
            let event = search.changes[index].event;
            search.forecast.at(event, to) - search.forecast.at(event, from) - search.costs.max_saving(event)
        };
        match search.changes.len() {
            1 => Some(added(0, from, to)),
            2 if ends(1) == Some((to, from)) => Some(added(0, from, to) + added(1, to, from)),
            _ => None,
        }
    }

    #[inline]
    fn catch_up(&mut self) {
        if std::mem::take(&mut self.is_uncosted) {
            self.search.recount();
            self.search.steps += self.instance.events() as u64;
        }
    }
}
