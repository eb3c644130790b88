//! Text with a separator between its cells.

use std::path::Path;

use super::not_text::PADDING;
use super::scanner::{COLUMNS, OpenQuote, Scanner};
use super::separator;
use crate::formats::tables::csv::unguarded;
use crate::formats::{FormatError, Progress, Sheet};
use crate::model::bounds;

/// The most rows and cells of a sheet. A whole university's enrolments as a matrix have 75 million.
const ROWS: usize = bounds::ROWS + 1000;
const CELLS: usize = 100_000_000;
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
pub fn plain(cell: &str) -> &str {
    let constant = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    constant.filter(|text| !text.contains('"')).unwrap_or_else(|| unguarded(cell))
}
