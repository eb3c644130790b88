//! The way to a timetable without faults. In each round each fault gains weight, and its events have a turn.

use multiversion::multiversion;

use super::best::Best;
use super::legalise::{legal_part, legalise, seat_all};
use super::moves::{Turn, resection, shift};
use super::plan::{Cause, Plan, Scale};
use super::search::Search;
use super::start::{place, waiting};
use crate::solver::pace::Pace;

/// Only faults count.
pub const OF_FAULTS: Scale = Scale { soft: 0.0, change: 0.0, base: 1.0, rebate: 0.0 };

/// Turns between looks at the clock.
const BATCH: usize = 256;
const SHARE_OF_BUDGET: f64 = 0.8;
const SHARE_UNTIL_FEASIBLE: f64 = 0.95;

const C_RAISE: f32 = 0.2;
const C_GROWTH: f32 = 0.0;
const C_KEPT: f32 = 0.9;
const C_FADE: usize = 250;
const C_HEAT: f32 = 0.1;
const C_DEBT: f32 = 1.0;
const C_CHAINS: f32 = 0.3;
const C_PEOPLE: f32 = 0.3;
const C_TRIES: usize = 4;
const C_PARTIES: usize = 8;
const C_CLASSES: f32 = 0.3;
const C_LECTURES: f32 = 0.1;
const C_CLEAR: usize = 30;

/// Gives a turn to each event that has a fault, and to one of each party that has one. Returns how many.
#[multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt+popcnt", "x86_64+sse4.2+popcnt"))]
pub fn mend(search: &mut Search, temperature: f32, order: &mut Vec<(u32, Option<u32>)>) -> usize {
    let Search { plan, random, .. } = search;
    order.clear();
    order.extend(plan.troubled.iter().map(|&event| (event, None)));
    for &party in plan.troubled_parties.iter().filter(|&&it| !plan.parties[it as usize].events.is_empty()) {
        order.push((random.pick(&plan.parties[party as usize].events), Some(party)));
    }
    random.shuffle(order);
    for &(event, party) in order.iter() {
        let allowance = temperature * search.random.exponential();
        let is_left = match party {
            Some(party) => mend_party(search, party, allowance),
            None => mend_students(search, event, allowance),
        };
        let Search { plan, random, .. } = search;
        if is_left && plan.spots[event as usize].is_placed() {
            let debt =
                if random.chance(C_CHAINS) { C_DEBT * plan.scale.base * (1.0 + random.exponential()) } else { 0.0 };
            shift(search, event as usize, Turn { allowance, debt, is_greedy: true, keeps_time: false });
        }
    }
    search.steps += order.len() as u64;
    order.len()
}

/// Students past a limit try other sections. Returns whether one of the party's events is to move.
fn mend_party(search: &mut Search, party: u32, allowance: f32) -> bool {
    let is_broken = |search: &Search| search.plan.parties[party as usize].standing.faults > 0;
    let kind = search.plan.parties[party as usize].kind;
    for _ in 0..if kind.offerings.is_empty() { 0 } else { C_TRIES } {
        let event = search.random.pick(&search.plan.parties[party as usize].events);
        if is_broken(search) && search.cast.may_leave(kind, event) {
            resection(search, (party, event), allowance, (true, 0.0));
        }
    }
    is_broken(search) && (kind.offerings.is_empty() || search.random.chance(C_CLASSES))
}

/// The students behind an event's faults try other sections. Returns whether the event is to move.
#[inline(always)]
fn mend_students(search: &mut Search, event: u32, allowance: f32) -> bool {
    let (cast, plan, at) = (search.cast, &search.plan, event as usize);
    let (mut is_firm, mut is_own, mut others) = (false, false, Vec::new());
    plan.each_cause(at, plan.spots[at], |cause, share| match cause {
        _ if share.faults == 0 => {}
        Cause::Pair(other, pair) if plan.pairs.all[pair as usize].is_loose() => others.push(other),
        _ => (is_firm, is_own) = (true, is_own || matches!(cause, Cause::Own)),
    });
    let is_optional = cast.sections.of_event[at].is_some_and(|it| it.is_optional);
    let (is_thorough, mut is_left) = (is_own && is_optional && search.random.chance(0.5), !others.is_empty());
    if is_optional && (is_left || is_thorough) {
        let is_caught = |plan: &Plan, party: u32| {
            let own = &plan.parties[party as usize];
            cast.may_leave(own.kind, event)
                && own.events.contains(&event)
                && (is_thorough || others.iter().any(|it| own.events.contains(it)))
        };
        let mut parties = Vec::from_iter(plan.attendees[at].iter().copied().filter(|&it| is_caught(plan, it)));
        search.random.shuffle(&mut parties);
        is_left = parties.len() > C_PARTIES;
        for &party in parties.iter().take(if is_thorough { 2 } else { C_PARTIES }) {
            for _ in 0..C_TRIES {
                if is_caught(&search.plan, party) {
                    resection(search, (party, event), C_PEOPLE * allowance, (is_thorough, 1.0));
                }
            }
            is_left |= is_caught(&search.plan, party);
        }
    }
    is_firm || is_left && search.random.chance(if is_optional { C_CLASSES } else { C_LECTURES })
}

/// Puts everything in and works the faults out. It ends with a plan that has none, if need be by leaving some out.
pub fn complete(search: &mut Search, best: &mut Best, pace: &mut Pace) {
    let (share, events) =
        (if pace.is_until_feasible() { SHARE_UNTIL_FEASIBLE } else { SHARE_OF_BUDGET }, search.cast.events());
    let mut goes_on = true;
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
        search.plan.raise(C_RAISE, C_GROWTH);
        let turns = mend(search, C_HEAT, &mut order).max(1);
        [&mut since_fade, &mut since_clearing, &mut since_snapshot, &mut since_clock]
            .into_iter()
            .for_each(|it| *it += turns);
        if since_fade > C_FADE.max(3 * turns) {
            since_fade = 0;
            search.plan.fade(C_KEPT);
        }
        if since_clearing > C_CLEAR * events {
            since_clearing = 0;
            search.plan.clear_up();
        }
        if search.plan.total.faults < fewest.0 && since_snapshot > events / 8 {
            (fewest, since_snapshot) = ((search.plan.total.faults, search.plan.snapshot()), 0);
        }
        if since_clock > BATCH {
            (goes_on, since_clock) = (pace.goes_on_at(search.steps, best.rank), 0);
            if goes_on && pace.is_report_due() && search.plan.total.faults > 0 {
                Best::of(&legal_part(&search.plan, &fewest.1).plan).report(search, pace);
            }
        }
    }
    if search.plan.total.faults > fewest.0 {
        search.plan = legal_part(&search.plan, &fewest.1).plan;
    }
    legalise(search);
    best.consider(&search.plan);
}
