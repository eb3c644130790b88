//! Simulated annealing, cooled by the share of the budget that is spent.

use multiversion::multiversion;

use super::construct::Constructor;
use super::cooling::Cooling;
use super::moves;
use super::search::Search;
use crate::solver::pace::Pace;

/// Events given their turn between looks at the clock, at the most.
const BATCH: usize = 256;
/// Out of 1024 turns, how many each move gets. The rest go to `relocate`. Tuned on a generated faculty.
const CHAINS: usize = 80;
const REROOMS: usize = 200;
const GATHERS: usize = 30;
/// How far down the cooling a search resumes that goes on from a whole timetable.
pub const RESUMED: f32 = 0.5;

/// Spends the rest of the budget, beginning `cooled` of the way down from the first temperature.
pub fn anneal(search: &mut Search, pace: &mut Pace, cooled: f32) {
    let instance = search.instance;
    if instance.placeable.is_empty() {
        return;
    }
    let (cooling, began, mut constructor) =
        (Cooling::calibrated(search), pace.spent(), Constructor::new(&search.board));
    for events in instance.placeable.chunks(BATCH).cycle() {
        let progress = cooled + (1.0 - cooled) * ((pace.spent() - began) / (1.0 - began)) as f32;
        let temperature = cooling.temperature(progress);
        give_turns(search, &mut constructor, events, temperature);
        pace.temperature = Some(instance.degrees(temperature));
        let goes_on = pace.goes_on_at(search.steps, search.best.rank);
        if pace.is_report_due() || !goes_on {
            search.best.report(
                &search.board,
                (search.cost(), search.best.rank.cost),
                (search.steps, search.made),
                pace,
            );
        }
        if !goes_on {
            return;
        }
    }
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt+popcnt", "x86_64+sse4.2+popcnt"))]
fn give_turns(search: &mut Search, constructor: &mut Constructor, events: &[usize], temperature: f32) {
    search.steps += events.len() as u64;
    for &event in events {
        let (kind, allowance) = (search.random.below(1024), search.random.allowance(temperature));
        if !search.board.spots[event].is_placed() {
            force(search, constructor, event);
        } else if kind < CHAINS {
            moves::chain(search, event, allowance);
        } else if kind < CHAINS + REROOMS {
            moves::reroom(search, event, allowance);
        } else if kind < CHAINS + REROOMS + GATHERS {
            moves::gather(search, event, allowance);
        } else {
            moves::relocate(search, event, allowance);
        }
    }
}

/// An event that is out goes in, whatever that costs, if it turns out no more than one other.
pub fn force(search: &mut Search, constructor: &mut Constructor, event: usize) {
    if constructor.plan(&mut search.board, event, &mut search.random) && constructor.plan.len() <= 2 {
        search.changes.clone_from(&constructor.plan);
        search.attempt(i64::MAX);
    }
}
