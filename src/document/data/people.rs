//! The columns of staff, groups, students and enrolments.

use std::borrow::Cow;

use super::cell::{self, Checked, joined, names, refuse};
use super::column::Column;
use super::records;
use super::row::{Enrolled, Row};
use crate::model::{EventId, Id, Project, Student, StudentId};
use crate::schema::OPEN;
use crate::schema::TableKind::{Courses, Enrolments, Events, Groups, Staff, Students};

impl Enrolled {
    pub fn all(student: &Student) -> impl Iterator<Item = Enrolled> {
        let courses = student.courses.iter().copied().map(Enrolled::Course);
        student
            .events
            .iter()
            .copied()
            .map(Enrolled::Event)
            .chain(courses)
            .chain(student.open.iter().copied().map(Enrolled::Open))
    }

    fn of(row: &Row) -> Option<Enrolled> {
        if let Row::Enrolment(_, enrolled) = row { Some(*enrolled) } else { None }
    }

    /// An event comes before a course of the same name, as in the tables.
    fn named(project: &Project, name: &str) -> Checked<Enrolled> {
        let event = cell::lookup(project, Events, name).map(Enrolled::Event);
        let found = event.or_else(|| cell::lookup(project, Courses, name).map(Enrolled::Course));
        let section = || {
            cell::lookup(project, Events, name.strip_prefix(OPEN)?)
                .filter(|&it: &EventId| project.events[it].is_section())
        };
        let found = found.or_else(|| section().map(Enrolled::Open));
        found.map_or_else(|| cell::unknown("event or course", name, offered(project).iter().map(String::as_str)), Ok)
    }

    fn name(self, project: &Project) -> Cow<'_, str> {
        match self {
            Enrolled::Event(event) => project.events[event].name.as_str().into(),
            Enrolled::Course(course) => project.courses[course].name.as_str().into(),
            Enrolled::Open(section) => format!("{OPEN}{}", project.events[section].name).into(),
        }
    }

    fn add_to(self, student: &mut Student) {
        match self {
            Enrolled::Event(event) => student.events.push(event),
            Enrolled::Course(course) => student.courses.push(course),
            Enrolled::Open(section) => student.open.push(section),
        }
    }

    pub(super) fn take_from(self, student: &mut Student) {
        student.events.retain(|&it| Enrolled::Event(it) != self);
        student.courses.retain(|&it| Enrolled::Course(it) != self);
        student.open.retain(|&it| Enrolled::Open(it) != self);
    }
}

pub fn staff() -> Vec<Column> {
    let hours =
        Column::new("Hours", 10, "The hours of all their events together, in a week that has them all.", |p, r| {
            let events = p.events.entries().filter(|(id, _)| p.staff_of(*id).any(|it| it == r.id()));
            let hours = events.map(|(event, _)| weekly_minutes(p, event)).sum::<usize>() as f64 / 60.0;
            ((hours * 10.0).round() / 10.0).to_string().into()
        });
    let events = Column::new("Events", 48, "What they teach. Name them in an event's row to add to it.", |p, r| {
        joined(p.events.entries().filter(|(id, _)| p.staff_of(*id).any(|it| it == r.id())).map(|(_, it)| &it.name))
    });
    Column::all(Staff, &[], vec![hours.number(), events])
}

/// At its place, or else at the first that it could take.
fn weekly_minutes(project: &Project, event: EventId) -> usize {
    let start = project.timetable[event].time.or_else(|| project.options(event).first().map(|option| option.0));
    start
        .map(|start| project.time(event, start))
        .map_or(0, |time| time.days.count() * usize::from(time.hours.minutes()))
}

pub fn groups() -> Vec<Column> {
    let events = Column::new("Events", 36, "The events that name it. It also attends those of its parents.", |p, r| {
        joined(p.events.iter().filter(|it| it.groups.contains(&r.id())).map(|it| &it.name))
    });
    Column::all(Groups, &[], vec![events])
}

pub fn students() -> Vec<Column> {
    let enrolled = Column::new("Enrolled in", 110, "Events, or whole courses, with ; between them.", |p, r| {
        Vec::from_iter(Enrolled::all(&p.students[r.id()]).map(|it| it.name(p))).join("; ").into()
    });
    Column::all(Students, &[], vec![enrolled.list(true).among(offered).set(set_enrolments)])
}

pub fn enrolments() -> Vec<Column> {
    vec![
        Column::declared(Enrolments, "student").get(|p, r| (&p.students[r.id()].name).into()).set(|p, r, text| {
            let student = find_or_add(p, text)?;
            Enrolled::of(r).map_or(Ok(()), |enrolled| replace(p, r, student, enrolled))
        }),
        Column::declared(Enrolments, "event")
            .get(|p, r| Enrolled::of(r).map(|it| it.name(p)).unwrap_or_default())
            .among(offered)
            .set(|p, r, text| {
                let (student, enrolled) = (r.id(), Enrolled::named(p, text)?);
                replace(p, r, student, enrolled)
            }),
        Column::new("Title", 40, "The event's title.", |p, r| match Enrolled::of(r) {
            Some(Enrolled::Open(_)) => "Any section of its course".into(),
            Some(Enrolled::Event(event)) => (&p.events[event].title).into(),
            _ => "Every event of the course".into(),
        }),
    ]
}

fn offered(project: &Project) -> Vec<String> {
    [names(project, Courses), names(project, Events)].concat()
}

fn find_or_add(project: &mut Project, name: &str) -> Checked<StudentId> {
    cell::lookup(project, Students, name).map_or_else(|| records::add(project, Students, name).map(Id::new), Ok)
}

pub fn enrol(project: &mut Project, student: &str, name: &str) -> Checked<Row> {
    let (student, enrolled) = (find_or_add(project, student)?, Enrolled::named(project, name)?);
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
    let mut student = Student { name: was.name.clone(), email: was.email.clone(), ..Student::default() };
    for name in &cell::items_among(text, || offered(project)) {
        // An enrolment in a course stays one, though an event may have the course's name.
        let kept = Enrolled::all(was).filter(|it| it.name(project) == **name).last();
        kept.map_or_else(|| Enrolled::named(project, name), Ok)?.add_to(&mut student);
    }
    project.students[row.id()] = student;
    Ok(())
}
