//! The constructor: most constrained first, then ejection until nothing is left out.
//!
//! An event gains weight each time that it is tried, and goes in where the events that it turns out
//! weigh least. Events that are hard to place so come to stay, and the easy ones move around them.

use multiversion::multiversion;

use super::best::Best;
use super::board::{Board, Change, Reach};
use super::ejection::Ejection;
use super::instance::{Instance, Spot};
use super::lookahead::Lookahead;
use crate::solver::pace::Pace;
use crate::solver::random::Random;
use crate::solver::rank::Rank;

/// The share of the budget after which annealing takes over from a construction that is still short, and the same
/// where only a complete timetable is asked for.
const SHARE_OF_BUDGET: f64 = 0.6;
const SHARE_UNTIL_FEASIBLE: f64 = 0.95;
/// An ejection counts as this many steps, being about that much work.
const STEPS_AN_EJECTION: u64 = 16;
/// Tries between looks at the clock.
const BATCH: usize = 32;
/// An event's weight starts at this many times its bulk, and grows by its bulk with each try.
const BASE_WEIGHT: f32 = 20.0;
/// After this many tries an event, what the weights have gained is halved. With a longer memory they grow so uneven
/// that the search never settles.
const HALF_LIFE: f32 = 0.4;
const HALF_LIFE_WITH_LOOKAHEAD: f32 = 1.2;
/// In a large project that is nearly complete, it is sooner: after this many tries, and this many for each event that is out.
const LONGEST_HALF_LIFE: usize = 1000;
const HALF_LIFE_AN_EVENT_OUT: usize = 40;
/// An event turns out no more than this many times its own weight.
const REACH: f32 = 1000.0;
/// How often pinned events may turn each other out of their rooms, where nothing else is constructed.
const PIN_ROUNDS: usize = 50;
/// A search is stuck after this many tries an event with no new best.
const PATIENCE: usize = 30;
/// One try looks at no more rooms than this, so that its time does not grow with the university.
const ROOMS_A_TRY: usize = 64;
/// Kempe chains tried after each batch, and the most events in one.
const SHAKES: usize = 20;
const LONGEST_SHAKE: usize = 12;
/// Bulk grows with this power of what an event blocks, and is at least this share of the mean.
const BULK_POWER: f32 = 0.7;
const LEAST_BULK: f32 = 0.5;
/// A part is left once no more than one in this many of its events is out, or after this many tries an event with no new best.
/// Tuned on generated universities.
const PART_REST: usize = 3000;
const PART_PATIENCE: usize = 3;

struct Constructor<'a, 'b> {
    board: &'b mut Board<'a>,
    random: &'b mut Random,
    ejection: Ejection,
    lookahead: Option<Lookahead>,
    weights: Vec<f32>,
    bulk: Vec<f32>,
    plan: Vec<Change>,
}

impl<'a, 'b> Constructor<'a, 'b> {
    fn new(board: &'b mut Board<'a>, random: &'b mut Random) -> Constructor<'a, 'b> {
        let instance = board.instance;
        let (mut ejection, plan) = (Ejection::new(instance), Change::buffer(instance));
        let mut bulk: Vec<f32> = (0..instance.events()).map(|event| bulk(instance, event)).collect();
        // An event that clashes with nothing may still need a room that others want, and must be able to outweigh them.
        let least = LEAST_BULK * bulk.iter().sum::<f32>() / bulk.len().max(1) as f32;
        bulk.iter_mut().for_each(|bulk| *bulk = bulk.max(least));
        ejection.floor = Some(BASE_WEIGHT * least);
        ejection.most_rooms = ROOMS_A_TRY;
        let weights = bulk.iter().map(|bulk| BASE_WEIGHT * bulk).collect();
        let lookahead = (instance.longest > 1).then(|| Lookahead::new(instance));
        Constructor { board, random, ejection, lookahead, weights, bulk, plan }
    }

    /// Lookahead misleads in some very tight projects, so a search that is stuck does without it, or takes it up again.
    fn change_outlook(&mut self) {
        let instance = self.board.instance;
        self.lookahead = (self.lookahead.is_none() && instance.longest > 1).then(|| Lookahead::new(instance));
        self.ejection.tolls.fill(0.0);
    }

    /// In tries.
    fn half_life(&self) -> usize {
        let an_event = if self.lookahead.is_some() { HALF_LIFE_WITH_LOOKAHEAD } else { HALF_LIFE };
        let longest = LONGEST_HALF_LIFE + HALF_LIFE_AN_EVENT_OUT * self.board.waiting.len();
        longest.min((an_event * self.weights.len() as f32) as usize)
    }
}

/// Places only the events that are pinned to a time, for a method that builds the rest in its own way.
pub fn place_pins(board: &mut Board, best: &mut Best, random: &mut Random, pace: &mut Pace) {
    let (instance, mut constructor) = (board.instance, Constructor::new(board, random));
    for _ in 0..PIN_ROUNDS {
        let mut pins = constructor.board.waiting.to_vec();
        pins.retain(|&event| instance.meetings[event].time_is_pinned);
        for &event in &pins {
            try_to_place(&mut constructor, event);
            best.consider(constructor.board, i64::MAX);
        }
        if pins.is_empty() || !pace.construction_goes_on(pins.len() as u64, constructor.board, best) {
            break;
        }
    }
    best.restore(board);
}

/// Places as much as it can, and leaves the board at the best that it reached.
pub fn construct(board: &mut Board, best: &mut Best, random: &mut Random, pace: &mut Pace) {
    build(Constructor::new(board, random), best, pace, Pace::construction_goes_on, |out, _| out == 0);
}

/// The same for the events that are not held, but for the last few. The board forgets that the others are out.
pub fn construct_part(board: &mut Board, is_held: Vec<bool>, best: &mut Best, random: &mut Random, pace: &mut Pace) {
    let held = Vec::from_iter(board.waiting.iter().copied().filter(|&event| is_held[event]));
    held.iter().for_each(|&event| board.waiting.remove(event, board.instance.meetings[event].time_is_pinned));
    let (events, mut constructor) = (board.waiting.len(), Constructor::new(board, random));
    constructor.ejection.is_held = is_held;
    let goes_on = |pace: &mut Pace, steps: u64, board: &Board, _: &Best| {
        pace.goes_on(steps, Rank { shortfall: (0, held.len() + board.waiting.len()), ..Rank::WORST })
    };
    build(constructor, best, pace, goes_on, |out, stuck| out <= events / PART_REST || stuck > PART_PATIENCE * events);
}

/// `is_enough` is told how many events are out, and for how many tries there has been no new best.
fn build<'c>(
    mut constructor: Constructor,
    best: &mut Best,
    pace: &mut Pace<'c>,
    goes_on: impl Fn(&mut Pace<'c>, u64, &Board, &Best) -> bool,
    is_enough: impl Fn(usize, usize) -> bool,
) {
    let (instance, mut order) = (constructor.board.instance, constructor.board.waiting.to_vec());
    order.sort_by(|&a, &b| freedom(instance, a).total_cmp(&freedom(instance, b)));

    for events in order.chunks(BATCH) {
        events.iter().for_each(|&event| try_to_place(&mut constructor, event));
        best.consider(constructor.board, i64::MAX);
        if !goes_on(pace, events.len() as u64, constructor.board, best) {
            break;
        }
    }
    let (mut tries, share) = (0, if pace.is_until_feasible() { SHARE_UNTIL_FEASIBLE } else { SHARE_OF_BUDGET });
    let (mut stuck, mut reached) = (0, best.rank);
    while !is_enough(constructor.board.waiting.len(), stuck)
        && pace.spent() < share
        && goes_on(pace, BATCH as u64 * STEPS_AN_EJECTION, constructor.board, best)
    {
        for _ in 0..BATCH {
            if !constructor.board.waiting.is_empty() {
                let event = constructor.random.pick(&constructor.board.waiting);
                try_to_place(&mut constructor, event);
                best.consider(constructor.board, i64::MAX);
            }
        }
        // Between events of unequal length a chain seldom closes.
        if instance.longest == 1 {
            shake(&mut constructor);
        }
        (stuck, reached) = (if best.rank < reached { 0 } else { stuck + BATCH }, best.rank);
        if stuck > PATIENCE * instance.events() {
            stuck = 0;
            constructor.change_outlook();
        }
        // Old weights fade, so that they describe the present timetable.
        tries += BATCH;
        if tries >= constructor.half_life() {
            tries = 0;
            for (weight, bulk) in constructor.weights.iter_mut().zip(&constructor.bulk) {
                *weight = weight.midpoint(BASE_WEIGHT * bulk);
            }
        }
    }
    best.consider(constructor.board, i64::MAX);
    best.restore(constructor.board);
}

/// Roughly how many places an event has for each event that it must avoid. Pinned times come first.
fn freedom(instance: &Instance, event: usize) -> f32 {
    let meeting = &instance.meetings[event];
    let rooms = (instance.choice(event).rooms.len() as f32).sqrt();
    if meeting.time_is_pinned {
        return -1.0 / rooms;
    }
    let others = instance.clashes.rivals[event].len() + instance.links.timed[event].len();
    instance.availability.count(event) as f32 * rooms / (meeting.duration * (1 + others)) as f32
}

/// A measure of how many starts of other events it blocks, wherever it is.
fn bulk(instance: &Instance, event: usize) -> f32 {
    let meeting = &instance.meetings[event];
    let others: usize = instance.clashes.rivals[event]
        .iter()
        .map(|it| meeting.duration + instance.meetings[it.event as usize].duration - 1)
        .sum();
    ((1 + others) as f32).powf(BULK_POWER)
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt+popcnt", "x86_64+sse4.2+popcnt"))]
fn try_to_place(constructor: &mut Constructor, event: usize) {
    let Constructor { board, random, ejection, lookahead, weights, bulk, plan } = constructor;
    weights[event] += bulk[event];
    if let Some(lookahead) = lookahead {
        lookahead.set_tolls(board, event, weights, &mut ejection.tolls);
    }
    let bound = if board.instance.meetings[event].time_is_pinned { f32::MAX } else { weights[event] * REACH };
    if ejection.plan(board, event, weights, bound, random, plan) && board.admits(plan) {
        board.apply(plan);
        if let Some(lookahead) = lookahead {
            lookahead.remember(board.instance, plan, |other| BASE_WEIGHT * bulk[other]);
        }
    }
}

/// Moves placed events by Kempe chains, which turn nobody out and leave other gaps for those that wait.
#[multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt+popcnt", "x86_64+sse4.2+popcnt"))]
fn shake(constructor: &mut Constructor) {
    let Constructor { board, random, plan, .. } = constructor;
    let instance = board.instance;
    for _ in 0..SHAKES {
        let (event, time) = (random.below(instance.events()), random.pick(&instance.time_index.times));
        plan.clear();
        plan.push(Change { event, to: Spot::at(time) });
        if board.spots[event].placed_time().is_some_and(|from| from != time)
            && board.grow_chain(plan, 0, Reach { events: LONGEST_SHAKE, dropouts: 0, keeps_rooms: false })
            && board.admits(plan)
            && board.keeps_limits(plan)
        {
            board.apply(plan);
        }
    }
}

/// Puts events where `spots` has them, pinned times first, as far as that breaks no hard rule.
pub fn adopt(board: &mut Board, spots: &[Spot]) {
    let instance = board.instance;
    let mut order: Vec<usize> = board.waiting.iter().copied().filter(|&event| spots[event].is_placed()).collect();
    order.sort_by_key(|&event| (!instance.meetings[event].time_is_pinned, !spots[event].has_room()));
    for event in order {
        let mut changes = vec![Change { event, to: spots[event] }];
        if board.admits_as_given(&mut changes) && board.keeps_limits(&changes) {
            board.apply(&changes);
        }
    }
}
