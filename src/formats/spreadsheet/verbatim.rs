//! A CSV file as it was typed, for changing some cells and leaving the rest.

use std::ops::Range;

use super::scanner::{OpenQuote, Scanner};
use super::{delimited, encoding, separator, workbook};
use crate::formats::{FormatError, Progress, Sheet};
use crate::model::bounds;

const MOST_CELLS: usize = 100_000_000;

pub struct Verbatim {
    text: String,
    pub separator: u8,
    pub has_byte_order_mark: bool,
    /// Blank rows are among them, and a cell has lost only its quotation marks.
    pub cells: Sheet,
    spans: Vec<Range<usize>>,
}

impl Verbatim {
    pub fn read(file: &str, bytes: Vec<u8>) -> Result<Verbatim, FormatError> {
        if workbook::is_workbook(&bytes) {
            return Err(FormatError::new(file, None, "this is a workbook under the name of a CSV file", "Rename it"));
        }
        let has_byte_order_mark = encoding_rs::Encoding::for_bom(&bytes).is_some() || str::from_utf8(&bytes).is_err();
        let mut text = encoding::decode(file, bytes, &Progress::default())?;
        text.truncate(text.trim_end_matches(super::not_text::PADDING).len());
        let separator = separator::declared(&text).or_else(|| separator::guess(&text));
        let (mut cells, mut spans) = (Sheet::new("", file, [""; 0]), Vec::new());
        let (mut scanner, mut row) = (Scanner::new(&text, separator), Vec::new());
        while !scanner.is_done() {
            let (line, start) = (scanner.line, text.len() - scanner.rest.len());
            scanner.row(&mut row).map_err(|OpenQuote| {
                FormatError::new(file, Some(line), "a quotation mark is never closed", "Close it")
            })?;
            cells.push_at(line, &row);
            // Revising may fill every row up to the widest.
            if cells.len() > 2 * bounds::ROWS || cells.len().saturating_mul(cells.width()) > MOST_CELLS {
                return Err(FormatError::new(
                    file,
                    Some(line),
                    "the file has too many cells to be revised",
                    bounds::SPLIT,
                ));
            }
            spans
                .push(start..start + text[start..text.len() - scanner.rest.len()].trim_end_matches(['\r', '\n']).len());
        }
        Ok(Verbatim { text, separator: separator.unwrap_or(b','), has_byte_order_mark, cells, spans })
    }

    /// Without its line end.
    pub fn line(&self, row: usize) -> &str {
        &self.text[self.spans[row].clone()]
    }

    /// The text that a cell stands for.
    pub fn value(&self, row: usize, column: usize) -> &str {
        delimited::plain(self.cells.row(row).cell(column))
    }

    pub fn line_end(&self) -> &'static str {
        if self.spans.first().is_some_and(|it| self.text[it.end..].starts_with("\r\n")) { "\r\n" } else { "\n" }
    }
}
