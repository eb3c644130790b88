//! The `students` table. What they attend is in `enrolments`.

use crate::model::{Id, Project, Student, StudentId, bounds};
use crate::schema::addressed::{Addressed, addressed};
use crate::schema::checks::{Checks, distinct};
use crate::schema::column::Column;
use crate::schema::declaration::{Naming, table};
use crate::schema::deletion::Deletion;
use crate::schema::kind::TableKind::Students;
use crate::schema::table::RowByRow;

table! {
    #[serde(from = "Addressed", into = "Addressed")]
    StudentRecord {
        kind: Students,
        name: "students",
        label: "Students",
        nouns: ("student", "students"),
        purpose: "Students are needed only where they choose their own events. Otherwise groups will do.",
        naming: Naming::Unique,
        most: (bounds::STUDENTS, "students"),
        is_extra: true,
    }
    name: String = [Column::new("student", "Student", 22, "A name or a number.").identifying().needed()];
    email: String = [Column::EMAIL];
}

addressed!(StudentRecord);

impl RowByRow for StudentRecord {
    type Row = StudentRecord;

    fn count(project: &Project) -> usize {
        project.students.len()
    }

    fn describe(project: &Project, row: usize) -> Self {
        let Student { name, events: _, courses: _, open: _, email } = &project.students[StudentId::new(row)];
        StudentRecord { name: name.clone(), email: email.clone() }
    }

    fn resolve(&self, _: &Project, _: &mut Checks) -> Vec<Self> {
        vec![self.clone()]
    }

    fn put(project: &mut Project, at: usize, StudentRecord { name, email }: Self) {
        match project.students.rows_mut().get_mut(at) {
            Some(student) => (student.name, student.email) = (name, email),
            None => _ = project.students.push(Student { name, email, ..Student::default() }),
        }
    }

    fn renumber(project: &mut Project, deletion: &mut Deletion) {
        for row in 0..project.students.len() {
            if let Some(heir) = deletion.heir(Students, row) {
                let Student { name: _, events, courses, open, email: _ } =
                    std::mem::take(&mut project.students[StudentId::new(row)]);
                let heir = &mut project.students[StudentId::new(heir)];
                heir.events = distinct([&heir.events[..], &events].concat());
                heir.open = distinct([&heir.open[..], &open].concat());
                heir.courses = distinct([&heir.courses[..], &courses].concat());
            }
        }
        let gone = project.students.iter().enumerate().filter(|&(row, _)| deletion.takes(Students, row));
        let lost = gone.map(|(_, student)| student.events.len() + student.courses.len()).sum();
        deletion.tell(lost, super::enrolments::DELETED);
        deletion.remove(Students, project.students.rows_mut());
    }
}
