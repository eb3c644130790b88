//! The choices that an export offers.

use std::path::PathBuf;

use clap::ValueEnum;
use jiff::tz::TimeZone;

use crate::model::{CourseId, EventId, Person, RoomId};

#[derive(Clone, Debug)]
pub struct Options {
    pub format: Format,
    /// Whose weeks. Without it, a workbook or a PDF has those of all groups, staff and rooms.
    pub by: Option<By>,
    pub separator: Separator,
    pub paper: Paper,
    /// `None` is this computer's.
    pub zone: Option<TimeZone>,
    /// For a PDF: this teaching week as it really is, with its dates and exceptions.
    pub week: Option<u32>,
    /// For a PDF: just these pages, if there are any.
    pub only: Vec<Whose>,
    /// The file or the folder with the calendars that these replace, where that is not the one written to.
    pub earlier: Option<PathBuf>,
}

/// Whose week one is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Whose {
    Everyone,
    Person(Person),
    Room(RoomId),
    Course(CourseId),
    Class(EventId),
    /// All rooms, on one day of the week.
    Day(usize),
}

impl Options {
    pub fn new(format: Format) -> Options {
        Options {
            format,
            by: None,
            separator: Separator::Comma,
            paper: Paper::A4,
            zone: None,
            week: None,
            only: Vec::new(),
            earlier: None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Csv,
    Xlsx,
    Pdf,
    Ics,
    /// A folder of web pages, with their calendars
    Html,
}

impl Format {
    /// Whether one file can have all names of that kind.
    pub fn holds_all(self, by: Option<By>) -> bool {
        match self {
            Format::Xlsx | Format::Pdf => true,
            Format::Csv => matches!(by, None | Some(By::Student | By::Class)),
            Format::Ics => by.is_none(),
            Format::Html => false,
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Format::Csv => "csv",
            Format::Xlsx => "xlsx",
            Format::Pdf => "pdf",
            Format::Ics => "ics",
            Format::Html => "html",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, ValueEnum)]
pub enum By {
    Room,
    Staff,
    Group,
    /// Also the members of groups that are split into sections
    Student,
    /// Class lists: who is in each event
    Class,
}

impl By {
    /// The word for one, and for several.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            By::Room => ("Room", "Rooms"),
            By::Staff => ("Staff", "Staff"),
            By::Group => ("Group", "Groups"),
            By::Student => ("Student", "Students"),
            By::Class => ("Class list", "Class lists"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
#[repr(u8)]
pub enum Separator {
    #[value(alias = ",")]
    Comma = b',',
    #[value(alias = ";")]
    Semicolon = b';',
    #[value(alias = "\t", alias = "\\t")]
    Tab = b'\t',
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Paper {
    A4,
    Letter,
}

impl Paper {
    /// The width and the height, in points.
    pub fn landscape(self) -> (f32, f32) {
        match self {
            Paper::A4 => (841.89, 595.28),
            Paper::Letter => (792.0, 612.0),
        }
    }
}
