//! The rooms that suit each event. Several rooms that one event takes at once are a *suite*, numbered as one more room.

use std::collections::HashMap;

use fixedbitset::FixedBitSet;

use crate::model::{EventId, Project, RoomChoice, RoomId, SoftRule, Venues, sorted};
use crate::solver::general::time::Spot;
use crate::solver::weights::Weights;

/// Where some rooms make no more suites than this, each is listed.
const ALL_SUITES: usize = 120;
/// Once there are this many, a further need gets one, since each suite lists those that it overlaps.
const MOST_SUITES: usize = 4000;

/// The rooms that suit some events: those with seats enough from the smallest, then any others from the largest.
/// For an event that can do without one, [`Spot::NO_ROOM`] comes first.
pub struct Choice {
    pub rooms: Vec<u32>,
    pub roomy: usize,
    /// Those that meet a wish about venues.
    pub wished: Vec<u32>,
    bits: FixedBitSet,
    /// The rooms of each such wish, and its price.
    wishes: Vec<(FixedBitSet, i64)>,
    /// The event's own price for each room. Empty if it has none.
    prices: Vec<i64>,
}

impl Choice {
    #[inline(always)]
    pub fn has(&self, room: u32) -> bool {
        self.bits.contains(room as usize) || room == Spot::NO_ROOM && self.rooms.first() == Some(&room)
    }

    /// The event's own for a room, and that of the wishes about venues that it breaks.
    #[inline(always)]
    pub fn price(&self, room: u32) -> i64 {
        self.wishes.iter().map(|(rooms, price)| if rooms.contains(room as usize) { 0 } else { *price }).sum::<i64>()
            + self.prices.get(room as usize).unwrap_or(&0)
    }
}

pub struct Choices {
    pub all: Vec<Choice>,
    pub of_event: Vec<usize>,
    /// The project's rooms in each of the search's, in order. The project's own come first.
    pub members: Vec<Vec<RoomId>>,
}

impl Choices {
    pub fn of(project: &Project, venues: &Venues, sizes: &[u32], weights: &Weights) -> Choices {
        let seats = |rooms: &[RoomId]| project.seats(rooms.iter().copied()).unwrap_or(u32::MAX);
        let singles = project.rooms.ids().map(|room| vec![room]);
        let members: Vec<Vec<RoomId>> = singles.chain(suites(project, venues, sizes)).collect();
        let mut by_size: Vec<usize> = (0..members.len()).collect();
        by_size.sort_by_key(|&room| (seats(&members[room]), project.rooms[members[room][0]].features.len()));

        let wishes_of = |event: EventId| {
            let price = |venue| Some((venue, weights.row(SoftRule::Venue, project.venues[venue].weight?)));
            venues.of_event(event).iter().filter_map(move |&venue| price(venue))
        };
        let choice = |id: EventId, too_small: usize| {
            let (event, needs_room) = (&project.events[id], venues.need_room(project, id));
            let inside =
                |venue| (0..members.len()).filter(|&it| members[it].iter().all(|&it| venues.has(venue, it))).collect();
            let wishes: Vec<(FixedBitSet, i64)> = wishes_of(id).map(|(venue, price)| (inside(venue), price)).collect();
            let is_wished = |room: usize| wishes.iter().any(|(rooms, _)| rooms.contains(room));
            // An event that needs no room takes none from others unless it gains by it, or has it already.
            let is_own = |room: usize| project.timetable[id].rooms().eq(members[room].iter().copied());
            let suited = |&room: &usize| {
                let suits = members[room].len() == event.rooms_needed
                    && (needs_room || is_wished(room) || is_own(room))
                    && members[room].iter().all(|&it| venues.allow(project, id, it))
                    && (event.pin.room.is_none() || event.pin.place().rooms().count() == event.rooms_needed);
                suits.then_some(room as u32)
            };
            let mut rooms = Vec::from_iter((!needs_room && event.pin.room.is_none()).then_some(Spot::NO_ROOM));
            rooms.extend(by_size[too_small..].iter().filter_map(suited));
            let roomy = rooms.len();
            if project.rules.overfull_rooms {
                rooms.extend(by_size[..too_small].iter().rev().filter_map(suited));
            }
            let real = rooms.iter().copied().filter(|&room| room != Spot::NO_ROOM);
            let wished = real.clone().filter(|&room| is_wished(room as usize)).collect();
            let price = |rooms: &Vec<RoomId>| {
                rooms.iter().map(|&it| weights.row(SoftRule::RoomPrice, event.room_price(it))).sum()
            };
            let prices = members.iter().filter(|_| !event.room_prices.is_empty()).map(price).collect();
            Choice { prices, bits: real.map(|room| room as usize).collect(), rooms, roomy, wished, wishes }
        };
        let (mut known, mut all, mut of_event) = (HashMap::new(), Vec::new(), Vec::new());
        for ((id, event), &size) in project.events.entries().zip(sizes) {
            let too_small = by_size.partition_point(|&room| seats(&members[room]) < size);
            let wishes = sorted_with_repeats(wishes_of(id).map(|(venue, price)| (venues.number(venue), price)));
            let own = project.timetable[id];
            let own = (event.rooms == RoomChoice::Optional).then_some((own.room, own.more));
            of_event.push(
                *known.entry((need(project, venues, id), too_small, wishes, own, &event.room_prices)).or_insert_with(
                    || {
                        all.push(choice(id, too_small));
                        all.len() - 1
                    },
                ),
            );
        }
        Choices { all, of_event, members }
    }
}

fn sorted_with_repeats<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.collect();
    items.sort_unstable();
    items
}

/// All that the hard rules ask of an event's rooms, but for their seats.
fn need<'a>(project: &'a Project, venues: &Venues, id: EventId) -> impl std::hash::Hash + Eq + use<'a> {
    let event = &project.events[id];
    let hard = sorted(venues.hard(project, id).map(|venue| venues.number(venue)));
    (&event.kind, &event.features, &event.rooms, event.rooms_needed, (event.pin.room, event.pin.more), hard)
}

/// Those that events have now, and some for each need.
fn suites(project: &Project, venues: &Venues, sizes: &[u32]) -> Vec<Vec<RoomId>> {
    let (mut all, mut needs) = (std::collections::BTreeSet::new(), std::collections::HashSet::new());
    let several = project.events.entries().zip(sizes).filter(|((_, event), _)| event.rooms_needed > 1);
    for ((id, event), &size) in several {
        let mut found = vec![event.pin.imposed_on(project.timetable[id]).rooms().collect()];
        if needs.insert((need(project, venues, id), size)) {
            let mut pool: Vec<RoomId> = project.rooms.ids().filter(|&room| venues.allow(project, id, room)).collect();
            pool.sort_by_key(|&room| project.rooms[room].capacity.unwrap_or(u32::MAX));
            found.extend(project.fill_rooms(Vec::new(), &pool, event.rooms_needed, size));
            if all.len() < MOST_SUITES {
                let sample = || some_suites(project, &pool, event.rooms_needed, size);
                found.extend(every_suite(&pool, event.rooms_needed).unwrap_or_else(sample));
            }
        }
        let is_fit = |rooms: &Vec<RoomId>| {
            rooms.len() == event.rooms_needed
                && project.can_seat(rooms.iter().copied(), size)
                && (1..rooms.len()).all(|at| rooms[..at].iter().all(|&other| project.are_separate(other, rooms[at])))
        };
        all.extend(found.into_iter().filter(is_fit).map(sorted));
    }
    all.into_iter().collect()
}

/// `None` if they are too many.
fn every_suite(pool: &[RoomId], count: usize) -> Option<Vec<Vec<RoomId>>> {
    let mut suites: Vec<Vec<usize>> = vec![Vec::new()];
    for left in (0..count).rev() {
        let longer = suites.iter().flat_map(|suite| {
            let next = suite.last().map_or(0, |last| last + 1)..pool.len().saturating_sub(left);
            next.map(move |room| [&suite[..], &[room]].concat())
        });
        suites = Some(longer.take(ALL_SUITES + 1).collect::<Vec<_>>()).filter(|it| it.len() <= ALL_SUITES)?;
    }
    Some(suites.iter().map(|suite| suite.iter().map(|&at| pool[at]).collect()).collect())
}

/// Rooms of like size in one building or on one campus, so that each is in only a few. `pool` has the smallest first.
fn some_suites(project: &Project, pool: &[RoomId], count: usize, size: u32) -> Vec<Vec<RoomId>> {
    let (mut by_building, mut by_campus) = (pool.to_vec(), pool.to_vec());
    by_building.sort_by_key(|&room| (&project.rooms[room].campus, &project.rooms[room].building));
    by_campus.sort_by_key(|&room| &project.rooms[room].campus);
    let mut suites: Vec<Vec<RoomId>> = Vec::new();
    for (rooms, step) in [(&by_building, 1), (&by_campus, 1), (&by_campus, 2)] {
        suites.extend(rooms.windows((count - 1) * step + 1).map(|it| it.iter().copied().step_by(step).collect()));
    }
    suites.retain(|rooms| project.can_seat(rooms.iter().copied(), size));
    // Where few such are large enough, a small room goes with large ones.
    let lacking = (ALL_SUITES / 4).saturating_sub(suites.len());
    suites
        .extend(pool.iter().rev().take(lacking).filter_map(|&room| project.fill_rooms(vec![room], pool, count, size)));
    suites
}
