//! The tables, and what names a row in each.

use std::borrow::Cow;

use super::cell::{self, Checked};
use super::people::Enrolled;
use super::{Column, calendar, events, people, requirements, rooms};
use crate::model::{Clock, Id, Project, StudentId, Subject};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sheet {
    Events,
    Courses,
    Staff,
    Groups,
    Students,
    Enrolments,
    Rooms,
    Buildings,
    Features,
    Unavailable,
    Links,
    Limits,
    Days,
    Periods,
    Term,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Row {
    /// A position in one of the project's own tables.
    At(usize),
    Enrolment(StudentId, Enrolled),
    /// A day, and the period's start.
    Period(usize, Clock),
    /// A building or a feature, which exists only by being named.
    Word(Box<str>),
}

impl Row {
    pub(super) fn of(id: impl Id) -> Row {
        Row::At(id.index())
    }

    /// The row's position, or that of its student or its day.
    pub(super) fn index(&self) -> usize {
        match *self {
            Row::At(index) | Row::Period(index, _) => index,
            Row::Enrolment(student, _) => student.index(),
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

impl Sheet {
    pub fn title(self) -> &'static str {
        self.words().0
    }

    /// The word for one row, and for several.
    pub fn nouns(self) -> (&'static str, &'static str) {
        (self.words().1, self.words().2)
    }

    /// What a new row must have before it is added.
    pub fn needs(self) -> &'static str {
        self.words().3
    }

    fn words(self) -> (&'static str, &'static str, &'static str, &'static str) {
        match self {
            Sheet::Events => ("Events", "event", "events", "a name"),
            Sheet::Courses => ("Courses", "course", "courses", "a name"),
            Sheet::Staff => ("Staff", "member of staff", "members of staff", "a name"),
            Sheet::Groups => ("Groups", "group", "groups", "a name"),
            Sheet::Students => ("Students", "student", "students", "a name"),
            Sheet::Enrolments => ("Enrolments", "enrolment", "enrolments", "a student, and an event or a course"),
            Sheet::Rooms => ("Rooms", "room", "rooms", "a name"),
            Sheet::Buildings => ("Buildings", "building", "buildings", "a name and a room"),
            Sheet::Features => ("Features", "feature", "features", "a name and a room"),
            Sheet::Unavailable => ("Unavailable", "unavailable time", "unavailable times", "a name and a day"),
            Sheet::Links => ("Links", "link", "links", "two events and a rule"),
            Sheet::Limits => ("Limits", "limit", "limits", "a kind or a name, a rule, and the most allowed"),
            Sheet::Days => ("Days", "day", "days", "a name"),
            Sheet::Periods => ("Periods", "period", "periods", "a day and a start"),
            Sheet::Term => ("Term", "teaching week", "teaching weeks", "its Monday"),
        }
    }

    pub fn columns(self) -> &'static [Column] {
        match self {
            Sheet::Events => events::EVENTS,
            Sheet::Courses => events::COURSES,
            Sheet::Staff => people::STAFF,
            Sheet::Groups => people::GROUPS,
            Sheet::Students => people::STUDENTS,
            Sheet::Enrolments => people::ENROLMENTS,
            Sheet::Rooms => rooms::ROOMS,
            Sheet::Buildings => rooms::BUILDINGS,
            Sheet::Features => rooms::FEATURES,
            Sheet::Unavailable => requirements::UNAVAILABLE,
            Sheet::Links => requirements::LINKS,
            Sheet::Limits => requirements::LIMITS,
            Sheet::Days => calendar::DAYS,
            Sheet::Periods => calendar::PERIODS,
            Sheet::Term => calendar::TERM,
        }
    }

    /// Whether the first column is a name that no other row has.
    pub fn is_named(self) -> bool {
        use Sheet::*;
        !matches!(self, Enrolments | Unavailable | Links | Limits | Periods | Term)
    }

    pub fn count(self, project: &Project) -> usize {
        match self {
            Sheet::Events => project.events.len(),
            Sheet::Courses => project.courses.len(),
            Sheet::Staff => project.staff.len(),
            Sheet::Groups => project.groups.len(),
            Sheet::Students => project.students.len(),
            Sheet::Enrolments => project.students.iter().map(|it| it.events.len() + it.courses.len()).sum(),
            Sheet::Rooms => project.rooms.len(),
            Sheet::Buildings => rooms::buildings(project).len(),
            Sheet::Features => rooms::features(project).len(),
            Sheet::Unavailable => project.unavailable.len(),
            Sheet::Links => project.links.len(),
            Sheet::Limits => project.limits.len(),
            Sheet::Days => project.week.days.len(),
            Sheet::Periods => project.week.slots().count(),
            Sheet::Term => project.term.len(),
        }
    }

    /// In the project's own order.
    pub fn rows(self, project: &Project) -> Vec<Row> {
        let words = |words: Vec<String>| words.into_iter().map(|word| Row::Word(word.into())).collect();
        match self {
            Sheet::Enrolments => (project.students.entries())
                .flat_map(|(id, student)| Enrolled::all(student).map(move |it| Row::Enrolment(id, it)))
                .collect(),
            Sheet::Periods => project.week.slots().map(|it| Row::Period(it.day, project.week.start_of(it))).collect(),
            Sheet::Buildings => words(rooms::buildings(project)),
            Sheet::Features => words(rooms::features(project)),
            _ => (0..self.count(project)).map(Row::At).collect(),
        }
    }

    /// A row that was listed before an edit may have gone. Columns are asked only about rows that are there.
    pub fn has(self, project: &Project, row: &Row) -> bool {
        match (self, row) {
            (Sheet::Enrolments, &Row::Enrolment(student, enrolled)) => {
                project.students.get(student.index()).is_some_and(|it| Enrolled::all(it).any(|it| it == enrolled))
            }
            (Sheet::Periods, &Row::Period(day, start)) => project.week.slot_at(day, start).is_some(),
            (Sheet::Buildings | Sheet::Features, row) => !row.word().is_empty(),
            (Sheet::Enrolments | Sheet::Periods, _) => false,
            (_, row) => matches!(*row, Row::At(index) if index < self.count(project)),
        }
    }

    pub fn text<'a>(self, project: &'a Project, row: &'a Row, column: usize) -> Cow<'a, str> {
        let column = self.columns().get(column).filter(|_| self.has(project, row));
        column.map(|column| (column.get)(project, row)).unwrap_or_default()
    }

    /// Whose unavailable times go with the row.
    pub fn subject(self, project: &Project, row: &Row) -> Option<Subject> {
        let subject = match self {
            Sheet::Events => Subject::Event(row.id()),
            Sheet::Courses => Subject::Course(row.id()),
            Sheet::Staff => Subject::Staff(row.id()),
            Sheet::Groups => Subject::Group(row.id()),
            Sheet::Rooms => Subject::Room(row.id()),
            _ => return None,
        };
        self.has(project, row).then_some(subject)
    }

    /// Whether `cells`, one for each column, have what a new row [`needs`](Self::needs).
    pub fn is_enough(self, cells: &[String]) -> bool {
        let has = |column: usize| cells.get(column).is_some_and(|cell| !cell.trim().is_empty());
        match self {
            Sheet::Enrolments | Sheet::Periods | Sheet::Buildings | Sheet::Features => has(0) && has(1),
            Sheet::Unavailable => (has(0) || cells.get(1).is_some_and(|it| it.eq_ignore_ascii_case("all"))) && has(2),
            Sheet::Links => has(0) && has(1) && has(2),
            Sheet::Limits => (has(0) || has(1)) && has(2) && has(3),
            Sheet::Term => has(1),
            _ => has(0),
        }
    }

    /// Adds a row. Returns it, and how many of the first `cells` it has taken in.
    pub(super) fn add(self, project: &mut Project, cells: &[&str]) -> Checked<(Row, usize)> {
        Ok(match self {
            Sheet::Events => (Row::of(events::add(project, cells[0])?), 1),
            Sheet::Courses => (Row::of(cell::add(&mut project.courses, cells[0])?), 1),
            Sheet::Staff => (Row::of(cell::add(&mut project.staff, cells[0])?), 1),
            Sheet::Groups => (Row::of(cell::add(&mut project.groups, cells[0])?), 1),
            Sheet::Students => (Row::of(cell::add(&mut project.students, cells[0])?), 1),
            Sheet::Rooms => (Row::of(cell::add(&mut project.rooms, cells[0])?), 1),
            Sheet::Enrolments => (people::enrol(project, cells[0], cells[1])?, 2),
            Sheet::Buildings | Sheet::Features => {
                let is_taken = self.rows(project).iter().any(|row| row.word() == cells[0]);
                (Row::Word(cell::new_name(self.nouns().0, cells[0], is_taken)?.into()), 1)
            }
            Sheet::Unavailable => (requirements::add_unavailable(project, cells)?, 3),
            Sheet::Links => (requirements::add_link(project, cells)?, 3),
            Sheet::Limits => (requirements::add_limit(project, cells)?, 2),
            Sheet::Days => (calendar::add_day(project, cells[0], project.week.days.len() - 1)?, 1),
            Sheet::Periods => (calendar::add_period(project, cells[0], cells[1], cells[2])?, 3),
            Sheet::Term => (calendar::add_term_week(project, cells[0], cells[1])?, 2),
        })
    }
}
