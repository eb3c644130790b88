//! The one way in which a rule selects events: by name, course, type, tag, teacher or group.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use super::{CourseId, EventId, GroupId, RoomId, StaffId};

/// What a rule is about. [`Attendance::selected`](super::Attendance::selected) gives its events.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Subject {
    /// Also closes each joined hall that the room is part of.
    Room(RoomId),
    Staff(StaffId),
    /// Covers all the groups under it.
    Group(GroupId),
    Event(EventId),
    Course(CourseId),
    Type(Label),
    Tag(Label),
    All,
}

/// A type or a tag. It has no table, so a rule keeps its text, also while no event bears it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label(&'static str);

impl Label {
    /// Each different text is stored once and for good, so that a rule's row can be copied.
    pub fn new(text: &str) -> Label {
        static KNOWN: Mutex<BTreeSet<&'static str>> = Mutex::new(BTreeSet::new());
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        let text = known.get(text).copied().unwrap_or_else(|| String::from(text).leak());
        known.insert(text);
        Label(text)
    }

    pub fn text(self) -> &'static str {
        self.0
    }
}
