//! Reads tables before they are written, to be sure that they say what the project does.

use std::borrow::Cow;

use crate::formats::import::spelling::tidy;
use crate::formats::tables::{self, Row};
use crate::formats::{FormatError, Progress, Sheet, open, spreadsheet};
use crate::model::Project;
use crate::schema::{Kind, TableKind};

/// Refuses a project's workbook that would open as another project.
pub fn check_workbook(file: &str, content: &[u8], project: &Project, progress: &Progress) -> Result<(), FormatError> {
    let read = open::read_workbook(spreadsheet::from_bytes(file, content.to_vec(), progress)?);
    let read = read.map_err(|error| unreadable(file, &error))?.project;
    compare(file, &tables::in_full(project, false), &tables::in_full(&read, false), &TableKind::ALL)
}

pub fn unreadable(file: &str, error: &FormatError) -> FormatError {
    let reason = error.problems.first().map(|it| format!("in {}, {}", it.file, it.message)).unwrap_or_default();
    let message = format!("the tables could not be read back ({reason}), so they were not written");
    FormatError::new(file, None, message, "Change that text, or save the project as .ron")
}

/// Both have a sheet for each table.
pub fn compare(file: &str, meant: &[Sheet], read: &[Sheet], kinds: &[TableKind]) -> Result<(), FormatError> {
    let Some((kind, cells)) =
        kinds.iter().find_map(|&it| Some((it, odd_row(it, &meant[it as usize], &read[it as usize])?)))
    else {
        return Ok(());
    };
    let untidy = cells.iter().flat_map(|cell| cell.split(';')).find(|name| tidy(name) != *name);
    let (message, remedy) = match untidy {
        Some(name) => (
            format!("tables would read {name:?} in {} as {:?}", kind.name(), tidy(name)),
            "Write it so in the project, or save the project as .ron",
        ),
        None => (
            format!("the row of {:?} in {} would not be read back as it is", cells[0], kind.name()),
            "Rename it, or save the project as .ron",
        ),
    };
    Err(FormatError::new(file, None, message, remedy))
}

/// A row that only one of the two has.
pub fn odd_row<'a>(kind: TableKind, meant: &'a Sheet, read: &'a Sheet) -> Option<Vec<Cow<'a, str>>> {
    // A title or a note is known to lose the spaces around it.
    let cells = |row: Row<'a>| -> Vec<Cow<'a, str>> {
        let cells = row.cells().zip(kind.declaration().columns);
        cells.map(|(cell, column)| if matches!(column.kind, Kind::Prose) { tidy(cell) } else { cell.into() }).collect()
    };
    let is_same =
        |row: usize| meant.row(row).cells().eq(read.row(row).cells()) || cells(meant.row(row)) == cells(read.row(row));
    let first = (0..meant.len().max(read.len())).find(|&row| !is_same(row))?;
    // Only in these two does the order of rows mean something.
    if matches!(kind, TableKind::Periods | TableKind::Patterns) {
        return Some(cells(if first < meant.len() { meant.row(first) } else { read.row(first) }));
    }
    let [meant, read] = [meant, read].map(|sheet| {
        let mut rows: Vec<_> = sheet.rows().map(cells).collect();
        rows.sort_unstable();
        if kind == TableKind::Enrolments {
            rows.dedup();
        }
        rows
    });
    let at = (0..meant.len().max(read.len())).find(|&row| meant.get(row) != read.get(row))?;
    meant.iter().find(|row| read.binary_search(row).is_err()).or(read.get(at)).or(meant.get(at)).cloned()
}
