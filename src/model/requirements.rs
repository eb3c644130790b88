//! Rows that restrict a timetable. A row without a weight is a hard rule; with one it is a wish at that price.

use super::{EventId, GroupId, Period, StaffId, StudentId, Subject};

/// Declares the rules of one table, each with its word in files, so that no list can miss one.
macro_rules! keyed {
    ($(#[$doc:meta])* $name:ident { $($rule:ident $key:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum $name {
            $($rule),*
        }

        impl $name {
            pub const ALL: [$name; [$($key),*].len()] = [$($name::$rule),*];

            /// The word in files.
            pub fn key(self) -> &'static str {
                [$($key),*][self as usize]
            }
        }
    };
}

/// A time when something cannot, or would rather not, be in class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Unavailable {
    pub subject: Subject,
    pub day: usize,
    pub hours: Period,
    pub weight: Option<u32>,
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

keyed! {
    /// `rules/relations.rs` says what each means.
    LinkRule {
        Before "before",
        SameStart "same-start",
        SameTime "same-time",
        SameDay "same-day",
        SameRoom "same-room",
        BackToBack "back-to-back",
        DifferentDays "different-days",
        NoOverlap "no-overlap",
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

keyed! {
    /// `rules/measures.rs` says what each means.
    LimitRule {
        PeriodsPerDay "periods-per-day",
        DaysPerWeek "days-per-week",
        PeriodsInARow "periods-in-a-row",
    }
}
