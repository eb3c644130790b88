//! Some of a party take other sections: those with free places, or those of another party, which takes theirs.

use super::ways::{Ways, free_places};
use crate::solver::general::joint::cast::Want;
use crate::solver::general::joint::plan::{Plan, heft};
use crate::solver::general::joint::search::Search;
use crate::solver::random::Random;

/// The parties of a full section that are asked for an exchange.
const PARTNERS: usize = 4;
/// How much of the energy of a clash chance adds to each section, when one is chosen to go with another.
const NOISE: f32 = 0.5;

/// Roughly what a section adds for one person who has a way: clashes, travel and closed times.
#[inline(always)]
fn fit(plan: &Plan, ways: Ways, section: u32, way: &[u32]) -> f32 {
    let (cast, mine, room) = (plan.cast, &plan.now[section as usize], plan.spots[section as usize].room);
    let mut energy = 0.0;
    for &other in way {
        let theirs = &plan.now[other as usize];
        let pause = mine.pause_to(theirs);
        if mine.shares_a_date(theirs) & (pause < cast.routes.reach) & (other != section)
            && (pause < 0 || cast.routes.may_rush([room, plan.spots[other as usize].room], pause as u16))
        {
            energy += match cast.clash_price {
                Some(price) => plan.scale.soft * price as f32,
                None => (plan.scale.base + plan.pairs.find(section, other).map_or(0.0, |it| it.gain)) * heft(0, 1),
            };
        }
    }
    for (want, _) in ways.kind.wants.iter().map(|&it| &cast.wants.all[it as usize]).filter(|it| it.1.is_none()) {
        let is_broken = match want {
            Want::Free { hours, only_start } => !only_start && mine.overlaps(hours),
            Want::In(rooms) => plan.spots[section as usize].has_room() && !rooms.contains(room as usize),
        };
        energy += if is_broken { plan.scale.base / 2.0 } else { 0.0 };
    }
    energy
}

/// The same for going from one way to another.
#[inline(always)]
fn gain(plan: &Plan, ways: Ways, from: &[u32], to: &[u32]) -> f32 {
    let only_in =
        |a: &[u32], b: &[u32]| a.iter().filter(|it| !b.contains(it)).map(|&it| fit(plan, ways, it, a)).sum::<f32>();
    only_in(to, from) - only_in(from, to)
}

/// How many more a section may take in the room that it has.
#[inline(always)]
fn free_seats(plan: &Plan, section: u32) -> u32 {
    let (cast, at) = (plan.cast, section as usize);
    let is_bound = cast.sections.seats_bind && cast.sections.get(section).is_counted;
    let seats = if is_bound { cast.instance.rooms.seats(plan.spots[at].room) } else { u32::MAX };
    free_places(plan, section).min(seats.saturating_sub(plan.taken[at]))
}

/// Fills an offering and its kin with the sections that fit best.
fn fill(
    plan: &Plan,
    ways: Ways,
    way: &mut Vec<u32>,
    (offering, may_exchange): (u32, bool),
    random: &mut Random,
) -> bool {
    let clash =
        plan.cast.clash_price.map_or(plan.scale.base * heft(0, 1), |price| plan.scale.soft * price as f32).max(1e-9);
    let score = |section: u32, way: &[u32], random: &mut Random| {
        let lack = f32::from(free_seats(plan, section) == 0)
            + if free_places(plan, section) > 0 {
                0.0
            } else if may_exchange {
                1.0
            } else {
                1e4
            };
        Some(fit(plan, ways, section, way) + clash * (NOISE * random.fraction() as f32 + lack))
    };
    let kin = plan.cast.sections.offerings[offering as usize].kin.iter();
    ways.fill(way, offering, random, score)
        && kin
            .filter(|it| ways.kind.offerings.contains(it))
            .all(|&it| ways.is_sound(way) || ways.fill(way, it, random, score))
        && ways.is_sound(way)
}

/// Gives a whole party a way, as steps of a trial.
pub fn take_way(plan: &mut Plan, party: u32, way: &[u32]) {
    for at in (0..plan.parties[party as usize].events.len()).rev() {
        let event = plan.parties[party as usize].events[at];
        if !way.contains(&event) {
            plan.attend(party, event, false);
        }
    }
    for &event in way {
        if !plan.parties[party as usize].events.contains(&event) {
            plan.attend(party, event, true);
        }
    }
    if !plan.parties[party as usize].kind.loads.is_empty() {
        plan.review_standing(party);
    }
}

/// So many of each party take the search's ways, if `is_kept` says so of the trial.
fn try_ways(search: &mut Search, parties: &[u32], heads: u32, is_kept: impl FnOnce(&Plan) -> bool) -> bool {
    let (Search { plan, ways, .. }, mut parts) = (&mut *search, [0; 2]);
    parties.iter().zip(&mut parts).for_each(|(&party, part)| *part = plan.split(party, heads));
    parts.iter().zip(ways.iter()).take(parties.len()).for_each(|(&part, way)| take_way(plan, part, way));
    let is_kept = is_kept(plan);
    if is_kept {
        plan.keep();
    } else {
        plan.undo();
        parties.iter().zip(parts).rev().for_each(|(&party, part)| plan.rejoin(party, part));
    }
    search.made += u64::from(is_kept);
    is_kept
}

fn ways_of<'a>(plan: &Plan<'a>, party: u32) -> Ways<'a> {
    Ways { cast: plan.cast, kind: plan.parties[party as usize].kind }
}

/// Some of a party leave a section. Unless `is_thorough`, the move is tried only if its clashes speak for it, and where
/// the section has none only at the chance of `drifts`.
#[inline(always)]
pub fn resection(
    search: &mut Search,
    (party, section): (u32, u32),
    allowance: f32,
    (is_thorough, drifts): (bool, f32),
) -> bool {
    let Search { cast, plan, random, .. } = search;
    let (ways, own, offering) = (ways_of(plan, party), cast.sections.get(section), cast.sections.get(section).offering);
    let former = &plan.parties[party as usize].events;
    if !ways.kind.is_single() || !is_thorough && !random.chance(drifts) && fit(plan, ways, section, former) == 0.0 {
        return false;
    }
    let is_elsewhere = own.configuration.is_some()
        && cast.sections.offerings[offering as usize].configurations > 1
        && random.chance(0.5);
    let target = random.pick(if is_elsewhere {
        &cast.sections.offerings[offering as usize].sections
    } else {
        &cast.sections.choices[own.choice as usize]
    });
    let slack = if is_thorough { f32::MAX } else { allowance };
    !former.contains(&target) && exchange(search, (party, target), (slack, u32::MAX), |plan| plan.energy() <= allowance)
}

/// At most so many `heads` of a party go to a section, if the estimate adds no more than `slack` and `is_kept` agrees.
pub fn exchange(
    search: &mut Search,
    (party, target): (u32, u32),
    (slack, heads): (f32, u32),
    is_kept: impl FnOnce(&Plan) -> bool,
) -> bool {
    let Search { cast, plan, random, ways: [way, theirs], .. } = search;
    let (ways, former, offering) =
        (ways_of(plan, party), &plan.parties[party as usize].events, cast.sections.get(target).offering);
    way.clone_from(former);
    if !ways.force(way, target, random) || !fill(plan, ways, way, (offering, true), random) {
        return false;
    }
    let (mine, heads) = (gain(plan, ways, former, way), plan.parties[party as usize].heads.min(heads));
    let heads = if heads > 1 && random.chance(0.2) { 1 + random.below(heads as usize) as u32 } else { heads };
    let joined = || way.iter().copied().filter(|it| !former.contains(it));
    let Some((free, fullest)) = joined().map(|it| (free_seats(plan, it), it)).min() else { return false };
    if free > 0 && (free >= heads || random.chance(0.5)) {
        return mine * heads.min(free) as f32 <= slack && try_ways(search, &[party], heads.min(free), is_kept);
    } else if mine > slack.max(0.0) / 2.0 || plan.attendees[fullest as usize].is_empty() {
        return false;
    }
    for _ in 0..PARTNERS {
        let partner = random.pick(&plan.attendees[fullest as usize]);
        let (others, before) = (ways_of(plan, partner), &plan.parties[partner as usize].events);
        if !others.kind.is_single() || !others.meets(before, offering) {
            continue;
        }
        let is_own = |it: &u32| cast.sections.of_event[*it as usize].is_some_and(|it| it.offering == offering);
        let left = || former.iter().copied().filter(|it| is_own(it) && !way.contains(it));
        theirs.clone_from(before);
        if !left().all(|it| others.force(theirs, it, random))
            || theirs.contains(&fullest)
            || !fill(plan, others, theirs, (offering, true), random)
        {
            continue;
        }
        let heads = heads.min(plan.parties[partner as usize].heads);
        let comers = |section: &u32| {
            let change = |to: &[u32], from: &[u32]| i64::from(to.contains(section)) - i64::from(from.contains(section));
            i64::from(heads) * (change(way, former) + change(theirs, before))
        };
        let mut new = joined().chain(theirs.iter().copied().filter(|it| !before.contains(it)));
        if new.all(|it| comers(&it) <= free_seats(plan, it).into())
            && (mine + gain(plan, others, before, theirs)) * heads as f32 <= slack
        {
            drop(new);
            return try_ways(search, &[party, partner], heads, is_kept);
        }
    }
    false
}

/// Gives as many of a party as there are places for the sections that they lack, if `is_kept` agrees.
pub fn seat(search: &mut Search, party: u32, offering: u32, is_kept: impl FnOnce(&Plan) -> bool) -> bool {
    let Search { plan, random, ways: [way, _], cast, .. } = search;
    let (ways, former) = (ways_of(plan, party), &plan.parties[party as usize].events);
    way.clone_from(former);
    // The best section of the first choice may lead nowhere, so some tries begin with any other.
    let any = random.pick(&cast.sections.offerings[offering as usize].sections);
    let is_forced = ways.position(way, cast.sections.get(any).choice).is_none() && random.chance(0.5);
    if is_forced && !ways.force(way, any, random)
        || !fill(plan, ways, way, (offering, false), random)
        || former.iter().any(|it| !way.contains(it)) && random.chance(0.9)
    {
        return false;
    }
    let places = |it: u32| Some(free_seats(plan, it)).filter(|&seats| seats > 0).unwrap_or(free_places(plan, it));
    let free = way.iter().filter(|it| !former.contains(it)).map(|&it| places(it)).min().unwrap_or(0);
    free > 0 && try_ways(search, &[party], free, is_kept)
}

/// Takes so many of a party out of the sections of an offering, if `is_kept` agrees.
pub fn unseat(
    search: &mut Search,
    (party, heads): (u32, u32),
    offering: u32,
    is_kept: impl FnOnce(&Plan) -> bool,
) -> bool {
    let (ways, former, way) =
        (ways_of(&search.plan, party), &search.plan.parties[party as usize].events, &mut search.ways[0]);
    way.clone_from(former);
    ways.clear(way, Some(offering));
    ways.kind.is_single() && way.len() < former.len() && try_ways(search, &[party], heads, is_kept)
}
