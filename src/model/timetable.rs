//! Where and when each event meets.

use super::{EventId, Id, RoomId, Start, Table, bounds, sorted};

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

/// A place for each event of a project.
pub type Timetable = Table<EventId, Place>;
