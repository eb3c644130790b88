//! The rooms and the suites: when they are closed, and what they cost.

use std::collections::HashMap;

use super::availability::hours_of;
use super::choices::{Choice, Choices};
use crate::model::{Id, Project, RoomId, SoftRule, Subject, Venues, sorted};
use crate::solver::general::time::{Spot, Time};
use crate::solver::lists::Lists;
use crate::solver::weights::Weights;

pub struct Rooms {
    pub choices: Vec<Choice>,
    /// See [`Choices::members`].
    pub members: Vec<Vec<RoomId>>,
    /// The rooms that cannot be used together with each, itself included.
    pub overlapping: Lists<u32>,
    pub closed: Lists<Time>,
    wishes: Lists<(Time, i64)>,
    capacities: Vec<Option<u32>>,
    /// Zero is unknown.
    buildings: Vec<u32>,
    /// The rooms of each building.
    pub of_building: Lists<u32>,
    overfull: i64,
    empty_ten: i64,
}

impl Rooms {
    /// Also returns each event's choice.
    pub fn of(project: &Project, venues: &Venues, sizes: &[u32], weights: &Weights) -> (Rooms, Vec<usize>) {
        let Choices { all: choices, of_event, members } = Choices::of(project, venues, sizes, weights);
        let within: Vec<Vec<RoomId>> =
            members.iter().map(|rooms| sorted(rooms.iter().flat_map(|&room| project.rooms_within(room)))).collect();
        let mut around = vec![Vec::new(); within.len()];
        for (room, parts) in within.iter().enumerate() {
            parts.iter().for_each(|part| around[part.index()].push(room as u32));
        }
        let (mut closed, mut wishes) = (vec![Vec::new(); within.len()], vec![Vec::new(); within.len()]);
        for row in project.unavailable.iter() {
            let Subject::Room(room) = row.subject else { continue };
            for room in around[room.index()].iter().map(|&room| room as usize) {
                match row.weight {
                    None => closed[room].push(hours_of(project, row)),
                    Some(price) => {
                        wishes[room].push((hours_of(project, row), weights.row(SoftRule::Unavailable, price)))
                    }
                }
            }
        }
        let mut names = HashMap::from([("", 0)]);
        let buildings = members.iter().map(|rooms| &project.rooms[rooms[0]]).map(|room| {
            let next = names.len() as u32;
            *names.entry(room.building.as_str()).or_insert(next)
        });
        let buildings: Vec<u32> = buildings.collect();
        let mut of_building = vec![Vec::new(); names.len()];
        (0..).zip(&buildings).filter(|it| *it.1 != 0).for_each(|(room, &it)| of_building[it as usize].push(room));
        let rooms = Rooms {
            choices,
            overlapping: within
                .iter()
                .map(|it| sorted(it.iter().flat_map(|part| &around[part.index()]).copied()))
                .collect(),
            closed: closed.into_iter().collect(),
            wishes: wishes.into_iter().collect(),
            capacities: members.iter().map(|rooms| project.seats(rooms.iter().copied())).collect(),
            buildings,
            of_building: of_building.into_iter().collect(),
            overfull: weights.rule(SoftRule::RoomCapacity),
            empty_ten: weights.rule(SoftRule::EmptySeats),
            members,
        };
        (rooms, of_event)
    }

    pub fn count(&self) -> usize {
        self.capacities.len()
    }

    /// The number of just these rooms, if they have one.
    pub fn number(&self, rooms: &[RoomId]) -> Option<u32> {
        match rooms {
            [room] => Some(room.index() as u32),
            _ => {
                let suites = self.members.partition_point(|it| it.len() == 1);
                self.members[suites..].binary_search_by(|it| it[..].cmp(rooms)).ok().map(|at| (suites + at) as u32)
            }
        }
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

    /// No room, and one of unknown size, seats any number.
    #[inline(always)]
    pub fn seats(&self, room: u32) -> u32 {
        self.capacities.get(room as usize).copied().flatten().unwrap_or(u32::MAX)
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
