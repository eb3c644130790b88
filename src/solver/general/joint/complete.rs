//! The way to a timetable without faults. In each round each fault gains weight, and its events have a turn.

use super::best::Best;
use super::legalise::{legal_part, seat_all};
use super::mending::mend;
use super::plan::Scale;
use super::search::Search;
use super::start::{place, waiting};
use crate::solver::pace::Pace;

/// Only faults count.
pub const OF_FAULTS: Scale = Scale { soft: 0.0, change: 0.0, base: 1.0, rebate: 0.0 };

/// Turns between looks at the clock.
const BATCH: usize = 256;
const SHARE_OF_BUDGET: f64 = 0.8;
const SHARE_UNTIL_FEASIBLE: f64 = 0.95;
/// For each event.
const TURNS_A_CLEARING: usize = 30;

// Tuned on generated terms of 500 and 4,600 events with tight workloads.
const TEMPERATURE: f32 = 0.03;
/// What a fault gains in a round.
const RAISE: f32 = 0.13;
/// The share of all gains that is kept after so many turns, or after so many rounds if that is later.
const KEPT: f32 = 0.88;
const TURNS_A_FADE: usize = 700;
const ROUNDS_A_FADE: usize = 16;

/// Puts everything in and works the faults out. It ends with a plan that has none, if need be by leaving some out.
pub fn complete(search: &mut Search, best: &mut Best, pace: &mut Pace) {
    let (share, events) =
        (if pace.is_until_feasible() { SHARE_UNTIL_FEASIBLE } else { SHARE_OF_BUDGET }, search.cast.events());
    let mut goes_on = true;
    search.plan.prices_days = false;
    for some in waiting(&search.plan).chunks(BATCH / 8) {
        some.iter().for_each(|&event| _ = place(search, event, |_| true));
        goes_on = pace.goes_on_at(search.steps, best.rank);
        if !goes_on {
            break;
        }
    }
    seat_all(search, 4, |_| true);
    let (mut fewest, mut order) = ((search.plan.total.faults, search.plan.snapshot()), Vec::new());
    let (mut since_fade, mut since_clearing, mut since_snapshot, mut since_clock) = (0, 0, 0, 0);
    while goes_on && search.plan.total.faults > 0 && pace.spent() < share {
        search.plan.raise(RAISE, 0.0);
        let turns = mend(search, TEMPERATURE, &mut order).max(1);
        [&mut since_fade, &mut since_clearing, &mut since_snapshot, &mut since_clock]
            .into_iter()
            .for_each(|it| *it += turns);
        if since_fade > TURNS_A_FADE.max(ROUNDS_A_FADE * turns) {
            since_fade = 0;
            search.plan.fade(KEPT);
        }
        if since_clearing > TURNS_A_CLEARING * events {
            since_clearing = 0;
            search.plan.clear_up();
        }
        let faults = search.plan.total.faults;
        if faults < fewest.0 && (since_snapshot > events / 8 || faults == 0) {
            (fewest, since_snapshot) = ((faults, search.plan.snapshot()), 0);
        }
        if since_clock > BATCH {
            (goes_on, since_clock) = (pace.goes_on_at(search.steps, best.rank), 0);
            if goes_on && pace.is_report_due() && search.plan.total.faults > 0 {
                Best::of(&legal_part(&search.plan, &fewest.1).plan).report(search, pace);
            }
        }
    }
    search.plan = legal_part(&search.plan, &fewest.1).plan;
    best.consider(&search.plan);
}
