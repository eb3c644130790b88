//! Works out which table a sheet is and what its columns mean, from its words and its values.

mod column;
mod header;
mod looks;
mod meanings;
mod values;

pub use header::{are_headings, find as header};

use super::{Field, Shape};
use crate::formats::Sheet;
use crate::language::vocabulary::mentions;
use crate::schema::TableKind;
use column::Column;

pub fn fields(sheet: &Sheet, header: Option<usize>, shape: Option<Shape>) -> Vec<Option<Field>> {
    let columns = Column::all(sheet, header);
    let Some(shape) = shape else { return vec![None; columns.len()] };
    meanings::of(&columns, shape).into_iter().map(|it| it.map(|(field, _)| field)).collect()
}

pub fn knows_headings(sheet: &Sheet, header: Option<usize>) -> bool {
    Column::all(sheet, header).iter().any(|it| !it.is_unknown())
}

pub fn shape(sheet: &Sheet, header: Option<usize>) -> Option<Shape> {
    let columns = Column::all(sheet, header);
    let title = header.and_then(|row| sheet.row(row.checked_sub(1)?).cells().find(|it| !it.trim().is_empty()));
    let title = title.filter(|it| it.split_whitespace().count() < 4).unwrap_or_default();
    let is_named = |kind: TableKind| {
        let says_so = |it: &Column| {
            kind == TableKind::Unavailable
                && ["free_times", "busy_times"].iter().any(|meaning| mentions(&it.heading, meaning))
        };
        let says_so = columns.iter().any(|it| {
            says_so(it) && it.values.are_times | it.values.are_days | it.values.are_stretches | it.values.are_ticks
        });
        let says_who_can =
            |it: &Column| it.says("qualified") > meanings::SURE && !it.values.are_ticks && !it.values.are_days;
        let says_so = says_so
            || kind == TableKind::Staff && (columns.iter().any(says_who_can) || mentions(&sheet.name, "qualified"));
        says_so || [&sheet.name, title].iter().any(|it| mentions(it, &format!("table_{}", kind.name())))
    };
    // Beside days and hours, a name is far more often a person's than a period's.
    let could_be = |&kind: &TableKind| kind != TableKind::Periods || is_named(kind) || !has_bare_names(&columns);
    let kinds: Vec<TableKind> = TableKind::ALL.into_iter().filter(could_be).collect();
    if let Some(shape) = clean_shape(sheet, &columns, &kinds) {
        return Some(shape);
    }
    if header.is_none() && sheet.width() < 2 {
        return None;
    }
    let likeness = |kind: TableKind| Some((kind, likeness(&columns, kind, is_named(kind))?));
    let best = kinds.into_iter().filter_map(likeness).max_by(|a, b| a.1.total_cmp(&b.1));
    best.map(|(kind, _)| Shape::Table(kind))
}

/// Whether, read as periods, the columns have names and no periods' numbers.
fn has_bare_names(columns: &[Column]) -> bool {
    let meanings = meanings::of(columns, Shape::Table(TableKind::Periods));
    let has = |wanted: Field| meanings.iter().flatten().any(|&(field, _)| field == wanted);
    has(Field::Name) && !has(Field::Period)
}

/// The table whose clean headings these are, if any. Unless the sheet bears its name, it is one of `kinds`.
fn clean_shape(sheet: &Sheet, columns: &[Column], kinds: &[TableKind]) -> Option<Shape> {
    let headings: Vec<String> =
        columns.iter().map(|it| it.heading.to_lowercase()).filter(|it| !it.is_empty()).collect();
    let has = |heading: &&str| headings.iter().any(|it| it == heading);
    let only = |known: &[&str]| headings.iter().all(|it| known.contains(&it.as_str()));
    let fits = |shape: &Shape| has(&shape.clean_columns()[0]) && only(&shape.clean_columns());
    let named = Shape::keyed(&sheet.name).filter(|it| has(&it.clean_columns()[0]));
    let is_main = |it: &Shape| matches!(it, Shape::Table(kind) if !kind.is_extra());
    if let Some(named) = named.filter(|it| *it != Shape::Timetable && (is_main(it) || fits(it))) {
        return Some(named);
    }
    let has_places = ["event", "day", "start"].iter().all(has);
    let is_export = Shape::Timetable.clean_columns().iter().filter(|it| has(it)).count() >= 10;
    if has_places && (is_export || only(&["event", "day", "start", "end", "room", "pinned", "note"])) {
        return Some(Shape::Timetable);
    }
    // Without one of these headings, it could as well be a list of classes.
    let telling = |kind: TableKind| match kind {
        TableKind::Courses => &["min_days"][..],
        TableKind::Exceptions => &["moved_to", "cancelled"],
        TableKind::Wishes => &["weight", "room_weight"],
        TableKind::Waivers => &["reason"],
        _ => &[],
    };
    let tables = kinds.iter().copied().filter(|&kind| telling(kind).is_empty() || telling(kind).iter().any(has));
    tables.map(Shape::Table).filter(fits).min_by_key(|shape| shape.clean_columns().len())
}

/// How well the table accounts for the columns, or `None` if they could not be that table.
fn likeness(columns: &[Column], kind: TableKind, is_named: bool) -> Option<f32> {
    use Field::*;
    let shape = Shape::Table(kind);
    let meanings = meanings::of(columns, shape);
    let any = |fields: &[Field]| meanings.iter().flatten().any(|(field, _)| fields.contains(field));
    let is_sure = |fields: &[Field]| {
        meanings.iter().flatten().any(|(field, sureness)| fields.contains(field) && *sureness > 0.39)
    };
    let is_timed = columns.iter().any(|it| it.values.are_days)
        && columns.iter().any(|it| it.values.are_clock_times || it.values.are_stretches)
        || columns.iter().any(|it| it.values.have_days && it.values.filled > 0.15);
    let names_classes = columns.iter().any(|it| {
        ["event", "course", "title", "section"].iter().any(|meaning| it.says(meaning) > 0.0) && !it.values.is_empty
    });
    let lists_others = !is_timed && is_sure(&[Staff, Room]) && (columns.len() < 3 || is_sure(&[Capacity]));
    let has_evidence = match kind {
        TableKind::Events => {
            is_sure(&[Event, Course, Title, Section])
                || is_timed && !is_sure(&[Staff, Room, Groups])
                || any(&[Event, Course, Title]) && !lists_others
        }
        TableKind::Rooms => !is_timed,
        TableKind::Enrolments if any(&[Student]) => any(&[Event, Section, Mark]),
        TableKind::Enrolments => any(&[Event]) && is_named,
        TableKind::Groups => !is_timed && (any(&[Size, Parent]) || is_named),
        TableKind::Unavailable => {
            any(&[Day, Weekday, Times]) && (is_named || !names_classes) || any(&[Date]) && is_named
        }
        TableKind::Periods => {
            any(&[Start, Times])
                && columns.iter().any(|it| it.values.are_clock_times || it.values.are_stretches || !it.is_unknown())
                && (!names_classes || is_named || any(&[Period]))
                && columns.iter().filter(|it| !it.values.is_empty).count() < 6
        }
        TableKind::Term => any(&[Monday]) && (any(&[Week]) || is_named),
        TableKind::Links => any(&[First]) && any(&[Second]),
        TableKind::Limits => any(&[Rule]) && any(&[Value]),
        TableKind::Staff => !is_timed && (is_named || is_sure(&[Staff]) && !names_classes),
        TableKind::Students => is_named,
        // The others are known by their clean headings alone.
        _ => false,
    };
    if !has_evidence || !shape.needs().iter().all(|fields| any(fields)) {
        return None;
    }
    // Beside teachers alone, courses are what those teach.
    let is_of_teachers = kind == TableKind::Staff && is_named && meanings.iter().flatten().count() == 2;
    let has_courses_across = meanings.iter().flatten().filter(|it| it.0 == Course).count() > 1;
    let worth = |(column, meaning): (&Column, &Option<(Field, f32)>)| match *meaning {
        // A list of enrolments may repeat all that a list of classes says, but only it names students.
        Some((Student, sureness)) if sureness > meanings::SURE && kind == TableKind::Enrolments => 20.0,
        // A teacher or a cohort with several columns of courses is no class.
        Some((Course, _)) if kind != TableKind::Events && kind != TableKind::Unavailable => {
            if has_courses_across || is_of_teachers { 1.0 } else { -0.7 }
        }
        Some((Course, _)) if has_courses_across => -0.5,
        Some((Mark, _)) => 1.0 / columns.len() as f32,
        Some((field, sureness)) if field == Capacity || shape.needs()[0].contains(&field) && is_key(kind) => {
            2.0 * sureness * sureness
        }
        Some((_, sureness)) => sureness * sureness,
        None => -0.7 * f32::from(column.is_known()),
    };
    let worth: f32 = columns.iter().zip(&meanings).map(worth).sum();
    Some(if kind == TableKind::Unavailable && !is_named { 0.9 * worth } else { worth + 1.5 * f32::from(is_named) })
}

fn is_key(kind: TableKind) -> bool {
    !matches!(kind, TableKind::Unavailable | TableKind::Periods)
}
