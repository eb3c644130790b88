//! Frausto-Solis, Alonso-Pecina and Gonzalez-Segura: annealing with analytically tuned parameters.

use super::levels::fitted;
use super::proposal::Move;
use super::{Entry, Method, Parameter, Walk};
use crate::solver::grid::instance::{Instance, Spot};

const VARIANT: Parameter = Parameter::choice(
    "variant",
    5,
    &["SA01", "SA02", "SA03", "SA04", "SA05", "SA06"],
    "SA01 and SA02: the first and second neighbourhood; SA03: SA02 from nothing; SA04 and SA05: SA01 and SA02 \
     tuned analytically; SA06: SA05 after a quick fall from the start temperature of SA02",
);
const ALPHA: Parameter = Parameter::number("alpha", 0.9, [0.01, 0.9999], "What each temperature is multiplied by");
const CHAIN: Parameter = Parameter::whole("chain", 10_000, [1, 1_000_000_000], "The most moves at one temperature");
const FIRST_ACCEPTANCE: Parameter = Parameter::number(
    "first-acceptance",
    0.95,
    [0.01, 0.9999],
    "The chance of the worst move at the analytic start temperature",
);
const LAST_ACCEPTANCE: Parameter = Parameter::number(
    "last-acceptance",
    1e-6,
    [1e-40, 0.5],
    "The chance of the least uphill move at the analytic end temperature",
);

pub const ENTRY: Entry = Entry {
    name: "frausto",
    about: "Annealing with an analytic start temperature and a growing chain (Frausto-Solis and others)",
    parameters: &[&VARIANT, &ALPHA, &CHAIN, &FIRST_ACCEPTANCE, &LAST_ACCEPTANCE],
    procedure: Some(run),
};

/// The end temperature that the paper found by experiment.
const FROZEN: f64 = 0.01;
/// The most that one move can cost each student of an event, by the paper's count.
const WORST_FOR_A_STUDENT: f64 = 8.0;

#[derive(Clone, Copy, PartialEq)]
enum Neighbourhood {
    TwoCells,
    OneEvent,
}

#[derive(Clone, Copy, PartialEq)]
enum Tuning {
    Experimental,
    Analytic,
    Both,
}

fn variant(method: &Method) -> (Neighbourhood, Tuning, bool) {
    use {Neighbourhood::*, Tuning::*};
    let from_nothing = method.count(&VARIANT) == 2;
    let (neighbourhood, tuning) = match method.count(&VARIANT) {
        0 => (TwoCells, Experimental),
        1 | 2 => (OneEvent, Experimental),
        3 => (TwoCells, Analytic),
        4 => (OneEvent, Analytic),
        _ => (OneEvent, Both),
    };
    (neighbourhood, tuning, from_nothing)
}

fn run(walk: &mut Walk, method: &Method) {
    let (neighbourhood, _, from_nothing) = variant(method);
    if !from_nothing {
        walk.construct();
    }
    for level in fitted(schedule(method, Size::of(walk.instance)).into_iter(), walk.spent(), 1.0) {
        walk.temperature = Some(level.temperature);
        let mut moves = 0.0;
        while level.goes_on(walk, moves) {
            if !walk.goes_on() {
                return;
            }
            let neighbour = if neighbourhood == Neighbourhood::TwoCells { two_cells(walk) } else { one_event(walk) };
            if let Some(step) = neighbour {
                walk.anneal(step);
                moves += 1.0;
            }
        }
    }
}

/// Exchanges what is in two random rooms at two random times, if that is legal.
fn two_cells(walk: &mut Walk) -> Option<Move> {
    let rooms = walk.instance.rooms.count;
    let mut cell = || Spot::new(walk.any_time(), walk.search.random.below(rooms) as u16);
    let (first, second) = (cell(), cell());
    let holder = |cell: Spot| (rooms > 0).then(|| walk.board().bookings.holder(cell)).flatten();
    let step = match (holder(first), holder(second)) {
        (Some(event), _) => Move::into_cell(walk.board(), event, second),
        (None, Some(event)) => Move::Send(event, first),
        // An event that is out or needs no room is in no cell, and would never be drawn.
        (None, None) => {
            Move::Send(Some(walk.any_event()).filter(|&it| !walk.board().spots[it].has_room())?, Spot::at(first.time()))
        }
    };
    walk.more_out(step).map(|_| step)
}

/// One of a random event's legal moves and swaps, drawn evenly.
fn one_event(walk: &mut Walk) -> Option<Move> {
    let (event, instance) = (walk.any_event(), walk.instance);
    let draws = instance.time_index.times.len() * instance.choice(event).rooms.len();
    for _ in 0..draws {
        let cell = walk.any_cell(event);
        let step = Move::into_cell(walk.board(), event, cell);
        if walk.more_out(step).is_some() {
            return Some(step);
        }
        if !walk.goes_on() {
            break;
        }
    }
    None
}

#[derive(Clone, Copy)]
struct Size {
    students: f64,
    events: f64,
    largest_event: f64,
}

impl Size {
    fn of(instance: &Instance) -> Size {
        let students = instance.people.parties.iter().filter(|party| !party.is_staff).map(|party| party.headcount);
        Size {
            students: students.sum::<i64>() as f64,
            events: instance.events() as f64,
            largest_event: instance.meetings.iter().map(|meeting| meeting.size).fold(1, u32::max).into(),
        }
    }
}

/// The temperature at which a move that adds `worsening` is accepted with `chance`: equations 11 and 12.
fn temperature_for(worsening: f64, chance: f64) -> f64 {
    -worsening / chance.ln()
}

/// Each temperature, with the length of its chain.
fn schedule(method: &Method, size: Size) -> Vec<(f64, f64)> {
    let (tuning, alpha, longest) = (variant(method).1, method.value(&ALPHA), method.value(&CHAIN));
    let experimental = 470.0 * size.students + size.events;
    let analytic = temperature_for(WORST_FOR_A_STUDENT * size.largest_event, method.value(&FIRST_ACCEPTANCE));
    let analytic_end = temperature_for(1.0, method.value(&LAST_ACCEPTANCE));
    let (mut temperature, end, mut chain) = match tuning {
        Tuning::Experimental => (experimental, FROZEN, longest),
        Tuning::Analytic => (analytic, analytic_end, 1.0),
        Tuning::Both => (experimental.max(analytic), analytic_end, 1.0),
    };
    // Equations 14 and 15 come to this.
    let beta = 1.0 / alpha;
    let mut levels = Vec::new();
    while temperature > end {
        levels.push((temperature, chain));
        temperature *= alpha;
        chain = if temperature > analytic { chain + 1.0 } else { beta * chain }.min(longest);
    }
    levels
}

#[cfg(test)]
mod tests {
    use super::*;

    fn medium(variant: &str) -> Vec<(f64, f64)> {
        let method = format!("frausto:variant={variant}").parse().unwrap();
        schedule(&method, Size { students: 200.0, events: 400.0, largest_event: 50.0 })
    }

    #[test]
    fn the_experimental_schedule_has_full_chains_from_470_a_student_down_to_a_hundredth() {
        let levels = medium("SA02");
        assert_eq!((levels[0], levels.len()), ((94_400.0, 10_000.0), 153));
        assert!(levels.iter().all(|level| level.1 == 10_000.0));
    }

    #[test]
    fn the_analytic_temperatures_give_the_worst_and_the_least_move_their_chances() {
        let levels = medium("SA05");
        let (first, last) = (levels[0].0, levels[levels.len() - 1].0);
        assert!(((-400.0 / first).exp() - 0.95).abs() < 1e-12);
        assert!((-1.0 / last).exp() > 1e-6 && (-1.0 / (0.9 * last)).exp() <= 1e-6);
    }

    #[test]
    fn the_analytic_chain_grows_from_one_to_the_longest_in_the_steps_of_equation_14() {
        let levels = medium("SA05");
        let steps = (10_000f64.ln() / -0.9f64.ln()).ceil() as usize;
        assert_eq!((levels[0].1, levels[steps].1), (1.0, 10_000.0));
        assert!(levels[steps - 1].1 < 10_000.0);
    }

    #[test]
    fn the_tuned_chain_grows_by_one_until_the_analytic_temperature() {
        let (levels, analytic) = (medium("SA06"), medium("SA05")[0].0);
        let hot = levels.iter().take_while(|level| level.0 > analytic).count();
        assert_eq!((levels[0].0, hot), (94_400.0, 24));
        assert!(levels[..hot].iter().map(|level| level.1).eq((1..=24).map(f64::from)));
        assert!((levels[hot].1 - 24.0 / 0.9).abs() < 1e-9);
    }
}
