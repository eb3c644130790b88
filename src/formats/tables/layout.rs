//! The name and the columns of each table.

use super::Sheet;
use crate::formats::records::TableKind;

/// The word in the `rooms` column for an event that needs none.
pub const NO_ROOM: &str = "none";

impl TableKind {
    pub const ALL: [TableKind; 14] = {
        use TableKind::*;
        [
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
        ]
    };

    pub fn name(self) -> &'static str {
        self.layout().0
    }

    /// In office words.
    pub fn label(self) -> &'static str {
        match self {
            TableKind::Periods => "Periods",
            TableKind::Term => "Term dates",
            TableKind::Rules => "Rule weights",
            TableKind::Rooms => "Rooms",
            TableKind::Staff => "Staff",
            TableKind::Groups => "Groups",
            TableKind::Courses => "Courses",
            TableKind::Events => "Events",
            TableKind::Students => "Students",
            TableKind::Enrolments => "Enrolments",
            TableKind::Unavailable => "Unavailable times",
            TableKind::Links => "Links",
            TableKind::Limits => "Limits",
            TableKind::Versions => "Versions",
        }
    }

    /// The first is required.
    pub fn columns(self) -> Vec<&'static str> {
        self.layout().1.split(' ').collect()
    }

    fn layout(self) -> (&'static str, &'static str) {
        match self {
            TableKind::Periods => ("periods", "day start end"),
            TableKind::Term => ("term", "week monday closed"),
            TableKind::Rules => ("rules", "rule value"),
            TableKind::Rooms => ("rooms", "room capacity building features parts"),
            TableKind::Staff => ("staff", "staff"),
            TableKind::Groups => ("groups", "group size parent"),
            TableKind::Courses => ("courses", "course min_days"),
            TableKind::Events => (
                "events",
                "event title course type duration size staff groups features rooms weeks day start room pinned note",
            ),
            TableKind::Students => ("students", "student"),
            TableKind::Enrolments => ("enrolments", "student event"),
            TableKind::Unavailable => ("unavailable", "kind name day start end weight"),
            TableKind::Links => ("links", "rule first second weight"),
            TableKind::Limits => ("limits", "kind name rule value weight"),
            TableKind::Versions => ("versions", "version published event day start end room"),
        }
    }

    /// An office may well keep a file of its own under one of these names, beside its tables.
    pub fn is_extra(self) -> bool {
        matches!(
            self,
            TableKind::Rules | TableKind::Staff | TableKind::Courses | TableKind::Students | TableKind::Versions
        )
    }

    pub fn named(name: &str) -> Option<TableKind> {
        Self::ALL.into_iter().find(|kind| kind.name().eq_ignore_ascii_case(name))
    }

    pub fn fits(self, sheet: &Sheet) -> bool {
        sheet.column(self.columns()[0]).is_some()
    }
}
