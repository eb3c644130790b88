//! Carries a table's changes into a CSV file, cell by cell. Other columns, other rows and the user's spelling stay.

use std::collections::{HashMap, VecDeque};

use crate::formats::import::spelling::tidy;
use crate::formats::spreadsheet::Verbatim;
use crate::formats::tables::csv;
use crate::formats::{FormatError, Sheet};

/// A file that has a heading for a table's first column.
pub struct Typed {
    file: Verbatim,
    header: usize,
    /// Where the file has each of the table's columns.
    columns: Vec<Option<usize>>,
}

/// Two states of a table, each with all of its columns.
pub struct Change<'a> {
    /// What was read from the file.
    pub before: &'a Sheet,
    pub after: &'a Sheet,
    /// The columns by which a row is known again.
    pub keys: &'a [usize],
    /// Whether the file's rows should take the order of `after`.
    pub reorders: bool,
}

pub struct Revised {
    pub content: Vec<u8>,
    pub has_rows: bool,
}

/// A line of the revised file.
struct Line {
    /// Of the old file.
    row: Option<usize>,
    /// Each a column of the table, and the row of `after` that has its text.
    edits: Vec<(usize, usize)>,
    rank: usize,
}

impl Typed {
    pub fn of(file: Verbatim, headings: &[impl AsRef<str>]) -> Option<Typed> {
        /// Titles may stand above the headings.
        const TITLES: usize = 20;
        let find = |row: usize, heading: &str| {
            (0..file.cells.width()).find(|&column| tidy(file.value(row, column)).eq_ignore_ascii_case(heading))
        };
        let header = (0..file.cells.len().min(TITLES)).find(|&row| find(row, headings[0].as_ref()).is_some())?;
        let columns = headings.iter().map(|heading| find(header, heading.as_ref())).collect();
        Some(Typed { file, header, columns })
    }

    pub fn has(&self, column: usize) -> bool {
        self.columns[column].is_some()
    }

    pub fn separator(&self) -> u8 {
        self.file.separator
    }

    /// The rows under the headings that are not blank.
    pub fn rows(&self) -> impl Iterator<Item = usize> {
        (self.header + 1..self.file.cells.len()).filter(|&row| self.is_filled(row))
    }

    fn is_filled(&self, row: usize) -> bool {
        self.file.cells.row(row).cells().any(|cell| !cell.trim().is_empty())
    }

    /// In a column of the table.
    pub fn value(&self, row: usize, column: usize) -> std::borrow::Cow<'_, str> {
        tidy(self.columns[column].map_or("", |column| self.file.value(row, column)))
    }

    pub fn problem(&self, row: usize, message: String, remedy: &str) -> FormatError {
        FormatError::new(&self.file.cells.file, Some(self.file.cells.row(row).line()), message, remedy)
    }

    /// The first text of a row that stands in none of the table's columns.
    fn extra(&self, row: usize) -> Option<&str> {
        let mut cells = self.file.cells.row(row).cells().enumerate();
        cells.find(|&(column, cell)| !cell.trim().is_empty() && !self.columns.contains(&Some(column))).map(|it| it.1)
    }

    /// Whether it has a title, or a column that the table has not.
    pub fn has_extras(&self) -> bool {
        (0..self.header).any(|row| self.is_filled(row) && !self.file.line(row).contains("sep="))
            || (self.header..self.file.cells.len()).any(|row| self.extra(row).is_some())
    }

    pub fn revise(&self, change: &Change) -> Result<Revised, FormatError> {
        let lines = self.lines(change)?;
        let (cells, separator) = (&self.file.cells, self.separator());
        let (mut columns, mut added) = (self.columns.clone(), Vec::new());
        for column in crate::model::sorted(lines.iter().flat_map(|line| &line.edits).map(|edit| edit.0)) {
            if columns[column].is_none() {
                columns[column] = Some(cells.width() + added.len());
                added.push(column);
            }
        }
        let (width, mut text) = (cells.width() + added.len(), String::new());
        let mut write = |row: Option<usize>, edits: &mut dyn ExactSizeIterator<Item = (usize, String)>| {
            let typed = cells.row(row.unwrap_or(usize::MAX)).cells();
            match row.filter(|_| edits.len() == 0) {
                Some(row) if added.is_empty() || row < self.header || !self.is_filled(row) => {
                    text += self.file.line(row)
                }
                // A file of one column may have the separator in its cells.
                Some(row) if cells.width() > 1 => {
                    text += self.file.line(row);
                    text.extend(std::iter::repeat_n(char::from(separator), width - typed.count()));
                }
                _ => {
                    let mut row: Vec<String> = typed.map(String::from).collect();
                    row.resize(width, String::new());
                    edits.for_each(|(column, cell)| {
                        columns[column].into_iter().for_each(|at| row[at].clone_from(&cell))
                    });
                    csv::push_row(&mut text, &row, separator);
                }
            }
            text += self.file.line_end();
        };
        let header = &change.after.header;
        (0..self.header).for_each(|row| write(Some(row), &mut std::iter::empty()));
        write(Some(self.header), &mut added.iter().map(|&column| (column, header[column].clone())));
        for line in &lines {
            let cell = |&(column, row): &(usize, usize)| {
                (column, csv::guarded(change.after.row(row).cell(column), &header[column]).into_owned())
            };
            write(line.row, &mut line.edits.iter().map(cell));
        }
        let was_ascii = || (0..cells.len()).all(|row| self.file.line(row).is_ascii());
        if self.file.has_byte_order_mark || !text.is_ascii() && was_ascii() {
            text.insert(0, csv::BYTE_ORDER_MARK);
        }
        let has_rows = lines.iter().any(|line| line.row.is_none_or(|row| self.is_filled(row)));
        Ok(Revised { content: text.into(), has_rows })
    }

    fn lines(&self, &Change { before, after, keys, reorders }: &Change) -> Result<Vec<Line>, FormatError> {
        let key_in =
            |sheet: &Sheet, row: usize| keys.iter().map(|&it| sheet.row(row).cell(it)).collect::<Vec<_>>().join("\0");
        let index = |sheet: &Sheet| {
            let mut rows: HashMap<String, VecDeque<usize>> = HashMap::new();
            (0..sheet.len()).for_each(|row| rows.entry(key_in(sheet, row)).or_default().push_back(row));
            rows
        };
        let (mut was, mut is) = (index(before), index(after));
        let (mut lines, mut is_placed, mut rank) = (Vec::new(), vec![false; after.len()], 0);
        let columns = 0..after.header.len();
        for row in self.header + 1..self.file.cells.len() {
            let key = keys.iter().map(|&column| self.value(row, column)).collect::<Vec<_>>().join("\0");
            let [old, new] = [&mut was, &mut is].map(|rows| rows.get_mut(&key).and_then(VecDeque::pop_front));
            let mut edits = Vec::new();
            match (old, new) {
                (_, Some(new)) => {
                    let is_changed = |&column: &usize| {
                        let cell = after.row(new).cell(column);
                        old.is_none_or(|old| before.row(old).cell(column) != cell) && self.value(row, column) != cell
                    };
                    edits.extend(columns.clone().filter(is_changed).map(|column| (column, new)));
                    (is_placed[new], rank) = (true, new + 1);
                }
                (Some(_), None) => match self.extra(row) {
                    None => continue,
                    Some(text) => {
                        let message = format!("the project no longer has this row, and \"{text}\" in it would be lost");
                        return Err(self.problem(row, message, "Delete the row there, or write somewhere else"));
                    }
                },
                // It could not be read, or is spelt in another way. It stays behind the row that it follows.
                (None, None) => {}
            }
            lines.push(Line { row: Some(row), edits, rank });
        }
        for new in (0..after.len()).filter(|&row| !is_placed[row]) {
            let old = was.get_mut(&key_in(after, new)).and_then(VecDeque::pop_front);
            if old.is_none_or(|old| !before.row(old).cells().eq(after.row(new).cells())) {
                let filled = columns.clone().filter(|&column| !after.row(new).cell(column).is_empty());
                lines.push(Line { row: None, edits: filled.map(|column| (column, new)).collect(), rank: new + 1 });
            }
        }
        if reorders {
            lines.sort_by_key(|line| line.rank);
        }
        Ok(lines)
    }
}
