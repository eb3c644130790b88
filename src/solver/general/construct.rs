//! The constructor, which places an event by ejection.
//!
//! An event gains weight each time that it is tried, and goes in where the events that it turns out
//! weigh least. Events that are hard to place so come to stay, and the easy ones move around them.

use multiversion::multiversion;

use super::board::Board;
use super::ejection::Ejection;
use super::instance::Instance;
use super::lookahead::Lookahead;
use super::time::{Change, Spot};
use crate::solver::random::Random;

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
        let has_plan = self.ejection.plan(board, event, &self.weights, f32::MAX, random, &mut self.plan);
        self.lookahead.remember(board.instance, &self.plan, |other| BASE_WEIGHT * self.bulk[other]);
        has_plan
    }
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt+popcnt", "x86_64+sse4.2+popcnt"))]
pub fn try_to_place(constructor: &mut Constructor, board: &mut Board, event: usize, random: &mut Random) {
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
pub fn freedom(instance: &Instance, event: usize) -> f32 {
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
