//! Repair: the same moves, with each moved event, changed teacher and moved student as the cost.

use super::best::Best;
use super::cast::Cast;
use super::legalise::{legal_part, legalise, seat_all, unmet};
use super::mending::mend;
use super::moves::{Goes, Turn, Ways, exchange, shift, unseat};
use super::plan::{Plan, Scale};
use super::search::Search;
use super::snapshot::Snapshot;
use super::start::{adopt, place, waiting};
use crate::solver::pace::Pace;
use crate::solver::random::Random;
use crate::solver::rank::Rank;

/// An energy is in moved events. The penalty only breaks ties.
const SCALE: Scale = Scale { soft: 1e-6, change: 1e-3, base: 1.2, rebate: 0.0 };
const TEMPERATURE: f32 = 0.1;
/// What a fault gains in a round, and the share of all gains that is kept after so many rounds.
const RAISE: f32 = 0.1;
const KEPT: f32 = 0.9;
const ROUNDS_A_FADE: usize = 10;
/// The search ends after this many steps without a better timetable, for each event's worth of change and one more.
const PATIENCE: u64 = 40_000;
const SHARE_OF_BUDGET: f64 = 0.9;
/// How often late students are seated anew, while some find no place, and their tries at each course.
const RESEATINGS: usize = 200;
const TRIES: usize = 24;

pub fn repair(cast: &Cast, homes: &Snapshot, random: Random, pace: &mut Pace) -> Best {
    let mut search = adopt(cast, homes, (Some(homes), SCALE), random);
    let mut best = Best::none(&search.plan);
    seat_latecomers(&mut search, &mut best, pace);
    if best.rank.is_complete() {
        return best;
    }
    waiting(&search.plan).into_iter().for_each(|event| _ = place(&mut search, event, |_| true));
    seat_all(&mut search, TRIES, |_| true);
    let (mut fewest, mut order) = ((search.plan.total.faults, search.plan.snapshot()), Vec::new());
    let (mut least, mut improved) = (i64::MAX, search.steps);
    for round in 1.. {
        let total = search.plan.total;
        if total.faults == 0 && total.change < least {
            best.consider(&search.plan);
            (least, improved, fewest.0) = (total.change, search.steps, 0);
        } else if total.faults < fewest.0 {
            fewest = (total.faults, search.plan.snapshot());
        }
        let is_settled = least == 0 || search.steps - improved > PATIENCE.saturating_mul(1 + least as u64 / 1000);
        // A change is no penalty, so the search has no goal but its own.
        if is_settled || !pace.goes_on_at(search.steps, Rank::WORST) || pace.spent() > SHARE_OF_BUDGET {
            break;
        } else if pace.is_report_due() && least < i64::MAX {
            best.report(&search, pace);
        }
        search.plan.raise(RAISE, RAISE);
        mend(&mut search, TEMPERATURE, &mut order);
        if total.faults == 0 || round % ROUNDS_A_FADE == 0 {
            search.plan.fade(KEPT);
            recall(&mut search, homes);
        }
        search.steps += 1;
    }
    if fewest.0 > 0 {
        search.plan = legal_part(&search.plan, &fewest.1).plan;
        recall(&mut search, homes);
        legalise(&mut search);
        best.consider(&search.plan);
    }
    best
}

/// Whoever lacks a section gets one without any other change, where that can be found.
fn seat_latecomers(search: &mut Search, best: &mut Best, pace: &mut Pace) {
    let is_harmless = |plan: &Plan| plan.added.faults <= 0 && plan.added.change <= 0;
    let late: std::collections::BTreeSet<(u32, u32)> = unmet(&search.plan)
        .iter()
        .map(|&(party, offering)| (search.plan.parties[party as usize].number_of_kind, offering))
        .collect();
    for _ in 0..RESEATINGS {
        seat_all(search, TRIES, is_harmless);
        best.consider(&search.plan);
        if unmet(&search.plan).is_empty()
            || search.plan.total.faults > 0
            || !pace.goes_on_at(search.steps, best.rank)
            || pace.spent() > 0.3
        {
            return;
        }
        // One may have taken the only place that fits another, or the only time that fits another of their own courses.
        for party in 0..search.plan.parties.len() as u32 {
            let kind = search.plan.parties[party as usize].number_of_kind;
            for &(_, offering) in late.range((kind, 0)..=(kind, u32::MAX)) {
                if search.random.chance(0.5) {
                    unseat(search, (party, u32::MAX), offering, is_harmless);
                }
            }
        }
        search.plan.merge_parties();
    }
}

/// Gives a turn to each event, teacher and party that is not where it was.
fn recall(search: &mut Search, homes: &Snapshot) {
    let cast = search.cast;
    for &event in &cast.placeable {
        let (plan, random) = (&search.plan, &mut search.random);
        let is_away = plan.spots[event] != homes.spots[event] || plan.teachers[event] != homes.teachers[event];
        if is_away && homes.spots[event].is_placed() && plan.spots[event].is_placed() {
            let (allowance, debt) = (TEMPERATURE * random.exponential(), 2.0 * SCALE.base * random.exponential());
            let is_greedy = random.chance(0.5);
            shift(search, event, Turn { leeway: 0.0, allowance, debt, is_greedy, goes: Goes::Anywhere });
            search.steps += 1;
        }
    }
    for party in 0..search.plan.parties.len() as u32 {
        let (kind, events) = (search.plan.parties[party as usize].kind, &search.plan.parties[party as usize].events);
        let is_theirs = |it: u32| {
            cast.sections.of_event[it as usize].is_some_and(|it| Ways { cast, kind }.meets(events, it.offering))
        };
        if let Some(&section) = kind.home.iter().find(|&&it| !events.contains(&it) && is_theirs(it)) {
            exchange(search, (party, section), (0.0, u32::MAX), |plan| plan.energy() <= 0.0);
            search.steps += 1;
        }
    }
    search.steps += cast.events() as u64 / 64;
}
