//! What a name asks to have written, and what must not be written over.

use std::path::Path;

use super::FormatError;
use super::disk::{extension, label, real};
use super::export::Format;
use super::open::{read_sheet, table_named_by};
use super::tables::timetable;

/// What a path asks to have written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    Tables,
    Project,
    Timetable,
    Workbook,
    Pdf,
    Calendar,
    Sln,
    Sol,
    Tim,
    Ctt,
    Fet,
    /// An ITC-2019 solution.
    Xml,
}

impl Output {
    pub fn of(path: &Path) -> Result<Output, FormatError> {
        if label(path).ends_with(std::path::is_separator) || path.is_dir() {
            return Ok(Output::Tables);
        }
        match extension(path).as_str() {
            "ron" => Ok(Output::Project),
            "csv" => Ok(Output::Timetable),
            "xlsx" => Ok(Output::Workbook),
            "pdf" => Ok(Output::Pdf),
            "ics" => Ok(Output::Calendar),
            "sln" => Ok(Output::Sln),
            "sol" => Ok(Output::Sol),
            "tim" => Ok(Output::Tim),
            "ctt" => Ok(Output::Ctt),
            "xml" => Ok(Output::Xml),
            "fet" => Ok(Output::Fet),
            _ => {
                let remedy = "End the name with .ron, .csv, .xlsx, .pdf, .ics, .fet, .sln, .sol, .xml, .tim or .ctt, or with / for a folder";
                Err(FormatError::new(label(path), None, "Horarium does not write this kind of file", remedy))
            }
        }
    }

    pub fn holds_timetable(self) -> bool {
        !matches!(self, Output::Tim | Output::Ctt)
    }

    /// The export that a file of this kind can hold.
    pub fn format(self) -> Option<Format> {
        match self {
            Output::Timetable => Some(Format::Csv),
            Output::Workbook => Some(Format::Xlsx),
            Output::Pdf => Some(Format::Pdf),
            Output::Calendar => Some(Format::Ics),
            Output::Tables
            | Output::Project
            | Output::Sln
            | Output::Sol
            | Output::Tim
            | Output::Ctt
            | Output::Fet
            | Output::Xml => None,
        }
    }
}

/// Refuses to put a timetable in the place of one of a project's tables.
pub(super) fn spare_tables(path: &Path) -> Result<(), FormatError> {
    if table_named_by(path).or_else(|| table_named_by(&real(path))).is_some()
        && read_sheet(path).is_ok_and(|sheet| !timetable::is_header(sheet.header.iter().map(String::as_str)))
    {
        let message = "this is a table of a project, and the timetable would replace it";
        return Err(FormatError::new(label(path), None, message, "Choose another name, such as timetable.csv"));
    }
    Ok(())
}
