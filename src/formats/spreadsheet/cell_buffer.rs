//! Gathers a workbook's cells into sheets. Only filled cells take memory, however far apart they lie.

use std::iter;
use std::ops::Range;
use std::sync::Arc;

use super::fault::Fault;
use crate::formats::Sheet;
use crate::formats::tables::Marks;

/// What a whole workbook may hold, once repeats and merged cells are written out.
const CELLS: usize = 20_000_000;
const TEXT_BYTES: usize = 200 << 20;

/// A row and a column, from 0.
pub type Position = (u32, u32);

#[derive(Clone)]
struct Cell {
    at: Position,
    text: Range<u32>,
}

#[derive(Default)]
pub struct CellBuffer {
    text: String,
    cells: Vec<Cell>,
    /// The first and last cell of each.
    merged: Vec<(Position, Position)>,
    hidden_rows: Vec<Range<u32>>,
    hidden_sheets: Vec<String>,
    pub has_errors: bool,
    cells_spent: usize,
    bytes_spent: usize,
    sheets: Vec<Sheet>,
}

impl CellBuffer {
    pub fn set(&mut self, at: Position, text: &str) -> Result<(), Fault> {
        self.repeat(at, (1, 1), text)
    }

    /// Fills a block of so many rows and columns.
    pub fn repeat(&mut self, at: Position, (rows, columns): (u32, u32), text: &str) -> Result<(), Fault> {
        if text.is_empty() {
            return Ok(());
        }
        self.spend((rows as usize).saturating_mul(columns as usize), text.len())?;
        let start = self.text.len() as u32;
        self.text.push_str(text);
        let text = start..self.text.len() as u32;
        for row in at.0..at.0.saturating_add(rows) {
            let columns = at.1..at.1.saturating_add(columns);
            self.cells.extend(columns.map(|column| Cell { at: (row, column), text: text.clone() }));
        }
        Ok(())
    }

    pub fn merge(&mut self, first: Position, last: Position) -> Result<(), Fault> {
        self.merged.push((first, last));
        self.spend(1, 0)
    }

    pub fn hide(&mut self, first: u32, rows: u32) {
        self.hidden_rows.push(first..first.saturating_add(rows));
    }

    /// For a sheet that is hidden.
    pub fn pass_over(&mut self, name: String) {
        self.hidden_sheets.push(name);
    }

    /// Makes a sheet of the cells so far, unless they are all blank, and starts on the next.
    pub fn end_sheet(&mut self, file: &str, name: &str) -> Result<(), Fault> {
        self.cells.sort_by_key(|cell| cell.at);
        let merged = std::mem::take(&mut self.merged);
        self.fill_merged(&merged)?;
        let (all_text, cells) = (std::mem::take(&mut self.text), std::mem::take(&mut self.cells));
        let text = |cell: &Cell| &all_text[cell.text.start as usize..cell.text.end as usize];
        let mut sheet = Sheet::new(name, &format!("{file}, sheet {name}"), [""; 0]);
        let mut hidden = std::mem::take(&mut self.hidden_rows);
        hidden.sort_by_key(|rows| rows.start);
        let mut marks = Marks { merged, has_errors: std::mem::take(&mut self.has_errors), ..Marks::default() };
        let mut texts = Vec::new();
        for row in cells.chunk_by(|a, b| a.at.0 == b.at.0) {
            let Some(last) = row.last().filter(|_| row.iter().any(|cell| !text(cell).trim().is_empty())) else {
                continue;
            };
            let width = last.at.1 as usize + 1;
            self.spend(width.saturating_sub(row.len()), 0)?;
            texts.clear();
            texts.extend(iter::repeat_n("", width));
            row.iter().for_each(|cell| texts[cell.at.1 as usize] = text(cell));
            sheet.push_at(last.at.0 as usize + 1, &texts);
            let begun = &hidden[..hidden.partition_point(|rows| rows.start <= last.at.0)];
            marks.hidden_lines.extend(begun.last().filter(|it| it.end > last.at.0).map(|_| last.at.0 as usize + 1));
        }
        sheet.marks = Some(Arc::new(marks));
        self.sheets.extend((!sheet.is_empty()).then_some(sheet));
        Ok(())
    }

    pub fn into_sheets(mut self) -> Vec<Sheet> {
        if let Some(marks) = self.sheets.first_mut().and_then(|sheet| sheet.marks.as_mut()) {
            Arc::make_mut(marks).hidden_sheets = self.hidden_sheets;
        }
        self.sheets
    }

    /// Stays within the columns in use, and within the rows that have a cell of their own: a record that is two rows
    /// high is still one record.
    fn fill_merged(&mut self, merged: &[(Position, Position)]) -> Result<(), Fault> {
        if merged.is_empty() {
            return Ok(());
        }
        let own = self.cells.len();
        let last_column = self.cells.iter().map(|cell| cell.at.1).max().unwrap_or(0);
        let rows: Vec<u32> = self.cells.chunk_by(|a, b| a.at.0 == b.at.0).map(|row| row[0].at.0).collect();
        for &(first, last) in merged {
            let Ok(index) = self.cells[..own].binary_search_by_key(&first, |cell| cell.at) else { continue };
            let text = self.cells[index].text.clone();
            let columns = first.1..last.1.min(last_column).max(first.1).saturating_add(1);
            let from = &rows[rows.partition_point(|&row| row < first.0)..];
            let rows = &from[..from.partition_point(|&row| row <= last.0)];
            self.spend(rows.len().saturating_mul(columns.len()), text.len())?;
            for &row in rows {
                self.cells.extend(columns.clone().map(|column| Cell { at: (row, column), text: text.clone() }));
            }
        }
        // The sort is stable, so a merged value comes after any that it hides, and wins.
        self.cells.sort_by_key(|cell| cell.at);
        Ok(())
    }

    fn spend(&mut self, cells: usize, bytes_each: usize) -> Result<(), Fault> {
        self.cells_spent = self.cells_spent.saturating_add(cells);
        self.bytes_spent = self.bytes_spent.saturating_add(cells.max(1).saturating_mul(bytes_each));
        if self.cells_spent > CELLS || self.bytes_spent > TEXT_BYTES { Err(Fault::TooManyCells) } else { Ok(()) }
    }
}
