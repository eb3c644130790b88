//! One meeting that differs from its weekly place.

use jiff::civil::Date;

use super::{Clock, EventId, RoomId, StaffId};

/// What is `None` or empty stays as usual.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exception {
    pub event: EventId,
    /// On which it would meet. An edit of the timetable or the term may have made that untrue: the judge says so.
    pub date: Date,
    pub moved_to: Option<Date>,
    pub start: Option<Clock>,
    pub rooms: Vec<RoomId>,
    /// In the place of all who teach it.
    pub staff: Vec<StaffId>,
    pub cancelled: bool,
    pub note: String,
}

impl Exception {
    /// One that changes nothing.
    pub fn on(event: EventId, date: Date) -> Exception {
        let (rooms, staff, note) = Default::default();
        Exception { event, date, moved_to: None, start: None, rooms, staff, cancelled: false, note }
    }

    /// Whether the meeting differs in anything but its note.
    pub fn changes_anything(&self) -> bool {
        *self != Exception { note: self.note.clone(), ..Exception::on(self.event, self.date) }
    }
}
