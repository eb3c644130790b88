//! The `courses` table.

use crate::model::{Course, CourseId, Id, Project};
use crate::schema::checks::Checks;
use crate::schema::column::{Column, Kind, MOST_PERIODS, in_use};
use crate::schema::declaration::{Naming, table};
use crate::schema::deletion::Deletion;
use crate::schema::kind::TableKind::Courses;
use crate::schema::table::{RowByRow, put};

table! {
    CourseRecord {
        kind: Courses,
        name: "courses",
        label: "Courses",
        nouns: ("course", "courses"),
        purpose: "A course gathers events, gives them a colour, and can ask to be spread over several days.",
        naming: Naming::Unique,
        is_extra: true,
    }
    name: String = [Column::new("course", "Course", 20, "The course's code.").identifying().needed()];
    min_days: u32 = [
        Column::new("min_days", "Fewest days", 14, "The fewest days that its events should be spread over.")
            .of(Kind::Number(0, MOST_PERIODS))
    ];
    title: String = [
        Column::new("title", "Title", 28, "What timetables call it, and each of its events that has no title.")
            .of(Kind::Prose).optional()
    ];
    department: String = [
        Column::new("department", "Department", 16, "To colour and to solve by. Blank is the letters that its code begins with.")
            .optional().suggesting(|project| in_use(project.courses.iter().map(|it| &it.department)))
    ];
}

impl RowByRow for CourseRecord {
    type Row = Course;

    fn count(project: &Project) -> usize {
        project.courses.len()
    }

    fn describe(project: &Project, row: usize) -> Self {
        let Course { name, title, department, min_days } = project.courses[CourseId::new(row)].clone();
        CourseRecord { name, title, department, min_days }
    }

    fn resolve(&self, _: &Project, _: &mut Checks) -> Vec<Course> {
        let CourseRecord { name, title, department, min_days } = self.clone();
        vec![Course { name, title, department, min_days }]
    }

    fn put(project: &mut Project, at: usize, row: Course) {
        put(&mut project.courses, at, row);
    }

    fn renumber(project: &mut Project, deletion: &mut Deletion) {
        deletion.remove(Courses, project.courses.rows_mut());
    }
}
