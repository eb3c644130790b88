//! The `accepted` table: the doubts that the user has said are fine. It goes by names, and none is looked up.

use crate::model::{Accepted, Project};
use crate::schema::checks::{Checks, distinct};
use crate::schema::column::Column;
use crate::schema::declaration::{Unlisted, table};
use crate::schema::kind::TableKind;
use crate::schema::table::Schema;

table! {
    AcceptedRecord {
        kind: TableKind::Accepted,
        name: "accepted",
        label: "Accepted doubts",
        nouns: ("accepted doubt", "accepted doubts"),
        purpose: "Doubts about the data that someone has looked at, and said are fine.",
        unlisted: Unlisted::Kept,
        is_extra: true,
    }
    doubt: String = [Column::new("doubt", "Doubt", 20, "The kind of doubt.").identifying()];
    about: String = [Column::new("about", "About", 40, "The names and the numbers that raised it.").identifying()];
}

impl Schema for AcceptedRecord {
    fn describe_all(project: &Project) -> Vec<Self> {
        project.accepted.iter().cloned().map(|Accepted { doubt, about }| AcceptedRecord { doubt, about }).collect()
    }

    fn resolve_all(records: &[Self], project: &mut Project, _: &mut Checks) {
        let rows = records.iter().cloned().map(|AcceptedRecord { doubt, about }| Accepted { doubt, about });
        project.accepted = distinct(rows.collect()).into();
    }
}
