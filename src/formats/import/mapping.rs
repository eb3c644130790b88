//! A sheet, with how it is to be read.

use std::sync::Arc;

use super::headings::headings;
use super::spelling::DateOrder;
use super::{Field, Shape, guess};
use crate::formats::Sheet;
use crate::schema::TableKind;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mapping {
    /// `None` leaves the sheet out.
    pub shape: Option<Shape>,
    /// Which of the sheet's rows holds the headings. Rows above it are not read.
    pub header: Option<usize>,
    /// For each column, what it means, or `None` to leave it out. Several may mean the same.
    pub fields: Vec<Option<Field>>,
    /// One of [`Source::terms`]. `None` takes the one with most rows, and says so.
    pub term: Option<String>,
    /// `None` works it out from the dates, and says so where they do not settle it.
    pub date_order: Option<DateOrder>,
}

#[derive(Clone, Debug)]
pub struct Source {
    pub sheet: Arc<Sheet>,
    pub mapping: Mapping,
}

impl Source {
    /// Guesses the columns again, for a sheet that is known to be `shape`.
    pub fn set_shape(&mut self, shape: Option<Shape>) {
        self.mapping.shape = shape;
        self.mapping.fields = guess::fields(&self.sheet, self.mapping.header, shape);
    }

    /// Guesses the columns again, and the shape if there is none yet.
    pub fn set_header(&mut self, header: Option<usize>) {
        self.mapping.header = header.filter(|&row| row < self.sheet.len());
        self.set_shape(self.mapping.shape.or_else(|| guess::shape(&self.sheet, self.mapping.header)));
    }

    /// For each column. They are blank where there is no header.
    pub fn headings(&self) -> Vec<String> {
        headings(&self.sheet, self.mapping.header)
    }

    /// Whether [`Mapping::date_order`] matters.
    pub fn has_dates(&self) -> bool {
        [Field::Date, Field::FirstDate, Field::LastDate, Field::Monday].iter().any(|&it| self.has(it))
    }

    pub fn has(&self, field: Field) -> bool {
        self.mapping.fields.contains(&Some(field))
    }

    /// Whether it is one of Horarium's own tables. Those are taken at their word: nothing in them is guessed.
    pub fn is_clean(&self) -> bool {
        let Some(columns) = self.mapping.shape.map(Shape::clean_columns) else { return false };
        let headings = self.headings();
        let is_own = |(heading, field): (&String, &Option<Field>)| {
            field.is_none_or(|field| columns.contains(&field.key()) && heading.eq_ignore_ascii_case(field.key()))
        };
        // Without patterns to tell apart, an end gives a class its length, as in an office's list.
        let is_events = self.mapping.shape == Some(Shape::Table(TableKind::Events));
        !(is_events
            && self.has(Field::End)
            && !self.has(Field::Pattern)
            && !(self.has(Field::Duration) && self.has(Field::Minutes)))
            && Field::keyed(columns[0]).is_some_and(|first| self.has(first))
            && headings.iter().zip(&self.mapping.fields).all(is_own)
    }

    /// The mapping in words.
    pub fn describe(&self) -> String {
        format!("{}: {}", self.sheet.file, self.meanings().join("\n  "))
    }

    /// What the sheet is, and then the columns of each meaning.
    pub fn meanings(&self) -> Vec<String> {
        let Some(shape) = self.mapping.shape else { return vec!["not read".to_owned()] };
        let headings = self.headings();
        let header = self.mapping.header.map(|row| format!("headings in line {}", self.sheet.row(row).line()));
        let mut lines = vec![format!("{}, {}", shape.key(), header.as_deref().unwrap_or("no headings"))];
        for field in shape.fields().into_iter().map(Some).chain([None]) {
            let columns: Vec<String> = (self.mapping.fields.iter().zip(&headings).enumerate())
                .filter(|&(_, (&meaning, _))| meaning == field)
                .map(
                    |(index, (_, it))| {
                        if it.is_empty() { format!("column {}", index + 1) } else { format!("\"{it}\"") }
                    },
                )
                .collect();
            if !columns.is_empty() {
                let meaning = field.map_or("not read", Field::key);
                lines.push(format!("{meaning}: {}", crate::model::list(columns.iter().map(String::as_str).collect())));
            }
        }
        lines
    }
}
