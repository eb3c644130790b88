//! Finds the tables in sheets, and gives each its mapping: remembered, or else guessed.

use std::sync::Arc;

use super::account::Fate;
use super::field::{Field, Shape};
use super::mapping::{Mapping, Source};
use super::memory::Memory;
use super::{grid, parts};
use crate::formats::Sheet;
use crate::schema::TableKind;

/// `sheets` are those of one file, or of several.
pub fn guess(sheets: Vec<Sheet>, memory: &Memory) -> Vec<Source> {
    let is_alone = sheets.len() == 1;
    let mut sources: Vec<Source> =
        sheets.into_iter().flat_map(|sheet| tables(Arc::new(sheet), is_alone, memory)).collect();
    // Beside its tables or its timetable, a workbook of Horarium's own has only sheets to look at.
    let is_own = |it: &Source| it.is_clean() && it.mapping.shape == Shape::keyed(&it.sheet.name);
    let book = |it: &Source| it.sheet.file.strip_suffix(&it.sheet.name).map(str::to_owned);
    let is_export = |it: &&Source| is_own(it) && it.mapping.shape == Some(Shape::Timetable);
    let exports: Vec<String> = sources.iter().filter(is_export).filter_map(book).collect();
    let is_view = |it: &Source| !is_own(it) && exports.iter().any(|book| it.sheet.file.starts_with(book));
    sources.iter_mut().filter(|it| is_view(it)).for_each(Source::set_aside);
    sources
}

fn list(sheet: Arc<Sheet>, is_alone: bool, memory: &Memory) -> (Source, bool) {
    let mut source = Source {
        sheet,
        mapping: Mapping::default(),
        grid: None,
        is_alone,
        is_key: false,
        is_view: false,
        is_recalled: false,
        is_told: false,
    };
    source.set_header(super::guess::header(&source.sheet));
    let is_known = memory.recall(&mut source);
    (source, is_known)
}

fn tables(sheet: Arc<Sheet>, is_alone: bool, memory: &Memory) -> Vec<Source> {
    let (mut source, is_known) = list(Arc::clone(&sheet), is_alone, memory);
    // The hours in a key to period numbers must not be taken for the edge of a grid above it.
    if let [above, key] =
        &parts::of(Arc::clone(&sheet), Some(0).filter(|_| !source.is_clean() && sheet.len() < 2000))[..]
        && let (key, _) = list(Arc::clone(key), is_alone, memory)
        && key.mapping.shape == Some(Shape::Table(TableKind::Periods))
        && grid::is_grid(above)
    {
        return [tables(Arc::clone(above), is_alone, memory), vec![key]].concat();
    }
    // A grid may have `Room` in its corner.
    let is_clean = source.is_clean();
    if !is_known
        && (!is_clean || source.mapping.fields.iter().filter(|it| it.is_none()).count() > 2)
        && grid::is_grid(&sheet)
        && source.set_grid(true)
    {
        if source.sheet.len() < 2 {
            source.set_aside();
            return vec![source];
        }
        memory.recall(&mut source);
        let fates = source.grid.as_ref().map(|grid| &grid.fates);
        let is_outside = |&row: &usize| {
            fates
                .and_then(|it| it.get(&sheet.row(row).line()))
                .is_some_and(|it| matches!(it, Fate::OutsideGrid | Fate::Title))
        };
        let (key, _) = list(Arc::new(parts::part(&sheet, 2, (0..sheet.len()).filter(is_outside))), is_alone, memory);
        let is_key = match key.mapping.shape.filter(|_| key.mapping.header.is_some()) {
            Some(Shape::Table(TableKind::Events)) => {
                [Field::Course, Field::Title, Field::Event, Field::Staff].iter().filter(|&&it| key.has(it)).count() > 1
            }
            shape => shape == Some(Shape::Table(TableKind::Periods)) && key.has(Field::Period) && !key.has(Field::Day),
        };
        return [source].into_iter().chain(is_key.then_some(Source { is_key, ..key })).collect();
    }
    match &parts::of(sheet, source.mapping.header.filter(|_| !is_clean))[..] {
        [_] => vec![source],
        parts => parts.iter().map(|part| list(Arc::clone(part), is_alone, memory).0).collect(),
    }
}
