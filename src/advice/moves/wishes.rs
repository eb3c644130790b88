//! What speaks for and against the rooms that moving events could take. The costs only rank rooms: no user sees them.

use std::cell::RefCell;
use std::collections::HashMap;

use super::room_index::Rooms;
use super::ties;
use crate::model::{EventId, LimitId, Link, Person, Place, RoomId, SoftRule};
use crate::rules::{Meeting, Reads, Trial, rushed};

/// For events that have their times, and must share their rooms.
pub struct Choice<'a> {
    trial: &'a Trial,
    rooms: &'a Rooms,
    wishes: Vec<Wishes<'a>>,
    limits: Vec<(LimitId, Option<Person>)>,
    /// What the limits say of each building, if that is all that they read of a room.
    of_building: Option<RefCell<HashMap<&'a str, (bool, i64)>>>,
}

impl<'a> Choice<'a> {
    pub fn of(trial: &'a Trial, rooms: &'a Rooms, sharing: &[EventId]) -> Choice<'a> {
        let meetings = sharing.iter().filter_map(|&sharer| trial.meeting(sharer));
        let wishes = meetings.map(|&meeting| Wishes::of(trial, meeting, sharing)).collect();
        let limits = trial.room_limits(sharing);
        let reads_buildings = limits.iter().all(|&(limit, _)| trial.project().limits[limit].rule.needs_a_person());
        Choice { trial, rooms, wishes, limits, of_building: reads_buildings.then(RefCell::default) }
    }

    /// Whether there is time to travel to it. What is out of reach alone is so in any set of rooms.
    pub fn is_in_reach(&self, room: RoomId) -> bool {
        self.wishes.iter().all(|it| it.travel(self.trial, &[room]).iter().all(Option::is_some))
    }

    /// Whether they break a hard travel time, link or limit.
    pub fn bars(&self, rooms: &[RoomId]) -> bool {
        !rooms.iter().all(|&room| self.is_in_reach(room))
            || self.wishes.iter().any(|it| it.broken_links(rooms).any(|link| link.weight.is_none()))
            || self.under_limits(rooms).0
    }

    pub fn cost(&self, room: RoomId) -> i128 {
        let own: i128 = self.wishes.iter().map(|it| it.cost(self.trial, self.rooms, room)).sum();
        own + i128::from(self.under_limits(&[room]).1)
    }

    fn under_limits(&self, rooms: &[RoomId]) -> (bool, i64) {
        let ask =
            || self.trial.under_limits(&self.limits, &Vec::from_iter(self.wishes.iter().map(|it| it.held_in(rooms))));
        match (rooms, &self.of_building) {
            _ if self.limits.is_empty() => (false, 0),
            (&[room], Some(known)) => {
                *known.borrow_mut().entry(&self.trial.project().rooms[room].building).or_insert_with(ask)
            }
            _ => ask(),
        }
    }
}

/// All that makes one room dearer than another for a meeting.
struct Wishes<'a> {
    meeting: Meeting,
    /// The rooms of its course's other events of the same type.
    usual: Vec<RoomId>,
    /// The buildings that its people come straight from or go straight to, and how many do.
    buildings: Vec<(&'a str, i64)>,
    /// Its links that read rooms, each with the event at the other end.
    links: Vec<(&'a Link, &'a Meeting)>,
    /// Its people's other meetings that are so near that travel may matter.
    near: Vec<&'a Meeting>,
}

impl<'a> Wishes<'a> {
    fn of(trial: &'a Trial, meeting: Meeting, sharing: &[EventId]) -> Wishes<'a> {
        let (project, id) = (trial.project(), meeting.event);
        let event = &project.events[id];
        let usual = (event.course.iter().flat_map(|&course| trial.events_of(course)))
            .filter(|&&other| other != id && project.events[other].kind == event.kind)
            .filter_map(|&other| trial.meeting(other)?.room);
        let buildings = trial.rivals(id).iter().filter_map(|rival| {
            let other = trial.meeting(rival.event)?;
            let days = other.days.shared_with(meeting.days)?.iter();
            let both = days.map(|day| [meeting, *other].map(|it| it.on(day, &project.week)));
            let changes = both.filter(|[a, b]| a.is_followed_by(b) || b.is_followed_by(a)).count() as i64;
            let building = project.rooms[other.room.filter(|_| changes > 0)?].building.as_str();
            (!building.is_empty()).then_some((building, rival.heads * changes))
        });
        let links = ties::links_of(trial, id).filter(|link| link.relation().reads != Reads::Times);
        // Those that must share its room are still to follow.
        let links = links.filter(|link| !sharing.contains(&link.other_end(id)));
        let links = links.filter_map(|link| Some((link, trial.meeting(link.other_end(id))?)));
        let longest = project.travel.iter().map(|row| row.minutes).max();
        let near = longest.into_iter().flat_map(|longest| {
            let others = trial.rivals(id).iter().filter_map(|rival| trial.meeting(rival.event));
            others.filter(move |other| meeting.pause_to(other).is_some_and(|pause| pause < longest))
        });
        Wishes {
            near: near.collect(),
            meeting,
            usual: usual.collect(),
            buildings: buildings.collect(),
            links: links.collect(),
        }
    }

    fn held_in(&self, rooms: &[RoomId]) -> Meeting {
        let Place { room, more, .. } = Place::default().in_rooms(rooms.iter().copied());
        Meeting { room, more, ..self.meeting }
    }

    fn broken_links(&self, rooms: &[RoomId]) -> impl Iterator<Item = &Link> {
        let own = self.held_in(rooms);
        self.links
            .iter()
            .filter(move |(link, other)| !link.holds_from(link.first == own.event, &own, other))
            .map(|it| it.0)
    }

    /// The weight of each travel time that the room would break.
    fn travel(&self, trial: &Trial, rooms: &[RoomId]) -> Vec<Option<u32>> {
        let (project, own) = (trial.project(), self.held_in(rooms));
        let broken =
            self.near.iter().flat_map(|other| rushed((project, trial.attendance(), trial.ways()), &own, other));
        broken.map(|(row, _)| project.travel[row].weight).collect()
    }

    fn cost(&self, trial: &Trial, rooms: &Rooms, id: RoomId) -> i128 {
        let (rules, room) = (&trial.project().rules, &trial.project().rooms[id]);
        let size = trial.attendance().size(self.meeting.event);
        let spare = room.capacity.map_or(0, |seats| i64::from(seats) - i64::from(size));
        let buildings =
            self.buildings.iter().filter(|(building, _)| !room.building.is_empty() && *building != room.building);
        let closures = rooms.closures_during(id, self.meeting).filter_map(|row| row.weight);
        let venues = trial.venues();
        let missed = venues.of_event(self.meeting.event).iter().filter(|&&venue| !venues.has(venue, id));
        let amounts = [
            (SoftRule::Venue, missed.filter_map(|&venue| trial.project().venues[venue].weight).map(i64::from).sum()),
            (SoftRule::Travel, self.travel(trial, &[id]).into_iter().flatten().map(i64::from).sum()),
            (SoftRule::RoomCapacity, (-spare).max(0)),
            (SoftRule::EmptySeats, spare.max(0) / 10),
            (SoftRule::RoomStability, (!self.usual.contains(&id)).into()),
            (SoftRule::BuildingChange, buildings.map(|&(_, heads)| heads).sum()),
            (SoftRule::Unavailable, closures.map(i64::from).sum()),
            (SoftRule::Link, self.broken_links(&[id]).filter_map(|link| link.weight).map(i64::from).sum()),
        ];
        amounts.into_iter().map(|(rule, amount)| i128::from(rules[rule]) * i128::from(amount)).sum()
    }
}
