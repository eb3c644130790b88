//! Carries out the remedies that need no judgement, and lets doubts stand.

use std::collections::HashSet;
use std::sync::Arc;

use super::doubt::{Doubt, Fix};
use super::idle::in_the_afternoon;
use crate::model::Project;
use crate::schema::{Fault, NameKind, Names, Stored, TableKind, distinct, merging};

/// Says that they are fine.
pub fn accept(project: &mut Project, doubts: &[Arc<Doubt>]) {
    let all = project.accepted.iter().cloned().chain(doubts.iter().map(|doubt| doubt.accepted()));
    project.accepted = distinct(all.collect()).into();
}

/// Passes over the doubts that have no fix. Returns what else is affected, a sentence for each kind of thing. After a
/// fault, the project is as it was.
pub fn mend(project: &mut Project, doubts: &[Arc<Doubt>]) -> Result<Vec<String>, Fault> {
    let (mut after, mut effects) = (project.clone(), Vec::new());
    let mut places = HashSet::new();
    for place in doubts.iter().map(|it| it.place).filter(|&place| places.insert(place)) {
        let (mut cells, mut pairs, mut lists, mut gone, mut nights) = (vec![], vec![], vec![], vec![], HashSet::new());
        for (name, fix) in
            doubts.iter().filter(|it| it.place == place).filter_map(|it| Some((&*it.names[0], it.fix.as_ref()?)))
        {
            match fix {
                Fix::MergeInto(into) => pairs.push((name, into.as_str())),
                Fix::Split(parts) => lists.push((name, &parts[..])),
                Fix::Parts(parts) => cells.push((name, "parts", parts.join(";"))),
                Fix::Parent(parent) => cells.push((name, "parent", parent.clone())),
                Fix::Size(size) => cells.push((name, "size", size.to_string())),
                Fix::Delete => gone.push(name),
                Fix::Afternoon(row) => _ = nights.insert(*row),
            }
        }
        if !nights.is_empty() {
            for row in after.unavailable.rows_mut().iter_mut().filter(|row| nights.contains(&**row)) {
                row.hours = in_the_afternoon(row.hours).unwrap_or(row.hours);
            }
        }
        if let NameKind::Row(table) = place
            && !cells.is_empty()
        {
            set_cells(&mut after, table, &cells)?;
        }
        if !lists.is_empty() {
            merging::split(&mut after, place, &lists)?;
        }
        if !pairs.is_empty() {
            effects.extend(merging::merge_all(&mut after, place, &pairs)?);
        }
        if let NameKind::Row(table) = place
            && !gone.is_empty()
        {
            let rows = rows_of(&after, table, gone)?;
            effects.extend(table.delete(&mut after, &rows));
        }
    }
    *project = after;
    Ok(effects)
}

fn rows_of(project: &Project, table: TableKind, names: Vec<&str>) -> Result<Vec<usize>, Fault> {
    let known = Names::new(table.declaration().nouns.0, table.names_in(project));
    names.into_iter().map(|name| known.find(name)).collect()
}

/// Each is a row's name, a column's key and the text for it.
fn set_cells(project: &mut Project, table: TableKind, cells: &[(&str, &str, String)]) -> Result<(), Fault> {
    let mut records: Vec<Stored> = Vec::new();
    for (row, (_, key, text)) in rows_of(project, table, cells.iter().map(|it| it.0).collect())?.into_iter().zip(cells)
    {
        if let Some((mut record, column)) = table.describe(project, row).zip(table.declaration().position(key)) {
            record.cell_mut(column).parse(text)?;
            records.push((Some(row), record));
        }
    }
    table.store(project, &records)
}
