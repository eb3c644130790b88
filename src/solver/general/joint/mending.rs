//! A turn for each event and each party that has a fault.

use multiversion::multiversion;

use super::moves::{Goes, Turn, resection, shift};
use super::plan::{Cause, Plan};
use super::search::Search;

/// The shares of turns that are chains, of chains that begin at any spot and not at the best, and of turns in which
/// an event may keep its time. Another room often costs nothing, and is then always the best move.
struct Mix {
    chains: f32,
    leaps: f32,
    rerooms: f32,
}

// Tuned on generated terms of 500 and 4,600 events with tight workloads.
const OF_EVENTS: Mix = Mix { chains: 0.15, leaps: 0.3, rerooms: 0.7 };
/// A limit may be kept only if several events move, by way of weeks that break it further.
const OF_PARTIES: Mix = Mix { chains: 0.55, leaps: 0.35, rerooms: 0.3 };
/// What a chain may add on its way: so much of the base, and so much of what the party's faults weigh.
const DEBT: f32 = 1.3;
const DEBT_OF_PARTY: f32 = 0.6;
const LEEWAY: f32 = 0.06;
/// Of so many draws among a party's events, the one that has waited longest has the turn.
const DRAWS: usize = 4;
/// So many of an event's parties try other sections, each so often, and with that share of the allowance.
const PARTIES: usize = 6;
const TRIES: usize = 2;
const ALLOWANCE_OF_STUDENTS: f32 = 0.3;
/// The share of turns in which a lecture gives way to students who could take other sections.
const LECTURES: f32 = 0.05;

/// Gives a turn to each event that has a fault, and to one of each party that has one. Returns how many.
#[multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt+popcnt", "x86_64+sse4.2+popcnt"))]
pub fn mend(search: &mut Search, temperature: f32, order: &mut Vec<(u32, Option<u32>)>) -> usize {
    let Search { plan, random, last_turns, .. } = search;
    order.clear();
    order.extend(plan.troubled.iter().map(|&event| (event, None)));
    for &party in plan.troubled_parties.iter().filter(|&&it| !plan.parties[it as usize].events.is_empty()) {
        let drawn = (0..DRAWS).map(|_| random.pick(&plan.parties[party as usize].events));
        order.extend(drawn.min_by_key(|&it| last_turns[it as usize]).map(|event| (event, Some(party))));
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
            let mix = if party.is_some() { OF_PARTIES } else { OF_EVENTS };
            let (held, is_chain) =
                (party.map_or(0.0, |it| plan.parties[it as usize].standing.weight), random.chance(mix.chains));
            let turn = Turn {
                allowance,
                leeway: LEEWAY * random.exponential(),
                debt: f32::from(is_chain)
                    * (DEBT * plan.scale.base + DEBT_OF_PARTY * held)
                    * (1.0 + random.exponential()),
                is_greedy: !is_chain || !random.chance(mix.leaps),
                goes: if random.chance(mix.rerooms) { Goes::Anywhere } else { Goes::ToAnotherTime },
            };
            shift(search, event as usize, turn);
            search.chain.iter().for_each(|&it| search.last_turns[it as usize] = search.steps);
        }
    }
    search.steps += order.len() as u64;
    order.len()
}

/// Students past a limit try other sections. Returns whether one of the party's events is to move.
fn mend_party(search: &mut Search, party: u32, allowance: f32) -> bool {
    let is_broken = |search: &Search| search.plan.parties[party as usize].standing.faults > 0;
    let kind = search.plan.parties[party as usize].kind;
    for _ in 0..if kind.offerings.is_empty() { 0 } else { TRIES } {
        let event = search.random.pick(&search.plan.parties[party as usize].events);
        if is_broken(search) && search.cast.may_leave(kind, event) {
            resection(search, (party, event), allowance, (true, 0.0));
        }
    }
    is_broken(search)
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
        is_left = parties.len() > PARTIES;
        for &party in parties.iter().take(if is_thorough { 2 } else { PARTIES }) {
            for _ in 0..TRIES {
                if is_caught(&search.plan, party) {
                    resection(search, (party, event), ALLOWANCE_OF_STUDENTS * allowance, (is_thorough, 1.0));
                }
            }
            is_left |= is_caught(&search.plan, party);
        }
    }
    is_firm || is_left && (is_optional || search.random.chance(LECTURES))
}
