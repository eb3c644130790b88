//! The `enrolments` table. There are millions, so a record holds many: in a sheet, each has a row.

use std::mem::take;

use crate::model::{EventId, Learner, Person, Project, Student, bounds, sorted};
use crate::schema::checks::{Checks, distinct};
use crate::schema::column::{Column, Kind};
use crate::schema::declaration::{Naming, table};
use crate::schema::deletion::{Deletion, Effect};
use crate::schema::fault::Fault;
use crate::schema::kind::{TableKind, names_of};
use crate::schema::learners::Learners;
use crate::schema::table::Schema;

/// Before a section's name in a sheet, it enrols a student in that section's course and fixes nothing.
pub const OPEN: &str = "any:";
pub const DELETED: Effect = ("enrolment is deleted", "enrolments are deleted");

table! {
    /// One student may have several.
    EnrolmentRecord {
        kind: TableKind::Enrolments,
        name: "enrolments",
        label: "Enrolments",
        nouns: ("enrolment", "enrolments"),
        purpose: "An enrolment puts one student in one event, or in every event of a course.",
        needs: "a student, and an event or a course",
        naming: Naming::Shared,
        most: (bounds::ENROLMENTS, "enrolments"),
        also_refers_to: &[TableKind::Courses],
    }
    student: String = [
        Column::new("student", "Student", 22, "Who is enrolled. A new name is added to the students.")
            .of(Kind::Name(TableKind::Students)).adding_names().identifying().needed()
    ];
    #[serde(deserialize_with = "crate::schema::counted::names")]
    events: Vec<String> = [
        Column::new("event", "Event or course", 24, "An event, or a course's code for all of its events. A section fixes the student there.")
            .of(Kind::Name(TableKind::Events)).needed()
    ];
    #[serde(deserialize_with = "crate::schema::counted::names")]
    courses: Vec<String> = [];
    /// Sections whose course the student takes, in any section.
    #[serde(deserialize_with = "crate::schema::counted::names")]
    open: Vec<String> = [];
}

impl Schema for EnrolmentRecord {
    fn describe_all(project: &Project) -> Vec<Self> {
        let record = |Student { name, email: _, events, courses, open }: &Student| EnrolmentRecord {
            student: name.clone(),
            events: names_of(project, events),
            courses: names_of(project, courses),
            open: names_of(project, open),
        };
        let students = project.students.iter().filter(|it| it.events.len() + it.courses.len() + it.open.len() > 0);
        let fixed =
            sorted(project.events.entries().flat_map(|(id, event)| event.members.iter().map(move |&it| (it, id))));
        let members = fixed.chunk_by(|a, b| a.0 == b.0).map(|own| EnrolmentRecord {
            student: project.name_of(Person::Member(own[0].0)).into_owned(),
            events: own.iter().map(|it| project.events[it.1].name.clone()).collect(),
            ..EnrolmentRecord::default()
        });
        students.map(record).chain(members).collect()
    }

    fn resolve_all(records: &[Self], project: &mut Project, checks: &mut Checks) {
        let learners = Learners::of(project);
        checks.each(records, |checks, EnrolmentRecord { student: name, events, courses, open }| {
            let (shorthands, named): (Vec<String>, _) =
                events.iter().cloned().partition(|it| !checks.family(it).is_empty());
            let (mut events, mut courses): (Vec<EventId>, _) = (checks.ids(&named), checks.ids(courses));
            let mut open: Vec<EventId> = open.iter().chain(&shorthands).flat_map(|it| checks.events(it)).collect();
            match learners.check(name, checks) {
                Some(Learner::Student(student)) => {
                    let student = &mut project.students[student];
                    student.events.append(&mut events);
                    student.courses.append(&mut courses);
                    student.open.append(&mut open);
                }
                Some(Learner::Member(member)) => {
                    if courses.len() + open.len() > 0 || events.iter().any(|&it| !project.events[it].is_section()) {
                        let message =
                            format!("\"{name}\" is a member of a group, and can be enrolled only in a section");
                        return checks
                            .report(Fault::new(message, "Name one section, or give the student another name"));
                    }
                    events.into_iter().for_each(|section| project.events[section].members.push(member));
                }
                None => {}
            }
        });
        for Student { name: _, email: _, events, courses, open } in project.students.rows_mut() {
            (*events, *courses, *open) = (distinct(take(events)), distinct(take(courses)), distinct(take(open)));
        }
        project.events.rows_mut().iter_mut().for_each(|event| event.members = distinct(take(&mut event.members)));
    }

    fn follow(project: &mut Project, deletion: &mut Deletion) {
        for Student { name: _, email: _, events, courses, open } in project.students.rows_mut() {
            let is_lost = deletion.prune(open) > 0 && open.is_empty();
            deletion.tell(deletion.prune(events) + deletion.prune(courses) + usize::from(is_lost), DELETED);
        }
    }

    fn size(&self) -> usize {
        (self.events.len() + self.courses.len() + self.open.len()).max(1)
    }
}
