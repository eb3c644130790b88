//! The choices that an export offers.

use clap::ValueEnum;
use jiff::tz::TimeZone;

#[derive(Clone, Debug)]
pub struct Options {
    pub format: Format,
    /// Whose weeks. Without it, a workbook or a PDF has those of all groups, staff and rooms.
    pub by: Option<By>,
    pub separator: Separator,
    pub paper: Paper,
    /// `None` is this computer's.
    pub zone: Option<TimeZone>,
}

impl Options {
    pub fn new(format: Format) -> Options {
        Options { format, by: None, separator: Separator::Comma, paper: Paper::A4, zone: None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Csv,
    Xlsx,
    Pdf,
    Ics,
}

impl Format {
    pub fn extension(self) -> &'static str {
        match self {
            Format::Csv => "csv",
            Format::Xlsx => "xlsx",
            Format::Pdf => "pdf",
            Format::Ics => "ics",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum By {
    Room,
    Staff,
    Group,
    Student,
}

impl By {
    /// The word for one, and for several.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            By::Room => ("Room", "Rooms"),
            By::Staff => ("Staff", "Staff"),
            By::Group => ("Group", "Groups"),
            By::Student => ("Student", "Students"),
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
