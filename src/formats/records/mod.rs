//! A project as files tell it: by names, and not yet checked. Clean tables and the project file
//! are both read into records, so that one set of checks stands between any file and the model.
//!
//! These are also the serde types of the project file. To rename or remove a field is a new version.

mod checks;
mod counted;
mod describe;
mod names;
mod places;
mod requirements;
mod resolve;
mod settings;
mod versions;

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

pub use checks::{Fault, Origin, distinct};
pub use names::{Names, keyword, nearest};
pub use places::PlaceReader;
pub use settings::stretch;

/// The tables of a project, in the order in which problems are listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum TableKind {
    Periods,
    Term,
    Rules,
    Rooms,
    Staff,
    Groups,
    Courses,
    Events,
    Students,
    Enrolments,
    Unavailable,
    Links,
    Limits,
    Versions,
}

/// Declares records whose fields may each be left out of a file, and are when they are empty.
macro_rules! records {
    ($($(#[$doc:meta])* $name:ident { $($(#[$field_doc:meta])* $field:ident: $type:ty),* $(,)? })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[serde(default, deny_unknown_fields)]
        pub struct $name {
            $($(#[$field_doc])* #[serde(skip_serializing_if = "is_default")] pub $field: $type),*
        }
    )*};
}

records! {
    Records {
        name: String,
        /// None at all stands for the default week.
        #[serde(deserialize_with = "counted::periods")] periods: Vec<PeriodRecord>,
        #[serde(deserialize_with = "counted::weeks")] term: Vec<TermRecord>,
        #[serde(deserialize_with = "counted::rows")] rules: Vec<SettingRecord>,
        #[serde(deserialize_with = "counted::rooms")] rooms: Vec<RoomRecord>,
        #[serde(deserialize_with = "counted::rows")] staff: Vec<String>,
        #[serde(deserialize_with = "counted::rows")] groups: Vec<GroupRecord>,
        #[serde(deserialize_with = "counted::rows")] courses: Vec<CourseRecord>,
        #[serde(deserialize_with = "counted::events")] events: Vec<EventRecord>,
        #[serde(deserialize_with = "counted::students")] students: Vec<String>,
        #[serde(deserialize_with = "counted::enrolments")] enrolments: Vec<EnrolmentRecord>,
        #[serde(deserialize_with = "counted::rows")] unavailable: Vec<UnavailableRecord>,
        #[serde(deserialize_with = "counted::rows")] links: Vec<LinkRecord>,
        #[serde(deserialize_with = "counted::rows")] limits: Vec<LimitRecord>,
        #[serde(deserialize_with = "counted::rows")] versions: Vec<EntryRecord>,
    }
    PeriodRecord { day: String, start: String, end: String }
    TermRecord { week: u32, monday: String, closed: Vec<String> }
    SettingRecord { rule: String, value: String }
    RoomRecord { name: String, capacity: Option<u32>, building: String, features: Vec<String>, parts: Vec<String> }
    GroupRecord { name: String, size: Option<u32>, parent: String }
    CourseRecord { name: String, min_days: u32 }
    EventRecord {
        name: String,
        title: String,
        course: String,
        kind: String,
        duration: Option<u32>,
        size: Option<u32>,
        staff: Vec<String>,
        groups: Vec<String>,
        features: Vec<String>,
        rooms: RoomsRecord,
        weeks: String,
        place: PlaceRecord,
        pin: PlaceRecord,
        note: String,
    }
    PlaceRecord { day: String, start: String, room: String }
    /// One student may have several.
    EnrolmentRecord {
        student: String,
        #[serde(deserialize_with = "counted::events")] events: Vec<String>,
        #[serde(deserialize_with = "counted::rows")] courses: Vec<String>,
    }
    UnavailableRecord { kind: String, name: String, day: String, start: String, end: String, weight: Option<u32> }
    LinkRecord { rule: String, first: String, second: String, weight: Option<u32> }
    /// One event of one version.
    EntryRecord { version: String, published: bool, event: String, day: String, start: String, end: String, room: String }
    LimitRecord { kind: String, name: String, rule: String, value: Option<u32>, weight: Option<u32> }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum RoomsRecord {
    #[default]
    Any,
    OneOf(Vec<String>),
    NoRoom,
}

impl Records {
    /// The names in a table whose rows have one.
    pub fn names(&self, table: TableKind) -> Vec<&String> {
        match table {
            TableKind::Rooms => self.rooms.iter().map(|it| &it.name).collect(),
            TableKind::Staff => self.staff.iter().collect(),
            TableKind::Groups => self.groups.iter().map(|it| &it.name).collect(),
            TableKind::Courses => self.courses.iter().map(|it| &it.name).collect(),
            TableKind::Events => self.events.iter().map(|it| &it.name).collect(),
            TableKind::Students => self.students.iter().collect(),
            _ => Vec::new(),
        }
    }

    pub fn remove(&mut self, table: TableKind, rows: &HashSet<usize>) {
        match table {
            TableKind::Periods => remove_rows(&mut self.periods, rows),
            TableKind::Term => remove_rows(&mut self.term, rows),
            TableKind::Rules => remove_rows(&mut self.rules, rows),
            TableKind::Rooms => remove_rows(&mut self.rooms, rows),
            TableKind::Staff => remove_rows(&mut self.staff, rows),
            TableKind::Groups => remove_rows(&mut self.groups, rows),
            TableKind::Courses => remove_rows(&mut self.courses, rows),
            TableKind::Events => remove_rows(&mut self.events, rows),
            TableKind::Students => remove_rows(&mut self.students, rows),
            TableKind::Enrolments => remove_rows(&mut self.enrolments, rows),
            TableKind::Unavailable => remove_rows(&mut self.unavailable, rows),
            TableKind::Links => remove_rows(&mut self.links, rows),
            TableKind::Versions => remove_rows(&mut self.versions, rows),
            TableKind::Limits => remove_rows(&mut self.limits, rows),
        }
    }
}

pub fn remove_rows<T>(table: &mut Vec<T>, rows: &HashSet<usize>) {
    let mut numbers = 0..;
    table.retain(|_| numbers.next().is_some_and(|row| !rows.contains(&row)));
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
