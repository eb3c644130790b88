//! A source's rows of data, with cells found by what they mean.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::headings::breadth;
use super::spelling::{self, DateOrder, DayReader, fold, is_nothing, items, loose, tidy, words};
use super::vocabulary::means;
use super::{Field, Source};
use crate::model::sorted;
use crate::schema::{Fault, Origin};

pub struct Rows<'a> {
    pub source: &'a Source,
    pub is_clean: bool,
    pub headings: Vec<String>,
    /// Each field that it has, with its columns in order of heading.
    pub columns: Vec<(Field, Vec<usize>)>,
    /// The sheet's rows that hold data.
    body: Vec<usize>,
    /// The rows that are only a title or a total.
    pub passed_over: Vec<usize>,
    /// Columns that were merged down before the sheet became text: for each row of the body, the row with its value.
    pub merged: Vec<(Field, Vec<usize>)>,
}

#[derive(Clone, Copy)]
pub struct Row<'r, 'a> {
    pub rows: &'r Rows<'a>,
    index: usize,
}

impl Source {
    /// Each term in the sheet with its number of rows, the largest first.
    pub fn terms(&self) -> Vec<(String, usize)> {
        Rows::of(self).terms()
    }
}

impl<'a> Rows<'a> {
    pub fn of(source: &'a Source) -> Rows<'a> {
        let (sheet, headings) = (&source.sheet, source.headings());
        let fields = &source.mapping.fields[..source.mapping.fields.len().min(headings.len())];
        let columns_of = |field: Field| {
            let mut columns: Vec<usize> = (0..fields.len()).filter(|&column| fields[column] == Some(field)).collect();
            columns.sort_by_cached_key(|&column| fold(&headings[column]));
            (field, columns)
        };
        let columns = sorted(fields.iter().flatten().copied()).into_iter().map(columns_of).collect();
        let body = (source.mapping.header.map_or(0, |row| row + 1)..sheet.len()).collect();
        let is_clean = source.is_clean();
        let mut rows = Rows { source, is_clean, headings, columns, body, passed_over: Vec::new(), merged: Vec::new() };
        (rows.body, rows.passed_over) = rows.body.iter().partition(|&&row| rows.is_data(row));
        let may_be_merged = [Field::Building, Field::Student, Field::Term, Field::Day, Field::Date];
        rows.merged = may_be_merged.into_iter().filter_map(|field| Some((field, rows.merges(field)?))).collect();
        rows
    }

    fn is_data(&self, index: usize) -> bool {
        let sheet = &self.source.sheet;
        let row = sheet.row(index);
        let mut filled = row.cells().map(str::trim).filter(|cell| !cell.is_empty());
        let Some(first) = filled.next() else { return false };
        if self.source.mapping.header.is_some_and(|header| sheet.row(header).cells().eq(row.cells()))
            && row.cells().count() > 1
        {
            return false;
        }
        // A ruled line.
        if first.len() > 2 && !row.cells().any(|cell| cell.contains(char::is_alphanumeric)) && !self.is_clean {
            return false;
        }
        let is_figure =
            |cell: &str| cell.starts_with('=') || spelling::decimal(cell).is_some() || spelling::whole(cell).is_some();
        let is_last = index + 1 == sheet.len();
        let is_near_end = index + 4 > sheet.len();
        // A total has its word and otherwise figures. Folding every row would be slow, so most are ruled out first.
        let starts_total = |cell: &str| {
            cell.starts_with(['t', 'T', 's', 'S', 'g', 'G', 'i', 'I'])
                && (is_near_end || !self.is_clean && cell.len() > 2 && !cell.ends_with(|it: char| it.is_ascii_digit()))
                && (means(cell, "total") || is_near_end && words(cell).first().is_some_and(|it| means(it, "total")))
        };
        if let Some(word) = row.cells().map(str::trim).find(|cell| starts_total(cell)) {
            let rest = || row.cells().map(str::trim).filter(|&cell| cell != word && !is_nothing(cell));
            let is_named = means(word, "total") || rest().next().is_some() && self.has_sum(index);
            if is_named
                && rest().all(is_figure)
                && (!self.is_clean || is_last && (rest().next().is_none() || self.has_sum(index)))
            {
                return false;
            }
        }
        if self.is_clean {
            return true;
        }
        let is_wordless_total = is_last && index > 2 && row.cell(0).trim().is_empty() && filled.clone().all(is_figure);
        let is_alone = sheet.width() > 1 && filled.clone().all(|cell| cell == first);
        let is_above_all =
            self.source.mapping.header.is_none() && index < 10 && (0..index).all(|it| breadth(sheet.row(it)) < 2);
        let is_remark = first.split(' ').count() > 4 && is_near_end && !self.has(Field::Title);
        let is_title = is_alone && (filled.count() > 1 && !is_figure(first) || is_above_all && !is_last || is_remark);
        !(is_title || is_wordless_total && is_figure(first) && self.has_sum(index))
    }

    /// Whether a cell of this row is a formula, or the sum or the count of what stands above it.
    fn has_sum(&self, index: usize) -> bool {
        let (sheet, first) = (&self.source.sheet, self.source.mapping.header.map_or(0, |row| row + 1));
        let number =
            |cell: &str| spelling::whole(cell.trim()).map(|it| it as f64).or_else(|| spelling::decimal(cell.trim()));
        sheet.row(index).cells().enumerate().any(|(column, cell)| {
            let sum: f64 = (first..index).filter_map(|row| number(sheet.row(row).cell(column))).sum();
            cell.starts_with('=')
                || number(cell).is_some_and(|it| (it - sum).abs() < 0.01 || it == (index - first) as f64)
        })
    }

    /// A merged column has a value at the top of each block, and never the same in two blocks running.
    fn merges(&self, field: Field) -> Option<Vec<usize>> {
        let column = *self.columns(field).first().filter(|_| !self.is_clean)?;
        let cell = |row: usize| self.source.sheet.row(row).cell(column).trim();
        let tops: Vec<usize> = self.body.iter().copied().filter(|&row| !cell(row).is_empty()).collect();
        let is_merged = tops.first() == self.body.first()
            && 3 * tops.len() <= 2 * self.body.len()
            && tops.windows(2).all(|pair| cell(pair[0]) != cell(pair[1]));
        let has_time =
            |row: Row| [Field::Start, Field::Times, Field::Period].iter().any(|&it| !row.text(it).is_empty());
        let is_unplaced = matches!(field, Field::Day | Field::Date) && !self.iter().all(has_time);
        let top = |&row: &usize| tops[tops.partition_point(|&top| top <= row) - 1];
        (is_merged && !is_unplaced && !tops.is_empty()).then(|| self.body.iter().map(top).collect())
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = Row<'_, 'a>> + Clone {
        (0..self.body.len()).map(|index| Row { rows: self, index })
    }

    pub fn columns(&self, field: Field) -> &[usize] {
        self.columns.iter().find(|it| it.0 == field).map_or(&[], |it| &it.1)
    }

    pub fn has(&self, field: Field) -> bool {
        !self.columns(field).is_empty()
    }

    pub fn has_any(&self, fields: &[Field]) -> bool {
        fields.iter().any(|&field| self.has(field))
    }

    /// Whether it says what a clean table's column would, under that heading or in an office's way.
    pub fn gives(&self, key: &str) -> bool {
        use Field::*;
        let others: &[Field] = match key {
            "kind" | "name" => &[Staff, Room, Group, Course],
            "day" => &[Weekday, Times, Date],
            "start" => &[Times, Period],
            "end" => &[Times],
            "features" => &[Mark],
            "weeks" => &[Date, LastDate],
            _ => &[],
        };
        self.columns.iter().any(|(field, _)| field.key() == key || others.contains(field))
    }

    /// For what concerns the sheet as a whole.
    pub fn origin(&self) -> Origin<'a> {
        let sheet = &self.source.sheet;
        Origin { file: &sheet.file, line: self.source.mapping.header.map(|row| sheet.row(row).line()) }
    }

    /// What the file calls a column.
    pub fn heading(&self, field: Field) -> &str {
        let heading = self.columns(field).first().map(|&column| self.headings[column].as_str());
        heading.filter(|it| !it.is_empty()).unwrap_or(field.key())
    }

    /// Each different value once, in no order.
    pub fn distinct(&self, field: Field) -> HashSet<Cow<'a, str>> {
        self.iter().flat_map(|row| row.cells(field)).filter(|cell| !cell.is_empty()).collect()
    }

    pub fn terms(&self) -> Vec<(String, usize)> {
        let mut terms: HashMap<String, (String, usize)> = HashMap::new();
        for term in self.iter().take_while(|_| self.has(Field::Term)).map(|row| row.text(Field::Term)) {
            terms.entry(loose(&term)).or_insert_with(|| (term.into_owned(), 0)).1 += 1;
        }
        let mut terms: Vec<_> = terms.into_values().filter(|(term, _)| !term.is_empty()).collect();
        terms.sort_by(|a, b| b.1.cmp(&a.1).then_with(|| a.0.cmp(&b.0)));
        terms
    }

    pub fn day_reader(&self) -> &'static DayReader {
        let (days, times) = (self.distinct(Field::Day), self.distinct(Field::Times));
        let in_times: Vec<_> = times.iter().filter_map(|cell| spelling::patterns(cell)).flatten().collect();
        let cells = days.iter().flat_map(|cell| cell.lines()).chain(in_times.iter().map(|it| it.days.as_str()));
        DayReader::for_cells(&cells.collect::<HashSet<_>>().into_iter().collect::<Vec<_>>())
    }
}

impl<'r, 'a> Row<'r, 'a> {
    fn raw(self) -> crate::formats::tables::Row<'a> {
        self.rows.source.sheet.row(self.rows.body[self.index])
    }

    pub fn origin(self) -> Origin<'a> {
        self.raw().origin()
    }

    /// A stray comma shifts the cells after it, and the last of them fall off the end of the headings.
    pub fn check_length(self) -> Result<(), Fault> {
        let source = self.rows.source;
        let Some(header) = source.mapping.header.filter(|_| !source.sheet.file.ends_with(&source.sheet.name)) else {
            return Ok(());
        };
        let length = source.sheet.row(header).cells().count();
        if length < self.rows.headings.len() && self.raw().cells().skip(length).any(|cell| !cell.trim().is_empty()) {
            let remedy = "Put quotation marks around text with a comma in it, or give the column a heading";
            return Err(Fault::new("the row has more cells than the header", remedy));
        }
        Ok(())
    }

    /// As it was typed.
    pub fn raw_cell(self, column: usize) -> &'a str {
        self.raw().cell(column)
    }

    /// One for each column of that meaning. Outside clean tables, `-` and its like are blank and spaces are single.
    pub fn cells(self, field: Field) -> impl Iterator<Item = Cow<'a, str>> + use<'r, 'a> {
        let rows = self.rows;
        let merged = rows.merged.iter().find(|(merged, _)| *merged == field);
        let row = merged.map_or_else(|| self.raw(), |(_, tops)| rows.source.sheet.row(tops[self.index]));
        rows.columns(field).iter().map(move |&column| match tidy(row.cell(column)) {
            cell if rows.is_clean => cell,
            cell if is_nothing(&cell) => "".into(),
            cell if cell.contains("  ") => items(&cell, " ").collect::<Vec<_>>().join(" ").into(),
            cell => cell,
        })
    }

    /// The first cell of that meaning that is not blank.
    pub fn text(self, field: Field) -> Cow<'a, str> {
        self.cells(field).find(|cell| !cell.is_empty()).unwrap_or_default()
    }

    /// A name stands on one line.
    pub fn name(self, field: Field) -> String {
        let text = self.text(field);
        if self.rows.is_clean { text.into_owned() } else { text.replace('\n', " ") }
    }

    /// Clean tables split a list at `;` alone. Others also split it at commas and line ends.
    pub fn list(self, field: Field) -> Vec<String> {
        self.list_split_at(field, if self.rows.is_clean { ";" } else { ";,|\n" })
    }

    pub fn list_split_at(self, field: Field, separators: &str) -> Vec<String> {
        let mut list = Vec::new();
        for cell in self.cells(field) {
            list.extend(items(&cell, separators).filter(|it| self.rows.is_clean || !is_nothing(it)).map(String::from));
        }
        list
    }

    /// The headings of the ticked columns that are ticked in this row.
    pub fn marks(self) -> Result<Vec<String>, Fault> {
        let mut marks = Vec::new();
        for &column in self.rows.columns(Field::Mark).iter().filter(|&&it| !self.raw().cell(it).is_empty()) {
            let (cell, heading) = (tidy(self.raw_cell(column)), &self.rows.headings[column]);
            let unclear = || Fault::new(format!("\"{cell}\" under \"{heading}\" is no tick"), "Write X, or clear it");
            if spelling::tick(&cell).or(spelling::whole(&cell).map(|count| count > 0)).ok_or_else(unclear)? {
                marks.push(heading.replace(';', ","));
            }
        }
        Ok(marks)
    }

    /// Rooms have what classes need, so `has_lab` and `needs lab` are one feature.
    pub fn ticked_features(self) -> Result<Vec<String>, Fault> {
        Ok(self.marks()?.iter().map(|heading| spelling::needed(heading).unwrap_or(heading).to_owned()).collect())
    }

    /// `-` and `N/A` are unknown, not zero.
    pub fn number(self, field: Field) -> Result<Option<u32>, Fault> {
        let cell = self.text(field);
        if is_nothing(&cell) {
            return Ok(None);
        }
        let fault = |remedy| Fault::new(format!("the {} cannot be \"{cell}\"", field.key().replace('_', " ")), remedy);
        let number = spelling::whole(&cell).ok_or_else(|| fault("Write a whole number"))?;
        number.try_into().map(Some).map_err(|_| fault("Write a smaller one").fatal())
    }

    pub fn date(self, field: Field, order: DateOrder) -> Result<Option<jiff::civil::Date>, Fault> {
        Some(self.text(field)).filter(|cell| !cell.is_empty()).map(|cell| date(&cell, order)).transpose()
    }
}

pub fn date(cell: &str, order: DateOrder) -> Result<jiff::civil::Date, Fault> {
    spelling::date(cell, order).ok_or_else(|| Fault::new(format!("\"{cell}\" is not a date"), "Write it as YYYY-MM-DD"))
}

pub fn time(cell: &str, guesses: bool) -> Result<crate::model::Clock, Fault> {
    let fault = || Fault::new(format!("\"{cell}\" is not a time of day"), "Write it as HH:MM, such as 09:00");
    spelling::time(cell, guesses).ok_or_else(fault)
}
