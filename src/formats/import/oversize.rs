//! Refuses a sheet that is far past the limits by counting alone, before a record is made of any row.

use std::collections::HashSet;

use super::{Field, Shape, Source};
use crate::formats::Problem;
use crate::model::bounds;
use crate::schema::{Fault, TableKind};

/// Titles and totals are told from data only later, so this many rows too many are left to the exact checks.
const SLACK: usize = 1000;
/// An office's list of classes may have a row for each date, and several terms.
const CLASS_ROWS: usize = 1_000_000;

pub fn refuse(source: &Source) -> Result<(), Problem> {
    let (sheet, first) = (&source.sheet, source.first_row());
    let ((most, what), slack) = match source.mapping.shape {
        None => return Ok(()),
        Some(Shape::Table(TableKind::Events)) if !source.is_clean() => ((CLASS_ROWS, "rows of classes"), 0),
        Some(Shape::Timetable) => (TableKind::Events.declaration().most, SLACK),
        Some(Shape::Table(table)) => {
            let most = table.declaration().most;
            (most, if most.0 < bounds::ROWS { SLACK } else { 0 })
        }
    };
    let refusal = |most: usize, what: &str, row: usize| Err(Fault::too_many(most, what).at(sheet.row(row).origin()));
    if sheet.len() > first + most + slack {
        return refusal(most, what, first + most);
    }
    let column = source.mapping.fields.iter().position(|&field| field == Some(Field::Student));
    if let Some(column) = column.filter(|_| sheet.len() > bounds::STUDENTS && source.is_clean()) {
        let mut students = HashSet::new();
        let is_one_too_many = |&row: &usize| {
            let student = sheet.row(row).cell(column).trim();
            !student.is_empty() && students.insert(student) && students.len() > bounds::STUDENTS
        };
        if let Some(row) = (first..sheet.len()).find(is_one_too_many) {
            return refusal(bounds::STUDENTS, "students", row);
        }
    }
    Ok(())
}
