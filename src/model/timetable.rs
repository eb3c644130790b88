//! Where and when each event meets.

use super::{EventId, RoomId, Start, Table};

/// An event is placed when it has a time. Offices' files also hold times that still lack a room,
/// which breaks a hard rule, and rooms noted for events that have no time yet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Place {
    pub time: Option<Start>,
    pub room: Option<RoomId>,
}

/// A place for each event of a project.
pub type Timetable = Table<EventId, Place>;
