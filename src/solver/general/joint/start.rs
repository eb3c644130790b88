//! The first plan: what a snapshot has, and then all that it lacks, whatever that breaks.

use super::cast::Cast;
use super::moves::{Ways, free_places, insert, take_way};
use super::plan::{Plan, Scale};
use super::search::Search;
use super::snapshot::Snapshot;
use crate::solver::general::board::is_open;
use crate::solver::general::time::Spot;
use crate::solver::random::Random;

/// Tries for a way through a course, before a party is left without one.
const TRIES: usize = 8;

/// It takes what no rule that the plan cannot break forbids: closed times and rooms, full sections, strangers.
pub fn adopt<'a>(
    cast: &'a Cast,
    snapshot: &Snapshot,
    (homes, scale): (Option<&'a Snapshot>, Scale),
    random: Random,
) -> Search<'a> {
    let mut search = Search::new(Plan::empty(cast, &snapshot.parties, homes, scale), random);
    let (Search { plan, random, .. }, instance) = (&mut search, &cast.instance);
    for party in 0..snapshot.parties.len() as u32 {
        let kind = plan.parties[party as usize].kind;
        if !kind.fixed.is_empty() {
            take_way(plan, party, &[&kind.events[..], &kind.fixed].concat());
            plan.keep();
        }
    }
    for party in 0..snapshot.parties.len() as u32 {
        let kind = plan.parties[party as usize].kind;
        let (ways, mut way, own) =
            (Ways { cast, kind }, [&kind.events[..], &kind.fixed].concat(), &snapshot.sections[party as usize]);
        // A section goes in once its leader is there, unless it would replace another.
        while let Some(longer) =
            own.iter().filter(|&&it| !way.contains(&it) && ways.is_led(&way, it)).find_map(|&section| {
                let mut longer = way.clone();
                (ways.force(&mut longer, section, random) && longer.len() > way.len()).then_some(longer)
            })
        {
            way = longer;
        }
        for &section in &kind.fixed {
            let mut longer = way.clone();
            let has_places =
                |it: &u32| way.contains(it) || free_places(plan, *it) >= plan.parties[party as usize].heads;
            if ways.force(&mut longer, section, random) && longer.iter().all(has_places) {
                way = longer;
            }
        }
        ways.clear(&mut way, None);
        if !kind.offerings.is_empty() {
            take_way(plan, party, &way);
            plan.keep();
        }
    }
    thin_out(&mut search);
    for &event in &cast.placeable {
        let (plan, spot, pool) = (&mut search.plan, snapshot.spots[event], &cast.pools[event]);
        let teacher = snapshot.teachers[event].filter(|it| pool.contains(it));
        if spot.is_placed() && instance.is_open(event, spot.time) {
            let suits = |&room: &u32| instance.choice(event).has(room) && is_open(instance, Spot { room, ..spot });
            let mut any = instance.choice(event).rooms.iter().copied().filter(|_| !spot.has_room() || homes.is_none());
            let vacant = any.find(|&room| plan.bookings.is_vacant(instance, Spot { room, ..spot }));
            if let Some(room) = Some(spot.room).filter(suits).or(vacant) {
                plan.set_teacher(event, teacher.or(pool.first().copied()));
                plan.lift(event);
                plan.put(event, Spot { room, ..spot });
                plan.keep();
            }
        }
    }
    search
}

/// Takes students out of the sections that have too many.
fn thin_out(search: &mut Search) {
    for section in search.cast.sections.choices.all().iter().copied() {
        let own = search.cast.sections.get(section);
        for party in search.plan.attendees[section as usize].clone().into_iter().rev() {
            let excess = search.plan.taken[section as usize].saturating_sub(own.most);
            if excess > 0 && !search.plan.parties[party as usize].kind.fixed.contains(&section) {
                super::moves::unseat(search, (party, excess), own.offering, |_| true);
            }
        }
    }
}

/// Fills each course's sections one after another, with students in the order of the sections that they have so far.
/// So few pairs of events share anyone, which is what makes a timetable possible.
pub fn divide(search: &mut Search) {
    let (cast, offerings) = (search.cast, &search.cast.sections.offerings);
    let mut waiting = vec![Vec::new(); offerings.len()];
    let note = |waiting: &mut Vec<Vec<u32>>, plan: &Plan, party: u32| {
        plan.parties[party as usize].kind.offerings.iter().for_each(|&it| waiting[it as usize].push(party));
    };
    (0..search.plan.parties.len() as u32).for_each(|party| note(&mut waiting, &search.plan, party));
    let mut order = Vec::from_iter(0..offerings.len());
    order.sort_by_key(|&it| {
        (if offerings[it].kin.is_empty() { 0 } else { offerings[it].depth }, std::cmp::Reverse(offerings[it].learners))
    });
    let rank: Vec<usize> = crate::model::sorted(order.iter().zip(0..)).into_iter().map(|it| it.1).collect();
    for &offering in &order {
        let (Search { plan, random, .. }, mut parties) = (&mut *search, std::mem::take(&mut waiting[offering]));
        parties.sort_by_cached_key(|&party| {
            let (party, is_here) =
                (&plan.parties[party as usize], |it: &u32| cast.sections.get(*it).offering as usize == offering);
            let is_optional = |it: &&u32| {
                cast.sections.of_event[**it as usize]
                    .is_some_and(|it| cast.sections.choices[it.choice as usize].len() > 1)
            };
            let so_far = Vec::from_iter(party.events.iter().filter(is_optional).copied());
            let courses = crate::model::sorted(party.kind.offerings.iter().map(|&it| rank[it as usize]));
            (!party.kind.fixed.iter().any(is_here), so_far, courses, party.kind.programme)
        });
        for party in parties {
            let ways = Ways { cast, kind: plan.parties[party as usize].kind };
            while !ways.meets(&plan.parties[party as usize].events, offering as u32) {
                let Some((way, heads)) = next_way(plan, party, offering as u32, random) else { break };
                let part = plan.split(party, heads);
                take_way(plan, part, &way);
                plan.keep();
                if part != party {
                    note(&mut waiting, plan, part);
                }
            }
        }
    }
}

/// With how many of the party take it.
fn next_way(plan: &Plan, party: u32, offering: u32, random: &mut Random) -> Option<(Vec<u32>, u32)> {
    let (cast, own) = (plan.cast, &plan.parties[party as usize]);
    let (ways, sections) = (Ways { cast, kind: own.kind }, &cast.sections);
    let wanted = |section: u32| sections.get(section).share.saturating_sub(plan.taken[section as usize]);
    let is_open = |section: u32| 2 * wanted(section) >= own.heads.min(sections.get(section).share).max(1);
    let first = sections.offerings[offering as usize]
        .sections
        .iter()
        .copied()
        .find(|&it| is_open(it) && sections.get(it).configuration.is_some());
    (0..TRIES).find_map(|tries| {
        let score = |section: u32, _: &[u32], random: &mut Random| {
            let (free, chance) =
                (free_places(plan, section), if tries > 1 { 4.0 * random.fraction() as f32 } else { 0.0 });
            (free > 0).then(|| {
                chance + if is_open(section) { 0.0 } else { 2.0 - free as f32 / sections.get(section).most as f32 }
            })
        };
        let mut way = own.events.clone();
        first
            .filter(|_| tries == 0 && own.kind.fixed.is_empty())
            .into_iter()
            .for_each(|it| _ = ways.force(&mut way, it, random));
        (ways.fill(&mut way, offering, random, score) && ways.is_sound(&way) && ways.meets(&way, offering))
            .then_some(())?;
        // A party stays whole if that is not far past a section's share.
        let room = |&section: &u32| {
            let is_whole = own.heads <= free_places(plan, section)
                && own.heads <= wanted(section) + sections.get(section).share / 4;
            if is_whole { own.heads } else { wanted(section).max(1).min(free_places(plan, section)) }
        };
        let heads = way.iter().filter(|it| !own.events.contains(it)).map(room).min().filter(|&heads| heads > 0)?;
        Some((way, heads))
    })
}

/// The events that are out, those with least freedom first.
pub fn waiting(plan: &Plan) -> Vec<usize> {
    let (cast, instance) = (plan.cast, &plan.cast.instance);
    let freedom = |event: usize| {
        let (times, rooms) = (instance.open_times(event), (instance.choice(event).rooms.len() as f32).sqrt());
        let time = instance.times.get(times[0]);
        let others = 1 + plan.pairs.rivals[event].len() + 4 * cast.bonds.tabled[event].len();
        (times.len() - 1) as f32 * rooms
            / (f32::from(time.end - time.start) * time.days.count_ones() as f32 * others as f32)
    };
    let mut order: Vec<_> =
        cast.placeable.iter().filter(|&&it| !plan.spots[it].is_placed()).map(|&it| (freedom(it), it)).collect();
    order.sort_by(|a, b| a.0.total_cmp(&b.0));
    order.into_iter().map(|it| it.1).collect()
}

/// Puts an event in, if `is_kept` agrees.
pub fn place(search: &mut Search, event: usize, is_kept: impl FnOnce(&Plan) -> bool) -> bool {
    let is_placed = insert(search, event) && is_kept(&search.plan);
    if is_placed {
        search.plan.keep()
    } else {
        search.plan.undo()
    }
    is_placed
}
