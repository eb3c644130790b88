//! The `enrolments` table. There are millions, so a record holds many: in a sheet, each has a row.

use crate::model::{Project, Student, StudentId, bounds};
use crate::schema::checks::{Checks, distinct};
use crate::schema::column::{Column, Kind};
use crate::schema::declaration::{Naming, table};
use crate::schema::deletion::{Deletion, Effect};
use crate::schema::kind::{TableKind, names_of};
use crate::schema::table::Schema;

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
        Column::new("event", "Event or course", 24, "An event, or a course's code for all of its events.")
            .of(Kind::Name(TableKind::Events)).needed()
    ];
    #[serde(deserialize_with = "crate::schema::counted::names")]
    courses: Vec<String> = [];
}

impl Schema for EnrolmentRecord {
    fn describe_all(project: &Project) -> Vec<Self> {
        let record = |Student { name, events, courses, open: _ }: &Student| EnrolmentRecord {
            student: name.clone(),
            events: names_of(project, events),
            courses: names_of(project, courses),
        };
        project.students.iter().filter(|it| !(it.events.is_empty() && it.courses.is_empty())).map(record).collect()
    }

    fn resolve_all(records: &[Self], project: &mut Project, checks: &mut Checks) {
        checks.each(records, |checks, EnrolmentRecord { student, events, courses }| {
            let (mut events, mut courses) = (checks.ids(events), checks.ids(courses));
            if let Some(student) = checks.id::<StudentId>(student) {
                project.students[student].events.append(&mut events);
                project.students[student].courses.append(&mut courses);
            }
        });
        for Student { name: _, events, courses, open: _ } in project.students.rows_mut() {
            (*events, *courses) = (distinct(std::mem::take(events)), distinct(std::mem::take(courses)));
        }
    }

    fn follow(project: &mut Project, deletion: &mut Deletion) {
        for Student { name: _, events, courses, open: _ } in project.students.rows_mut() {
            deletion.tell(deletion.prune(events) + deletion.prune(courses), DELETED);
        }
    }

    fn size(&self) -> usize {
        (self.events.len() + self.courses.len()).max(1)
    }
}
