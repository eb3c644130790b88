//! Staff, groups and students.

use super::{CourseId, EventId, GroupId, StaffId, StudentId, Subject};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Staff {
    pub name: String,
    pub email: String,
}

/// Students who attend together. An event for a group occupies all the groups under it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Group {
    pub name: String,
    /// Counts only where no group is under this one.
    pub size: Option<u32>,
    /// With several, groups overlap.
    pub parents: Vec<GroupId>,
    pub email: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Student {
    pub name: String,
    pub events: Vec<EventId>,
    /// The student attends every event of these, also one that is added later.
    pub courses: Vec<CourseId>,
    /// Sections that make the student one of their course, and leave open which of them is taken. A section among
    /// `events` fixes the student there.
    pub open: Vec<EventId>,
    pub email: String,
}

/// One of the people in a smallest group, such as `Y1#3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Member {
    pub group: GroupId,
    /// From 1 to the group's size.
    pub number: u32,
}

/// Someone who can be put in a section.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Learner {
    Member(Member),
    Student(StudentId),
}

/// Someone who can be in only one place at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Person {
    Staff(StaffId),
    /// In an [`Attendance`], always a group with none under it.
    Group(GroupId),
    /// Only a group that some section lists has members who count one by one.
    Member(Member),
    Student(StudentId),
}

impl Person {
    pub fn learner(self) -> Option<Learner> {
        match self {
            Person::Member(member) => Some(Learner::Member(member)),
            Person::Student(student) => Some(Learner::Student(student)),
            Person::Staff(_) | Person::Group(_) => None,
        }
    }

    /// The word in files.
    pub fn kind(self) -> &'static str {
        match self {
            Person::Staff(_) => "staff",
            Person::Group(_) => "group",
            Person::Member(_) | Person::Student(_) => "student",
        }
    }

    /// The smallest group that it is, or is a member of.
    pub fn group(self) -> Option<GroupId> {
        match self {
            Person::Group(group) | Person::Member(Member { group, .. }) => Some(group),
            Person::Staff(_) | Person::Student(_) => None,
        }
    }

    /// What an `unavailable` row or a venue names to bind it.
    pub fn subject(self) -> Option<Subject> {
        if let Person::Staff(staff) = self { Some(Subject::Staff(staff)) } else { self.group().map(Subject::Group) }
    }
}

impl From<Learner> for Person {
    fn from(learner: Learner) -> Person {
        match learner {
            Learner::Member(member) => Person::Member(member),
            Learner::Student(student) => Person::Student(student),
        }
    }
}
