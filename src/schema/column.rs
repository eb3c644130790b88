//! What is declared of one column.

use super::kind::TableKind;
use crate::model::{Clock, Project, bounds};

/// No count of periods or days means anything past the periods of the largest week.
pub const MOST_PERIODS: u32 = (bounds::DAYS * bounds::PERIODS_A_DAY) as u32;

/// From one minute to a whole day.
pub const MINUTES: Kind = Kind::Number(1, Clock::DAY_END.0 as u32);

/// Each word that a `kind` cell may hold, and the table in which the row's `name` then stands, if there is one.
pub type Subjects = &'static [(&'static str, Option<TableKind>)];

/// What a cell, or each item of a list, holds. The import and the editor read other spellings by it.
#[derive(Clone, Copy)]
pub enum Kind {
    Text,
    /// It may have several lines.
    Prose,
    /// The least and the most.
    Number(u32, u32),
    Clock,
    Date,
    Weeks,
    Tick,
    /// One of the week's.
    Day,
    Keyword(fn() -> Vec<&'static str>),
    /// Of a row of that table.
    Name(TableKind),
    /// The `kind` that goes with a `name`.
    SubjectWord(Subjects),
    /// That `name`.
    Subject(Subjects),
}

/// What has no table, and exists only by being named.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Word {
    Building,
    Feature,
}

#[derive(Clone, Copy)]
pub struct Column {
    /// Its heading in files.
    pub key: &'static str,
    /// Its heading in the window.
    pub heading: &'static str,
    /// In letters.
    pub width: u8,
    /// What to write, in a sentence or two.
    pub help: &'static str,
    pub kind: Kind,
    /// What a blank cell means, where that is worth showing.
    pub if_blank: &'static str,
    pub is_list: bool,
    /// With the other such columns, it tells which of the earlier rows a newer one is.
    pub identifies: bool,
    /// The editor adds a row once these are filled in.
    pub is_needed: bool,
    /// A name that its table lacks is added to it.
    pub adds_names: bool,
    /// Files have it only where a row uses it.
    pub is_optional: bool,
    /// It is part of the timetable, which a solve changes.
    pub is_place: bool,
    /// What its text names.
    pub word: Option<Word>,
    pub suggestions: Option<fn(&Project) -> Vec<String>>,
}

impl Column {
    pub const fn new(key: &'static str, heading: &'static str, width: u8, help: &'static str) -> Column {
        Column {
            key,
            heading,
            width,
            help,
            kind: Kind::Text,
            if_blank: "",
            is_list: false,
            identifies: false,
            is_needed: false,
            adds_names: false,
            is_optional: false,
            is_place: false,
            word: None,
            suggestions: None,
        }
    }

    /// Of a row that is a hard rule without one.
    pub const WEIGHT: Column = Column::new(
        "weight",
        "Price",
        11,
        "Blank makes it a hard rule. A number makes it a wish, at that price each time it is broken.",
    )
    .of(Kind::Number(0, bounds::ROW_WEIGHT))
    .if_blank("hard rule");

    pub const EMAIL: Column =
        Column::new("email", "Email", 28, "Where messages about changes go. Horarium only writes drafts.").optional();

    pub const fn of(self, kind: Kind) -> Column {
        Column { kind, ..self }
    }

    pub const fn if_blank(self, if_blank: &'static str) -> Column {
        Column { if_blank, ..self }
    }

    pub const fn list(self) -> Column {
        Column { is_list: true, ..self }
    }

    pub const fn identifying(self) -> Column {
        Column { identifies: true, ..self }
    }

    pub const fn needed(self) -> Column {
        Column { is_needed: true, ..self }
    }

    pub const fn adding_names(self) -> Column {
        Column { adds_names: true, ..self }
    }

    pub const fn optional(self) -> Column {
        Column { is_optional: true, ..self }
    }

    pub const fn place(self) -> Column {
        Column { is_place: true, ..self }
    }

    pub const fn naming(self, word: Word) -> Column {
        Column { word: Some(word), ..self }
    }

    pub const fn suggesting(self, suggestions: fn(&Project) -> Vec<String>) -> Column {
        Column { suggestions: Some(suggestions), ..self }
    }

    /// Whether its cells can name a row of `table`.
    pub fn refers_to(&self, table: TableKind) -> bool {
        match self.kind {
            Kind::Name(named) => named == table,
            Kind::Subject(subjects) => subjects.iter().any(|&(_, named)| named == Some(table)),
            _ => false,
        }
    }
}

/// The different words that are not blank, in order.
pub fn in_use<'a>(words: impl Iterator<Item = &'a String>) -> Vec<String> {
    words.filter(|word| !word.is_empty()).collect::<std::collections::BTreeSet<_>>().into_iter().cloned().collect()
}

/// The times at which a period starts on any day.
pub fn period_starts(project: &Project) -> Vec<String> {
    let starts = crate::model::sorted(project.week.slots().map(|slot| project.week.start_of(slot)));
    starts.iter().map(ToString::to_string).collect()
}
