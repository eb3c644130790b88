//! The names that an edit would add in passing, and the known ones that may have been meant.

use std::collections::{HashMap, HashSet};

use super::row::Row;
use super::sheet::Sheet;
use crate::model::Project;
use crate::schema::alike::{self, Likeness};
use crate::schema::{Fault, Lists, NameKind, TableKind, distinct, merging};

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
        if !new.is_empty() {
            all.extend(with_guesses(kind, &known, &new));
        }
    }
    all
}

fn added(kind: NameKind, known: &[String], project: &Project) -> Vec<String> {
    let known: HashSet<&String> = known.iter().collect();
    kind.names(project).into_iter().filter(|name| !known.contains(name)).collect()
}

fn with_guesses(kind: NameKind, known: &[String], new: &[String]) -> Vec<NewName> {
    let names = distinct(known.iter().chain(new).map(String::as_str).collect());
    let mut alike: HashMap<_, _> = alike::among(kind, &names).into_iter().map(|it| (it.from.clone(), it)).collect();
    let can_compare = known.len() * new.len() <= alike::MOST_COMPARISONS;
    let guess = |name: &String| {
        let (near, is_sure) = match alike.remove(name) {
            Some(it) => {
                let is_sure = it.likeness != Likeness::Slip && it.rivals.is_empty();
                ([vec![it.into], it.rivals].concat(), is_sure)
            }
            None => {
                let near = can_compare.then(|| alike::near(name, known.iter().map(String::as_str))).flatten();
                (Vec::from_iter(near.map(String::from)), false)
            }
        };
        NewName { kind, name: name.clone(), near, instead: is_sure.then_some(0) }
    };
    new.iter().map(guess).collect()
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
