//! Where and when each event meets, who teaches it, and who is in which section.

use std::collections::BTreeMap;
use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use super::{EventId, Id, Learner, RoomId, StaffId, Start, Table, bounds, sorted};

/// An event is placed when it has a time. Offices' files also hold times that still lack a room,
/// which breaks a hard rule, and rooms noted for events that have no time yet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Place {
    pub time: Option<Start>,
    /// Of several, the first in the project's order.
    pub room: Option<RoomId>,
    pub more: MoreRooms,
}

impl Place {
    pub fn new(time: Option<Start>, room: Option<RoomId>) -> Place {
        Place { time, room, more: MoreRooms::NONE }
    }

    /// In order.
    pub fn rooms(self) -> impl Iterator<Item = RoomId> + Clone {
        self.more.after(self.room)
    }

    /// The same time in other rooms. Any past [`bounds::ROOMS_AT_ONCE`] are left out.
    pub fn in_rooms(self, rooms: impl IntoIterator<Item = RoomId>) -> Place {
        let mut rooms = sorted(rooms).into_iter();
        let room = rooms.next();
        let more = MoreRooms(std::array::from_fn(|_| rooms.next().map_or(0, |room| room.index() as u16)));
        Place { room, more, ..self }
    }
}

/// An event's rooms after the first, in order. The project's first room is never among them, so 0 ends the list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MoreRooms([u16; bounds::ROOMS_AT_ONCE - 1]);

impl MoreRooms {
    pub const NONE: MoreRooms = MoreRooms([0; bounds::ROOMS_AT_ONCE - 1]);

    /// The whole list.
    pub fn after(self, first: Option<RoomId>) -> impl Iterator<Item = RoomId> + Clone {
        let more = self.0.into_iter().take_while(move |&room| room != 0 && first.is_some());
        first.into_iter().chain(more.map(|room| RoomId::new(room.into())))
    }
}

/// Who is in which section, in order and with nothing twice. Clones share it until one is written.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sections(Arc<Vec<(Learner, EventId)>>);

impl Sections {
    pub fn all(&self) -> &[(Learner, EventId)] {
        &self.0
    }

    pub fn of(&self, learner: Learner) -> impl Iterator<Item = EventId> + Clone {
        let from = self.0.partition_point(|it| it.0 < learner);
        self.0[from..].iter().take_while(move |it| it.0 == learner).map(|it| it.1)
    }

    /// Puts someone in a section, or takes them out.
    pub fn set(&mut self, learner: Learner, section: EventId, is_in: bool) {
        match self.0.binary_search(&(learner, section)) {
            Ok(at) if !is_in => _ = Arc::make_mut(&mut self.0).remove(at),
            Err(at) if is_in => Arc::make_mut(&mut self.0).insert(at, (learner, section)),
            _ => {}
        }
    }
}

impl FromIterator<(Learner, EventId)> for Sections {
    fn from_iter<Rows: IntoIterator<Item = (Learner, EventId)>>(rows: Rows) -> Sections {
        Sections(Arc::new(sorted(rows)))
    }
}

/// Whom a timetable has chosen. Every id and member in it exists, but an edit of the data may have left a choice that
/// is not allowed: the judge says so. One for an event that has no pool, or is no section, counts for nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Chosen {
    pub teachers: Arc<BTreeMap<EventId, StaffId>>,
    /// Those who are fixed in a section are in it whether or not this says so.
    pub sections: Sections,
}

impl Chosen {
    pub fn set_teacher(&mut self, event: EventId, teacher: Option<StaffId>) {
        let teachers = Arc::make_mut(&mut self.teachers);
        match teacher {
            Some(teacher) => teachers.insert(event, teacher),
            None => teachers.remove(&event),
        };
    }
}

/// A place for each event of a project, which indexing gives, and the people chosen for them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Timetable {
    pub places: Table<EventId, Place>,
    pub chosen: Chosen,
}

impl Timetable {
    /// With nobody chosen.
    pub fn of(places: impl IntoIterator<Item = Place>) -> Timetable {
        Timetable::default().with_places(places)
    }

    /// The same people, for the same events in other places.
    pub fn with_places(&self, places: impl IntoIterator<Item = Place>) -> Timetable {
        Timetable { places: places.into_iter().collect(), chosen: self.chosen.clone() }
    }
}

impl Deref for Timetable {
    type Target = Table<EventId, Place>;

    fn deref(&self) -> &Self::Target {
        &self.places
    }
}

impl DerefMut for Timetable {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.places
    }
}
