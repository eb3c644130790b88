//! A sheet, with how it is to be read.

use std::sync::Arc;

use super::grid::{self, Grid};
use super::headings::headings;
use super::question::{Answers, Topic};
use super::spelling::loose;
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
    pub answers: Answers,
}

#[derive(Clone, Debug)]
pub struct Source {
    /// For a grid, the list that it unfolds into.
    pub sheet: Arc<Sheet>,
    pub mapping: Mapping,
    pub grid: Option<Arc<Grid>>,
    /// Whether its file has no other sheet.
    pub is_alone: bool,
    /// Whether it stands beside a grid, and only explains that.
    pub is_key: bool,
    /// Whether it is left out on purpose, and not for want of understanding.
    pub is_view: bool,
    /// Whether its mapping is one that was remembered.
    pub is_recalled: bool,
    /// Whether the user has said what it holds.
    pub is_told: bool,
}

impl Source {
    /// The sheet as it is in its file.
    pub fn shown(&self) -> &Arc<Sheet> {
        self.grid.as_ref().map_or(&self.sheet, |grid| &grid.sheet)
    }

    /// Reads it as a week grid, or as a list. Returns whether it can be that.
    pub fn set_grid(&mut self, is_grid: bool) -> bool {
        let sheet = Arc::clone(self.shown());
        if !is_grid {
            (self.sheet, self.grid, self.mapping.shape) = (sheet, None, None);
            self.set_header(guess::header(&self.sheet));
            return true;
        }
        let Some(unfolded) = grid::unfold(&sheet, self.is_alone) else { return false };
        (self.sheet, self.grid) = (Arc::new(unfolded.list), Some(Arc::new(unfolded.grid)));
        (self.mapping.shape, self.mapping.header, self.mapping.fields) =
            (Some(unfolded.shape), Some(0), unfolded.fields);
        true
    }

    pub fn set_aside(&mut self) {
        self.set_shape(None);
        self.is_view = true;
    }

    /// The first row under the headings.
    pub fn first_row(&self) -> usize {
        self.mapping.header.map_or(0, |row| row + 1)
    }

    pub fn hidden_lines(&self) -> &[usize] {
        self.sheet.marks.as_ref().map_or(&[], |marks| &marks.hidden_lines)
    }

    /// Guesses the columns again, for a sheet that is known to be `shape`.
    pub fn set_shape(&mut self, shape: Option<Shape>) {
        self.mapping.shape = shape;
        self.mapping.fields = match self.grid {
            Some(_) => {
                self.headings().iter().map(|it| shape?.fields().into_iter().find(|field| field.label() == it)).collect()
            }
            None => guess::fields(&self.sheet, self.mapping.header, shape),
        };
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

    pub fn has(&self, field: Field) -> bool {
        self.mapping.fields.contains(&Some(field))
    }

    /// Whether the user has given this answer, in any letter case.
    pub(super) fn has_answer(&self, topic: Topic, key: &str) -> bool {
        self.mapping.answers.get(&topic).is_some_and(|it| loose(it) == key)
    }

    /// Whether it is one of Horarium's own tables. Those are taken at their word: nothing in them is guessed.
    pub fn is_clean(&self) -> bool {
        let Some(columns) = self.mapping.shape.filter(|_| self.grid.is_none()).map(Shape::clean_columns) else {
            return false;
        };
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
        if let Some(grid) = &self.grid {
            let found = self.mapping.fields.iter().flatten().map(|it| it.key()).collect::<Vec<_>>().join(", ");
            let cells = crate::model::count(grid.class_cells as i64, "filled cell");
            return vec![format!("{}, as a week grid with {cells}", shape.key()), format!("found in it: {found}")];
        }
        let header = self.mapping.header.map(|row| format!("headings in line {}", self.sheet.row(row).line()));
        let mut lines = vec![format!("{}, {}", shape.key(), header.as_deref().unwrap_or("no headings"))];
        let is_filled = |column: usize| self.sheet.rows().take(1000).any(|row| !row.cell(column).trim().is_empty());
        for field in shape.fields().into_iter().map(Some).chain([None]) {
            let columns: Vec<String> = (self.mapping.fields.iter().zip(&headings).enumerate())
                .filter(|&(index, (&meaning, it))| {
                    meaning == field && (field.is_some() || !it.is_empty() || is_filled(index))
                })
                .map(
                    |(index, (_, it))| {
                        if it.is_empty() { format!("column {}", index + 1) } else { format!("\"{it}\"") }
                    },
                )
                .collect();
            if !columns.is_empty() {
                let meaning = field.map_or("not read", Field::key);
                let named = if columns.len() > 60 {
                    crate::model::list(columns.iter().map(String::as_str).collect())
                } else {
                    columns.join(", ")
                };
                lines.push(format!("{meaning}: {named}"));
            }
        }
        lines
    }
}
