//! The names on a command line, as the project's ids.

use crate::model::{Id, Project};
use crate::schema::{Fault, Names, TableKind, distinct};

/// Each name may be a list, with `;` between its items. One that is given twice counts once.
pub fn ids<I: Id>(project: &Project, table: TableKind, names: &[String]) -> Result<Vec<I>, Fault> {
    let known = Names::new(table.declaration().nouns.0, table.names_in(project));
    let names = distinct(names.iter().flat_map(|it| known.split(it)).collect());
    names.into_iter().map(|name| known.find(name).map(I::new)).collect()
}

pub fn id<I: Id>(project: &Project, table: TableKind, name: &str) -> Result<I, Fault> {
    Names::new(table.declaration().nouns.0, table.names_in(project)).find(name).map(I::new)
}
