//! The headings of a sheet, once their row is known.

use std::collections::HashSet;

use crate::formats::Sheet;
use crate::formats::tables::Row;
use crate::language::text::{tidy, words};
use crate::language::vocabulary::{matches, phrases};

/// The headings are in one of this many first rows.
pub const HEADER_ROWS: usize = 30;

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

pub const CLASS_TYPES: [&str; 4] = ["lecture", "tutorial", "lab", "seminar"];

/// The type of class that a heading such as `Lab hrs/week` or `LabRoom` is about, and the rest of it.
pub fn class_type(heading: &str) -> Option<(&'static str, String)> {
    let named = |word: &str| phrases(word).iter().map(|it| it.meaning).find(|it| CLASS_TYPES.contains(it));
    let mut words = words(heading);
    if let Some(at) = words.iter().position(|word| named(word).is_some() && (word.len() > 1 || words.len() == 1)) {
        return Some((named(&words.remove(at))?, words.join(" ")));
    }
    let word = words.first().filter(|it| words.len() == 1 && it.len() < 40)?;
    let parts = word.char_indices().skip(3).map(|(at, _)| word.split_at(at));
    parts
        .filter(|(_, rest)| rest.len() > 2 && !matches(rest).is_empty())
        .find_map(|(it, rest)| Some((named(it)?, rest.to_owned())))
}
