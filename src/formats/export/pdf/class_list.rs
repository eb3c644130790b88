//! The students of one class on a page, in numbered columns.

use krilla::Document;
use krilla::page::PageSettings;

use super::canvas::{Area, Canvas, LEADING};
use super::fonts::Weight::{Regular, Strong};
use super::text::Typesetter;
use crate::formats::export::diary::{Diary, attendees};
use crate::formats::export::words::{Card, one_line};
use crate::formats::export::{Source, look};
use crate::model::wording::{count, dotted};
use crate::model::{EventId, Person};

const MARGIN: f32 = 42.0;
const HEADING: f32 = 66.0;
const ROW: f32 = 17.0;
const COLUMNS: usize = 2;
const NUMBER: f32 = 26.0;
const SIZE: f32 = 9.5;

/// Returns how many pages it took.
pub fn print(
    document: &mut Document,
    typesetter: &mut Typesetter,
    source: Source,
    diary: &Diary,
    event: EventId,
) -> usize {
    let (project, (height, width)) = (source.project, source.options.paper.landscape());
    let frame = Area { left: 0.0, top: 0.0, width, height }.inset(MARGIN, MARGIN, MARGIN, MARGIN);
    let name = |person: Person| match person {
        Person::Group(group) => {
            let size = project.groups[group].size.map(|it| count(it.into(), "student")).unwrap_or_default();
            dotted(&[&format!("The group {}", project.name_of(person)), &size])
        }
        _ => project.name_of(person).into_owned(),
    };
    let names: Vec<String> = attendees(source.attendance, event).map(|it| one_line(&name(it))).collect();
    let rows = ((frame.height - HEADING) / ROW) as usize;
    let pages = names.len().div_ceil(rows * COLUMNS).max(1);
    for page in 0..pages {
        let mut paper = document.start_page_with(PageSettings::from_wh(width, height).unwrap_or_default());
        let canvas = &mut Canvas(paper.surface());
        let mut write = |canvas: &mut Canvas, text: &str, (weight, size, colour), area: Area| {
            canvas.write(&typesetter.cut(text, weight, area.width / size), area.left, area.top, size, colour);
        };
        let part = if pages > 1 { format!("page {} of {pages}", page + 1) } else { String::new() };
        let (under, about) = (17.0 * LEADING + 2.0, one_line(&dotted(&[&diary.about, &project.name, &part])));
        write(canvas, &one_line(&diary.name), (Strong, 17.0, look::TEXT), frame);
        let sentence = Card::sentence(project, diary, event);
        write(canvas, &sentence, (Regular, SIZE, look::TEXT), frame.inset(0.0, under, 0.0, 0.0));
        write(canvas, &about, (Regular, SIZE, look::MUTED), frame.inset(0.0, under + 14.0, 0.0, 0.0));
        canvas.rule_across(frame, frame.top + HEADING - 6.0, look::OUTLINE);
        for (at, (name, number)) in names.iter().zip(1..).skip(page * rows * COLUMNS).take(rows * COLUMNS).enumerate() {
            let width = frame.width / COLUMNS as f32;
            let (left, top) = (frame.left + width * (at / rows) as f32, frame.top + HEADING + ROW * (at % rows) as f32);
            let cell = Area { left, top, width: width - 12.0, height: ROW };
            write(canvas, &format!("{number}"), (Regular, SIZE, look::MUTED), cell);
            write(canvas, name, (Regular, SIZE, look::TEXT), cell.inset(NUMBER, 0.0, 0.0, 0.0));
            canvas.rule_across(cell, cell.bottom() - 2.5, look::LINE);
        }
    }
    pages
}
