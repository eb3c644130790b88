//! Gives sheets their mappings: remembered, or else guessed.

use std::sync::Arc;

use super::field::Shape;
use super::mapping::{Mapping, Source};
use super::memory::Memory;
use crate::formats::Sheet;

/// `sheets` are those of one file, or of several.
pub fn guess(sheets: Vec<Sheet>, memory: &Memory) -> Vec<Source> {
    let guess = |sheet: Sheet| {
        let mut source = Source { sheet: Arc::new(sheet), mapping: Mapping::default() };
        source.set_header(super::guess::header(&source.sheet));
        memory.recall(&mut source);
        source
    };
    let mut sources: Vec<Source> = sheets.into_iter().map(guess).collect();
    // Beside its tables or its timetable, a workbook of Horarium's own has only sheets to look at.
    let is_own = |it: &Source| it.is_clean() && it.mapping.shape == Shape::keyed(&it.sheet.name);
    let book = |it: &Source| it.sheet.file.strip_suffix(&it.sheet.name).map(str::to_owned);
    let is_export = |it: &&Source| is_own(it) && it.mapping.shape == Some(Shape::Timetable);
    let exports: Vec<String> = sources.iter().filter(is_export).filter_map(book).collect();
    for source in sources.iter_mut().filter(|it| !is_own(it) && book(it).is_some_and(|it| exports.contains(&it))) {
        source.set_shape(None);
    }
    sources
}
