//! Simulated annealing, cooled by the share of the budget that is spent.

use multiversion::multiversion;

use super::cooling::{Cooling, geometric};
use super::instance::Instance;
use super::moves;
use super::pace::Pace;
use super::prices::TIGHTENED;
use super::search::Search;

/// Events given their turn between looks at the clock, at the most.
const BATCH: usize = 512;
/// An event that is out gets an extra turn after this many, and one in `FORCED` of those is a `force`.
const EXTRA_TURN: usize = 8;
const FORCED: usize = 64;
/// How far down the cooling a search resumes that goes on from a whole timetable.
pub const RESUMED: f32 = 0.5;
/// The share of the budget for a quick first search, where the main one is long without a complete timetable.
const PRELUDE: f64 = 0.02;
/// The progress at which the search returns to its best timetable, to polish it.
const POLISHING: f32 = 0.91;
/// The part of an extra room's price that counts while the search is hot, and when that begins to grow, and is whole.
const ROOM_DISCOUNT: f32 = 0.25;
const ROOMS_SETTLE: f32 = 0.5;
const ROOMS_SETTLED: f32 = 0.9;

/// Out of 1024 turns, how many each move gets. The rest go to `relocate`.
struct Mix {
    chain: usize,
    reroom: usize,
    gather: usize,
}

impl Mix {
    fn of(instance: &Instance) -> Mix {
        let has_ties = instance.links.timed.all().iter().any(|bond| bond.is_tie());
        match (instance.rooms.by_matching, has_ties) {
            (true, false) => Mix { chain: 20, reroom: 0, gather: 0 },
            (true, true) => Mix { chain: 160, reroom: 0, gather: 0 },
            (false, _) => Mix { chain: 250, reroom: 80, gather: 30 },
        }
    }
}

/// Spends the rest of the budget, beginning `cooled` of the way down from the first temperature.
pub fn anneal(search: &mut Search, pace: &mut Pace, cooled: f32) {
    let instance = search.instance;
    let events: Vec<usize> = (0..instance.events()).filter(|&event| instance.is_placeable(event)).collect();
    if events.is_empty() {
        return;
    }
    let (cooling, mix) = (Cooling::calibrated(search), Mix::of(instance));
    let mut cool = |search: &mut Search, cooled: f32, share: f64| {
        let began = pace.spent();
        let (mut progress, mut temperature, mut turn) = (cooled, cooling.temperature(cooled), 0);
        search.prices.open(temperature, cooled);
        while pace.annealing_goes_on(search, temperature) {
            if progress >= 1.0 && share < 1.0 {
                return true;
            }
            let was_polishing = progress >= POLISHING;
            progress = cooled + (1.0 - cooled) * ((pace.spent() - began) / (share * (1.0 - began))).min(1.0) as f32;
            // The search may have strayed far since it was last complete, so the end goes to the best timetable.
            if search.prices.are_open && progress >= POLISHING && !was_polishing {
                search.return_to_best();
                search.prices.stiffen(temperature);
            }
            temperature = cooling.temperature(progress);
            let counted = geometric(&[(ROOMS_SETTLE, ROOM_DISCOUNT), (ROOMS_SETTLED, 1.0)], progress);
            search.costs.count_extra_rooms_at(counted);
            let batch = &events[turn..events.len().min(turn + BATCH)];
            give_turns(search, batch, &mix, temperature);
            turn = (turn + batch.len()) % events.len();
            search.prices.revise(&search.board.waiting, temperature, progress);
        }
        false
    };
    // So that an easy project ends at once, and one that is stopped early has a good timetable to show.
    let has_prelude = search.prices.are_open && cooled < TIGHTENED;
    if !has_prelude || cool(search, TIGHTENED, PRELUDE) {
        cool(search, cooled, 1.0);
    }
}

#[multiversion(targets(
    "x86_64+avx512f+avx512bw+avx512vl+avx2+bmi1+bmi2+lzcnt+popcnt",
    "x86_64+avx2+bmi1+bmi2+lzcnt+popcnt",
    "x86_64+sse4.2+popcnt"
))]
fn give_turns(search: &mut Search, events: &[usize], mix: &Mix, temperature: f32) {
    search.steps += events.len() as u64;
    for (turn, &event) in events.iter().enumerate() {
        let (kind, allowance) = (search.dice.below(1024), search.dice.allowance(temperature));
        if kind >= mix.chain + mix.reroom + mix.gather {
            moves::relocate(search, event, allowance);
        } else if kind < mix.chain {
            moves::chain(search, event, allowance);
        } else if kind < mix.chain + mix.reroom {
            moves::reroom(search, event, allowance);
        } else {
            moves::gather(search, event, allowance);
        }
        // Events that are out have most of the moves, and get extra turns.
        if (search.prices.are_overdue || turn % EXTRA_TURN == 0) && !search.board.waiting.is_empty() {
            let (event, allowance) = (search.dice.pick(&search.board.waiting), search.dice.allowance(temperature));
            if search.dice.below(if search.prices.are_overdue { 2 } else { FORCED }) == 0 {
                moves::force(search, event, allowance);
            } else {
                moves::relocate(search, event, allowance);
            }
        }
    }
}
