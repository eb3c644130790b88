//! The timetable as a sheet with a row an event.

use super::Sheet;
use super::read::{missing_column, overlong_rows, place};
use super::write::list;
use crate::formats::records::{EventRecord, Fault, Names, Origin, PlaceReader, PlaceRecord};
use crate::formats::{FormatError, Problem};
use crate::model::{Attendance, EventId, Id, Place, Project, Timetable};

pub const COLUMNS: [&str; 13] =
    ["event", "title", "course", "day", "start", "end", "room", "weeks", "staff", "groups", "size", "pinned", "note"];

pub fn write(project: &Project, attendance: &Attendance, events: impl IntoIterator<Item = EventId>) -> Sheet {
    let mut sheet = Sheet::new("timetable", "timetable", COLUMNS);
    for id in events {
        let (event, it) = (&project.events[id], EventRecord::of(project, id));
        let span = project.timetable[id].time.and_then(|start| project.week.span(start, event.duration));
        sheet.push(&[
            &it.name,
            &it.title,
            &it.course,
            &it.place.day,
            &it.place.start,
            &span.map(|span| span.end.to_string()).unwrap_or_default(),
            &it.place.room,
            &it.weeks,
            &list(&it.staff),
            &list(&it.groups),
            &attendance.size(id).to_string(),
            event.pin.key(),
            &it.note,
        ]);
    }
    sheet
}

/// An event with no row, or with a blank day, is unplaced.
pub fn read(sheet: &Sheet, project: &Project) -> Result<Timetable, FormatError> {
    if let Some(column) = ["event", "day", "start"].into_iter().find(|column| sheet.column(column).is_none()) {
        return Err(missing_column(sheet, column).into());
    }
    let rows = sheet.rows().map(|row| {
        let mut place = place(row);
        if place.day.is_empty() {
            place.start.clear();
        }
        (row.origin(), row.text("event"), place)
    });
    by_name(project, rows, overlong_rows(sheet).collect())
}

/// The places that the events of `other`, read from `file`, give to their namesakes in `project`.
pub fn carry_over(file: &str, other: &Project, project: &Project) -> Result<Timetable, FormatError> {
    let places = other.events.iter().zip(other.timetable.iter()).filter(|&(_, &place)| place != Place::default());
    let origin = Origin { file, line: None };
    by_name(project, places.map(|(it, &place)| (origin, it.name.clone(), PlaceRecord::of(other, place))), Vec::new())
}

fn by_name<'a>(
    project: &Project,
    rows: impl Iterator<Item = (Origin<'a>, String, PlaceRecord)>,
    mut problems: Vec<Problem>,
) -> Result<Timetable, FormatError> {
    let events = Names::new("event", project.events.iter().map(|it| &it.name));
    let places = PlaceReader::new(&project.week, project.rooms.iter().map(|it| &it.name));
    let (mut timetable, mut listed) = (project.events.filled(Place::default()), project.events.filled(None));
    for (origin, name, record) in rows {
        let mut report = |fault: Fault| problems.push(fault.at(origin));
        let event = events.find(&name).map(EventId::new).map_err(&mut report);
        let place = places.read(&record, &mut report);
        if let Ok(event) = event {
            if let Some(line) = listed[event] {
                report(Fault::new(format!("\"{name}\" already has a row, in line {line}"), "Keep one of the rows"));
            }
            (timetable[event], listed[event]) = (place, origin.line);
        }
    }
    if problems.is_empty() { Ok(timetable) } else { Err(FormatError::sorted(problems)) }
}
