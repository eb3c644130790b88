//! Text with a separator between its cells.
//!
//! The `csv` crate cannot skip spaces before a quotation mark, nor tell that one was left open.

use std::borrow::Cow;
use std::path::Path;

use super::not_text::PADDING;
use super::separator;
use crate::formats::tables::csv::unguarded;
use crate::formats::{FormatError, Progress, Sheet};
use crate::model::bounds;

const SPACES: [char; 2] = [' ', '\u{a0}'];
/// The most rows and cells of a sheet. A whole university's enrolments as a matrix have 75 million.
const ROWS: usize = bounds::ROWS + 1000;
const CELLS: usize = 100_000_000;
const COLUMNS: usize = bounds::STUDENTS + 1000;
/// The text that has been read is given back in pieces of this size, so that a large file is never held twice.
const PIECE: usize = 64 << 20;

pub fn read(file: &str, mut text: String, progress: &Progress) -> Result<Sheet, FormatError> {
    text.truncate(text.trim_end_matches(PADDING).len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    let (declared, length) = (separator::declared(&text), text.len());
    let separator = declared.or_else(|| separator::guess(&text));
    let mut sheet = Sheet::new(&Path::new(file).file_stem().unwrap_or_default().to_string_lossy(), file, [""; 0]);
    let (mut line, mut cell_count) = (1, 0);
    while !text.is_empty() {
        let (mut scanner, mut cells) = (Scanner { rest: &text, separator, line }, Vec::new());
        if declared.is_some() && line == 1 {
            scanner.skip_line();
        }
        while !scanner.is_done() && text.len() - scanner.rest.len() < PIECE {
            let line = scanner.line;
            progress.reach(length - scanner.rest.len(), length)?;
            scanner.row(&mut cells).map_err(|OpenQuote| {
                let remedy = "Close it, or restore a cut-off file";
                FormatError::new(file, Some(scanner.line), "a quotation mark is never closed", remedy)
            })?;
            if cells.iter().any(|cell| !plain(cell).trim().is_empty()) {
                sheet.push_at(line, cells.iter().map(|cell| plain(cell)));
                cell_count += cells.len();
            }
            let sizes = [(sheet.len(), ROWS, "rows"), (cells.len(), COLUMNS, "columns"), (cell_count, CELLS, "cells")];
            if let Some((_, most, what)) = sizes.into_iter().find(|(count, most, _)| count > most) {
                let message = format!("a sheet holds at most {most} {what}");
                return Err(FormatError::new(file, Some(line), message, bounds::SPLIT));
            }
        }
        let read = text.len() - scanner.rest.len();
        line = scanner.line;
        text.drain(..read);
        text.shrink_to_fit();
    }
    Ok(sheet)
}

/// Undoes the two ways of keeping text from Excel's guesses: `="007"` and `'=1+1`.
fn plain(cell: &str) -> &str {
    let constant = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    constant.filter(|text| !text.contains('"')).unwrap_or_else(|| unguarded(cell))
}

pub struct OpenQuote;

pub struct Scanner<'a> {
    rest: &'a str,
    /// An ASCII character, or none in a file of one column.
    separator: Option<u8>,
    line: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, separator: Option<u8>) -> Self {
        Self { rest: text, separator, line: 1 }
    }

    pub fn is_done(&self) -> bool {
        self.rest.is_empty()
    }

    /// It stops one cell past the most that a row may have.
    pub fn row(&mut self, cells: &mut Vec<Cow<'a, str>>) -> Result<(), OpenQuote> {
        cells.clear();
        loop {
            cells.push(self.cell()?);
            if self.separator.is_none() || self.rest.bytes().next() != self.separator || cells.len() > COLUMNS {
                self.skip_line();
                return Ok(());
            }
            self.rest = &self.rest[1..];
        }
    }

    pub fn skip_line(&mut self) {
        let end = self.rest.trim_start_matches(|it| it != '\r' && it != '\n');
        self.rest = end.strip_prefix("\r\n").or_else(|| end.get(1..)).unwrap_or_default();
        self.line += 1;
    }

    fn ends_cell(&self, byte: u8) -> bool {
        byte == b'\n' || byte == b'\r' || Some(byte) == self.separator
    }

    fn cell(&mut self) -> Result<Cow<'a, str>, OpenQuote> {
        let start = self.rest.trim_start_matches(SPACES);
        if let Some(inside) = start.strip_prefix('"') {
            let (text, after) = until_closing_quote(inside).ok_or(OpenQuote)?;
            if self.closes(after) {
                self.line += line_ends(text);
                return Ok(unescaped(text));
            }
            // The mark that seemed to close it opens a cell of a later row.
            if line_ends(text) > 0 {
                return Err(OpenQuote);
            }
        } else if let Some((text, after)) = start.strip_prefix("=\"").and_then(until_closing_quote)
            && line_ends(text) == 0
            && self.closes(after)
        {
            return Ok(start[..start.len() - after.len()].into());
        }
        let end = self.rest.bytes().position(|byte| self.ends_cell(byte)).unwrap_or(self.rest.len());
        let (text, rest) = self.rest.split_at(end);
        self.rest = rest;
        Ok(text.into())
    }

    /// Moves on to `after`, if the cell ends there.
    fn closes(&mut self, after: &'a str) -> bool {
        let after = after.trim_start_matches(SPACES);
        let closes = after.bytes().next().is_none_or(|byte| self.ends_cell(byte));
        if closes {
            self.rest = after;
        }
        closes
    }
}

/// The text before and after the first quotation mark that is not doubled.
fn until_closing_quote(text: &str) -> Option<(&str, &str)> {
    let mut at = text.find('"')?;
    while text[at + 1..].starts_with('"') {
        at += 2 + text[at + 2..].find('"')?;
    }
    Some((&text[..at], &text[at + 1..]))
}

fn unescaped(text: &str) -> Cow<'_, str> {
    if text.contains('"') { text.replace("\"\"", "\"").into() } else { text.into() }
}

fn line_ends(text: &str) -> usize {
    let text = text.as_bytes();
    let ends = |&(at, &byte): &(usize, &u8)| byte == b'\n' || byte == b'\r' && text.get(at + 1) != Some(&b'\n');
    text.iter().enumerate().filter(ends).count()
}
