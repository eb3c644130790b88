//! Simulated annealing, cooled by the share of the budget that is spent.

use multiversion::multiversion;

use super::cooling::Cooling;
use super::moves;
use super::pace::Pace;
use super::search::Search;

/// Events given their turn between looks at the clock, at the most.
const BATCH: usize = 512;
/// An event that is out gets an extra turn after this many, and one in `FORCED` of those is a `force`.
const EXTRA_TURN: usize = 16;
const FORCED: usize = 16;
/// How far down the cooling a search resumes that goes on from a whole timetable.
pub const RESUMED: f64 = 0.35;

/// Out of 1024 turns, how many each move gets. The rest go to `relocate`.
struct Mix {
    chain: usize,
    reroom: usize,
    gather: usize,
}

pub fn anneal(search: &mut Search, pace: &mut Pace, cooled: f64) {
    let instance = search.instance;
    let events: Vec<usize> = (0..instance.events()).filter(|&event| instance.is_placeable(event)).collect();
    if events.is_empty() {
        return;
    }
    let has_ties = instance.links.timed.all().iter().any(|bond| bond.is_tie());
    let mix = Mix {
        chain: if has_ties { 160 } else { 20 },
        reroom: if instance.rooms.by_matching { 0 } else { 200 },
        gather: if instance.rooms.by_matching { 0 } else { 30 },
    };
    let (cooling, began) = (Cooling::calibrated(search), pace.spent());
    let (mut temperature, mut turn) = (cooling.temperature(cooled), 0);
    search.prices.open(temperature, cooled as f32);
    while pace.annealing_goes_on(search, temperature) {
        let progress = cooled + (1.0 - cooled) * (pace.spent() - began) / (1.0 - began);
        temperature = cooling.temperature(progress);
        let batch = &events[turn..events.len().min(turn + BATCH)];
        give_turns(search, batch, &mix, temperature);
        turn = (turn + batch.len()) % events.len();
        search.prices.revise(&search.board.waiting, temperature, progress as f32);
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
        if turn % EXTRA_TURN == 0 && !search.board.waiting.is_empty() {
            let (event, allowance) = (search.dice.pick(&search.board.waiting), search.dice.allowance(temperature));
            if search.dice.below(FORCED) == 0 {
                moves::force(search, event, allowance);
            } else {
                moves::relocate(search, event, allowance);
            }
        }
    }
}
