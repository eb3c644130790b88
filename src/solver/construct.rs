//! The constructor: most constrained first, then ejection until nothing is left out.
//!
//! An event gains weight each time that it is tried, and goes in where the events that it turns out
//! weigh least. Events that are hard to place so come to stay, and the easy ones move around them.

use multiversion::multiversion;

use super::best::Best;
use super::board::{Board, Change};
use super::costs::Costs;
use super::dice::Dice;
use super::ejection::Ejection;
use super::instance::{Instance, Spot};
use super::pace::Pace;

/// The share of the budget after which annealing takes over from a construction that is still short.
const SHARE_OF_BUDGET: f64 = 0.6;
/// An ejection counts as this many steps, being about that much work.
const STEPS_AN_EJECTION: u64 = 16;
/// Tries between looks at the clock.
const BATCH: usize = 32;
/// An event's weight starts at this many times its bulk, and grows by its bulk with each try.
const BASE_WEIGHT: f32 = 20.0;
/// After this many tries an event, what the weights have gained is halved.
const HALF_LIFE: usize = 10;
/// An event turns out no more than this many times its own weight.
const REACH: f32 = 1000.0;

struct Constructor<'a, 'b> {
    board: &'b mut Board<'a>,
    dice: &'b mut Dice,
    ejection: Ejection,
    weights: Vec<f32>,
    bulk: Vec<f32>,
    plan: Vec<Change>,
}

/// Places as much as it can, and leaves the board at the best that it reached.
pub fn construct(board: &mut Board, best: &mut Best, dice: &mut Dice, pace: &mut Pace) {
    let instance = board.instance;
    let mut order = board.waiting.clone();
    order.sort_by(|&a, &b| freedom(instance, a).total_cmp(&freedom(instance, b)));
    let (ejection, plan) = (Ejection::new(instance), Change::buffer(instance));
    let mut bulk: Vec<f32> = (0..instance.events()).map(|event| bulk(instance, event)).collect();
    // An event that clashes with nothing may still need a room that others want, and must be able to outweigh them.
    let least = 0.5 * bulk.iter().sum::<f32>() / bulk.len().max(1) as f32;
    bulk.iter_mut().for_each(|bulk| *bulk = bulk.max(least));
    let weights = bulk.iter().map(|bulk| BASE_WEIGHT * bulk).collect();
    let mut constructor = Constructor { board, dice, ejection, weights, bulk, plan };

    for events in order.chunks(BATCH) {
        events.iter().for_each(|&event| try_to_place(&mut constructor, event));
        best.consider(constructor.board, i64::MAX);
        if !pace.construction_goes_on(events.len() as u64, constructor.board, best) {
            break;
        }
    }
    let mut tries = 0;
    while !constructor.board.waiting.is_empty()
        && pace.spent() < SHARE_OF_BUDGET
        && pace.construction_goes_on(BATCH as u64 * STEPS_AN_EJECTION, constructor.board, best)
    {
        for _ in 0..BATCH {
            if !constructor.board.waiting.is_empty() {
                let event = constructor.dice.pick(&constructor.board.waiting);
                try_to_place(&mut constructor, event);
                best.consider(constructor.board, i64::MAX);
            }
        }
        // Old weights fade, so that they describe the present timetable.
        tries += BATCH;
        if tries >= HALF_LIFE * instance.events() {
            tries = 0;
            for (weight, bulk) in constructor.weights.iter_mut().zip(&constructor.bulk) {
                *weight = weight.midpoint(BASE_WEIGHT * bulk);
            }
        }
    }
    best.consider(board, i64::MAX);
    best.restore(board);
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

/// How many starts of other events it blocks, wherever it is.
fn bulk(instance: &Instance, event: usize) -> f32 {
    let meeting = &instance.meetings[event];
    let others: usize = instance.clashes.rivals[event]
        .iter()
        .map(|it| meeting.duration + instance.meetings[it.event as usize].duration - 1)
        .sum();
    (1 + others) as f32
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt+popcnt", "x86_64+sse4.2+popcnt"))]
fn try_to_place(constructor: &mut Constructor, event: usize) {
    let Constructor { board, dice, ejection, weights, bulk, plan } = constructor;
    weights[event] += bulk[event];
    let bound = if board.instance.meetings[event].time_is_pinned { f32::MAX } else { weights[event] * REACH };
    if ejection.plan(board, event, weights, bound, dice, plan) && board.admits(plan) {
        board.apply(plan);
    }
}

/// Puts events where `spots` has them, pinned times first, as far as that breaks no hard rule.
pub fn adopt(board: &mut Board, spots: &[Spot]) {
    let instance = board.instance;
    let mut order: Vec<usize> = board.waiting.iter().copied().filter(|&event| spots[event].is_placed()).collect();
    order.sort_by_key(|&event| (!instance.meetings[event].time_is_pinned, !spots[event].has_room()));
    let mut limits = Costs::of(instance, &board.spots);
    for event in order {
        let mut changes = vec![Change { event, to: spots[event] }];
        if board.admits_as_given(&mut changes) && limits.attempt(&changes, i64::MAX).is_some() {
            board.apply(&changes);
        }
    }
}
