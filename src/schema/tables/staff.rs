//! The `staff` table.

use crate::model::{Id, Project, Staff, StaffId};
use crate::schema::addressed::{Addressed, addressed};
use crate::schema::checks::Checks;
use crate::schema::column::Column;
use crate::schema::declaration::{Naming, table};
use crate::schema::deletion::Deletion;
use crate::schema::kind::TableKind;
use crate::schema::table::{RowByRow, put};

table! {
    #[serde(from = "Addressed", into = "Addressed")]
    StaffRecord {
        kind: TableKind::Staff,
        name: "staff",
        label: "Staff",
        nouns: ("member of staff", "members of staff"),
        purpose: "Nobody teaches two events at once. Naming someone in an event's row adds them here.",
        naming: Naming::Unique,
        is_extra: true,
    }
    name: String = [Column::new("staff", "Name", 28, "The name that timetables show.").identifying().needed()];
    email: String = [Column::EMAIL];
}

addressed!(StaffRecord);

impl RowByRow for StaffRecord {
    type Row = Staff;

    fn count(project: &Project) -> usize {
        project.staff.len()
    }

    fn describe(project: &Project, row: usize) -> Self {
        let Staff { name, email } = project.staff[StaffId::new(row)].clone();
        StaffRecord { name, email }
    }

    fn resolve(&self, _: &Project, _: &mut Checks) -> Vec<Staff> {
        vec![Staff { name: self.name.clone(), email: self.email.clone() }]
    }

    fn put(project: &mut Project, at: usize, row: Staff) {
        put(&mut project.staff, at, row);
    }

    fn renumber(project: &mut Project, deletion: &mut Deletion) {
        deletion.remove(TableKind::Staff, project.staff.rows_mut());
    }
}
