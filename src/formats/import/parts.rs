//! Parts a sheet that holds several tables below one another, such as a list and the key to its periods.

use std::collections::HashSet;
use std::sync::Arc;

use super::guess;
use super::spelling::{fold, has_digit};
use crate::formats::Sheet;

/// No sheet that people lay out by hand is longer.
const LONGEST: usize = 100_000;
const MOST: usize = 200;

/// The first keeps the sheet's name. `header` is the row of its headings.
pub fn of(sheet: Arc<Sheet>, header: Option<usize>) -> Vec<Arc<Sheet>> {
    let Some(mut header) = header.filter(|_| sheet.len() <= LONGEST) else { return vec![sheet] };
    let said =
        |row: usize| sheet.row(row).cells().map(fold).enumerate().filter(|it| !it.1.is_empty()).collect::<HashSet<_>>();
    let stands_apart = |row: usize| {
        let is_title = |row: usize| super::headings::breadth(sheet.row(row)) < 2;
        is_title(row - 1)
            || sheet.row(row).line()
                > sheet.row(row - 1).line()
                    + 1
                    + sheet
                        .row(row - 1)
                        .cells()
                        .filter(|_| sheet.marks.is_none())
                        .map(|it| it.matches('\n').count())
                        .sum::<usize>()
    };
    let mut starts = vec![0];
    for row in header + 2..sheet.len().saturating_sub(1) {
        let may_be_headings = row > header + 1 && !sheet.row(row).cells().any(has_digit) && starts.len() < MOST;
        if may_be_headings && stands_apart(row) && guess::are_headings(sheet.row(row)) {
            let (own, above) = (said(row), &said(header) | &said(header.wrapping_sub(1)));
            if 2 * own.intersection(&above).count() <= own.len() {
                starts.push(row - usize::from(super::headings::breadth(sheet.row(row - 1)) < 2));
                header = row;
            }
        }
    }
    if starts.len() == 1 {
        return vec![sheet];
    }
    let ends = starts.iter().copied().skip(1).chain([sheet.len()]);
    starts
        .iter()
        .zip(ends)
        .enumerate()
        .map(|(index, (&start, end))| Arc::new(part(&sheet, index + 1, start..end)))
        .collect()
}

/// Some of a sheet's rows, as its table of that number.
pub fn part(sheet: &Sheet, number: usize, rows: impl Iterator<Item = usize>) -> Sheet {
    let suffix = if number > 1 { format!(", table {number}") } else { String::new() };
    let mut part = Sheet::new(&format!("{}{suffix}", sheet.name), &format!("{}{suffix}", sheet.file), [""; 0]);
    part.marks.clone_from(&sheet.marks);
    for row in rows.map(|row| sheet.row(row)) {
        let cells: Vec<&str> = row.cells().collect();
        let length = cells.iter().rposition(|it| !it.trim().is_empty()).map_or(0, |last| last + 1);
        part.push_at(row.line(), &cells[..if number > 1 { length } else { cells.len() }]);
    }
    part
}
