//! A blank workbook to fill in. Each heading explains itself when it is clicked.

use std::path::Path;

use rust_xlsxwriter::{DataValidation, Workbook, XlsxError};

use super::list;
use crate::formats::disk::{self, extension, label};
use crate::formats::export::Paper;
use crate::formats::records::TableKind::{self, *};
use crate::formats::{FormatError, Sheet};

const WEIGHT: &str = "Blank makes the row a hard rule. A whole number makes it a wish with that price.";

/// Each table, and a hint for each of its columns.
const TABLES: [(TableKind, &[&str]); 9] = [
    (
        Events,
        &[
            "A name of its own for each weekly meeting, such as LAW101-L1. Only this column is required.",
            "What the timetable calls it.",
            "The code of its course.",
            "Lecture, lab and so on.",
            "How many periods in a row. Blank is 1.",
            "The seats that it needs. Blank counts its students and groups.",
            "Who teaches it, with ; between names.",
            "The groups that attend, with ; between names.",
            "What its room must have, with ; between features.",
            "The rooms allowed, with ; between names. Blank is any that suits; none needs no room.",
            "Blank is every week. Or odd, even, or spans such as 1-6;9.",
            "Its day, if it has one already.",
            "Its start, such as 09:00, if it has one already.",
            "Its room, if it has one already.",
            "What must not change: time, room or both.",
            "Anything else.",
        ],
    ),
    (
        Rooms,
        &[
            "The room's name.",
            "Its seats. Blank is unknown, and fits any event.",
            "Its building.",
            "What it has, such as projector;lab.",
            "For a joined hall, the rooms that it occupies, with ; between names.",
        ],
    ),
    (Groups, &["Students who attend together.", "How many they are.", "The larger group that this one is part of."]),
    (Enrolments, &["A student's name or number.", "An event, or a course's code for all its events."]),
    (
        Periods,
        &[
            "A row for each period, in order. With none, the week is Mon to Fri, nine hours from 09:00.",
            "Such as 09:00.",
            "Such as 09:50.",
        ],
    ),
    (
        Unavailable,
        &[
            "room, staff, group, event, course or all.",
            "Who or what is unavailable.",
            "The day.",
            "From when. Blank is the whole day.",
            "Until when.",
            WEIGHT,
        ],
    ),
    (
        Links,
        &[
            "before, same-start, same-time, same-day, same-room, back-to-back, different-days or no-overlap.",
            "An event.",
            "Another event.",
            WEIGHT,
        ],
    ),
    (
        Limits,
        &[
            "staff, group or student.",
            "Whose limit it is. Blank is all of that kind.",
            "periods-per-day, days-per-week or periods-in-a-row.",
            "The most allowed.",
            WEIGHT,
        ],
    ),
    (
        Term,
        &[
            "The teaching week's number, from 1. Calendars need this sheet.",
            "Its Monday, as YYYY-MM-DD.",
            "Its dates with no teaching, with ; between them.",
        ],
    ),
];

pub fn template(path: &Path) -> Result<(), FormatError> {
    if extension(path) != "xlsx" {
        return Err(FormatError::new(label(path), None, "the template is a workbook", "End the name with .xlsx"));
    }
    disk::write_all(&[(path.to_owned(), workbook().map_err(super::failure(&label(path)))?)])
}

fn workbook() -> Result<Vec<u8>, XlsxError> {
    let mut book = Workbook::new();
    for (kind, hints) in TABLES {
        let mut sheet = list::sheet(&Sheet::new(kind.name(), kind.name(), kind.columns()), Paper::A4)?;
        for (column, (heading, hint)) in (0..).zip(kind.columns().into_iter().zip(hints)) {
            let hint = DataValidation::new().allow_any_value().set_input_title(heading)?.set_input_message(*hint)?;
            sheet.add_data_validation(0, column, 0, column, &hint)?.set_column_width(column, 16)?;
        }
        book.push_worksheet(sheet);
    }
    book.save_to_buffer()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_column_has_a_hint() {
        for (kind, hints) in TABLES {
            assert_eq!(kind.columns().len(), hints.len(), "{}", kind.name());
        }
    }
}
