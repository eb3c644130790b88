//! The venues of a project, spelt out into events and rooms.

use std::collections::HashMap;

use fixedbitset::FixedBitSet;

use super::{Attendance, EventId, Id, Project, RoomId, Table, Venue, VenueId};

impl Venue {
    /// Its rooms, and then its areas.
    pub fn names<'a>(&'a self, project: &'a Project) -> Vec<&'a str> {
        let mut names: Vec<&str> = self.rooms.iter().map(|&room| project.rooms[room].name.as_str()).collect();
        let areas: Vec<&str> = self.areas.iter().map(String::as_str).filter(|area| !names.contains(area)).collect();
        names.extend(areas);
        names
    }

    /// "Arts or R2".
    pub fn choices(&self, project: &Project) -> String {
        const SHOWN: usize = 4;
        match &self.names(project)[..] {
            names if names.len() > SHOWN + 1 => {
                format!("{} or {} others", names[..SHOWN].join(", "), names.len() - SHOWN)
            }
            [most @ .., last] if !most.is_empty() => format!("{} or {last}", most.join(", ")),
            names => names.concat(),
        }
    }
}

/// The venues of each event, and their rooms. Derived from a project, whatever its timetable.
#[derive(Clone, Debug)]
pub struct Venues {
    of_event: Table<EventId, Vec<VenueId>>,
    /// Which of the sets each has.
    set_of: Table<VenueId, usize>,
    sets: std::sync::Arc<Vec<FixedBitSet>>,
}

impl Venues {
    pub fn of(project: &Project, attendance: &Attendance) -> Venues {
        let (mut sets, mut known, mut set_of) = (Vec::new(), HashMap::new(), Vec::new());
        let mut of_event = project.events.filled(Vec::new());
        for (id, venue) in project.venues.entries() {
            set_of.push(*known.entry((&venue.rooms, &venue.areas)).or_insert_with(|| {
                let inside = project.rooms.entries().filter(|(_, room)| venue.areas.iter().any(|it| room.lies_in(it)));
                sets.push(inside.map(|(id, _)| id).chain(venue.rooms.iter().copied()).map(Id::index).collect());
                sets.len() - 1
            }));
            let events = attendance.selected(venue.subject).into_iter();
            events.filter(|&event| project.events[event].may_have_room()).for_each(|event| of_event[event].push(id));
        }
        Venues { of_event, set_of: set_of.into(), sets: sets.into() }
    }

    pub fn of_event(&self, event: EventId) -> &[VenueId] {
        &self.of_event[event]
    }

    pub fn hard(&self, project: &Project, event: EventId) -> impl Iterator<Item = VenueId> + Clone {
        self.of_event[event].iter().copied().filter(|&venue| project.venues[venue].weight.is_none())
    }

    /// Venues with the same number have the same rooms.
    pub fn number(&self, venue: VenueId) -> usize {
        self.set_of[venue]
    }

    pub fn has(&self, venue: VenueId, room: RoomId) -> bool {
        self.sets[self.set_of[venue]].contains(room.index())
    }

    /// Whether the event may use the room, and no hard venue is against it. Seats are not looked at.
    pub fn allow(&self, project: &Project, event: EventId, room: RoomId) -> bool {
        self.hard(project, event).all(|venue| self.has(venue, room)) && project.may_use(&project.events[event], room)
    }

    /// Whether it breaks a hard rule without a room.
    pub fn need_room(&self, project: &Project, id: EventId) -> bool {
        let event = &project.events[id];
        event.needs_room()
            || event.may_have_room() && event.pin.room.is_some()
            || self.hard(project, id).next().is_some()
    }
}

impl Project {
    /// Whether any room lies in a building or on a campus of this name.
    pub fn has_area(&self, area: &str) -> bool {
        !area.is_empty() && self.rooms.iter().any(|room| room.lies_in(area))
    }
}
