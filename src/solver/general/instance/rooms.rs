//! Which rooms suit each event, when they are closed, and what they cost.

use std::collections::HashMap;

use super::availability::hours_of;
use crate::model::{Event, Id, Project, RoomChoice, RoomId, SoftRule, Subject, sorted};
use crate::solver::general::time::{Spot, Time};
use crate::solver::lists::Lists;
use crate::solver::weights::Weights;

/// The rooms that suit some events: those with seats enough from the smallest, then any others from the largest.
/// For an event that needs none, it is just [`Spot::NO_ROOM`].
pub struct Choice {
    pub rooms: Vec<u32>,
    pub roomy: usize,
    bits: Vec<u64>,
}

impl Choice {
    #[inline(always)]
    pub fn has(&self, room: u32) -> bool {
        self.bits.get(room as usize / 64).map_or(self.rooms == [room], |word| word >> (room % 64) & 1 == 1)
    }
}

pub struct Rooms {
    pub choices: Vec<Choice>,
    /// The rooms that cannot be used together with each, itself included.
    pub overlapping: Lists<u32>,
    pub closed: Lists<Time>,
    wishes: Lists<(Time, i64)>,
    capacities: Vec<Option<u32>>,
    /// Zero is unknown.
    buildings: Vec<u32>,
    overfull: i64,
    empty_ten: i64,
}

impl Rooms {
    /// Also returns each event's choice.
    pub fn of(project: &Project, sizes: &[u32], weights: &Weights) -> (Rooms, Vec<usize>) {
        let within: Vec<Vec<RoomId>> = project.rooms.ids().map(|room| project.rooms_within(room)).collect();
        let mut around = vec![Vec::new(); within.len()];
        for (room, parts) in within.iter().enumerate() {
            parts.iter().for_each(|part| around[part.index()].push(room as u32));
        }
        let (mut closed, mut wishes) = (vec![Vec::new(); within.len()], vec![Vec::new(); within.len()]);
        for row in project.unavailable.iter() {
            let Subject::Room(room) = row.subject else { continue };
            for room in around[room.index()].iter().map(|&room| room as usize) {
                match row.weight {
                    None => closed[room].push(hours_of(row)),
                    Some(price) => wishes[room].push((hours_of(row), weights.row(SoftRule::Unavailable, price))),
                }
            }
        }
        let mut names = HashMap::from([("", 0)]);
        let buildings = project.rooms.iter().map(|room| {
            let next = names.len() as u32;
            *names.entry(room.building.as_str()).or_insert(next)
        });
        let (choices, of_event) = choices(project, sizes);
        let rooms = Rooms {
            choices,
            overlapping: within
                .iter()
                .map(|it| sorted(it.iter().flat_map(|part| &around[part.index()]).copied()))
                .collect(),
            closed: closed.into_iter().collect(),
            wishes: wishes.into_iter().collect(),
            capacities: project.rooms.iter().map(|room| room.capacity).collect(),
            buildings: buildings.collect(),
            overfull: weights.rule(SoftRule::RoomCapacity),
            empty_ten: weights.rule(SoftRule::EmptySeats),
        };
        (rooms, of_event)
    }

    pub fn count(&self) -> usize {
        self.capacities.len()
    }

    pub fn has_several_buildings(&self) -> bool {
        self.buildings.iter().any(|&building| building > 1)
    }

    #[inline(always)]
    pub fn building(&self, room: u32) -> u32 {
        self.buildings.get(room as usize).copied().unwrap_or(0)
    }

    /// Whether the two cannot be used at once.
    #[inline(always)]
    pub fn overlap(&self, room: u32, other: u32) -> bool {
        room != Spot::NO_ROOM && self.overlapping[room as usize].contains(&other)
    }

    /// What it costs that `room` is too small or too large for `size` people.
    #[inline(always)]
    pub fn misfit(&self, size: u32, room: u32) -> i64 {
        let Some(&Some(seats)) = self.capacities.get(room as usize) else { return 0 };
        self.overfull * i64::from(size.saturating_sub(seats))
            + self.empty_ten * i64::from(seats.saturating_sub(size) / 10)
    }

    /// The price of using it at a time when it should be kept free.
    #[inline(always)]
    pub fn wishes(&self, room: u32, time: &Time) -> i64 {
        if room == Spot::NO_ROOM || self.wishes.all().is_empty() {
            return 0;
        }
        self.wishes[room as usize].iter().map(|(hours, price)| if hours.overlaps(time) { *price } else { 0 }).sum()
    }
}

fn choices(project: &Project, sizes: &[u32]) -> (Vec<Choice>, Vec<usize>) {
    let seats = |room: RoomId| project.rooms[room].capacity.unwrap_or(u32::MAX);
    let mut by_size: Vec<RoomId> = project.rooms.ids().collect();
    by_size.sort_by_key(|&room| (seats(room), project.rooms[room].features.len()));
    let choice = |event: &Event, too_small: usize| {
        if !event.needs_room() && event.pin.room.is_none() {
            return Choice { rooms: vec![Spot::NO_ROOM], roomy: 1, bits: Vec::new() };
        }
        let suited = |&room: &RoomId| project.may_use(event, room).then_some(room.index() as u32);
        let mut rooms: Vec<u32> = by_size[too_small..].iter().filter_map(suited).collect();
        let roomy = rooms.len();
        if project.rules.overfull_rooms {
            rooms.extend(by_size[..too_small].iter().rev().filter_map(suited));
        }
        let mut bits = vec![0; project.rooms.len().div_ceil(64)];
        rooms.iter().for_each(|&room| bits[room as usize / 64] |= 1 << (room % 64));
        Choice { rooms, roomy, bits }
    };
    let (mut known, mut choices, mut of_event) = (HashMap::new(), Vec::new(), Vec::new());
    for (event, &size) in project.events.iter().zip(sizes) {
        let too_small = by_size.partition_point(|&room| seats(room) < size);
        let listed = if let RoomChoice::OneOf(rooms) = &event.rooms { Some(rooms) } else { None };
        let needs = (too_small, &event.features, listed, event.needs_room(), event.pin.room);
        of_event.push(*known.entry(needs).or_insert_with(|| {
            choices.push(choice(event, too_small));
            choices.len() - 1
        }));
    }
    (choices, of_event)
}
