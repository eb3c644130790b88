//! Reads the sources into the draft, each table after those that it refers to.

mod calendar;
mod cells;
mod classes;
mod dates;
mod enrolments;
mod events;
mod lengths;
mod links;
mod lookup;
mod naming;
mod patterns;
mod places;
mod plain;
mod seating;
mod times;
mod week;
mod weekly;

use super::draft::Draft;
use super::rows::Rows;
use super::settle::settle;
use super::update::carry_over;
use super::{Shape, Source};
use crate::formats::FormatError;
use crate::model::list;
use crate::schema::{Fault, Origin, TableKind, distinct, nearest};

pub fn read<'a>(draft: &mut Draft<'a>, sources: &'a [Source]) -> Result<(), FormatError> {
    use TableKind::*;
    let sheets: Vec<Rows> = sources.iter().filter(|it| is_readable(draft, it)).map(Rows::of).collect();
    sheets.iter().for_each(|rows| remark_on(draft, rows));
    draft.rows_read.1 = sheets.iter().map(|rows| rows.iter().len()).sum();
    let of = |shape: Shape| sheets.iter().filter(|it| it.source.mapping.shape == Some(shape)).collect::<Vec<_>>();
    let table = |kind: TableKind| of(Shape::Table(kind));

    let mut week = draft.project.week.clone();
    // Every time is read by the week and the patterns, so those are settled first.
    for kind in distinct([Periods, Patterns].into_iter().chain(TableKind::ALL).filter(|&kind| kind < Events).collect())
    {
        table(kind).into_iter().try_for_each(|rows| plain::read(draft, kind, rows, &week))?;
        if kind == Patterns {
            // Without its pattern, an event would lose its length.
            draft.unread.extend(draft.earlier.events.iter().map(|event| (Patterns, event.pattern.clone())));
        }
        carry_over(draft, kind, !table(kind).is_empty() && (kind != Periods || !draft.records.periods.is_empty()));
        if matches!(kind, Periods | Patterns) {
            week = settle(draft)?.week;
        }
    }
    let may_propose = table(Periods).is_empty() && draft.is_week_open();
    week = events::read(draft, &table(Events), week, may_propose)?;
    carry_over(draft, Events, !table(Events).is_empty());
    of(Shape::Timetable).into_iter().try_for_each(|rows| places::read(draft, rows))?;

    table(Students).into_iter().try_for_each(|rows| plain::read(draft, Students, rows, &week))?;
    enrolments::read(draft, &table(Enrolments))?;
    carry_over(draft, Enrolments, !table(Enrolments).is_empty());
    carry_over(draft, Students, !(table(Students).is_empty() && table(Enrolments).is_empty()));
    for kind in TableKind::ALL.into_iter().filter(|&kind| kind > Enrolments) {
        table(kind).into_iter().try_for_each(|rows| plain::read(draft, kind, rows, &week))?;
        carry_over(draft, kind, !table(kind).is_empty());
    }
    Ok(())
}

fn is_readable(draft: &mut Draft, source: &Source) -> bool {
    let origin = Origin { file: &source.sheet.file, line: None };
    let Some(shape) = source.mapping.shape else { return false };
    let lacking = shape.needs().into_iter().find(|fields| !fields.iter().any(|&field| source.has(field)));
    if let Some(fields) = &lacking {
        let line = source.mapping.header.map(|row| source.sheet.row(row).line());
        let message = format!("no column was found for \"{}\", which {} must have", fields[0].key(), shape.key());
        let remedy = format!("Head that column \"{}\", or say which it is", fields[0].key());
        draft.leave_out(Origin { line, ..origin }, Fault::new(message, remedy).fatal());
    }
    lacking.is_none()
}

/// Says what was passed over or assumed in a sheet as a whole.
fn remark_on(draft: &mut Draft, rows: &Rows) {
    let (source, origin) = (rows.source, rows.origin());
    let Some(shape) = source.mapping.shape else { return };
    if source.mapping.header.is_none() {
        let message = format!("there are no headings, so the values alone say that these are {}", shape.key());
        draft.doubt(origin, message, "Check what each column was taken to mean");
    }
    for row in rows.passed_over.iter().map(|&row| source.sheet.row(row)) {
        draft.note(
            row.origin(),
            "this row was taken for a title or a total, and not read",
            "Nothing needs doing if so",
        );
    }
    for &(field, _) in &rows.merged {
        let message = format!("a blank under \"{}\" was taken to repeat the value above it", rows.heading(field));
        draft.doubt(origin, message, "If it does not, write - in it");
    }
    if !rows.is_clean || shape == Shape::Timetable {
        return;
    }
    let columns = shape.clean_columns();
    for (heading, field) in rows.headings.iter().zip(&source.mapping.fields).filter(|(it, _)| !it.is_empty()) {
        if field.is_none() {
            let remedy = match nearest(heading, columns.iter().copied()) {
                Some(column) => format!("Rename it if it means \"{column}\""),
                None => format!("The columns of {} are {}", shape.key(), columns.join(", ")),
            };
            draft.note(origin, format!("the column \"{heading}\" was not read"), remedy);
        }
    }
    let twice: Vec<&str> = rows.columns.iter().filter(|it| it.1.len() > 1).map(|it| it.0.key()).collect();
    if !twice.is_empty() {
        let message = format!("there are two columns \"{}\"", list(twice));
        draft.doubt(origin, message, "Lists were joined, and otherwise the first value was read. Delete one of them");
    }
}
