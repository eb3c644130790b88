//! Staff, groups and students.

use super::{CourseId, EventId, GroupId, StaffId, StudentId};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Staff {
    pub name: String,
}

/// Students who attend together. An event for a group occupies all the groups under it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Group {
    pub name: String,
    /// Counts only where no group is under this one.
    pub size: Option<u32>,
    /// With several, groups overlap.
    pub parents: Vec<GroupId>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Student {
    pub name: String,
    pub events: Vec<EventId>,
    /// The student attends every event of these, also one that is added later.
    pub courses: Vec<CourseId>,
}

/// Someone who can be in only one place at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Person {
    Staff(StaffId),
    /// In an [`Attendance`], always a group with none under it.
    Group(GroupId),
    Student(StudentId),
}
