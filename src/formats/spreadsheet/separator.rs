//! Works out which character separates the cells of a text.
//!
//! `csv-nose` splits `A;1,5` and a single column of `Smith, John` at their commas.

use std::borrow::Cow;

use super::scanner::Scanner;
use crate::schema::TableKind;

/// Of two that fit equally well, the later wins.
const CANDIDATES: [u8; 4] = *b"|,;\t";
const SAMPLE_ROWS: usize = 200;
const SAMPLE_BYTES: usize = 1 << 20;

/// Excel's first line `sep=;`.
pub fn declared(text: &str) -> Option<u8> {
    let line = text.split(['\r', '\n']).next()?.trim_matches([' ', '"']);
    let (key, value) = line.split_once('=')?;
    let separator = value.bytes().next().filter(|&byte| byte == b'\t' || byte.is_ascii_punctuation())?;
    (key.eq_ignore_ascii_case("sep") && value.bytes().all(|byte| byte == separator)).then_some(separator)
}

/// None for a single column.
pub fn guess(text: &str) -> Option<u8> {
    let text = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    if let Some(separator) = of_clean_headings(text) {
        return Some(separator);
    }
    let readings = CANDIDATES.map(|separator| Reading::new(text, separator));
    let tables = readings.iter().filter(|reading| reading.is_table());
    let best = tables.max_by_key(|it| {
        let tight = it.rows.iter().filter(|row| row.tight).count();
        (it.longest_run(), it.separator == b'\t', tight, it.width)
    });
    best.map(|reading| reading.separator)
}

/// Horarium's own headings settle it, whatever the names under them hold.
fn of_clean_headings(text: &str) -> Option<u8> {
    let line = text.split(['\r', '\n']).next()?;
    let is_clean = |&separator: &u8| {
        let own = |kind: TableKind| {
            let columns = kind.columns();
            line.split(char::from(separator)).filter(|heading| columns.contains(heading)).count()
        };
        TableKind::ALL.into_iter().any(|kind| own(kind) > 1)
    };
    CANDIDATES.into_iter().rfind(is_clean)
}

/// How one row looks when it is split.
struct Shape {
    width: usize,
    /// A separator stands where it would not in prose (`Hall, east`) or in a number (`1,5`).
    tight: bool,
    /// A cell other than the first is a whole number.
    counts: bool,
    /// The split cuts through quotation marks.
    torn: bool,
    /// It is not split, but another separator would split it.
    foreign: bool,
}

impl Shape {
    fn new(cells: &[Cow<'_, str>], separator: u8) -> Self {
        let digit = |it: char| it.is_ascii_digit();
        let decimal =
            |pair: &[Cow<'_, str>]| separator == b',' && pair[0].ends_with(digit) && pair[1].starts_with(digit);
        let number = |cell: &str| !cell.is_empty() && cell.chars().all(digit);
        let other = |byte: u8| byte != separator && CANDIDATES.contains(&byte);
        Self {
            width: cells.len(),
            tight: cells.windows(2).any(|pair| separator == b'\t' || !pair[1].starts_with(' ') && !decimal(pair)),
            counts: cells.windows(2).any(|pair| number(pair[1].trim()) && !(decimal(pair) && number(&pair[0]))),
            torn: cells.iter().filter(|cell| cell.matches('"').count() % 2 == 1).count() > 1,
            foreign: matches!(cells, [cell] if cell.bytes().any(other)),
        }
    }
}

/// The first rows of a text, split by one separator.
struct Reading {
    separator: u8,
    rows: Vec<Shape>,
    /// The commonest width of the rows that are split, or 0 if none is.
    width: usize,
}

impl Reading {
    fn new(text: &str, separator: u8) -> Self {
        let (mut scanner, mut cells, mut rows) = (Scanner::new(text, Some(separator)), Vec::new(), Vec::new());
        while !scanner.is_done() && rows.len() < SAMPLE_ROWS {
            let open = scanner.row(&mut cells).is_err();
            if open {
                cells.push("".into());
                scanner.skip_line();
            }
            if cells.iter().any(|cell| !cell.trim().is_empty()) {
                rows.push(Shape::new(&cells, separator));
            }
        }
        let widths = rows.iter().map(|row| row.width).filter(|&width| width > 1);
        let width = widths.clone().max_by_key(|&width| (widths.clone().filter(|&it| it == width).count(), width));
        Self { separator, width: width.unwrap_or(0), rows }
    }

    /// Tells a table, perhaps under a title, from one column whose cells happen to hold the separator.
    fn is_table(&self) -> bool {
        let Some(start) = self.rows.iter().position(|row| row.width > 1 && !row.torn) else { return false };
        let body = &self.rows[start..];
        let whole = body.iter().filter(|row| row.width == 1).count();
        let regular = body.iter().filter(|row| row.width == self.width).count();
        if self.separator == b'\t' || start == 0 && (body[0].tight || whole == 0) {
            return true;
        }
        let counts = body.iter().filter(|row| row.counts).count();
        let tight = body.iter().filter(|row| row.tight).count();
        let columns = self.width > 2 && regular > whole || counts > 0 && 2 * counts + 1 >= regular && regular >= whole;
        regular > 1 && (columns || (body[0].tight || 2 * tight >= regular) && 4 * whole <= body.len())
    }

    /// The most rows that fit, with none between them that belongs to another separator. A header is such a row to
    /// the commas of numbers and the semicolons of lists under it.
    fn longest_run(&self) -> usize {
        let fitting = |run: &[Shape]| {
            let mut split = run.iter().filter(|row| row.width > 1 && !row.torn).peekable();
            // Rows may stop short of the header's width.
            let header = split.peek().map_or(0, |row| row.width);
            split.filter(|row| row.width <= header.max(self.width)).count()
        };
        self.rows.split(|row| row.foreign).map(fitting).max().unwrap_or(0)
    }
}
