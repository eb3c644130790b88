//! The timetable as a sheet with a row an event.

use super::sheet::Sheet;
use crate::model::{Attendance, EventId, Project};
use crate::schema::EventRecord;

pub const COLUMNS: [&str; 13] =
    ["event", "title", "course", "day", "start", "end", "room", "weeks", "staff", "groups", "size", "pinned", "note"];

pub fn write(project: &Project, attendance: &Attendance, events: impl IntoIterator<Item = EventId>) -> Sheet {
    let mut sheet = Sheet::new("timetable", "timetable", COLUMNS);
    for id in events {
        let (event, it) = (&project.events[id], EventRecord::of(project, id));
        let end = project.time_of(id).map(|time| time.hours.end);
        sheet.push(&[
            &it.name,
            &it.title,
            &it.course,
            &it.place.day,
            &it.place.start,
            &end.map(|end| end.to_string()).unwrap_or_default(),
            &it.place.room,
            &it.weeks,
            &it.staff.join(";"),
            &it.groups.join(";"),
            &attendance.size(id).to_string(),
            event.pin.key(),
            &it.note,
        ]);
    }
    sheet
}
