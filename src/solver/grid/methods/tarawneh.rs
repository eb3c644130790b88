//! Tarawneh, Ayob and Ahmad: annealing whose start temperature is chosen from the moves that it meets.

use std::ops::Range;

use super::colouring::{Order, colour};
use super::proposal::Move;
use super::walk::Score;
use super::{Entry, Method, Parameter, Walk};
use crate::solver::grid::instance::Spot;

const ALPHA: Parameter = Parameter::number("alpha", 0.99, [0.01, 0.9999], "What each temperature is multiplied by");
const NEIGHBOURS: Parameter =
    Parameter::whole("neighbours", 5, [1, 1000], "The moves, and the swaps, of which each iteration takes the best");
const SAMPLES: Parameter =
    Parameter::whole("samples", 100, [1, 1_000_000], "The iterations from which the start temperature is chosen");
const FROZEN: Parameter = Parameter::number("frozen", 0.0001, [1e-9, 50.0], "The last temperature");

pub const ENTRY: Entry = Entry {
    name: "tarawneh",
    about: "A greedy start, steepest descent, and annealing with a dynamic start temperature (Tarawneh and others)",
    parameters: &[&ALPHA, &NEIGHBOURS, &SAMPLES, &FROZEN],
    procedure: Some(run),
};

/// Random draws for one legal neighbour, at the most.
const DRAWS: usize = 50;
/// The descent gives up after this many moves on a plateau.
const PLATEAU: usize = 200;
/// How many of an event's rooms the greedy start tries at each time, the cheapest first.
const ROOMS: usize = 16;

fn run(walk: &mut Walk, method: &Method) {
    colour(walk, Order::Combined, place_cheapest);
    steepest_descent(walk);
    if !walk.is_complete() {
        walk.construct();
    }

    let (neighbours, samples) = (method.count(&NEIGHBOURS), method.count(&SAMPLES));
    let mut deviation = 0.0;
    for sample in 1..=samples {
        if !walk.goes_on() {
            return;
        }
        deviation += iterate(walk, neighbours).abs();
        let range = start_temperatures(deviation / sample as f64);
        walk.temperature = Some(range.start + walk.random().fraction() * (range.end - range.start));
    }
    // Each temperature has an equal share of the budget.
    let (first, alpha, began) = (walk.temperature.unwrap_or(1.0), method.value(&ALPHA), walk.spent());
    let levels = ((method.value(&FROZEN) / first).ln() / alpha.ln()).ceil();
    let mut spent = -1.0;
    while walk.goes_on() {
        if std::mem::replace(&mut spent, walk.spent()) != spent {
            walk.temperature = Some(first * alpha.powf((levels * (spent - began) / (1.0 - began)).floor()));
        }
        iterate(walk, neighbours);
    }
}

/// Table 3 of the paper, by the mean size of a change in cost.
fn start_temperatures(deviation: f64) -> Range<f64> {
    match deviation {
        50.0.. => 1000.0..2000.0,
        5.0.. => 500.0..1000.0,
        _ => 100.0..500.0,
    }
}

fn place_cheapest(walk: &mut Walk, event: usize) {
    let (instance, mut cheapest, mut least) = (walk.instance, None, Score::WORST);
    let rooms = instance.choice(event).rooms.iter().take(if instance.rooms.by_matching { 1 } else { ROOMS });
    for &time in &instance.time_index.times {
        for room in rooms.clone().copied().chain([Spot::ANY_ROOM]) {
            let step = Move::Send(event, Spot::new(time, room));
            if let Some(change) = walk.price(step, least) {
                (cheapest, least) = (Some(step), change);
            }
        }
    }
    walk.goes_on_after(instance.time_index.times.len() * rooms.len());
    cheapest.into_iter().for_each(|step| _ = walk.attempt(step, Score::WORST));
}

/// Each time makes the move that leaves the fewest events out, with ties broken by chance.
fn steepest_descent(walk: &mut Walk) {
    let (instance, mut on_plateau) = (walk.instance, 0);
    while !walk.is_complete() && on_plateau < PLATEAU {
        let (mut steepest, mut least, mut ties) = (None, 0, 0);
        let waiting = walk.board().waiting.to_vec();
        for event in waiting {
            for &time in &instance.time_index.times {
                if !walk.goes_on() {
                    return;
                }
                let step = Move::Push(event, time);
                let Some(more_out) = walk.more_out(step).filter(|&more_out| more_out <= least) else { continue };
                (ties, least) = (if more_out < least { 1 } else { ties + 1 }, more_out);
                steepest = if walk.random().below(ties) == 0 { Some(step) } else { steepest };
            }
        }
        let Some(step) = steepest else { return };
        walk.make_uncosted(step);
        on_plateau = if least < 0 { 0 } else { on_plateau + 1 };
    }
}

/// Puts the best of a few legal moves and swaps to the Metropolis rule, and returns what it would add, in points.
fn iterate(walk: &mut Walk, neighbours: usize) -> f64 {
    let (mut best, mut least) = (None, Score { out: 1, cost: i64::MIN });
    for neighbour in 0..2 * neighbours {
        let Some(step) = draw(walk, neighbour < neighbours) else { continue };
        if let Some(change) = walk.price(step, least) {
            (best, least) = (Some(step), change);
        }
    }
    best.map_or(0.0, |step| {
        walk.anneal(step);
        least.points()
    })
}

fn draw(walk: &mut Walk, is_simple_move: bool) -> Option<Move> {
    for _ in 0..DRAWS {
        let event = walk.any_event();
        let step =
            if is_simple_move { Move::Send(event, walk.any_cell(event)) } else { Move::Swap(event, walk.any_event()) };
        if walk.goes_on() && walk.more_out(step).is_some() {
            return Some(step);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::super::tests::{enrolled, walking};
    use super::*;

    #[test]
    fn the_start_temperature_follows_table_3() {
        for (deviation, least, most) in [
            (1.0, 100.0, 500.0),
            (4.9, 100.0, 500.0),
            (5.0, 500.0, 1000.0),
            (49.0, 500.0, 1000.0),
            (50.0, 1000.0, 2000.0),
        ] {
            assert_eq!(start_temperatures(deviation), least..most);
        }
    }

    #[test]
    fn the_greedy_start_takes_the_cheapest_time() {
        // One student's two events cost nothing only on the same day, and in no last period.
        walking(&enrolled(2, &[vec![0, 1]]), 100_000, |walk| {
            colour(walk, Order::Combined, place_cheapest);
            assert_eq!(walk.score(), Score::NO_CHANGE);
        });
    }

    #[test]
    fn the_descent_places_what_is_out() {
        walking(&enrolled(30, &[(0..30).collect()]), 1_000_000, |walk| {
            steepest_descent(walk);
            assert!(walk.is_complete());
        });
    }
}
