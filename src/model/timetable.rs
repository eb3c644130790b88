//! Where and when each event meets.

use super::{EventId, RoomId, Slot, Table};

/// An event is placed when it has a time. Offices' files also hold times that still lack a room,
/// which breaks a hard rule, and rooms noted for events that have no time yet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Place {
    /// The first period. It is always in the week, but a long event may run past the end of its day.
    pub time: Option<Slot>,
    pub room: Option<RoomId>,
}

/// A place for each event of a project.
pub type Timetable = Table<EventId, Place>;
