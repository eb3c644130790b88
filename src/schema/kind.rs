//! Which tables there are, and which ids point into them.

use crate::model::{self, Id, Project};

/// Where a table's rows have names that others refer to, its line gives their id and the project's field.
macro_rules! kinds {
    ($($kind:ident $(($id:ident, $rows:ident))?,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum TableKind {
            $($kind),*
        }

        impl TableKind {
            pub const ALL: [TableKind; [$(TableKind::$kind),*].len()] = [$(TableKind::$kind),*];

            /// In order of id. There are none where nothing refers to the table.
            pub fn names_in(self, project: &Project) -> Vec<&String> {
                match self {
                    $($(TableKind::$kind => project.$rows.iter().map(|it| &it.name).collect(),)?)*
                    _ => Vec::new(),
                }
            }
        }

        $($(impl Reference for model::$id {
            const TABLE: TableKind = TableKind::$kind;

            fn name(self, project: &Project) -> String {
                project.$rows[self].name.clone()
            }
        })?)*
    };
}

// They are written and resolved in this order, so a table may read those above it from the project.
kinds! {
    Periods,
    Term,
    Rules,
    Patterns (PatternId, patterns),
    Rooms (RoomId, rooms),
    Staff (StaffId, staff),
    Groups (GroupId, groups),
    Courses (CourseId, courses),
    Events (EventId, events),
    Students (StudentId, students),
    Enrolments,
    Sections,
    Unavailable,
    Venues,
    Travel,
    Links,
    Limits,
    Wishes,
    Exceptions,
    Versions,
    Accepted,
    Waivers,
}

/// An id that files spell as a name.
pub trait Reference: Id + Eq + std::hash::Hash {
    const TABLE: TableKind;

    fn name(self, project: &Project) -> String;
}

/// Blank for none.
pub fn name_of(project: &Project, id: Option<impl Reference>) -> String {
    id.map(|id| id.name(project)).unwrap_or_default()
}

pub fn names_of(project: &Project, ids: &[impl Reference]) -> Vec<String> {
    ids.iter().map(|id| id.name(project)).collect()
}
