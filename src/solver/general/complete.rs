//! The way to a complete timetable: ejection and constraint weighting take turns, each longer than the last.

use super::best::{Best, UNCOSTED};
use super::board::Board;
use super::construct::{Constructor, freedom, try_to_place};
use super::time::{Change, Spot};
use super::weighting::Weighting;
use crate::solver::pace::Pace;
use crate::solver::random::Random;

/// The share of the budget after which annealing takes over from a timetable that is still short, and the same
/// where only a complete one is asked for.
const SHARE_OF_BUDGET: f64 = 0.8;
const SHARE_UNTIL_FEASIBLE: f64 = 0.97;
/// The share of the budget that weighting leaves to ejection at the end, to put back what a faulty draft loses.
const LAST_SHARE: f64 = 0.03;
/// A try counts as this many steps, being about that much work.
const STEPS_A_TRY: u64 = 16;
/// Tries between looks at the clock.
const BATCH: usize = 32;
/// Ejection first gives way after this many tries for each event have gained nothing. Tuned on generated universities.
const PATIENCE: usize = 16;
/// Weighting then has this many times as many.
const WEIGHTING_SHARE: usize = 4;
/// An outline ends after so many tries in vain, or at this share of the budget. More gains nothing on generated universities.
const OUTLINE_PATIENCE: usize = 1000;
const OUTLINE_SHARE: f64 = 0.1;

struct Completion<'a, 'b, 'c> {
    board: &'b mut Board<'a>,
    best: &'b mut Best,
    random: &'b mut Random,
    pace: &'b mut Pace<'c>,
    constructor: Constructor,
    /// The events that were out at first, the most constrained first.
    order: Vec<usize>,
}

/// Places as much as it can, and leaves the board at the best that it reached.
pub fn complete(board: &mut Board, best: &mut Best, random: &mut Random, pace: &mut Pace) {
    let (instance, start) = (board.instance, board.spots.clone());
    let share = if pace.is_until_feasible() { SHARE_UNTIL_FEASIBLE } else { SHARE_OF_BUDGET };
    let mut it = Completion::new(board, best, random, pace);
    // Ejection cannot see gaps or minimums, nor a set that moves as one, so there it only fills up what weighting leaves.
    let bound = instance.placeable.iter().filter(|&&event| instance.links.is_bound(event)).count();
    let (is_blind, mut patience) =
        (instance.limits.are_mendable || 2 * bound > instance.placeable.len(), PATIENCE * instance.events.len());
    if !is_blind {
        it.place_in_order();
        it.eject(patience, share);
    }
    let mut weighting = None;
    while it.goes_on(0, share - LAST_SHARE) {
        let weighting = weighting.get_or_insert_with(|| {
            let spots = if is_blind { start.clone() } else { it.best.spots.clone() };
            it.first_draft(&spots)
        });
        it.weigh(weighting, WEIGHTING_SHARE * patience, share - LAST_SHARE);
        patience = patience.saturating_mul(2).min(usize::MAX / WEIGHTING_SHARE);
        if !is_blind {
            it.best.restore(it.board);
        }
        it.eject(if is_blind { BATCH + it.board.waiting.len() } else { patience }, share);
    }
    it.best.restore(it.board);
    if weighting.is_none() && is_blind {
        it.place_in_order();
    }
    it.eject(usize::MAX, share);
    it.best.restore(it.board);
}

/// Only the quick part of that, which gives the timetable its shape and leaves the hardest events out.
pub fn outline(board: &mut Board, best: &mut Best, random: &mut Random, pace: &mut Pace) {
    let mut it = Completion::new(board, best, random, pace);
    it.place_in_order();
    it.eject(it.order.len().min(OUTLINE_PATIENCE), OUTLINE_SHARE);
}

impl<'a, 'b, 'c> Completion<'a, 'b, 'c> {
    fn new(board: &'b mut Board<'a>, best: &'b mut Best, random: &'b mut Random, pace: &'b mut Pace<'c>) -> Self {
        let mut order: Vec<(f32, usize)> = board.waiting.iter().map(|&it| (freedom(board.instance, it), it)).collect();
        order.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (constructor, order) = (Constructor::new(board), order.iter().map(|it| it.1).collect());
        Completion { board, best, random, pace, constructor, order }
    }

    /// Counts tries, and says whether more are wanted before a share of the budget is spent.
    fn goes_on(&mut self, tries: usize, share: f64) -> bool {
        self.best.goes_on(tries as u64 * STEPS_A_TRY, self.board, self.pace)
            && !self.best.rank.is_complete()
            && self.pace.spent() < share
    }

    fn place_in_order(&mut self) {
        for events in self.order.chunks(BATCH) {
            events.iter().for_each(|&event| try_to_place(&mut self.constructor, self.board, event, self.random));
            self.best.consider(self.board, UNCOSTED);
            if !self.best.goes_on(events.len() as u64, self.board, self.pace) {
                break;
            }
        }
    }

    /// Until so many tries have brought the board no nearer to complete.
    fn eject(&mut self, patience: usize, share: f64) {
        let (mut least, mut tries) = (self.board.waiting.shortfall(), 0);
        let mut goes_on = self.goes_on(0, share);
        while goes_on {
            for _ in 0..BATCH {
                if !self.board.waiting.is_empty() {
                    let event = self.random.pick(&self.board.waiting);
                    try_to_place(&mut self.constructor, self.board, event, self.random);
                    self.best.consider(self.board, UNCOSTED);
                    let shortfall = self.board.waiting.shortfall();
                    (least, tries) = if shortfall < least { (shortfall, 0) } else { (least, tries + 1) };
                }
            }
            goes_on = self.goes_on(BATCH, share) && tries < patience;
        }
    }

    fn first_draft(&mut self, spots: &[Spot]) -> Weighting<'a> {
        let mut weighting = Weighting::new(self.board.instance, spots);
        for events in self.order.chunks(BATCH) {
            events.iter().for_each(|&event| weighting.insert(event, self.random));
            if !self.best.goes_on(events.len() as u64, self.board, self.pace) {
                break;
            }
        }
        weighting
    }

    /// Gives it so many tries, and then puts on the board what is legal of its best draft.
    fn weigh(&mut self, weighting: &mut Weighting, mut left: usize, share: f64) {
        loop {
            let mut tries = 0;
            while tries < BATCH && weighting.fewest.0 > 0 {
                tries += weighting.round(self.random).max(1);
            }
            left = left.saturating_sub(tries);
            if weighting.fewest.0 == 0 || !self.goes_on(tries, share) || left == 0 {
                break;
            }
        }
        let (faults, spots) = &weighting.fewest;
        if *faults == 0 {
            self.board.apply(&self.board.changes_to(spots));
        } else {
            self.board.apply(&self.board.changes_to(&vec![Spot::OUT; spots.len()]));
            adopt(self.board, spots);
        }
        self.best.consider(self.board, UNCOSTED);
    }
}

/// Puts events where `spots` has them, pinned times first, as far as that breaks no hard rule.
/// One that lacks the room it needs takes any.
pub fn adopt(board: &mut Board, spots: &[Spot]) {
    let instance = board.instance;
    let mut order: Vec<usize> = board.waiting.iter().copied().filter(|&event| spots[event].is_placed()).collect();
    order.sort_by_key(|&event| (!instance.events[event].time_is_pinned, !spots[event].has_room()));
    // A meeting in two buildings may have to be there before those on either side of it.
    for event in order.repeat(1 + usize::from(instance.limits.read_any_room)) {
        if board.spots[event].is_placed() {
            continue;
        }
        let (spot, any) = (spots[event], &instance.choice(event).rooms);
        let rooms = if spot.has_room() { std::slice::from_ref(&spot.room) } else { any };
        rooms.iter().any(|&room| board.apply_if_legal(&[Change { event, to: Spot { room, ..spot } }]));
    }
}
