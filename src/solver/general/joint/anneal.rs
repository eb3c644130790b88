//! Simulated annealing, in which a hard rule may be broken at its weight.

use std::ops::RangeInclusive;

use multiversion::multiversion;

use super::best::Best;
use super::legalise::fill_up;
use super::mending::mend;
use super::moves::{Goes, Turn, may_shift, resection, shift};
use super::plan::Scale;
use super::search::Search;
use crate::solver::curve::geometric;
use crate::solver::general::time::Spot;
use crate::solver::pace::Pace;
use crate::solver::rank::Rank;
use crate::solver::weights::GRAIN;

/// The share of the budget after which the sections are tidied.
const UNTIL: f64 = 0.99;
/// Turns between looks at the clock.
const BATCH: usize = 256;
/// The plan is cleared up with each hundredth of the cooling, within so many sweeps.
const SWEEPS_A_CLEARING: RangeInclusive<usize> = 10..=200;

// Tuned on ITC-2019. Temperatures and weights are in typical costs.
/// The temperature falls from the first to the last in that share of the time, and then below the finest cost.
const FIRST: f32 = 0.27;
const LAST: f32 = 0.03;
const COOLING: f32 = 0.85;
/// A new fault weighs so many temperatures at first, and then falls with this power of the temperature.
const BASE: f32 = 1.8;
const BASE_POWER: f32 = 0.3;
/// The base is multiplied where completing took more than so many steps for each event, and again with each clearing
/// before which there were too many faults throughout. These are tuned on generated terms.
const EASY: f32 = 40.0;
const STRICTER: f32 = 1.3;
const STRICTEST: f32 = 100.0;
/// What a fault gains in a round, of the base and of its gain, and the share of all gains that is kept now and then.
const RAISE: f32 = 0.15;
const GROWTH: f32 = 0.03;
const KEPT: f32 = 0.993;
const SWEEPS_A_FADE: usize = 4;
/// The faults for each event that are let be at first, and when none are. Past that, faults have up to so many further
/// turns for each event of a sweep.
const TOLERATED: f32 = 0.02;
const TOLERATED_UNTIL: f32 = 0.7;
const MENDINGS: f32 = 0.5;
/// The share of turns that are chains, what those may add on their way in bases, and the share that keep their time.
const CHAINS: f32 = 0.7;
const DEBT: f32 = 1.6;
const REROOMS: f32 = 0.22;
/// The students' turns for each section of a sweep, their share of the temperature, and how often one has no cause.
const RESECTIONS: f32 = 1.2;
const HEAT_OF_STUDENTS: f32 = 0.15;
const DRIFTS: f32 = 0.001;
/// Their turns where their days have a price. Tuned on generated terms.
const RESECTIONS_FOR_DAYS: f32 = 4.0;
/// The share that is taken off the clash of a student who could take another section at first, and when none is.
const REBATE: f32 = 0.7;
const REBATE_UNTIL: f32 = 0.6;

/// The typical difference in cost between two times or rooms of an event.
fn typical_cost(search: &mut Search) -> f32 {
    let (cast, mut differences) = (search.cast, Vec::new());
    for _ in 0..2000.min(20 * cast.placeable.len()) {
        let (event, plan) = (search.random.pick(&cast.placeable), &mut search.plan);
        let (time, room) =
            (search.random.pick(cast.instance.open_times(event)), search.random.pick(cast.rooms_of(event)).0);
        plan.lift(event);
        plan.put(event, Spot { time, room });
        differences.push(plan.added.soft.abs() as f32);
        plan.undo();
    }
    // A few dear wishes should act as rules, not heat the whole search.
    differences.retain(|&it| it > 0.0);
    differences.sort_by(f32::total_cmp);
    let ceiling = differences.get(differences.len() * 9 / 10).map_or(0.0, |it| 2.0 * it);
    (differences.iter().map(|it| it.min(ceiling)).sum::<f32>() / differences.len().max(1) as f32).max(GRAIN as f32)
}

/// Spends the rest of the budget, beginning `cooled` of the way down from the first temperature.
pub fn anneal(search: &mut Search, best: &mut Best, pace: &mut Pace, cooled: f32) {
    let (cast, began, typical) = (search.cast, pace.spent(), typical_cost(search));
    let until = if cast.sections.optional.is_empty() { 1.0 } else { UNTIL };
    let last = (LAST / 2.0).min(0.2 * GRAIN as f32 / typical);
    let (mut order, mut shortfall) = (Vec::new(), Best::of(&search.plan).rank.shortfall);
    let (mut cleared, mut cleared_at, mut was_tolerated) = (0.0, 0, true);
    // Faults that were hard to be rid of would be so again.
    let mut strictness = (search.steps as f32 / (EASY * cast.events() as f32)).powi(2).clamp(1.0, STRICTEST);
    search.plan.fade(0.0);
    for sweep in 0.. {
        let progress = cooled + (1.0 - cooled) * ((pace.spent() - began) / (until - began)) as f32;
        let temperature = geometric(&[(0.0, FIRST), (COOLING, LAST), (1.0, last)], progress);
        if progress >= cleared + 0.01 && sweep >= cleared_at + SWEEPS_A_CLEARING.start()
            || sweep == 0
            || sweep >= cleared_at + SWEEPS_A_CLEARING.end()
        {
            (cleared, cleared_at) = (progress, sweep);
            strictness = (strictness * if std::mem::take(&mut was_tolerated) { 1.0 } else { STRICTER }).min(STRICTEST);
            let base = strictness * BASE * FIRST * (temperature.max(LAST) / FIRST).powf(BASE_POWER);
            let rebate =
                REBATE * (1.0 - progress / REBATE_UNTIL).max(0.0) * cast.clash_price.unwrap_or(0) as f32 / typical;
            search.plan.scale = Scale { soft: 1.0 / typical, change: 0.0, base, rebate };
            search.plan.clear_up();
            if shortfall.1 > 0 && fill_up(search) {
                shortfall = Best::of(&search.plan).rank.shortfall;
            }
        }
        for events in cast.placeable.chunks(BATCH) {
            give_turns(search, events, temperature);
            consider(search, best, shortfall);
            pace.temperature = Some(cast.instance.degrees(temperature * typical));
            let goes_on = pace.goes_on_at(search.steps, best.rank) && pace.spent() < until;
            if pace.is_report_due() || !goes_on {
                best.report(search, pace);
            }
            if !goes_on {
                return;
            }
        }
        let (tolerated, mut turns) =
            (TOLERATED / strictness * cast.events() as f32 * (1.0 - progress / TOLERATED_UNTIL).max(0.0), 0);
        let is_tolerated = search.plan.total.faults as f32 <= tolerated;
        while turns == 0
            || search.plan.total.faults as f32 > tolerated && (turns as f32) < MENDINGS * cast.events() as f32
        {
            search.plan.raise(RAISE, GROWTH);
            turns += 1 + mend(search, temperature, &mut order);
        }
        was_tolerated |= search.plan.total.faults as f32 <= tolerated;
        consider(search, best, shortfall);
        if sweep % SWEEPS_A_FADE == 0 && is_tolerated {
            search.plan.fade(KEPT);
        }
    }
}

fn consider(search: &Search, best: &mut Best, shortfall: (usize, usize)) {
    let rank = Rank { shortfall, cost: search.plan.total.soft };
    if search.plan.total.faults == 0 && rank < best.rank {
        (best.rank, best.soft, best.snapshot) = (rank, rank.cost, search.plan.snapshot());
        best.out = shortfall.1 / crate::model::bounds::ATTENDANCES;
    }
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt+popcnt", "x86_64+sse4.2+popcnt"))]
fn give_turns(search: &mut Search, events: &[usize], temperature: f32) {
    let optional = &search.cast.sections.optional;
    search.steps += events.len() as u64;
    for &event in events {
        let Search { plan, random, .. } = search;
        let debt = if random.chance(CHAINS) { DEBT * plan.scale.base * random.exponential() } else { 0.0 };
        let turn = Turn {
            leeway: 0.0,
            allowance: temperature * random.exponential(),
            debt,
            is_greedy: false,
            goes: if random.chance(REROOMS) { Goes::ToAnotherRoom } else { Goes::ToAnotherTime },
        };
        if plan.spots[event].is_placed() && (turn.goes == Goes::ToAnotherRoom || may_shift(search, event, turn)) {
            shift(search, event, turn);
        }
    }
    let sections = (events.len() * optional.len()) as f32 / search.cast.placeable.len() as f32;
    let resections = if search.cast.prices_days { RESECTIONS_FOR_DAYS } else { RESECTIONS };
    for _ in 0..(resections * sections).ceil() as usize {
        let Search { plan, random, .. } = search;
        let section = random.pick(optional);
        if !plan.attendees[section as usize].is_empty() {
            let (party, allowance) =
                (random.pick(&plan.attendees[section as usize]), HEAT_OF_STUDENTS * temperature * random.exponential());
            // The estimate knows nothing of people's days.
            resection(search, (party, section), allowance, (search.cast.prices_days, DRIFTS));
        }
    }
}
