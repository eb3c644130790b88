//! The timetable as a sheet with a row an event.

use super::Sheet;
use super::write::list;
use crate::formats::records::EventRecord;
use crate::model::{Attendance, EventId, Project};

pub const COLUMNS: [&str; 13] =
    ["event", "title", "course", "day", "start", "end", "room", "weeks", "staff", "groups", "size", "pinned", "note"];

pub fn write(project: &Project, attendance: &Attendance, events: impl IntoIterator<Item = EventId>) -> Sheet {
    let mut sheet = Sheet::new("timetable", "timetable", COLUMNS);
    for id in events {
        let (event, it) = (&project.events[id], EventRecord::of(project, id));
        let span = project.timetable[id].time.and_then(|start| project.week.span(start.as_period(), event.duration));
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
