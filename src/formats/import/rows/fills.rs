//! Cells that stand for one above them: ditto marks, blanks under a merged cell, and rows that go on from the last.

use super::super::Field::{self, *};
use super::super::spelling::{is_ditto, is_nothing};
use super::super::{Shape, Source};
use crate::schema::TableKind;

const NAMES: [Field; 4] = [Event, Course, Title, Subject];
const HOURS: [Field; 5] = [Start, End, Times, Period, LastPeriod];
const DAYS: [Field; 3] = [Day, Date, Weekday];

#[derive(Default)]
pub struct Fills {
    /// For each column that has such cells, and each row of the body: the sheet's row with its value.
    rows: Vec<Vec<u32>>,
    /// The fields whose blanks were taken to repeat the value above.
    pub merged: Vec<Field>,
    pub dittos: Vec<usize>,
    /// The sheet's rows that go on from the one above.
    pub continued: Vec<usize>,
    /// Whether the rows are the slots of a week, some of which may be empty, and not its classes.
    pub is_by_slot: bool,
}

impl Fills {
    /// The sheet's row that has the value for this row of the body, if that is another.
    pub fn row(&self, index: usize, column: usize) -> Option<usize> {
        self.rows.get(column)?.get(index).map(|&row| row as usize)
    }

    pub fn of(source: &Source, body: &[usize]) -> Fills {
        let fields = &source.mapping.fields;
        let mut filler =
            Filler { source, body, fills: Fills { rows: vec![Vec::new(); fields.len()], ..Fills::default() } };
        let first = |wanted: &[Field]| fields.iter().position(|it| it.is_some_and(|it| wanted.contains(&it)));
        let is_classes = source.mapping.shape == Some(Shape::Table(TableKind::Events));
        let leads = |wanted: &[Field]| first(wanted).is_some_and(|it| first(&NAMES).is_none_or(|name| it < name));
        filler.fills.is_by_slot =
            is_classes && (leads(&DAYS) || leads(&HOURS) && first(&DAYS).is_none()) && first(&HOURS).is_some();
        for (column, field) in fields.iter().enumerate().filter_map(|(column, field)| Some((column, (*field)?))) {
            let is_slot =
                filler.fills.is_by_slot && leads(&[field]) && (HOURS.contains(&field) || [Day, Date].contains(&field));
            let may_be_merged = match field {
                Building | Student | Term => true,
                Day | Date => (0..body.len()).all(|index| filler.says(index, &HOURS)),
                Groups | Programme | Year => leads(&[field]),
                Staff => column < 2 && leads(&[field]),
                _ => false,
            };
            if field != Mark {
                filler.dittos(column);
            }
            if is_slot || may_be_merged && filler.is_merged(column) {
                filler.fill_down(column, field);
            }
        }
        if is_classes && first(&HOURS).or(first(&[Section, Type])).is_some() {
            filler.continuations(first(&HOURS).is_some());
        }
        filler.fills
    }
}

struct Filler<'a> {
    source: &'a Source,
    body: &'a [usize],
    fills: Fills,
}

impl Filler<'_> {
    fn row(&self, index: usize, column: usize) -> usize {
        self.fills.row(index, column).unwrap_or(self.body[index])
    }

    fn cell(&self, index: usize, column: usize) -> &str {
        self.source.sheet.row(self.row(index, column)).cell(column).trim()
    }

    fn columns(&self, wanted: &[Field]) -> impl Iterator<Item = usize> {
        let fields = self.source.mapping.fields.iter().enumerate();
        fields.filter(|(_, field)| field.is_some_and(|it| wanted.contains(&it))).map(|(column, _)| column)
    }

    fn says(&self, index: usize, fields: &[Field]) -> bool {
        self.columns(fields).any(|column| !self.cell(index, column).is_empty())
    }

    fn copy(&mut self, from: usize, to: usize, column: usize) {
        let (row, rows) = (self.row(from, column), &mut self.fills.rows[column]);
        if rows.is_empty() {
            rows.extend(self.body.iter().map(|&row| row as u32));
        }
        rows[to] = row as u32;
    }

    fn dittos(&mut self, column: usize) {
        for index in 1..self.body.len() {
            if is_ditto(self.cell(index, column)) {
                self.copy(index - 1, index, column);
                self.fills.dittos.push(self.body[index]);
            }
        }
    }

    /// A merged column has a value at the top of each block, and never the same in two blocks running.
    fn is_merged(&self, column: usize) -> bool {
        let cells = (0..self.body.len()).map(|index| self.cell(index, column));
        let tops: Vec<&str> = cells.clone().filter(|cell| !cell.is_empty()).collect();
        cells.take(1).any(|it| !it.is_empty())
            && 3 * tops.len() <= 2 * self.body.len()
            && tops.windows(2).all(|pair| pair[0] != pair[1])
    }

    fn fill_down(&mut self, column: usize, field: Field) {
        let raw = |this: &Self, index: usize, fields: &[Field]| {
            this.columns(fields).any(|column| !this.source.sheet.row(this.body[index]).cell(column).trim().is_empty())
        };
        // A class with neither day nor hour, among classes that each have their own, has no time yet.
        let with_day = (0..self.body.len()).filter(|&index| raw(self, index, &[Day, Date])).count();
        let with_hour = (0..self.body.len()).filter(|&index| raw(self, index, &HOURS)).count();
        let mut blocks = self.source.sheet.marks.iter().flat_map(|marks| &marks.merged);
        let are_days_merged =
            blocks.any(|(first, last)| last.0 > first.0 && self.columns(&[Day, Date]).any(|it| it == first.1 as usize));
        let with_day = if are_days_merged { 0 } else { with_day };
        let is_time = HOURS.contains(&field) || DAYS.contains(&field);
        for index in 1..self.body.len() {
            let is_untimed = is_time
                && !raw(self, index, &HOURS)
                && (with_day >= with_hour || !are_days_merged && raw(self, index, &DAYS) && HOURS.contains(&field));
            let is_untimed = is_untimed && self.says(index - 1, &NAMES);
            let has_own_hours = HOURS.contains(&field) && raw(self, index, &HOURS);
            if self.cell(index, column).is_empty() && !is_untimed && !has_own_hours {
                self.copy(index - 1, index, column);
                if !self.fills.merged.contains(&field) {
                    self.fills.merged.push(field);
                }
            }
        }
    }

    /// A row that names no course has more sections, meetings or teachers of the one above.
    fn continuations(&mut self, is_timed: bool) {
        const OF_A_SECTION: [Field; 13] = [
            Event,
            Section,
            Staff,
            Groups,
            Programme,
            Year,
            Size,
            Term,
            Status,
            Type,
            CrossListed,
            FirstDate,
            LastDate,
        ];
        let times = [&HOURS[..], &DAYS].concat();
        let (mut course, mut section) = (None, None);
        for index in 0..self.body.len() {
            let is_filled = |column: usize| !is_nothing(self.cell(index, column));
            let (is_new_section, has_time) = (self.says(index, &[Event, Section]), self.says(index, &times));
            let is_empty_slot = self.fills.is_by_slot && {
                let hours = |index: usize| Vec::from_iter(self.columns(&times).map(|column| self.cell(index, column)));
                !self.columns(&[Staff, Groups, Section]).any(is_filled)
                    || index == 0
                    || hours(index) != hours(index - 1)
            };
            if self.says(index, &NAMES[1..]) || self.says(index, &[Event]) && self.columns(&[Course]).next().is_none() {
                (course, section) = (Some(index), Some(index));
                continue;
            }
            let goes_on = !is_empty_slot && (is_timed || self.says(index, &[Section, Type]));
            let Some((course, head)) = course.zip(section).filter(|_| goes_on) else { continue };
            let mut copies: Vec<(usize, usize)> = self.columns(&NAMES[1..]).map(|it| (course, it)).collect();
            if is_new_section {
                section = Some(index);
            } else {
                copies.extend(self.columns(&OF_A_SECTION).map(|it| (head, it)));
                let place = self.columns(&times).chain(self.columns(&[Room]));
                copies.extend(place.filter(|_| !has_time).map(|it| (index - 1, it)));
            }
            copies.retain(|&(_, column)| self.cell(index, column).is_empty());
            copies.into_iter().for_each(|(from, column)| self.copy(from, index, column));
            self.fills.continued.push(self.body[index]);
        }
    }
}
