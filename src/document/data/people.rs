//! The columns of staff, groups, students and enrolments.

use super::cell::{self, Checked, joined, names, optional, refuse, shown};
use super::{Column, Row};
use crate::model::{CourseId, EventId, Project, Student, StudentId};

/// What a student is enrolled in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Enrolled {
    Event(EventId),
    Course(CourseId),
}

impl Enrolled {
    pub fn all(student: &Student) -> impl Iterator<Item = Enrolled> {
        let courses = student.courses.iter().copied().map(Enrolled::Course);
        student.events.iter().copied().map(Enrolled::Event).chain(courses)
    }

    fn of(row: &Row) -> Option<Enrolled> {
        if let Row::Enrolment(_, enrolled) = row { Some(*enrolled) } else { None }
    }

    /// An event comes before a course of the same name, as in the tables.
    fn named(project: &Project, name: &str) -> Checked<Enrolled> {
        let event = cell::lookup(&project.events, name).map(Enrolled::Event);
        let found = event.or_else(|| cell::lookup(&project.courses, name).map(Enrolled::Course));
        found.map_or_else(|| cell::unknown("event or course", name, offered(project).iter().map(String::as_str)), Ok)
    }

    fn name(self, project: &Project) -> &String {
        match self {
            Enrolled::Event(event) => &project.events[event].name,
            Enrolled::Course(course) => &project.courses[course].name,
        }
    }

    fn add_to(self, student: &mut Student) {
        match self {
            Enrolled::Event(event) => student.events.push(event),
            Enrolled::Course(course) => student.courses.push(course),
        }
    }

    pub(super) fn take_from(self, student: &mut Student) {
        student.events.retain(|&it| Enrolled::Event(it) != self);
        student.courses.retain(|&it| Enrolled::Course(it) != self);
    }
}

pub const STAFF: &[Column] = &[
    Column::new("Name", 28, "The name that timetables show.", |p, r| (&p.staff[r.id()].name).into())
        .set(|p, r, text| cell::rename(&mut p.staff, r.id(), text).map(drop)),
    Column::new("Periods", 10, "The periods of all their events together.", |p, r| {
        shown(Some(p.events.iter().filter(|it| it.staff.contains(&r.id())).map(|it| it.duration).sum::<usize>()))
    })
    .number(),
    Column::new("Events", 48, "What they teach. Name them in an event's row to add to it.", |p, r| {
        joined(p.events.iter().filter(|it| it.staff.contains(&r.id())).map(|it| &it.name))
    }),
];

pub const GROUPS: &[Column] = &[
    Column::new("Group", 22, "A name for students who attend together.", |p, r| (&p.groups[r.id()].name).into())
        .set(|p, r, text| cell::rename(&mut p.groups, r.id(), text).map(drop)),
    Column::new("Size", 8, "How many are in it. Only the smallest groups' sizes count.", |p, r| {
        shown(p.groups[r.id()].size)
    })
    .number()
    .set(|p, r, text| cell::headcount("size", text).map(|size| p.groups[r.id()].size = size)),
    Column::new("Parent", 22, "The group that it is part of. A new one is added.", |p, r| {
        p.groups[r.id()].parent.map_or("", |parent| &p.groups[parent].name).into()
    })
    .suggesting(|p| names(&p.groups))
    .set(set_parent),
    Column::new("Events", 36, "The events that name it. It also attends those of its parent.", |p, r| {
        joined(p.events.iter().filter(|it| it.groups.contains(&r.id())).map(|it| &it.name))
    }),
];

pub const STUDENTS: &[Column] = &[
    Column::new("Student", 22, "A name or a number.", |p, r| (&p.students[r.id()].name).into())
        .set(|p, r, text| cell::rename(&mut p.students, r.id(), text).map(drop)),
    Column::new("Enrolled in", 110, "Events, or whole courses, with ; between them.", |p, r| {
        joined(Enrolled::all(&p.students[r.id()]).map(|it| it.name(p)))
    })
    .list()
    .among(offered)
    .set(set_enrolments),
];

pub const ENROLMENTS: &[Column] = &[
    Column::new("Student", 22, "Who is enrolled. A new name is added to the students.", |p, r| {
        (&p.students[r.id()].name).into()
    })
    .suggesting(|p| names(&p.students))
    .set(|p, r, text| {
        let student = cell::find_or_add(&mut p.students, text)?;
        Enrolled::of(r).map_or(Ok(()), |enrolled| replace(p, r, student, enrolled))
    }),
    Column::new("Event or course", 24, "An event, or a course for all of its events.", |p, r| {
        Enrolled::of(r).map_or("", |it| it.name(p)).into()
    })
    .among(offered)
    .set(|p, r, text| {
        let (student, enrolled) = (r.id(), Enrolled::named(p, text)?);
        replace(p, r, student, enrolled)
    }),
    Column::new("Title", 40, "The event's title.", |p, r| match Enrolled::of(r) {
        Some(Enrolled::Event(event)) => (&p.events[event].title).into(),
        _ => "Every event of the course".into(),
    }),
];

fn offered(project: &Project) -> Vec<String> {
    [names(&project.courses), names(&project.events)].concat()
}

pub fn enrol(project: &mut Project, student: &str, name: &str) -> Checked<Row> {
    let (student, enrolled) = (cell::find_or_add(&mut project.students, student)?, Enrolled::named(project, name)?);
    add(project, student, enrolled)
}

fn add(project: &mut Project, student: StudentId, enrolled: Enrolled) -> Checked<Row> {
    if Enrolled::all(&project.students[student]).any(|it| it == enrolled) {
        let message = format!("{} is already enrolled in {}", project.students[student].name, enrolled.name(project));
        return refuse(message, "One row is enough");
    }
    enrolled.add_to(&mut project.students[student]);
    Ok(Row::Enrolment(student, enrolled))
}

fn replace(project: &mut Project, row: &mut Row, student: StudentId, enrolled: Enrolled) -> Checked {
    Enrolled::of(row).into_iter().for_each(|old| old.take_from(&mut project.students[row.id()]));
    *row = add(project, student, enrolled)?;
    Ok(())
}

fn set_enrolments(project: &mut Project, row: &mut Row, text: &str) -> Checked {
    let was = &project.students[row.id()];
    let mut student = Student { name: was.name.clone(), ..Student::default() };
    for name in cell::items(text) {
        // An enrolment in a course stays one, though an event may have the course's name.
        let kept = Enrolled::all(was).filter(|it| it.name(project) == name).last();
        kept.map_or_else(|| Enrolled::named(project, name), Ok)?.add_to(&mut student);
    }
    project.students[row.id()] = student;
    Ok(())
}

fn set_parent(project: &mut Project, row: &mut Row, text: &str) -> Checked {
    let (group, parent) = (row.id(), optional(text, |name| cell::find_or_add(&mut project.groups, name))?);
    if std::iter::successors(parent, |&above| project.groups[above].parent).any(|above| above == group) {
        let message = format!("\"{}\" would contain itself, by way of \"{text}\"", project.groups[group].name);
        return refuse(message, "Choose a group that is not under it");
    }
    project.groups[group].parent = parent;
    Ok(())
}
