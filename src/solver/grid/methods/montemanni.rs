//! Montemanni: annealing whose temperature follows the best cost, in turns with four local searches.

use super::proposal::Move;
use super::walk::Score;
use super::{Entry, Method, Parameter, Walk};
use crate::solver::grid::instance::Spot;

const HEAT: Parameter = Parameter::number("heat", 0.000_009, [0.0, 1.0], "The constant in the temperature's formula");
const PATIENCE: Parameter = Parameter::whole(
    "patience",
    3_000_000,
    [1, 2_000_000_000],
    "Moves with no new best that end an annealing. After a third of them it cools",
);
const SEARCH_PATIENCE: Parameter = Parameter::whole(
    "search-patience",
    200_000,
    [1, 2_000_000_000],
    "Moves with no gain that end 2-OPT, event swaps or period swaps",
);
const FIRST_STAGE: Parameter = Parameter::number(
    "first-stage",
    0.81,
    [0.0, 1.0],
    "The share of the budget in which annealing and 1-OPT take part",
);

pub const ENTRY: Entry = Entry {
    name: "montemanni",
    about: "Annealing guided by the best cost, with 1-OPT, 2-OPT, event swaps and period swaps (Montemanni). Made for \
            events of one period: it may leave longer ones out",
    parameters: &[&HEAT, &PATIENCE, &SEARCH_PATIENCE, &FIRST_STAGE],
    procedure: Some(run),
};

/// Moves between changes of the temperature, and what it is multiplied by when the search is stuck.
const LEVEL: usize = 20_000;
const COOLING: f64 = 0.97;

fn run(walk: &mut Walk, method: &Method) {
    let (first_stage, patience) = (method.value(&FIRST_STAGE), method.count(&SEARCH_PATIENCE));
    walk.scatter();
    let mut is_first = true;
    while walk.goes_on() && walk.spent() < first_stage {
        if std::mem::take(&mut is_first) || walk.random().below(10) == 0 {
            guided_annealing(walk, method);
        }
        match walk.random().below(100) {
            0..25 => one_opt(walk),
            25..50 => descend(walk, patience, swap_events),
            50..70 => descend(walk, patience, swap_periods),
            _ => descend(walk, patience, two_opt),
        }
    }
    // What is left only descends, so it begins from the best timetable.
    let best = walk.search.best.spots.clone();
    walk.go_back_to(&best);
    while walk.goes_on() {
        match walk.random().below(100) {
            0..20 => descend(walk, patience, swap_events),
            20..30 => descend(walk, patience, swap_periods),
            _ => descend(walk, patience, two_opt),
        }
    }
}

/// Equations 1 and 4, given their two random draws.
fn guided_temperature(heat: f64, cost: f64, events: usize, rooms_an_event: f64, draws: (usize, usize)) -> f64 {
    heat * (1 + draws.0) as f64 * cost * (events as f64 / 100.0) * rooms_an_event * (500 + draws.1) as f64 / 1000.0
}

fn guided_annealing(walk: &mut Walk, method: &Method) {
    let (instance, events, patience) = (walk.instance, walk.events.len(), method.count(&PATIENCE));
    let rooms = walk.events.iter().map(|&it| instance.choice(it).rooms.len()).sum::<usize>() as f64 / events as f64;
    let (mut best, mut stuck, mut temperature) = (walk.score(), 0, 0.0);
    for iteration in 0.. {
        if stuck >= patience || !walk.goes_on() || walk.spent() >= method.value(&FIRST_STAGE) {
            break;
        }
        if iteration % LEVEL == 0 {
            let (cost, draws) = (best.points() + best.out as f64, (walk.random().below(16), walk.random().below(1000)));
            let guided = guided_temperature(method.value(&HEAT), cost, events, rooms, draws);
            temperature = if 3 * stuck >= patience { COOLING * temperature } else { guided };
        }
        walk.temperature = Some(temperature);
        let event = walk.any_event();
        let cell = walk.any_cell(event);
        walk.anneal(if walk.is_out(event) { Move::Push(event, cell.time()) } else { Move::Send(event, cell) });
        stuck += 1;
        if walk.score() < best {
            if walk.random().below(4) == 0 {
                one_opt(walk);
            }
            (best, stuck) = (walk.score(), 0);
        }
    }
    walk.temperature = None;
}

fn improves(walk: &mut Walk, step: Move) -> bool {
    walk.goes_on() && walk.attempt(step, Score::NO_CHANGE)
}

/// The rooms worth telling apart for an event.
fn rooms_for<'a>(walk: &Walk<'a, '_, '_>, event: usize) -> &'a [u16] {
    if walk.instance.rooms.by_matching { &[Spot::ANY_ROOM] } else { &walk.instance.choice(event).rooms }
}

/// Tries every time and room for one random event after another.
fn one_opt(walk: &mut Walk) {
    let (instance, patience, mut stuck) = (walk.instance, 400 + walk.random().below(300), 0);
    while stuck < patience && walk.goes_on() {
        let event = walk.any_event();
        stuck += 1;
        for &time in &instance.time_index.times {
            if walk.board().blockers.at(event, time).at_most_one() {
                for &room in rooms_for(walk, event) {
                    stuck = if improves(walk, Move::Send(event, Spot::new(time, room))) { 0 } else { stuck };
                }
            }
        }
    }
}

/// Repeats `search` until it has gained nothing for `patience` steps.
fn descend(walk: &mut Walk, patience: usize, search: fn(&mut Walk) -> bool) {
    let mut gained = walk.search.steps;
    while walk.search.steps - gained < patience as u64 && walk.goes_on() {
        if search(walk) {
            gained = walk.search.steps;
        }
    }
}

/// Tries a random event at every time, with the event that it collides with there at every other.
fn two_opt(walk: &mut Walk) -> bool {
    let (event, times) = (walk.any_event(), &walk.instance.time_index.times);
    times.iter().any(|&time| {
        let (blocked, room) = (walk.board().blockers.at(event, time), walk.any_cell(event).room);
        let collides = blocked.sole().or_else(|| walk.board().bookings.holder(Spot::new(time, room)));
        let Some(other) = collides.filter(|_| blocked.at_most_one()) else { return false };
        let to = if blocked.is_free() { Spot::new(time, room) } else { Spot::at(time) };
        times.iter().any(|&there| improves(walk, Move::Pair((event, to), (other, Spot::at(there)))))
    })
}

fn swap_events(walk: &mut Walk) -> bool {
    let step = Move::Swap(walk.any_event(), walk.any_event());
    improves(walk, step)
}

fn swap_periods(walk: &mut Walk) -> bool {
    let step = Move::Periods(walk.any_time(), walk.any_time());
    walk.goes_on_after(walk.events.len() / 4) && improves(walk, step)
}

#[cfg(test)]
mod tests {
    use super::super::tests::{enrolled, walking};
    use super::*;

    #[test]
    fn the_temperature_is_in_proportion_to_the_cost() {
        let temperature = |cost, draws| guided_temperature(0.000_009, cost, 400, 2.5, draws);
        assert!((temperature(1000.0, (0, 500)) - 0.09).abs() < 1e-12);
        assert!((temperature(100.0, (15, 0)) - 0.072).abs() < 1e-12);
    }

    #[test]
    fn each_local_search_clears_the_last_period_of_the_day() {
        // Event 0 is in the last period, and everything else about its student's day is free of cost.
        let project = enrolled(3, &[vec![0, 1], vec![2], vec![2]]);
        let searches: [fn(&mut Walk); 2] = [one_opt, |walk| descend(walk, 100_000, swap_periods)];
        for search in searches {
            walking(&project, 1_000_000, |walk| {
                for (event, time) in [(0, 8), (1, 0), (2, 2)] {
                    assert!(walk.make_uncosted(Move::Send(event, Spot::at(time))));
                }
                assert_eq!(walk.score().points(), 3.0);
                search(walk);
                assert_eq!(walk.score().points(), 2.0);
            });
        }
    }

    #[test]
    fn event_swaps_and_two_opt_give_the_last_period_to_the_smaller_event() {
        let project = enrolled(2, &[vec![0, 1], vec![0], vec![0]]);
        for (search, points) in [(swap_events as fn(&mut Walk) -> bool, 3.0), (two_opt, 2.0)] {
            walking(&project, 1_000_000, |walk| {
                assert!(walk.make_uncosted(Move::Pair((0, Spot::at(8)), (1, Spot::at(0)))));
                assert_eq!(walk.score().points(), 5.0);
                descend(walk, 10_000, search);
                assert_eq!(walk.score().points(), points);
            });
        }
    }
}
