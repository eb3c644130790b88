//! Finds the row of headings, under any titles, or finds that there is none.

use std::collections::HashSet;

use super::column::Words;
use crate::formats::Sheet;
use crate::formats::import::Shape;
use crate::formats::import::headings::{HEADER_ROWS, breadth, class_type};
use crate::formats::import::spelling::{has_digit, is_nothing, patterns, tick, tidy, weekday, whole};
use crate::formats::tables::Row;

pub fn find(sheet: &Sheet) -> Option<usize> {
    const COLUMNS_LOOKED_AT: usize = 60;
    let first = || (0..sheet.len().min(HEADER_ROWS)).map(|index| (index, sheet.row(index)));
    let own = Shape::keyed(&sheet.name).map(|shape| shape.clean_columns()[0]);
    if sheet.row(0).cells().any(|cell| own.is_some_and(|own| tidy(cell).eq_ignore_ascii_case(own))) {
        return Some(0);
    }
    let widest = first().map(|(_, row)| breadth(row)).max()?;
    // Twice the known headings, and once those that have a known word in them.
    let score = |row: Row| {
        let cells: HashSet<_> = row.cells().take(COLUMNS_LOOKED_AT).map(tidy).filter(|it| !it.is_empty()).collect();
        let figures = cells.iter().filter(|it| is_figure(it)).count();
        let known = |cell: &str| match Words::of(cell).best() {
            1.0 => 2,
            share => usize::from(share > 0.0 && figures == 0),
        };
        cells.iter().map(|cell| known(cell)).sum::<usize>()
    };
    let is_wide = |row: Row| 2 * breadth(row) > widest.min(6) || breadth(row) == widest;
    let scored = first().map(|(index, row)| (score(row), index, row));
    let (score, index, row) = scored
        .max_by_key(|&(score, index, row)| (if is_wide(row) { 2 * score } else { score }, std::cmp::Reverse(index)))?;
    let (top, top_row) = first().find(|&(_, row)| is_wide(row))?;
    let has_figures = |row: Row| row.cells().any(|cell| is_figure(&tidy(cell)));
    // A room's description may be a known word, but then the same words or figures stand in other rows too.
    let is_like_data = || has_figures(row) && !has_ticks_below(sheet, index) || is_repeated(sheet, index);
    if score >= 6 && row.cells().filter(|it| is_figure(&tidy(it))).count() * 4 < score
        || score >= 2 && (index <= top || score >= 4) && !is_like_data()
    {
        let below = sheet.row(index + 1);
        let adds = |(upper, lower): (&str, &str)| {
            upper != lower
                && !lower.trim().is_empty()
                && (Words::of(lower).best() == 1.0 || class_type(lower).is_some() || weekday(lower).is_some())
        };
        let is_under = |column: usize| {
            row.cell(column).trim().is_empty() || column > 0 && row.cell(column) == row.cell(column - 1)
        };
        let splits_one = row
            .cells()
            .chain([""; 8])
            .zip(below.cells())
            .enumerate()
            .any(|(column, pair)| adds(pair) && is_under(column));
        let is_lower_half = splits_one
            && !below.cells().any(has_digit)
            && row.cells().chain([""; 8]).zip(below.cells()).filter(|&it| adds(it)).count() > 1;
        return Some(index + usize::from(is_lower_half));
    }
    let stands_over_figures = |(column, cell): (usize, &str)| {
        let below = (top + 1..sheet.len().min(top + 20)).map(|row| tidy(sheet.row(row).cell(column)));
        let below: Vec<_> = below.filter(|cell| !is_nothing(cell)).collect();
        !is_nothing(&tidy(cell)) && !below.is_empty() && below.iter().all(|cell| is_figure(cell))
    };
    (!has_figures(top_row) && top_row.cells().enumerate().any(stands_over_figures) || has_ticks_below(sheet, top))
        .then_some(top)
}

/// Whether most of a row's cells are headings that the vocabulary has.
pub fn are_headings(row: Row) -> bool {
    let known = row.cells().take(60).filter(|cell| Words::of(cell).best() == 1.0).collect::<HashSet<_>>().len();
    known > 1 && 3 * known >= 2 * breadth(row)
}

fn is_figure(cell: &str) -> bool {
    cell.starts_with(|it: char| it.is_ascii_digit()) && (whole(cell).is_some() || patterns(cell).is_some())
}

/// As in a matrix, whose headings may be any codes.
fn has_ticks_below(sheet: &Sheet, header: usize) -> bool {
    let is_ticked = |&(column, heading): &(usize, &str)| {
        let mut below = (header + 1..sheet.len().min(header + 20)).map(|row| tick(&tidy(sheet.row(row).cell(column))));
        tick(&tidy(heading)).is_none() && below.clone().any(|it| it == Some(true)) && below.all(|it| it.is_some())
    };
    sheet.row(header).cells().enumerate().any(|it| is_ticked(&it))
}

/// Whether one of its cells, but not the whole row, comes again in the rows below.
fn is_repeated(sheet: &Sheet, header: usize) -> bool {
    let headings = sheet.row(header);
    (header + 2..sheet.len().min(header + 50)).map(|row| sheet.row(row)).any(|row| {
        let same = headings.cells().zip(row.cells()).filter(|(a, b)| a == b && !a.trim().is_empty()).count();
        same > 0 && same < breadth(headings)
    })
}
