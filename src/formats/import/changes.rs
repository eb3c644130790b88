//! What an import would add, change and remove.

use std::collections::{HashMap, HashSet};
use std::fmt;

use crate::formats::records::{Records, TableKind};

/// The rows of one table, by name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Changes {
    /// Such as "Rooms".
    pub table: &'static str,
    pub added: Vec<String>,
    pub changed: Vec<String>,
    pub removed: Vec<String>,
}

impl Changes {
    pub(super) fn between(before: &Records, after: &Records) -> Vec<Changes> {
        use TableKind::*;
        macro_rules! compare {
            ($table:expr, $rows:ident, |$it:ident| $name:expr) => {
                Changes::of($table.label(), &before.$rows, &after.$rows, |$it| $name)
            };
        }
        let all = [
            compare!(Events, events, |it| it.name.clone()),
            compare!(Rooms, rooms, |it| it.name.clone()),
            compare!(Staff, staff, |it| it.clone()),
            compare!(Groups, groups, |it| it.name.clone()),
            compare!(Courses, courses, |it| it.name.clone()),
            Changes::of(Students.label(), &before.enrolments, &after.enrolments, |it| it.student.clone()),
            compare!(Periods, periods, |it| format!("{} {}", it.day, it.start)),
            compare!(Term, term, |it| format!("week {}", it.week)),
            compare!(Unavailable, unavailable, |it| format!("{} {} {} {}", it.kind, it.name, it.day, it.start)),
            compare!(Links, links, |it| format!("{} {} {}", it.first, it.rule, it.second)),
            compare!(Limits, limits, |it| format!("{} {} {}", it.kind, it.name, it.rule)),
            compare!(Versions, versions, |it| format!("{}: {}", it.version, it.event)),
            compare!(Rules, rules, |it| it.rule.clone()),
        ];
        all.into_iter().filter(|it| it.added.len() + it.changed.len() + it.removed.len() > 0).collect()
    }

    fn of<R: PartialEq>(table: &'static str, before: &[R], after: &[R], name: impl Fn(&R) -> String) -> Changes {
        let mut earlier: HashMap<String, Vec<&R>> = HashMap::new();
        before.iter().for_each(|row| earlier.entry(name(row)).or_default().push(row));
        let mut changes = Changes { table, added: Vec::new(), changed: Vec::new(), removed: Vec::new() };
        let mut kept = HashSet::new();
        for row in after {
            match earlier.get_key_value(&name(row)) {
                None => changes.added.push(name(row)),
                Some((name, rows)) => {
                    kept.insert(name);
                    changes.changed.extend((!rows.contains(&row)).then(|| name.clone()));
                }
            }
        }
        changes.removed = before.iter().map(&name).filter(|name| !kept.contains(name)).collect();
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
