//! Tells a list's rows of data from its titles, totals and repeated headings.

use super::super::account::Fate;
use super::super::headings::breadth;
use super::super::spelling::{self, DateOrder, has_digit, is_nothing, named_day, words};
use super::super::{Field, Source};
use crate::formats::Sheet;
use crate::formats::tables::Row;
use crate::language::vocabulary::means;

pub struct Body<'a> {
    sheet: &'a Sheet,
    source: &'a Source,
    is_clean: bool,
    /// Of the rows at the top, those that fill several cells.
    full_rows: Vec<Row<'a>>,
    /// Whether most rows do, so that a row with one cell stands out.
    is_wide: bool,
}

impl<'a> Body<'a> {
    pub fn of(source: &'a Source, is_clean: bool) -> Body<'a> {
        let (sheet, first) = (&*source.sheet, source.first_row());
        let top = (first..sheet.len()).take(if is_clean { 0 } else { 200 }).map(|row| sheet.row(row));
        let full_rows: Vec<Row> = top.clone().filter(|&row| breadth(row) > 2).collect();
        Body { sheet, source, is_clean, is_wide: 3 * full_rows.len() > top.len(), full_rows }
    }

    /// `None` for a row of data.
    pub fn fate(&self, index: usize) -> Option<Fate> {
        let row = self.sheet.row(index);
        let mut filled = row.cells().map(str::trim).filter(|cell| !cell.is_empty());
        let Some(first) = filled.next() else { return Some(Fate::Blank) };
        if self.repeats_headings(row) {
            return Some(Fate::Heading);
        } else if self.is_total(index) {
            return Some(Fate::Title);
        } else if self.is_clean {
            return None;
        }
        let is_ruled = first.len() > 2 && !row.cells().any(|cell| cell.contains(char::is_alphanumeric));
        let is_last = index + 1 == self.sheet.len();
        let is_wordless_total = is_last && index > 2 && row.cell(0).trim().is_empty() && filled.clone().all(is_figure);
        let is_alone = self.sheet.width() > 1 && filled.clone().all(|cell| cell == first);
        let is_read = |(cell, field): (&str, &Option<Field>)| field.is_some() && !is_nothing(cell.trim());
        let counts_columns = index == self.source.first_row()
            && filled.clone().count() > 2
            && filled.clone().zip(2..).all(|(cell, number)| cell.trim_matches(['(', ')']).parse() == Ok(number));
        let is_dated = |cell: &str| named_day(cell).is_some() || spelling::date(cell, DateOrder::DayFirst).is_some();
        match () {
            _ if counts_columns => Some(Fate::Heading),
            // Signatures, each merged over several columns.
            _ if self.is_wide
                && breadth(row) < 4
                && filled.clone().count() > breadth(row)
                && index + 6 > self.sheet.len()
                && !row.cells().any(has_digit) =>
            {
                Some(Fate::Title)
            }
            _ if is_ruled || is_wordless_total && is_figure(first) && self.has_sum(index) => Some(Fate::Title),
            _ if self.is_wide
                && (breadth(row) < 2 || breadth(row) < 3 && row.line() + 1 < self.sheet.row(index + 1).line())
                && self.repeats_headings(self.sheet.row(index + 1))
                && self.sheet.row(index - index.min(1)).line() + 1 < row.line() =>
            {
                Some(Fate::Title)
            }
            _ if is_alone && self.is_title(index, first, filled.clone().count()) => Some(Fate::Title),
            _ if self.is_wide && filled.clone().count() == 1 && is_dated(first) && filled.all(is_dated) => {
                Some(Fate::Title)
            }
            _ if !row.cells().zip(&self.source.mapping.fields).any(is_read) => Some(Fate::Blank),
            _ => None,
        }
    }

    /// As each page or block of a long list does, perhaps with a word changed.
    fn repeats_headings(&self, row: Row) -> bool {
        let Some(header) = self.source.mapping.header else { return false };
        let headings = self.sheet.row(header);
        if self.is_clean {
            return headings.cells().eq(row.cells()) && row.cells().count() > 1;
        }
        [headings, self.sheet.row(header.wrapping_sub(1))].into_iter().any(|headings| {
            let is_same = |&(a, b): &(&str, &str)| a.len() > 1 && a.trim().eq_ignore_ascii_case(b.trim());
            let same = headings.cells().zip(row.cells()).filter(is_same).count();
            same > 1 && 2 * same >= breadth(row) && breadth(headings) > 1
        })
    }

    /// For a row that says one thing, in so many further cells.
    fn is_title(&self, index: usize, text: &str, copies: usize) -> bool {
        let is_above_all =
            self.source.mapping.header.is_none() && index < 10 && (0..index).all(|it| breadth(self.sheet.row(it)) < 2);
        let is_remark = text.split(' ').count() > 4 && index + 4 > self.sheet.len() && !self.source.has(Field::Title);
        let column = self.sheet.row(index).cells().position(|cell| !cell.trim().is_empty()).unwrap_or(0);
        let is_like = |row: &&Row| {
            let other = row.cell(column).trim();
            has_digit(other) == has_digit(text) && other.len().abs_diff(text.len()) <= 1 + other.len() / 3
        };
        // A class or a room of which only the name is known looks like the other names.
        let is_name = || {
            let field = self.source.mapping.fields.get(column).copied().flatten();
            let names = self.source.mapping.shape.map(|shape| shape.needs().remove(0)).unwrap_or_default();
            field.is_some_and(|it| names.contains(&it) || it == Field::Staff && column > 0)
                && named_day(text).is_none()
                && (column > 0 || 3 * self.full_rows.iter().filter(is_like).count() > self.full_rows.len())
        };
        copies > 1 && !is_figure(text)
            || is_above_all && index + 1 < self.sheet.len()
            || is_remark
            || self.is_wide && !is_name()
    }

    /// A total has its word and otherwise figures.
    fn is_total(&self, index: usize) -> bool {
        let row = self.sheet.row(index);
        let (is_last, is_near_end) = (index + 1 == self.sheet.len(), index + 4 > self.sheet.len());
        // Folding every row would be slow, so most are ruled out first.
        let starts_total = |cell: &str| {
            (is_near_end || !self.is_clean && cell.len() > 2 && cell.len() < 20 && !has_digit(cell))
                && (means(cell, "total") || is_near_end && words(cell).first().is_some_and(|it| means(it, "total")))
        };
        let mut filled = row.cells().map(str::trim).filter(|cell| !cell.is_empty());
        let Some(word) = filled.find(|cell| !is_figure(cell)).filter(|cell| starts_total(cell)) else { return false };
        let rest = || row.cells().map(str::trim).filter(|&cell| cell != word && !is_nothing(cell));
        rest().all(is_figure)
            && (means(word, "total") || rest().next().is_some() && self.has_sum(index))
            && (!self.is_clean || is_last && (rest().next().is_none() || self.has_sum(index)))
    }

    /// Whether a cell of this row is a formula, or the sum or the count of what stands above it.
    fn has_sum(&self, index: usize) -> bool {
        let (sheet, first) = (self.sheet, self.source.first_row());
        let number =
            |cell: &str| spelling::whole(cell.trim()).map(|it| it as f64).or_else(|| spelling::decimal(cell.trim()));
        sheet.row(index).cells().enumerate().any(|(column, cell)| {
            let sum: f64 = (first..index).filter_map(|row| number(sheet.row(row).cell(column))).sum();
            is_formula(cell) || number(cell).is_some_and(|it| (it - sum).abs() < 0.01 || it == (index - first) as f64)
        })
    }
}

fn is_formula(cell: &str) -> bool {
    cell.starts_with('=') || spelling::is_error(cell)
}

fn is_figure(cell: &str) -> bool {
    is_formula(cell) || has_digit(cell) && (spelling::decimal(cell).is_some() || spelling::whole(cell).is_some())
}
