//! Timetables that have been put by under a name.

use super::{EntryId, Period, Table, Weeks};

/// It goes by names, so that it still says where an event was after that room or period has gone.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Version {
    pub name: String,
    /// True of at most one version of a project: the one that people have been given.
    pub is_published: bool,
    /// The events that had a time.
    pub entries: Table<EntryId, Entry>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    pub event: String,
    /// As a table's cell has it: a list, for an event with a pattern.
    pub day: String,
    pub hours: Period,
    /// Blank for none, and a list for several.
    pub room: String,
    /// Those of its pattern's row, if that has its own.
    pub weeks: Option<Weeks>,
    /// The one from its pool, or blank.
    pub teacher: String,
    /// Those in a section, in the order of their names.
    pub students: Vec<String>,
}

/// The kinds of name that a version holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Named {
    Event,
    Day,
    Room,
    Staff,
    Group,
    Student,
}
