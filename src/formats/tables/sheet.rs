//! A table of text in memory.

use std::sync::Arc;

use crate::schema::Origin;

/// What a workbook says of a sheet beside its cells.
#[derive(Clone, Debug, Default)]
pub struct Marks {
    /// The first and last cell of each block, as row and column from 0. Each of its cells holds its text.
    pub merged: Vec<((u32, u32), (u32, u32))>,
    /// In order.
    pub hidden_lines: Vec<usize>,
    /// Whether a formula in it fails, or has no value. Otherwise `#N/A` is text like any other.
    pub has_errors: bool,
    /// The workbook's, on its first sheet.
    pub hidden_sheets: Vec<String>,
}

/// A header and rows, each row with the line that it came from. All the cells share one string,
/// because a university has millions of them. That holds 4 GB, which is far past any file that is read or written.
#[derive(Clone, Debug, Default)]
pub struct Sheet {
    /// The file's name without its extension, or the name of a workbook's sheet.
    pub name: String,
    /// What problems call the source.
    pub file: String,
    pub header: Vec<String>,
    pub header_line: usize,
    /// Text has none.
    pub marks: Option<Arc<Marks>>,
    text: String,
    /// Cell `n` lies between bounds `n` and `n + 1` of `text`.
    bounds: Vec<u32>,
    /// Each row's line, and its cells.
    rows: Vec<(u32, std::ops::Range<u32>)>,
    width: usize,
}

impl Sheet {
    pub fn new(name: &str, file: &str, header: impl IntoIterator<Item = impl Into<String>>) -> Sheet {
        let header = header.into_iter().map(Into::into).collect();
        Sheet { name: name.into(), file: file.into(), header, header_line: 1, bounds: vec![0], ..Sheet::default() }
    }

    pub fn push_at(&mut self, line: usize, cells: impl IntoIterator<Item = impl AsRef<str>>) {
        let first = self.bounds.len() - 1;
        for cell in cells {
            self.text.push_str(cell.as_ref());
            self.bounds.push(self.text.len().try_into().unwrap_or(self.bounds[self.bounds.len() - 1]));
        }
        self.rows.push((line as u32, first as u32..self.bounds.len() as u32 - 1));
        self.width = self.width.max(self.bounds.len() - 1 - first);
    }

    /// Takes the first row for the header.
    pub fn headed(mut self) -> Sheet {
        if !self.is_empty() {
            let first = self.row(0);
            (self.header, self.header_line) = (first.cells().map(Into::into).collect(), first.line);
            self.rows.remove(0);
        }
        self
    }

    /// Adds a row on the line after the last.
    pub fn push(&mut self, cells: &[&str]) {
        self.push_at(self.rows.last().map_or(self.header_line, |row| row.0 as usize) + 1, cells);
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// The number of rows, without the header.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// The number of cells in the longest row, or in the header.
    pub fn width(&self) -> usize {
        self.width.max(self.header.len())
    }

    /// Counted from 0. Past the end there are rows without cells, on line 0.
    pub fn row(&self, index: usize) -> Row<'_> {
        match self.rows.get(index) {
            Some((line, cells)) => Row {
                sheet: self,
                line: *line as usize,
                bounds: &self.bounds[cells.start as usize..=cells.end as usize],
            },
            None => Row { sheet: self, line: 0, bounds: &[] },
        }
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        (0..self.len()).map(|index| self.row(index))
    }

    pub fn column(&self, name: &str) -> Option<usize> {
        self.header.iter().position(|heading| heading.trim().eq_ignore_ascii_case(name))
    }
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    sheet: &'a Sheet,
    line: usize,
    bounds: &'a [u32],
}

impl<'a> Row<'a> {
    pub fn origin(self) -> Origin<'a> {
        Origin { file: &self.sheet.file, line: Some(self.line).filter(|&line| line > 0) }
    }

    /// The editor's line, or the spreadsheet's row number.
    pub fn line(self) -> usize {
        self.line
    }

    /// Blank past the end of the row.
    pub fn cell(self, index: usize) -> &'a str {
        match self.bounds.get(index..) {
            Some(&[start, end, ..]) => &self.sheet.text[start as usize..end as usize],
            _ => "",
        }
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> + Clone {
        self.bounds.windows(2).map(|cell| &self.sheet.text[cell[0] as usize..cell[1] as usize])
    }
}
