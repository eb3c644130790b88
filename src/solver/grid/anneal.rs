//! Simulated annealing, cooled by the share of the budget that is spent.

use multiversion::multiversion;

use super::cooling::Cooling;
use super::costs::Strain;
use super::instance::Instance;
use super::moves;
use super::prices::TIGHTENED;
use super::search::Search;
use crate::solver::curve::geometric;
use crate::solver::pace::Pace;

/// Events given their turn between looks at the clock, at the most.
const BATCH: usize = 512;
/// An event that is out gets an extra turn after this many, and one in `FORCED` of those is a `force`.
const EXTRA_TURN: usize = 8;
const FORCED: usize = 64;
/// How far down the cooling a search resumes that goes on from a whole timetable.
pub const RESUMED: f32 = 0.5;
/// The share of the budget for a quick first search, where the main one is long without a complete timetable.
const PRELUDE: f64 = 0.02;
/// How many restarts there are, the share of the budget for each, and the steps for each event that make one worthwhile.
const RESTARTS: usize = 12;
const RESTART_SHARE: f64 = 0.028;
const RESTART_STEPS: u64 = 5000;
/// How far down the cooling the search resumes from the restarts' best timetable.
const AFTER_RESTARTS: f32 = 0.1;
/// The progress at which the search returns to its best timetable, to polish it.
const POLISHING: f32 = 0.91;
/// An extra room is free while the search is hot. From this progress on it counts this part of its price, and from that all.
/// Tuned on the curricula of ITC-2007.
const ROOMS_SETTLE: f32 = 0.64;
const ROOM_DISCOUNT: f32 = 0.08;
const ROOMS_SETTLED: f32 = 0.86;
/// The progress from which the search counts the true cost of each day again.
const UNSTRAINED: f32 = 0.98;

/// Out of 1024 turns, how many each move gets. The rest go to `relocate`. Tuned on ITC-2002 and ITC-2007.
#[derive(Clone, Copy, Default)]
struct Mix {
    chain: usize,
    convoy: usize,
    reroom: usize,
    gather: usize,
}

impl Mix {
    fn of(instance: &Instance) -> Mix {
        let has_ties = instance.links.timed.all().iter().any(|link| link.rule.is_tie());
        let starts: usize = (0..instance.events()).map(|event| instance.availability.count(event) as usize).sum();
        // Chains are dear. They pay where single events can hardly move: when tied, or barred from many starts.
        let chain = match 10 * starts < 9 * instance.events() * instance.time_index.times.len() {
            _ if has_ties => 150,
            true => 80,
            false => 15,
        };
        match (instance.rooms.by_matching, instance.comfort.likes_runs) {
            (true, _) => Mix { chain, ..Mix::default() },
            (false, true) => Mix { chain: 150, convoy: 480, reroom: 120, gather: 45 },
            (false, false) => Mix { chain: 250, convoy: 0, reroom: 120, gather: 45 },
        }
    }

    /// While it does not matter how many rooms a course has.
    fn with_free_rooms(self) -> Mix {
        Mix { reroom: self.reroom / 2, gather: self.gather / 5, ..self }
    }
}

/// Spends the rest of the budget, beginning `cooled` of the way down from the first temperature.
pub fn anneal(search: &mut Search, pace: &mut Pace, mut cooled: f32) {
    let instance = search.instance;
    let events: Vec<usize> = (0..instance.events()).filter(|&event| instance.is_placeable(event)).collect();
    if events.is_empty() {
        return;
    }
    let cooling = Cooling::calibrated(search);
    let mut annealer = Annealer { mix: Mix::of(instance), search, pace, events };
    if annealer.search.prices.are_open && cooled < TIGHTENED {
        // So that an easy project ends at once, and one that is stopped early has a good timetable to show.
        annealer.cool(&cooling, TIGHTENED, PRELUDE);
    } else if cooling.is_rugged && cooled < AFTER_RESTARTS && annealer.restart(&cooling.for_a_restart()) {
        cooled = AFTER_RESTARTS;
    }
    annealer.cool(&cooling, cooled, 1.0);
    pace.report_on(search, true);
}

struct Annealer<'a, 'b, 'c> {
    search: &'b mut Search<'a>,
    pace: &'b mut Pace<'c>,
    events: Vec<usize>,
    mix: Mix,
}

impl Annealer<'_, '_, '_> {
    /// One fall of the temperature, on a share of what is left of the budget.
    fn cool(&mut self, cooling: &Cooling, cooled: f32, share: f64) {
        let Annealer { search, pace, events, mix } = self;
        let began = pace.spent();
        let (mut progress, mut temperature, mut turn) = (cooled, cooling.temperature(cooled), 0);
        let mut strain = Strain::none(search.instance);
        search.prices.open(temperature, cooled);
        while pace.search_goes_on(search, Some(temperature), true) && (progress < 1.0 || share >= 1.0) {
            let was_polishing = progress >= POLISHING;
            progress = cooled + (1.0 - cooled) * ((pace.spent() - began) / (share * (1.0 - began))).min(1.0) as f32;
            // The search may have strayed far since it was last complete, so the end goes to the best timetable.
            if search.prices.are_open && progress >= POLISHING && !was_polishing {
                search.return_to_best();
                search.prices.stiffen(temperature);
            }
            temperature = cooling.temperature(progress);
            let counted = geometric(&[(ROOMS_SETTLE, ROOM_DISCOUNT), (ROOMS_SETTLED, 1.0)], progress);
            let (mix, counted) = if progress < ROOMS_SETTLE { (mix.with_free_rooms(), 0.0) } else { (*mix, counted) };
            search.costs.count_extra_rooms_at(counted);
            let batch = &events[turn..events.len().min(turn + BATCH)];
            give_turns(search, batch, &mix, temperature);
            turn = (turn + batch.len()) % events.len();
            if turn == 0 && search.prices.are_open {
                strain.follow(search.instance, &mut search.costs.diaries, &mut search.forecast, progress < UNSTRAINED);
            }
            search.prices.revise(&search.board.waiting, temperature, progress);
        }
    }

    /// In a rugged project the valley that a search falls into counts for more than the time that it spends there.
    /// So several short, hot searches look for a deep one. False if the budget is too small for that.
    fn restart(&mut self, cooling: &Cooling) -> bool {
        let before = self.search.steps;
        self.cool(cooling, 0.0, RESTART_SHARE);
        if self.search.steps - before < RESTART_STEPS * self.events.len() as u64 {
            return false;
        }
        (1..RESTARTS).for_each(|_| self.cool(cooling, 0.0, RESTART_SHARE));
        self.search.return_to_best();
        true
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
        let (kind, allowance) = (search.random.below(1024), search.random.allowance(temperature));
        if kind >= mix.chain + mix.convoy + mix.reroom + mix.gather {
            moves::relocate(search, event, allowance);
        } else if kind < mix.chain {
            moves::chain(search, event, allowance);
        } else if kind < mix.chain + mix.convoy {
            moves::convoy(search, event, allowance);
        } else if kind < mix.chain + mix.convoy + mix.reroom {
            moves::reroom(search, event, allowance);
        } else {
            moves::gather(search, event, allowance);
        }
        // Events that are out have most of the moves, and get extra turns.
        if (search.prices.are_overdue || turn % EXTRA_TURN == 0) && !search.board.waiting.is_empty() {
            let (event, allowance) = (search.random.pick(&search.board.waiting), search.random.allowance(temperature));
            if search.random.below(if search.prices.are_overdue { 2 } else { FORCED }) == 0 {
                moves::force(search, event, allowance);
            } else {
                moves::relocate(search, event, allowance);
            }
        }
    }
}
