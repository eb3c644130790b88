//! The headings of a sheet, once their row is known.

use std::collections::HashSet;

use super::text::tidy;
use crate::formats::Sheet;
use crate::formats::tables::Row;

/// The headings are in one of this many first rows.
pub const HEADER_ROWS: usize = 25;

/// How many different things a row says. A title that is merged across the sheet says one.
pub fn breadth(row: Row) -> usize {
    row.cells().map(str::trim).filter(|cell| !cell.is_empty()).collect::<HashSet<_>>().len()
}

/// A blank heading under a filled one is the lower half of a merged cell, unless the row above is only a title.
pub fn headings(sheet: &Sheet, header: Option<usize>) -> Vec<String> {
    let cell = |row: usize, column: usize| tidy(sheet.row(row).cell(column)).replace('\n', " ");
    let above = header.and_then(|row| row.checked_sub(1)).filter(|&row| breadth(sheet.row(row)) > 2);
    let heading = |column: usize| {
        header.into_iter().chain(above).map(|row| cell(row, column)).find(|it| !it.is_empty()).unwrap_or_default()
    };
    (0..sheet.width()).map(heading).collect()
}
