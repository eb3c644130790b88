//! Text that is typed or pasted into cells, in rows that are there and in new ones.

use std::collections::HashSet;

use super::cell::{Checked, Refusal, refuse};
use super::row::Row;
use super::sheet::Sheet;
use super::{patterns, records};
use crate::formats::import::spelling::tidy;
use crate::model::Project;
use crate::schema::{Record, TableKind};

/// Each line looks its names up one by one. An import does that faster.
const MOST_LINES: usize = 2000;

/// A column's position, and the text for it.
type Typed<'a> = (usize, &'a str);

/// Puts the same text in one column of each row, and returns what the rows have become.
pub fn fill(project: &mut Project, sheet: Sheet, rows: &[Row], column: usize, text: &str) -> Checked<Vec<Row>> {
    let text = &*tidy(text);
    if (sheet, column) == (Sheet::Table(TableKind::Patterns), 0) && patterns::rename(project, rows, text)? {
        return Ok(rows.to_vec());
    }
    if !sheet.columns().get(column).is_some_and(|column| column.is_editable()) {
        return refuse("This column is worked out from the other tables", "Make the change there");
    }
    set(project, sheet, rows.iter().map(|row| (row.clone(), vec![(column, text)])).collect())
}

/// The cells that go through records are stored for all the rows at once, and then the others are set in order.
fn set(project: &mut Project, sheet: Sheet, mut lines: Vec<(Row, Vec<Typed>)>) -> Checked<Vec<Row>> {
    let gone = || Refusal {
        message: format!("That {} is no longer there", sheet.nouns().0),
        remedy: "Choose another row".into(),
    };
    let (mut changed, mut records, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
    lines.retain(|(row, _)| seen.insert(row.clone()));
    for (line, (row, cells)) in lines.iter().enumerate() {
        if !sheet.has(project, row) {
            return Err(gone());
        }
        let is_declared = cells.iter().any(|&(column, _)| sheet.columns()[column].set.is_none());
        if let Some(mut record) = is_declared.then(|| sheet.record(project, row)).flatten()
            && set_in(project, sheet, &mut *record, cells)?
        {
            changed.push(line);
            records.push((Some(row.clone()), record));
        }
    }
    changed.into_iter().zip(sheet.store(project, records)?).for_each(|(line, row)| lines[line].0 = row);
    let finish = |(row, cells): (Row, Vec<Typed>)| {
        if sheet.has(project, &row) { set_own(project, sheet, row, &cells) } else { Err(gone()) }
    };
    lines.into_iter().map(finish).collect()
}

/// Returns whether any cell was other than its text.
fn set_in(project: &Project, sheet: Sheet, record: &mut dyn Record, cells: &[Typed]) -> Checked<bool> {
    let mut is_changed = false;
    for (column, text) in cells.iter().map(|&(column, text)| (&sheet.columns()[column], text)) {
        if let (Some(index), None) = (column.declared, column.set)
            && column.shown(project, records::text(record, index)) != text
        {
            records::set(project, record, index, &column.meant(project, text)?)?;
            is_changed = true;
        }
    }
    Ok(is_changed)
}

fn set_own(project: &mut Project, sheet: Sheet, mut row: Row, cells: &[Typed]) -> Checked<Row> {
    for &(column, text) in cells {
        if let Some(set) = sheet.columns()[column].set.filter(|_| sheet.text(project, &row, column) != text) {
            set(project, &mut row, &sheet.columns()[column].meant(project, text)?)?;
        }
    }
    Ok(row)
}

pub fn add(project: &mut Project, sheet: Sheet, cells: &[String]) -> Checked<Row> {
    if !sheet.is_enough(project, cells) {
        return refuse(format!("A new {} needs {}", sheet.nouns().0, sheet.needs()), "Fill that in");
    }
    let tidied: Vec<_> = (0..sheet.columns().len()).map(|it| tidy(cells.get(it).map_or("", String::as_str))).collect();
    let cells: Vec<&str> = tidied.iter().map(AsRef::as_ref).collect();
    let filled =
        |first| cells.iter().copied().enumerate().skip(first).filter(|(_, text)| !text.is_empty()).collect::<Vec<_>>();
    match (sheet.add_by_hand(project, &cells)?, sheet) {
        (Some((row, taken)), _) => Ok(set(project, sheet, vec![(row, filled(taken))])?.swap_remove(0)),
        (None, Sheet::Table(table)) => {
            let mut record = table.blank();
            set_in(project, sheet, &mut *record, &filled(0))?;
            let row = sheet.store(project, vec![(None, record)])?.swap_remove(0);
            set_own(project, sheet, row, &filled(0))
        }
        (None, _) => refuse(format!("No {} can be added here", sheet.nouns().0), "Add it in another table"),
    }
}

/// Lays `lines` over `rows` from column `first` on. Lines past the last row become new rows.
pub fn paste(
    project: &mut Project,
    sheet: Sheet,
    rows: &[Row],
    first: usize,
    lines: &[Vec<String>],
) -> Checked<Vec<Row>> {
    let columns = sheet.columns();
    if lines.len() > MOST_LINES {
        return refuse(format!("A table takes {MOST_LINES} pasted rows at a time"), "Use File, Paste rows");
    }
    if lines.iter().any(|line| line.iter().skip(columns.len().saturating_sub(first)).any(|cell| !cell.is_empty())) {
        return refuse("The copied rows run past the last column", "Start further left, or use File, Paste rows");
    }
    let lay = |(index, line): (usize, &Vec<String>)| {
        let result = match rows.get(index) {
            Some(row) => {
                let texts: Vec<_> = line.iter().map(|text| tidy(text)).collect();
                let cells = (first..columns.len()).zip(texts.iter().map(AsRef::as_ref)).collect();
                set(project, sheet, vec![(row.clone(), cells)]).map(|mut rows| rows.swap_remove(0))
            }
            None => add(project, sheet, &[&vec![String::new(); first][..], line].concat()),
        };
        result.or_else(|it| refuse(format!("Nothing was pasted. Row {}: {}", index + 1, it.message), it.remedy))
    };
    lines.iter().enumerate().map(lay).collect()
}
