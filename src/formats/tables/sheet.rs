//! A table of text in memory.

use crate::formats::records::Origin;

/// A header and rows, each row with the line that it came from. All the cells share one string,
/// because a university has millions of them.
#[derive(Clone, Debug, Default)]
pub struct Sheet {
    /// The file's name without its extension, or the name of a workbook's sheet.
    pub name: String,
    /// What problems call the source.
    pub file: String,
    pub header: Vec<String>,
    pub header_line: usize,
    text: String,
    /// Cell `n` lies between bounds `n` and `n + 1` of `text`.
    bounds: Vec<usize>,
    /// Each row's line, and its cells.
    rows: Vec<(usize, std::ops::Range<usize>)>,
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
            self.bounds.push(self.text.len());
        }
        self.rows.push((line, first..self.bounds.len() - 1));
    }

    /// Adds a row on the line after the last.
    pub fn push(&mut self, cells: &[&str]) {
        self.push_at(self.rows.last().map_or(self.header_line, |row| row.0) + 1, cells);
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        self.rows.iter().map(|(line, cells)| Row {
            sheet: self,
            line: *line,
            bounds: &self.bounds[cells.start..=cells.end],
        })
    }

    pub fn column(&self, name: &str) -> Option<usize> {
        self.header.iter().position(|heading| heading.trim().eq_ignore_ascii_case(name))
    }

    pub fn header_origin(&self) -> Origin<'_> {
        Origin { file: &self.file, line: Some(self.header_line) }
    }
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    sheet: &'a Sheet,
    line: usize,
    bounds: &'a [usize],
}

impl<'a> Row<'a> {
    pub fn origin(self) -> Origin<'a> {
        Origin { file: &self.sheet.file, line: Some(self.line) }
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> {
        self.bounds.windows(2).map(|cell| &self.sheet.text[cell[0]..cell[1]])
    }

    /// The cell as it was typed. It is blank if the column is missing or the row is short.
    pub fn verbatim(self, column: &str) -> &'a str {
        self.sheet.column(column).and_then(|index| self.cells().nth(index)).unwrap_or_default()
    }

    pub fn text(self, column: &str) -> String {
        self.verbatim(column).trim().to_owned()
    }

    pub fn list(self, column: &str) -> Vec<String> {
        self.verbatim(column).split(';').map(str::trim).filter(|item| !item.is_empty()).map(Into::into).collect()
    }
}
