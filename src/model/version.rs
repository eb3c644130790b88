//! Timetables that have been put by under a name.

use jiff::civil::Date;

use super::{EntryId, Period, Table, Weeks};

/// It goes by names, so that it still says where an event was after that room or period has gone.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Version {
    pub name: String,
    /// True of at most one version of a project: the one that people have been given.
    pub is_published: bool,
    /// Counts the publications, from 1. It is 0 for a version that was only kept.
    pub number: u32,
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
    /// Those who attended one by one, in the order of their names.
    pub students: Vec<String>,
    /// The first release kept none, and no students.
    pub particulars: Option<Particulars>,
    /// The meetings that were not as usual, in order.
    pub dates: Vec<DateEntry>,
    /// As calendars had it. Blank in a version that was not published, or had no term.
    pub uid: String,
    /// The number of the publication in which it last changed.
    pub sequence: u32,
    /// Of its first meeting.
    pub first_date: Option<Date>,
}

/// Each list is in the order of its names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Particulars {
    pub weeks: Weeks,
    /// With the one from its pool.
    pub staff: Vec<String>,
    /// The smallest groups that attended whole.
    pub groups: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DateEntry {
    pub date: Date,
    /// `None` if it did not take place.
    pub held: Option<Held>,
    /// Whether that was because the date was closed.
    pub is_lost: bool,
    pub note: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Held {
    pub date: Date,
    pub hours: Period,
    pub room: String,
    pub staff: Vec<String>,
}

impl Entry {
    /// Whether people would notice no difference, as far as both tell.
    pub fn agrees_with(&self, other: &Entry) -> bool {
        let Entry { event: _, day, hours, room, weeks, teacher, students, particulars, dates, .. } = self;
        let is_told = particulars.is_some() && other.particulars.is_some();
        let dates_of = |dates: &[DateEntry]| Vec::from_iter(dates.iter().filter(|it| is_told || !it.is_lost).cloned());
        (day, hours, room, weeks, teacher) == (&other.day, &other.hours, &other.room, &other.weeks, &other.teacher)
            && (!is_told || (students, particulars) == (&other.students, &other.particulars))
            && dates_of(dates) == dates_of(&other.dates)
    }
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
