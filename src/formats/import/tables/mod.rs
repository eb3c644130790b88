//! Reads the sources into the draft, each table after those that it refers to.

mod availability;
mod bells;
mod calendar;
mod cells;
mod classes;
mod cohorts;
mod counts;
mod dates;
mod enrolments;
mod events;
mod lengths;
mod links;
mod loads;
mod lookup;
mod merging;
mod names;
mod naming;
mod patterns;
mod places;
mod plain;
mod pools;
mod seating;
mod sections;
mod sense;
mod times;
mod week;
mod weekly;

use super::draft::Draft;
use super::rows::Rows;
use super::settle::settle;
use super::update::{ask_about_unlisted, carry_over};
use super::{Field, Shape, Source, remarks};
use crate::formats::FormatError;
use crate::schema::{Fault, Origin, TableKind, distinct};

pub fn read<'a>(draft: &mut Draft<'a>, sources: &'a [Source]) -> Result<(), FormatError> {
    use TableKind::*;
    let sheets: Vec<Rows> = sources.iter().filter(|it| is_readable(draft, it)).map(Rows::of).collect();
    sheets.iter().for_each(|rows| remarks::on(draft, rows));
    sources.iter().for_each(|source| remarks::on_hidden_sheets(draft, source));
    sources.iter().filter(|it| it.mapping.shape.is_none() && !it.is_view).for_each(|it| sense::check_unread(draft, it));
    let has_numbers =
        sheets.iter().any(|it| it.source.mapping.shape != Some(Shape::Table(Periods)) && it.has(Field::Period));
    let is_key =
        |it: &Rows| has_numbers && it.source.mapping.shape == Some(Shape::Table(Periods)) && bells::is_key(it.source);
    let (keys, sheets): (Vec<Rows>, Vec<Rows>) = sheets.into_iter().partition(is_key);
    keys.iter().for_each(|rows| bells::read(draft, rows));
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
        ask_about_unlisted(draft, kind, &table(kind));
        carry_over(draft, kind, !table(kind).is_empty() && (kind != Periods || !draft.records.periods.is_empty()));
        if matches!(kind, Periods | Patterns) {
            week = settle(draft)?.week;
        }
    }
    let may_propose = table(Periods).is_empty() && draft.is_week_open();
    week = events::read(draft, &table(Events), &[table(Staff), table(Groups)].concat(), week, may_propose)?;
    ask_about_unlisted(draft, Events, &table(Events));
    carry_over(draft, Events, !table(Events).is_empty());
    pools::read(draft, &table(Staff));
    of(Shape::Timetable).into_iter().try_for_each(|rows| places::read(draft, rows))?;

    table(Students).into_iter().try_for_each(|rows| plain::read(draft, Students, rows, &week))?;
    enrolments::read(draft, &table(Enrolments))?;
    carry_over(draft, Enrolments, !table(Enrolments).is_empty());
    carry_over(draft, Students, !(table(Students).is_empty() && table(Enrolments).is_empty()));
    for kind in TableKind::ALL.into_iter().filter(|&kind| kind > Enrolments) {
        table(kind).into_iter().try_for_each(|rows| plain::read(draft, kind, rows, &week))?;
        match kind == Unavailable && !table(kind).is_empty() && table(kind).iter().all(|it| !it.is_clean) {
            true => availability::keep_the_others(draft),
            false => carry_over(draft, kind, !table(kind).is_empty()),
        }
    }
    sheets.iter().for_each(|rows| sense::check_rows(draft, rows));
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
