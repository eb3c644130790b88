//! One column of a table: how its cells are shown, changed and completed.

use std::borrow::Cow;

use super::Row;
use super::cell::Checked;
use crate::model::Project;

type Get = for<'a> fn(&'a Project, &'a Row) -> Cow<'a, str>;
/// Where the change makes it another row, as with an enrolment, the row is changed too.
type Set = fn(&mut Project, &mut Row, &str) -> Checked;
type Choices = fn(&Project) -> Vec<String>;

pub struct Column {
    pub heading: &'static str,
    /// In letters.
    pub width: u8,
    /// What to type, in a sentence or two.
    pub help: &'static str,
    /// What a blank cell means, where that is worth showing.
    pub if_blank: &'static str,
    pub is_number: bool,
    pub is_list: bool,
    /// Whether a name that is not among the choices is taken too.
    pub takes_new: bool,
    /// Whether the cell is part of the timetable, which a solve changes.
    pub is_place: bool,
    pub(super) is_day: bool,
    pub(super) get: Get,
    pub(super) set: Option<Set>,
    choices: Option<Choices>,
}

impl Column {
    /// A column that is worked out from the rest, until it is told how to [`set`](Self::set) a cell.
    pub(super) const fn new(heading: &'static str, width: u8, help: &'static str, get: Get) -> Column {
        Column {
            heading,
            width,
            help,
            if_blank: "",
            is_number: false,
            is_list: false,
            takes_new: true,
            is_place: false,
            is_day: false,
            get,
            set: None,
            choices: None,
        }
    }

    pub(super) const fn set(self, set: Set) -> Column {
        Column { set: Some(set), ..self }
    }

    pub(super) const fn if_blank(self, if_blank: &'static str) -> Column {
        Column { if_blank, ..self }
    }

    pub(super) const fn number(self) -> Column {
        Column { is_number: true, ..self }
    }

    pub(super) const fn list(self) -> Column {
        Column { is_list: true, ..self }
    }

    pub(super) const fn place(self) -> Column {
        Column { is_place: true, ..self }
    }

    pub(super) const fn among(self, choices: Choices) -> Column {
        Column { choices: Some(choices), takes_new: false, ..self }
    }

    pub(super) const fn suggesting(self, choices: Choices) -> Column {
        Column { choices: Some(choices), ..self }
    }

    /// Names a day, and sorts as the week runs.
    pub(super) const fn day(self) -> Column {
        Column { is_day: true, ..self.among(super::cell::day_names) }
    }

    pub fn is_editable(&self) -> bool {
        self.set.is_some()
    }

    pub fn has_choices(&self) -> bool {
        self.choices.is_some()
    }

    pub fn choices(&self, project: &Project) -> Vec<String> {
        self.choices.map(|choices| choices(project)).unwrap_or_default()
    }
}
