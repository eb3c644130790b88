//! What an import would add, change and remove.

use std::collections::{HashMap, HashSet};
use std::fmt;

use crate::schema::{Record, Records, TableKind};

/// The rows of one table, by name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Changes {
    pub kind: TableKind,
    /// Such as "Rooms".
    pub table: &'static str,
    pub added: Vec<String>,
    pub changed: Vec<String>,
    pub removed: Vec<String>,
}

impl Changes {
    pub(super) fn between(before: &Records, after: &Records) -> Vec<Changes> {
        let mut all = Vec::new();
        // To an office, a student is what they are enrolled in.
        for table in TableKind::commonest_first().into_iter().filter(|&table| table != TableKind::Students) {
            let label = match table {
                TableKind::Enrolments => TableKind::Students.label(),
                TableKind::Patterns => "Rows of patterns",
                _ => table.label(),
            };
            all.push(Changes::of(table, label, before, after));
        }
        all.retain(|it| it.added.len() + it.changed.len() + it.removed.len() > 0);
        all
    }

    /// With a line for each name.
    pub fn in_full(&self) -> String {
        let kinds = [(&self.removed, "removed"), (&self.changed, "changed"), (&self.added, "added")];
        kinds
            .iter()
            .flat_map(|(names, verb)| names.iter().map(move |name| format!("\n  {verb}: {name}")))
            .fold(self.to_string(), |all, line| all + &line)
    }

    fn of(table: TableKind, label: &'static str, before: &Records, after: &Records) -> Changes {
        let (before, after) = (before.table(table), after.table(table));
        let name = |record: &dyn Record| {
            record.identity(|_| true).into_iter().filter(|cell| !cell.is_empty()).collect::<Vec<_>>().join(" ")
        };
        let mut earlier: HashMap<String, Vec<usize>> = HashMap::new();
        before.rows().enumerate().for_each(|(row, record)| earlier.entry(name(record)).or_default().push(row));
        let mut changes =
            Changes { kind: table, table: label, added: Vec::new(), changed: Vec::new(), removed: Vec::new() };
        let mut kept = HashSet::new();
        for record in after.rows() {
            match earlier.get_key_value(&name(record)) {
                None => changes.added.push(name(record)),
                Some((name, rows)) => {
                    kept.insert(name);
                    changes.changed.extend((!rows.iter().any(|&row| before.has_at(row, record))).then(|| name.clone()));
                }
            }
        }
        changes.removed = before.rows().map(name).filter(|name| !kept.contains(name)).collect();
        changes
    }
}

/// "Rooms: 3 added, 1 removed".
impl fmt::Display for Changes {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let kinds = [(&self.added, "added"), (&self.changed, "changed"), (&self.removed, "removed")];
        let counts =
            kinds.iter().filter(|(rows, _)| !rows.is_empty()).map(|(rows, verb)| format!("{} {verb}", rows.len()));
        write!(f, "{}: {}", self.table, counts.collect::<Vec<_>>().join(", "))
    }
}
