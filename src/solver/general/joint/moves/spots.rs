//! Finds a spot for a lifted event.

use crate::solver::general::board::is_open;
use crate::solver::general::joint::cast::Chunk;
use crate::solver::general::joint::plan::{Pad, Part};
use crate::solver::general::joint::search::Search;
use crate::solver::general::time::Spot;

/// Of more rooms than this, an evenly spaced sample is looked at.
const ROOMS_SAMPLED: usize = 32;
/// Of those that are taken, so many are weighed for one time.
const ROOMS_WEIGHED: usize = 3;
/// The events whose rooms are looked at first, at the most.
const MATES: usize = 4;
/// The times that are looked at beyond their row, at the most: for one that will do, and for the best.
const LOOKS: usize = 8;
const LOOKS_FOR_THE_BEST: usize = 40;

/// All are energies of the event at its new spot.
#[derive(Clone, Copy)]
pub struct Wanted {
    /// The first spot with no more than this is taken, and else the best.
    pub enough: f32,
    pub most: f32,
    /// The most for its own prices, which no other event's move can win back.
    pub most_of_prices: f32,
    /// How much its people's days may gain by it.
    pub hope: f32,
    pub former: Spot,
    /// Whether it may have its former spot, its former time in another room, and another time.
    pub may_stay: bool,
    pub may_reroom: bool,
    pub may_retime: bool,
}

/// The search's row is the event's.
#[inline(always)]
pub fn find(search: &mut Search, event: usize, mut wanted: Wanted) -> Option<Spot> {
    let Search { cast, plan, watched, daily, pads, row, random, .. } = search;
    let first_time = cast.instance.events[event].first_time;
    watched.clear();
    daily.clear();
    for &party in plan.limited[event].iter().filter(|&&it| plan.parties[it as usize].is_watched) {
        if plan.parties[party as usize].kind.has_daily_limits {
            daily.push(party)
        } else {
            watched.push((party, watched.len() as u32))
        }
    }
    pads.resize_with(pads.len().max(watched.len()), Pad::default);
    pads[..watched.len()].iter_mut().for_each(|pad| pad.weeks = None);
    let (times, cheapest) = (cast.instance.open_times(event), plan.scale.soft * cast.rooms_of(event)[0].1 as f32);
    let (early, late) = times.split_at(random.below(times.len()));
    let of_row = |row: &[Chunk], time: u32| row.as_flattened()[(time - first_time) as usize];
    let first = match wanted {
        Wanted { may_retime: false, .. } => wanted.former.time,
        // A good bound at the start spares most of the others.
        _ if wanted.enough < wanted.most => {
            let lower = |best: (f32, u32), &time: &u32| {
                if of_row(row, time) < best.0 { (of_row(row, time), time) } else { best }
            };
            late.iter().chain(early).fold((f32::MAX, late[0]), lower).1
        }
        _ => late[0],
    };
    let others = late.iter().chain(early).copied().filter(|&time| time != first).take(if wanted.may_retime {
        usize::MAX
    } else {
        0
    });
    let (mut best, mut looks) = (None, if wanted.enough < wanted.most { LOOKS_FOR_THE_BEST } else { LOOKS });
    for time in std::iter::once(first).chain(others) {
        let energy = of_row(&search.row, time);
        if energy + cheapest - wanted.hope > wanted.most || time == wanted.former.time && !wanted.may_reroom {
            continue;
        }
        if let Some((room, energy)) = at_time(search, event, (time, energy), &wanted) {
            (best, wanted.most) = (Some(Spot { time, room }), energy - 1e-4);
            if energy <= wanted.enough {
                break;
            }
        }
        (search.steps, looks) = (search.steps + 1, looks - 1);
        if looks == 0 {
            break;
        }
    }
    best
}

/// The energy of the watched parties' limits, with the lifted event at a spot. It may stop past `most`.
#[inline(always)]
fn of_limits(search: &mut Search, event: usize, spot: Spot, (part, most): (Part, f32)) -> f32 {
    let (Search { plan, watched, pads, .. }, mut energy) = (search, 0.0);
    for at in 0..watched.len() {
        let (party, pad) = watched[at];
        if part == Part::OfTimes || plan.parties[party as usize].kind.reads_rooms {
            energy += plan.of_limits((party, &mut pads[pad as usize]), event, spot, part);
            if energy > most {
                // What rules out one time is likely to rule out the next.
                watched.swap(at, at / 4);
                break;
            }
        }
    }
    energy
}

#[inline(always)]
fn at_time(search: &mut Search, event: usize, (time, mut energy): (u32, f32), wanted: &Wanted) -> Option<(u32, f32)> {
    let (plan, scale) = (&search.plan, search.plan.scale);
    let own = scale.energy(plan.of_time(event, time));
    let left_for_room = wanted.most_of_prices - own - scale.energy(plan.of_price(event, time));
    energy += own;
    if left_for_room + wanted.hope < 0.0 || energy - wanted.hope > wanted.most {
        return None;
    }
    if plan.prices_days {
        energy += scale.soft * plan.of_days(event, time) as f32;
    }
    if energy <= wanted.most {
        energy += of_limits(search, event, Spot::at(time), (Part::OfTimes, wanted.most - energy));
    }
    for &party in &search.daily {
        if energy > wanted.most {
            return None;
        }
        energy += search.plan.of_daily_limits(party, time);
    }
    let most = wanted.most - energy;
    let wanted = Wanted {
        enough: wanted.enough - energy,
        most,
        most_of_prices: most.min(left_for_room + wanted.hope),
        ..*wanted
    };
    if most < 0.0 {
        return None;
    }
    let (room, more) = in_room(search, event, time, wanted)?;
    Some((room, energy + more))
}

/// The rooms that are worth a look at one time: the vacant ones, and then a few that are taken.
#[inline(always)]
fn list_rooms(search: &mut Search, event: usize, time: u32, wanted: &Wanted) {
    let Search { cast, plan, random, rooms: listed, .. } = search;
    let (instance, all) = (&cast.instance, cast.rooms_of(event));
    let rooms = &all[..all.partition_point(|it| plan.scale.soft * it.1 as f32 <= wanted.most_of_prices)];
    let (mut taken, mut count) =
        ([Spot::NO_ROOM; ROOMS_WEIGHED], if plan.scale.base > wanted.most { ROOMS_WEIGHED } else { 0 });
    let (first_taken, shunned) =
        (count, (time == wanted.former.time && !wanted.may_stay).then_some(wanted.former.room));
    let mut offer = |listed: &mut Vec<u32>, room: u32| {
        let spot = Spot { time, room };
        if Some(room) == shunned {
            return;
        }
        if plan.bookings.is_vacant(instance, spot) {
            listed.push(room);
        } else if count < ROOMS_WEIGHED && is_open(instance, spot) && !taken[..count].contains(&room) {
            (taken[count], count) = (room, count + 1);
        }
    };
    listed.clear();
    // Its own room and those of the events that it should share one with come before the sample.
    let linked = cast.bonds.untabled[event].iter().map(|it| it.other as usize);
    let mates = linked.chain(instance.courses.series(event).iter().copied()).take(MATES).map(|it| plan.spots[it].room);
    for room in [wanted.former.room].into_iter().chain(mates).chain(plan.homes.map(|it| it.spots[event].room)) {
        if instance.choice(event).has(room) && !listed.contains(&room) {
            offer(listed, room);
        }
    }
    let (stride, mut at) = (rooms.len().div_ceil(ROOMS_SAMPLED), random.below(rooms.len()));
    for _ in 0..rooms.len().div_ceil(stride.max(1)) {
        offer(listed, rooms[at].0);
        at = if at + stride < rooms.len() { at + stride } else { at + stride - rooms.len() };
    }
    search.vacant = listed.len();
    listed.extend(&taken[first_taken..count]);
}

#[inline(always)]
fn in_room(search: &mut Search, event: usize, time: u32, mut wanted: Wanted) -> Option<(u32, f32)> {
    let (cast, instance, scale) = (search.cast, &search.cast.instance, search.plan.scale);
    let (links, cheapest) = (&cast.bonds.untabled[event], scale.soft * cast.rooms_of(event)[0].1 as f32);
    let (mut best, mut has_near) = (None, false);
    list_rooms(search, event, time, &wanted);
    search.known.clear();
    let reads_rooms = search.watched.iter().any(|it| search.plan.parties[it.0 as usize].kind.reads_rooms);
    for at in 0..search.rooms.len() {
        let (plan, room, is_vacant) = (&search.plan, search.rooms[at], at < search.vacant);
        let spot = Spot { time, room };
        if !is_vacant && scale.base > wanted.most {
            break;
        }
        let mut energy = scale.energy(plan.of_room(event, spot));
        if energy > wanted.most_of_prices.min(wanted.most) {
            continue;
        }
        for link in links {
            if energy <= wanted.most && plan.breaks(link, spot) {
                energy += scale.energy(plan.of_link(link));
            }
        }
        if !is_vacant && energy <= wanted.most {
            energy += plan.bookings.holders(instance, spot).map(|it| plan.weight_of_room(event, it)).sum::<f32>();
        }
        if energy <= wanted.most && cast.routes.reach > 0 && spot.has_room() {
            if !std::mem::replace(&mut has_near, true) {
                let (near, mine) = (&mut search.near, instance.times.get(time));
                near.clear();
                plan.each_near(event, time, |other, pair| {
                    near.extend((mine.pause_to(&plan.now[other as usize]) >= 0).then_some((other, pair)))
                });
            }
            for &(other, pair) in &search.near {
                energy += scale.energy(plan.of_pair(&plan.pairs.all[pair as usize], spot, plan.spots[other as usize]));
            }
        }
        if reads_rooms && energy <= wanted.most {
            let building = instance.rooms.building(room);
            let known = search.known.iter().find(|it| it.0 == building && building != 0).map(|it| it.1);
            let with = known.unwrap_or_else(|| of_limits(search, event, spot, (Part::OfRooms, f32::MAX)));
            search.known.extend(known.is_none().then_some((building, with)));
            energy += with;
        }
        if energy <= wanted.most {
            (best, wanted.most) = (Some((room, energy)), energy - 1e-4);
            if energy <= wanted.enough.max(cheapest) {
                break;
            }
        }
    }
    best
}
