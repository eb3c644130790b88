//! The constructor: most constrained first, then ejection until nothing is left out.
//!
//! An event gains weight each time that it is tried, and goes in where the events that it turns out
//! weigh least. Events that are hard to place so come to stay, and the easy ones move around them.

use multiversion::multiversion;

use super::best::{Best, UNCOSTED};
use super::board::Board;
use super::ejection::Ejection;
use super::instance::Instance;
use super::lookahead::Lookahead;
use super::time::{Change, Spot};
use crate::solver::pace::Pace;
use crate::solver::random::Random;

/// The share of the budget after which annealing takes over from a construction that is still short, and the same
/// where only a complete timetable is asked for.
const SHARE_OF_BUDGET: f64 = 0.6;
const SHARE_UNTIL_FEASIBLE: f64 = 0.95;
/// A try counts as this many steps, being about that much work.
const STEPS_A_TRY: u64 = 16;
/// Tries between looks at the clock.
const BATCH: usize = 32;

// The weights were tuned on generated universities of 1,300 and 4,700 events.
/// An event's weight starts at this many times its bulk, and grows by its bulk with each try.
const BASE_WEIGHT: f32 = 60.0;
/// Bulk grows with this power of what an event blocks, and is at least this share of the mean.
const BULK_POWER: f32 = 0.4;
const LEAST_BULK: f32 = 0.5;
/// What the weights have gained is halved after a try for each event. In a large project that is nearly complete it is
/// sooner: after this many tries, and this many for each event that is out.
const LONGEST_HALF_LIFE: usize = 1000;
const HALF_LIFE_AN_EVENT_OUT: usize = 40;

/// What a period of gaps or of unmet minimums weighs, as a share of the first weight of the event that leaves it.
const INTEREST: f32 = 0.6;

pub struct Constructor {
    ejection: Ejection,
    lookahead: Lookahead,
    weights: Vec<f32>,
    bulk: Vec<f32>,
    pub plan: Vec<Change>,
    tries: usize,
}

impl Constructor {
    pub fn new(board: &Board) -> Constructor {
        let instance = board.instance;
        let mut bulk: Vec<f32> = (0..instance.events.len()).map(|event| bulk(instance, event)).collect();
        // An event that clashes with nothing may still need a room that others want, and must be able to outweigh them.
        let least = LEAST_BULK * bulk.iter().sum::<f32>() / bulk.len().max(1) as f32;
        bulk.iter_mut().for_each(|bulk| *bulk = bulk.max(least));
        let weights = bulk.iter().map(|bulk| BASE_WEIGHT * bulk).collect();
        Constructor {
            ejection: Ejection::new(board),
            lookahead: Lookahead::new(instance),
            weights,
            bulk,
            plan: Vec::new(),
            tries: 0,
        }
    }

    /// Fills `plan` with the event's lightest way in, if it has any.
    #[inline(always)]
    pub fn plan(&mut self, board: &mut Board, event: usize, random: &mut Random) -> bool {
        self.weights[event] += self.bulk[event];
        self.tries += 1;
        // Old weights fade, so that they describe the present timetable.
        if self.tries >= self.weights.len().min(LONGEST_HALF_LIFE + HALF_LIFE_AN_EVENT_OUT * board.waiting.len()) {
            self.tries = 0;
            self.weights
                .iter_mut()
                .zip(&self.bulk)
                .for_each(|(weight, bulk)| *weight = weight.midpoint(BASE_WEIGHT * bulk));
        }
        self.lookahead.set_tolls(board, event, &self.weights, &mut self.ejection.tolls);
        self.ejection.interest = INTEREST * BASE_WEIGHT * self.bulk[event];
        let has_plan = self.ejection.plan(board, event, &self.weights, f32::MAX, random, &mut self.plan);
        self.lookahead.remember(board.instance, &self.plan, |other| BASE_WEIGHT * self.bulk[other]);
        has_plan
    }
}

/// Places as much as it can, and leaves the board at the best that it reached.
pub fn construct(board: &mut Board, best: &mut Best, random: &mut Random, pace: &mut Pace) {
    let instance = board.instance;
    let mut order: Vec<(f32, usize)> = board.waiting.iter().map(|&event| (freedom(instance, event), event)).collect();
    order.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut constructor = Constructor::new(board);
    for events in order.chunks(BATCH) {
        events.iter().for_each(|&(_, event)| try_to_place(&mut constructor, board, event, random));
        best.consider(board, UNCOSTED);
        if !best.goes_on(events.len() as u64, board, pace) {
            break;
        }
    }
    let share = if pace.is_until_feasible() { SHARE_UNTIL_FEASIBLE } else { SHARE_OF_BUDGET };
    while !board.waiting.is_empty() && pace.spent() < share && best.goes_on(BATCH as u64 * STEPS_A_TRY, board, pace) {
        for _ in 0..BATCH {
            if !board.waiting.is_empty() {
                let event = random.pick(&board.waiting);
                try_to_place(&mut constructor, board, event, random);
                best.consider(board, UNCOSTED);
            }
        }
    }
    best.consider(board, UNCOSTED);
    best.restore(board);
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt+popcnt", "x86_64+sse4.2+popcnt"))]
fn try_to_place(constructor: &mut Constructor, board: &mut Board, event: usize, random: &mut Random) {
    if constructor.plan(board, event, random) {
        board.apply_if_legal(&constructor.plan);
    }
}

/// The minutes a week of an event's first time.
fn minutes(instance: &Instance, event: usize) -> f32 {
    let time = instance.times.get(instance.open_times(event).first().copied().unwrap_or(Spot::NO_TIME));
    f32::from(time.end - time.start) * time.days.count_ones() as f32
}

/// Roughly how many places an event has for each event that it must avoid. Pinned times come first.
fn freedom(instance: &Instance, event: usize) -> f32 {
    let rooms = (instance.choice(event).rooms.len() as f32).sqrt();
    if instance.events[event].time_is_pinned {
        return -1.0 / rooms;
    }
    let others = instance.people.rivals[event].len() + instance.links.of_times[event].len();
    instance.open_times(event).len() as f32 * rooms / (minutes(instance, event) * (1 + others) as f32)
}

/// A measure of how many times of other events it blocks, wherever it is.
fn bulk(instance: &Instance, event: usize) -> f32 {
    let own = minutes(instance, event);
    let blocked = |other: usize| (own + minutes(instance, other) - 45.0).max(15.0) / 60.0;
    (1.0 + instance.people.rivals[event].iter().map(|it| blocked(it.event as usize)).sum::<f32>()).powf(BULK_POWER)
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
