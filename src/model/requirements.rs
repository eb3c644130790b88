//! Rows that restrict a timetable. A row without a weight is a hard rule; with one it is a wish at that price.

use super::{CourseId, EventId, GroupId, Period, RoomId, StaffId, StudentId};

/// A time when something cannot, or would rather not, be in class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unavailable {
    pub subject: Subject,
    pub day: usize,
    pub hours: Period,
    pub weight: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Subject {
    /// Also closes each joined hall that the room is part of.
    Room(RoomId),
    Staff(StaffId),
    /// Covers all the groups under it.
    Group(GroupId),
    Event(EventId),
    Course(CourseId),
    All,
}

/// A rule between two events. It binds only while both are placed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    pub rule: LinkRule,
    pub first: EventId,
    pub second: EventId,
    pub weight: Option<u32>,
}

impl Link {
    pub fn other_end(&self, event: EventId) -> EventId {
        if self.first == event { self.second } else { self.first }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum LinkRule {
    Before,
    SameStart,
    /// The same clock time, on any day.
    SameTime,
    SameDay,
    SameRoom,
    /// The second starts in the period after the first ends.
    BackToBack,
    DifferentDays,
    NoOverlap,
}

impl LinkRule {
    pub const ALL: [LinkRule; 8] = [
        LinkRule::Before,
        LinkRule::SameStart,
        LinkRule::SameTime,
        LinkRule::SameDay,
        LinkRule::SameRoom,
        LinkRule::BackToBack,
        LinkRule::DifferentDays,
        LinkRule::NoOverlap,
    ];

    /// The word in files.
    pub fn key(self) -> &'static str {
        match self {
            LinkRule::Before => "before",
            LinkRule::SameStart => "same-start",
            LinkRule::SameTime => "same-time",
            LinkRule::SameDay => "same-day",
            LinkRule::SameRoom => "same-room",
            LinkRule::BackToBack => "back-to-back",
            LinkRule::DifferentDays => "different-days",
            LinkRule::NoOverlap => "no-overlap",
        }
    }
}

/// A cap on someone's workload in each teaching week.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit {
    pub scope: LimitScope,
    pub rule: LimitRule,
    pub value: u32,
    pub weight: Option<u32>,
}

/// Whom a limit binds, each on their own. `None` is everyone of that kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LimitScope {
    Staff(Option<StaffId>),
    /// Binds each of the smallest groups under the one named.
    Group(Option<GroupId>),
    Student(Option<StudentId>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum LimitRule {
    PeriodsPerDay,
    DaysPerWeek,
    PeriodsInARow,
}

impl LimitRule {
    pub const ALL: [LimitRule; 3] = [LimitRule::PeriodsPerDay, LimitRule::DaysPerWeek, LimitRule::PeriodsInARow];

    /// The word in files.
    pub fn key(self) -> &'static str {
        match self {
            LimitRule::PeriodsPerDay => "periods-per-day",
            LimitRule::DaysPerWeek => "days-per-week",
            LimitRule::PeriodsInARow => "periods-in-a-row",
        }
    }
}
