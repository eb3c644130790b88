//! Rids a plan of its faults by leaving students and events out, and puts back what then fits.

use super::moves::{Ways, seat, unseat};
use super::plan::Plan;
use super::search::Search;
use super::snapshot::Snapshot;
use super::start::{adopt, place, waiting};
use crate::solver::general::time::Spot;
use crate::solver::random::Random;

/// Tries for each course that a party lacks.
const TRIES: usize = 12;

/// Each party that lacks a section, with the offering.
pub fn unmet(plan: &Plan) -> Vec<(u32, u32)> {
    let mut unmet = Vec::new();
    for (party, number) in plan.parties.iter().zip(0..) {
        let ways = Ways { cast: plan.cast, kind: party.kind };
        unmet.extend(party.kind.offerings.iter().filter(|&&it| !ways.meets(&party.events, it)).map(|&it| (number, it)));
    }
    unmet
}

fn take_out(plan: &mut Plan, event: usize) {
    plan.lift(event);
    plan.put(event, Spot::OUT);
    plan.set_teacher(event, None);
}

/// What is left of a snapshot once it has no faults. It draws none of the search's random numbers.
pub fn legal_part<'a>(plan: &Plan<'a>, snapshot: &Snapshot) -> Search<'a> {
    let mut search = adopt(plan.cast, snapshot, (plan.homes, plan.scale), Random::new(0, 0));
    legalise(&mut search);
    search
}

pub fn legalise(search: &mut Search) {
    let cast = search.cast;
    while search.plan.total.faults > 0 {
        search.plan.raise(0.0, 0.0);
        let plan = &mut search.plan;
        let of_parties = plan.troubled_parties.iter().flat_map(|&it| &plan.parties[it as usize].events);
        let mut events = crate::model::sorted(plan.troubled.iter().chain(of_parties).map(|&it| it as usize));
        events.retain(|&event| plan.spots[event].is_placed());
        // Or else this would never end.
        assert!(!events.is_empty(), "a fault is on no list");
        // A few students without a section are less of a loss than a class without a time.
        for &event in &events {
            let Some(section) = cast.sections.of_event[event] else { continue };
            for party in search.plan.attendees[event].clone() {
                let own = &search.plan.parties[party as usize];
                if own.kind.is_single()
                    && own.events.contains(&(event as u32))
                    && 2 * own.heads <= search.plan.taken[event] + 1
                {
                    unseat(search, (party, u32::MAX), section.offering, |plan| plan.added.faults < 0);
                }
            }
        }
        let plan = &mut search.plan;
        let mut mended = |event: usize| {
            take_out(plan, event);
            let faults = plan.added.faults;
            plan.undo();
            (cast.instance.events[event].time_is_pinned, faults)
        };
        let mut order: Vec<_> = events.iter().map(|&event| (mended(event), event)).collect();
        order.sort_unstable();
        let before = plan.total.faults;
        for &(_, event) in &order {
            take_out(plan, event);
            if plan.added.faults < 0 { plan.keep() } else { plan.undo() }
        }
        // A limit may be so far broken that no one event mends it.
        if let Some(&(_, event)) = order.first().filter(|_| plan.total.faults == before && before > 0) {
            take_out(plan, event);
            plan.keep();
        }
    }
    fill_up(search);
}

/// Puts in each event and each student that breaks no rule there. Returns whether any went in.
pub fn fill_up(search: &mut Search) -> bool {
    let mut is_fuller = false;
    for event in waiting(&search.plan) {
        is_fuller |= place(search, event, |plan| plan.added.faults <= 0);
    }
    is_fuller | seat_all(search, TRIES, |plan| plan.added.faults <= 0)
}

/// Gives those who lack sections so many tries at a way that `is_kept` agrees to.
pub fn seat_all(search: &mut Search, tries: usize, is_kept: impl Fn(&Plan) -> bool) -> bool {
    let mut is_fuller = false;
    loop {
        let mut has_gained = false;
        let mut unmet = unmet(&search.plan);
        search.random.shuffle(&mut unmet);
        for (party, offering) in unmet {
            let is_met = |plan: &Plan| {
                Ways { cast: plan.cast, kind: plan.parties[party as usize].kind }
                    .meets(&plan.parties[party as usize].events, offering)
            };
            let mut left = tries;
            while left > 0 && !is_met(&search.plan) {
                let parties = search.plan.parties.len();
                search.steps += 1;
                if seat(search, party, offering, &is_kept) {
                    (is_fuller, has_gained) = (true, has_gained || search.plan.parties.len() > parties);
                    left += usize::from(search.plan.parties.len() > parties);
                }
                left -= 1;
            }
        }
        // Those who have split off may lack other courses.
        if !has_gained {
            return is_fuller;
        }
    }
}
