//! Invented files in the shapes that offices keep, and the real ones in `HORARIUM_SHARED`.

mod any_sheet;
mod columns;
mod grids;
mod offices;
mod patterns;
mod questions;
mod registrars;
mod sections;
mod shapes;
mod updates;

use super::*;
use crate::formats::{Problem, spreadsheet};
use crate::model::sorted;
use crate::schema::{EventRecord, Records};

fn sources(files: &[(&str, &str)]) -> Vec<Source> {
    guess(files.iter().map(|(file, text)| spreadsheet::from_text(file, text).unwrap()).collect(), &Memory::default())
}

fn update(project: &Project, files: &[(&str, &str)], options: Options) -> Import {
    read(&sources(files), project, options, &Progress::default()).unwrap()
}

fn import(files: &[(&str, &str)]) -> Import {
    update(&Project::default(), files, Options::default())
}

/// A file that is read whole, with no name that could say what it is.
#[track_caller]
fn records(text: &str) -> Records {
    let import = import(&[("a.csv", text)]);
    assert_eq!(import.left_out, [], "{text}");
    Records::of(&import.project)
}

fn said(problems: &[Problem]) -> String {
    problems.iter().map(|it| format!("{it}\n")).collect()
}

/// Each event's name, place and length.
fn places(records: &Records) -> Vec<String> {
    let place = |it: &EventRecord| {
        let length = match it.minutes {
            _ if !it.pattern.is_empty() => format!("[{}]", it.pattern),
            Some(minutes) => format!("{minutes} min"),
            None => format!("x{}", it.duration.unwrap_or(1)),
        };
        let text = format!("{} {} {} {} {length}", it.name, it.place.day, it.place.start, it.place.room);
        text.split_whitespace().collect::<Vec<_>>().join(" ")
    };
    records.events.iter().map(place).collect()
}

/// The questions that stand in the way.
fn open(import: &Import) -> Vec<Topic> {
    import.questions.iter().filter(|it| it.standing == Standing::Open).map(|it| it.topic).collect()
}

fn clashes(import: &Import) -> usize {
    crate::rules::judge(&import.project, &import.project.timetable).hard()
}

/// Each placed event's name, days, hours, room and teachers, in order.
fn meetings(import: &Import) -> Vec<String> {
    let (project, events) = (&import.project, Records::of(&import.project).events);
    let told = |(id, it): (_, &EventRecord)| {
        let hours = project.time_of(id)?.hours;
        let text = format!(
            "{} {} {}-{} {} {}",
            it.name,
            it.place.day,
            hours.start,
            hours.end,
            it.place.room,
            it.staff.join("+")
        );
        Some(text.split_whitespace().collect::<Vec<_>>().join(" "))
    };
    sorted(project.events.ids().zip(&events).filter_map(told))
}
