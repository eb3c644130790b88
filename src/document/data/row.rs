//! What names a row in the editor's tables.

use crate::model::{Clock, CourseId, EventId, Id, PatternId, PatternTime, StudentId};

/// What a student is enrolled in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Enrolled {
    Event(EventId),
    Course(CourseId),
    /// The course of this section, in any of its sections.
    Open(EventId),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Row {
    /// A position in one of the project's own tables.
    At(usize),
    Enrolment(StudentId, Enrolled),
    /// A day, and the period's start.
    Period(usize, Clock),
    Pattern(PatternId, PatternTime),
    /// A building or a feature, which exists only by being named.
    Word(Box<str>),
}

impl Row {
    /// The row's position, or that of its student, its day or its pattern.
    pub(super) fn index(&self) -> usize {
        match *self {
            Row::At(index) | Row::Period(index, _) => index,
            Row::Enrolment(student, _) => student.index(),
            Row::Pattern(pattern, _) => pattern.index(),
            Row::Word(_) => 0,
        }
    }

    pub(super) fn id<I: Id>(&self) -> I {
        I::new(self.index())
    }

    pub(super) fn word(&self) -> &str {
        if let Row::Word(word) = self { word } else { "" }
    }
}
