//! The names that an edit would add in passing, and the known ones that may have been meant.

use std::collections::{HashMap, HashSet};

use super::row::Row;
use super::sheet::Sheet;
use crate::model::Project;
use crate::schema::alike::{self, Likeness};
use crate::schema::{Fault, Lists, NameKind, TableKind, merging};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NewName {
    pub kind: NameKind,
    pub name: String,
    /// The names that may have been meant, the likeliest first.
    pub near: Vec<String>,
    /// Which of those to take instead of adding it. At first, the one that is all but sure.
    pub instead: Option<usize>,
}

/// Reads each new name that is a list of known ones as those, and returns the new names that are left. The names of
/// `rows` themselves are new on purpose.
pub fn settle(before: &Project, after: &mut Project, sheet: Sheet, rows: &[Row]) -> Vec<NewName> {
    let mut all = Vec::new();
    for kind in NameKind::ALL {
        let may_have_grown = match kind {
            NameKind::Row(table) => table.count(after) > table.count(before),
            NameKind::Word(_) => matches!(sheet, Sheet::Table(TableKind::Events | TableKind::Rooms)),
        };
        if !may_have_grown {
            continue;
        }
        let mut known = kind.names(before);
        if sheet == Sheet::of(kind) {
            known.extend(rows.iter().map(|row| sheet.text(after, row, 0).into_owned()));
        }
        let mut new = added(kind, &known, after);
        if sheet != Sheet::of(kind) && new.iter().any(|name| Lists::could_be(name)) {
            let lists = Lists::new(kind.is_person(), &known);
            let lists: Vec<_> = new.iter().filter_map(|name| Some((name.as_str(), lists.parts(name)?))).collect();
            let lists: Vec<_> = lists.iter().map(|(name, parts)| (*name, &parts[..])).collect();
            // It is refused where the cell holds just one name.
            if kind != NameKind::STUDENT && !lists.is_empty() && merging::split(after, kind, &lists).is_ok() {
                new = added(kind, &known, after);
            }
        }
        all.extend(new.into_iter().map(|name| NewName { kind, name, near: Vec::new(), instead: None }));
    }
    all
}

fn added(kind: NameKind, known: &[String], project: &Project) -> Vec<String> {
    let known: HashSet<&String> = known.iter().collect();
    kind.names(project).into_iter().filter(|name| !known.contains(name)).collect()
}

/// Fills in the known names that may have been meant. One new name may also be another's spelling.
pub fn guess(project: &Project, all: &mut [NewName]) {
    // Alike names have the same digits. That rules out nearly all students at little cost.
    let digits = |name: &str| {
        name.chars().filter(|it| it.is_numeric()).map(|it| 1 << (4 * (u32::from(it) % 16))).fold(0, u64::wrapping_add)
    };
    for new in all.chunk_by_mut(|a, b| a.kind == b.kind) {
        let (kind, wanted) = (new[0].kind, new.iter().map(|it| digits(&it.name)).collect::<HashSet<_>>());
        let mut known = kind.names(project);
        known.retain(|name| wanted.contains(&digits(name)));
        let names: Vec<&str> = known.iter().chain(new.iter().map(|it| &it.name)).map(String::as_str).collect();
        let mut alike: HashMap<_, _> = alike::among(kind, &names).into_iter().map(|it| (it.from.clone(), it)).collect();
        let can_compare = known.len() * new.len() <= alike::MOST_COMPARISONS;
        for NewName { kind: _, name, near, instead } in new {
            if let Some(it) = alike.remove(name) {
                *instead = (it.likeness != Likeness::Slip && it.rivals.is_empty()).then_some(0);
                *near = [vec![it.into], it.rivals].concat();
            } else if can_compare {
                near.extend(alike::near(name, known.iter().map(String::as_str)).map(String::from));
            }
        }
    }
}

/// Puts the known names that were chosen in the place of the new ones.
pub fn take_known(project: &mut Project, answers: &[NewName]) -> Result<(), Fault> {
    for kind in NameKind::ALL {
        let pairs = answers
            .iter()
            .filter(|it| it.kind == kind)
            .filter_map(|it| Some((&*it.name, &**it.near.get(it.instead?)?)));
        let pairs: Vec<_> = pairs.collect();
        if !pairs.is_empty() {
            merging::merge_all(project, kind, &pairs)?;
        }
    }
    Ok(())
}
