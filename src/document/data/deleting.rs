//! Deleting rows, and saying what it affects.

use std::collections::HashSet;

use super::cell::{Checked, counted};
use super::row::Row;
use super::sheet::Sheet;
use super::{patterns, week};
use crate::model::{Id, Project, Table};
use crate::schema::TableKind::{Enrolments, Patterns, Periods};

/// Changes every row, and says how many of them `change` affects.
fn changed<I: Id, T: Clone>(
    table: &mut Table<I, T>,
    one: &str,
    many: &str,
    change: impl FnMut(&mut T) -> bool,
) -> Option<String> {
    let number = table.rows_mut().iter_mut().map(change).filter(|&is_affected| is_affected).count();
    (number > 0).then(|| counted(number, one, many))
}

/// Returns what else it affects, a sentence for each kind of thing. Every one of `rows` is in the sheet.
pub fn delete(project: &mut Project, sheet: Sheet, rows: &[Row]) -> Checked<Vec<String>> {
    let mut effects = Vec::new();
    let doomed: HashSet<&Row> = rows.iter().collect();
    let is_word = |word: &str| doomed.contains(&Row::Word(word.into()));
    let drop_words = |words: &mut Vec<String>| words.extract_if(.., |word| is_word(word)).count() > 0;
    match sheet {
        Sheet::Table(Enrolments) => {
            for row in rows {
                if let Row::Enrolment(student, enrolled) = *row {
                    enrolled.take_from(&mut project.students[student]);
                }
            }
        }
        Sheet::Table(Patterns) => patterns::delete(project, rows),
        Sheet::Days | Sheet::Table(Periods) => week::change(project, |days| {
            for (day, it) in days.iter_mut().enumerate() {
                it.periods
                    .retain(|it| !doomed.contains(&Row::At(day)) && !doomed.contains(&Row::Period(day, it.start)));
            }
            days.retain(|day| !day.periods.is_empty());
        })?,
        Sheet::Table(table) => effects = table.delete(project, &rows.iter().map(Row::index).collect::<Vec<_>>()),
        Sheet::Buildings => {
            let (one, many) = ("room is left with no building", "rooms are left with no building");
            effects.extend(changed(&mut project.rooms, one, many, |it| {
                is_word(&it.building).then(|| it.building.clear()).is_some()
            }));
        }
        Sheet::Features => {
            let (one, many) = ("room loses a feature", "rooms lose a feature");
            effects.extend(changed(&mut project.rooms, one, many, |it| drop_words(&mut it.features)));
            let (one, many) = ("event stops needing a feature", "events stop needing a feature");
            effects.extend(changed(&mut project.events, one, many, |it| drop_words(&mut it.features)));
        }
    }
    Ok(effects)
}
