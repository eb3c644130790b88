//! Which rooms suit each event, when they are closed, and what they cost.

use std::collections::HashMap;

use super::{Hours, Lists, Meeting, Spot, TimeIndex, Weights, Wish};
use crate::model::{Event, Id, LinkRule, Project, RoomChoice, RoomId, SoftRule, Subject, Weeks};

/// The rooms that suit some events, the cheapest first. Events with the same needs share one.
pub struct Choice {
    pub rooms: Vec<u16>,
    /// How many of them have seats enough.
    pub roomy: usize,
    bits: Vec<u64>,
}

impl Choice {
    #[inline(always)]
    pub fn has(&self, room: u16) -> bool {
        self.bits.get(usize::from(room) / 64).is_some_and(|word| word >> (room % 64) & 1 == 1)
    }
}

pub struct Rooms {
    pub count: usize,
    pub choices: Vec<Choice>,
    /// Each event's choice as bits, where rooms are found by matching.
    pub masks: Vec<u64>,
    /// Each room and those inside it.
    pub within: Lists<u16>,
    /// The rooms that cannot be used together with each, itself included.
    pub overlapping: Lists<u16>,
    /// Closures that cover whole periods, and those that fall inside a break.
    pub closed: Lists<Hours>,
    pub closed_breaks: Lists<Hours>,
    pub wishes: Lists<Wish>,
    capacities: Vec<Option<u32>>,
    /// Zero is unknown.
    pub buildings: Vec<u32>,
    pub overfull: i64,
    pub empty_ten: i64,
    /// Any room that suits is as good as another, and each period's rooms are a matching of their own.
    pub by_matching: bool,
    /// Every event lasts one period and no room has parts, so a room at a time is one cell of a table.
    pub are_cells: bool,
    /// Each event has one of at most 64 such cells to itself, so the holders of rooms are all the events of a period.
    pub list_periods: bool,
}

impl Rooms {
    /// Also gives each meeting its choice.
    pub fn of(project: &Project, time_index: &TimeIndex, weights: &Weights, meetings: &mut [Meeting]) -> Rooms {
        let count = project.rooms.len();
        let within: Lists<u16> = (project.rooms.ids())
            .map(|room| project.rooms_within(room).into_iter().map(|part| part.index() as u16))
            .collect();
        let mut around = vec![Vec::new(); count];
        for room in 0..count {
            within[room].iter().for_each(|&part| around[usize::from(part)].push(room as u16));
        }
        let overlapping = (0..count).map(|room| {
            let mut rooms: Vec<u16> =
                within[room].iter().flat_map(|&part| &around[usize::from(part)]).copied().collect();
            rooms.sort_unstable();
            rooms.dedup();
            rooms
        });

        let (mut closed, mut closed_breaks) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        let mut wishes = vec![Vec::new(); count];
        for row in project.unavailable.iter() {
            let Subject::Room(room) = row.subject else { continue };
            let hours = Hours::of(&project.week, time_index, row.day, row.hours);
            for room in around[room.index()].iter().map(|&room| usize::from(room)) {
                match row.weight.map(|price| weights.row(SoftRule::Unavailable, price)) {
                    None if hours.periods().is_empty() => closed_breaks[room].push(hours),
                    None => closed[room].push(hours),
                    Some(0) => {}
                    Some(price) => wishes[room].push(Wish { hours, price }),
                }
            }
        }

        let mut names = HashMap::from([("", 0)]);
        let buildings = project.rooms.iter().map(|room| {
            let next = names.len() as u32;
            *names.entry(room.building.as_str()).or_insert(next)
        });
        let mut rooms = Rooms {
            count,
            choices: choices(project, meetings),
            masks: Vec::new(),
            overlapping: overlapping.collect(),
            within,
            closed: closed.into_iter().collect(),
            closed_breaks: closed_breaks.into_iter().collect(),
            wishes: wishes.into_iter().collect(),
            capacities: project.rooms.iter().map(|room| room.capacity).collect(),
            buildings: buildings.collect(),
            overfull: if project.rules.overfull_rooms { weights.rule(SoftRule::RoomCapacity) } else { 0 },
            empty_ten: weights.rule(SoftRule::EmptySeats),
            by_matching: false,
            are_cells: false,
            list_periods: false,
        };
        let free_of_cost = rooms.overfull == 0
            && rooms.wishes.all().is_empty()
            && [SoftRule::EmptySeats, SoftRule::RoomStability, SoftRule::BuildingChange]
                .iter()
                .all(|&rule| project.rules[rule] == 0);
        rooms.are_cells = rooms.within.all().len() == count && meetings.iter().all(|meeting| meeting.duration == 1);
        rooms.list_periods = rooms.are_cells
            && (1..=64).contains(&count)
            && meetings.iter().all(|meeting| meeting.weeks == Weeks::ALL.bits() && meeting.needs_room);
        if free_of_cost && rooms.list_periods && project.links.iter().all(|link| link.rule != LinkRule::SameRoom) {
            rooms.by_matching = true;
            rooms.masks = meetings.iter().map(|meeting| rooms.choices[meeting.choice].bits[0]).collect();
        }
        rooms
    }

    /// What it costs that `room` is too small or too large for `size` people.
    #[inline(always)]
    pub fn misfit(&self, size: u32, room: u16) -> i64 {
        let Some(&Some(seats)) = self.capacities.get(usize::from(room)) else { return 0 };
        self.overfull * i64::from(size.saturating_sub(seats))
            + self.empty_ten * i64::from(seats.saturating_sub(size) / 10)
    }
}

fn choices(project: &Project, meetings: &mut [Meeting]) -> Vec<Choice> {
    let seats = |room: RoomId| project.rooms[room].capacity.unwrap_or(u32::MAX);
    let mut by_size: Vec<RoomId> = project.rooms.ids().collect();
    by_size.sort_by_key(|&room| (seats(room), project.rooms[room].features.len()));

    let choice = |event: &Event, too_small: usize| {
        let suits = |&room: &RoomId| project.may_use(event, room);
        let number = |room: RoomId| room.index() as u16;
        let mut rooms: Vec<u16> = by_size[too_small..].iter().copied().filter(suits).map(number).collect();
        let roomy = rooms.len();
        if project.rules.overfull_rooms {
            rooms.extend(by_size[..too_small].iter().rev().copied().filter(suits).map(number));
        }
        let mut bits = vec![0; project.rooms.len().div_ceil(64)];
        rooms.iter().for_each(|&room| bits[usize::from(room) / 64] |= 1 << (room % 64));
        if !event.needs_room() && event.pin.room.is_none() {
            return Choice { rooms: vec![Spot::NO_ROOM], roomy: 1, bits };
        }
        Choice { rooms, roomy, bits }
    };

    let (mut known, mut choices) = (HashMap::new(), Vec::new());
    for (event, meeting) in project.events.iter().zip(meetings) {
        let too_small = by_size.partition_point(|&room| seats(room) < meeting.size);
        let listed = if let RoomChoice::OneOf(rooms) = &event.rooms { Some(rooms) } else { None };
        let needs = (too_small, &event.features, listed, event.needs_room(), event.pin.room);
        meeting.choice = *known.entry(needs).or_insert_with(|| {
            choices.push(choice(event, too_small));
            choices.len() - 1
        });
    }
    choices
}
