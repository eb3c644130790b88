//! Splits text into rows and cells.
//!
//! The `csv` crate cannot skip spaces before a quotation mark, nor tell that one was left open.

use std::borrow::Cow;

use crate::model::bounds;

const SPACES: [char; 2] = [' ', '\u{a0}'];

pub const COLUMNS: usize = bounds::STUDENTS + 1000;

pub struct OpenQuote;

pub struct Scanner<'a> {
    pub rest: &'a str,
    /// An ASCII character, or none in a file of one column.
    pub separator: Option<u8>,
    pub line: usize,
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
