//! Works out which table a sheet is and what its columns mean, from its words and its values.

mod column;
mod header;
mod meanings;
mod values;

pub use header::find as header;

use super::vocabulary::VOCABULARY;
use super::{Field, Shape};
use crate::formats::Sheet;
use crate::schema::TableKind;
use column::Column;

pub fn fields(sheet: &Sheet, header: Option<usize>, shape: Option<Shape>) -> Vec<Option<Field>> {
    let columns = Column::all(sheet, header);
    let Some(shape) = shape else { return vec![None; columns.len()] };
    meanings::of(&columns, shape).into_iter().map(|it| it.map(|(field, _)| field)).collect()
}

pub fn shape(sheet: &Sheet, header: Option<usize>) -> Option<Shape> {
    let columns = Column::all(sheet, header);
    if let Some(shape) = clean_shape(sheet, &columns) {
        return Some(shape);
    }
    if header.is_none() && sheet.width() < 2 {
        return None;
    }
    let name = VOCABULARY.phrase(&sheet.name);
    let is_named = |kind: TableKind| {
        VOCABULARY.of(&format!("table_{}", kind.name())).iter().any(|phrase| phrase.share_of(&name) > 0.0)
    };
    let likeness = |kind: TableKind| Some((kind, likeness(&columns, kind, is_named(kind))?));
    let best = TableKind::ALL.into_iter().filter_map(likeness).max_by(|a, b| a.1.total_cmp(&b.1));
    best.map(|(kind, _)| Shape::Table(kind))
}

/// The table whose clean headings these are, if any.
fn clean_shape(sheet: &Sheet, columns: &[Column]) -> Option<Shape> {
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
    let tables = TableKind::ALL.into_iter().filter(|&kind| kind != TableKind::Courses || has(&"min_days"));
    tables.map(Shape::Table).filter(fits).min_by_key(|shape| shape.clean_columns().len())
}

/// How well the table accounts for the columns, or `None` if they could not be that table.
fn likeness(columns: &[Column], kind: TableKind, is_named: bool) -> Option<f32> {
    use Field::*;
    let shape = Shape::Table(kind);
    let meanings = meanings::of(columns, shape);
    let any = |fields: &[Field]| meanings.iter().flatten().any(|(field, _)| fields.contains(field));
    let has_evidence = match kind {
        TableKind::Events | TableKind::Rooms => true,
        TableKind::Enrolments if any(&[Student]) => any(&[Event, Section, Mark]),
        TableKind::Enrolments => any(&[Event]) && is_named,
        TableKind::Groups => any(&[Size, Parent]) || is_named,
        TableKind::Unavailable => any(&[Day]),
        TableKind::Periods => any(&[Start, Times]),
        TableKind::Term => any(&[Monday]) && (any(&[Week]) || is_named),
        TableKind::Links => any(&[First]) && any(&[Second]),
        TableKind::Limits => any(&[Rule]) && any(&[Value]),
        TableKind::Staff | TableKind::Students => is_named,
        // The others are known by their clean headings alone.
        _ => false,
    };
    if !has_evidence || !shape.needs().iter().all(|fields| any(fields)) {
        return None;
    }
    let worth = |(column, meaning): (&Column, &Option<(Field, f32)>)| match *meaning {
        // A list of enrolments may repeat all that a list of classes says, but only it names students.
        Some((Student, sureness)) if sureness > meanings::SURE && kind == TableKind::Enrolments => 20.0,
        Some((Mark, _)) => 1.0 / columns.len() as f32,
        Some((field, sureness)) if field == Capacity || shape.needs()[0].contains(&field) && is_key(kind) => {
            2.0 * sureness * sureness
        }
        Some((_, sureness)) => sureness * sureness,
        None => -0.7 * f32::from(column.is_known()),
    };
    let worth: f32 = columns.iter().zip(&meanings).map(worth).sum();
    Some(if kind == TableKind::Unavailable && !is_named { 0.6 * worth } else { worth + 1.5 * f32::from(is_named) })
}

fn is_key(kind: TableKind) -> bool {
    !matches!(kind, TableKind::Unavailable | TableKind::Periods)
}
