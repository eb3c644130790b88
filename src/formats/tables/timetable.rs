//! The timetable as a sheet with a row an event.

use super::sheet::Sheet;
use crate::model::{Attendance, EventId, Project};
use crate::schema::{EventRecord, weeks_cell};

pub const COLUMNS: [&str; 13] =
    ["event", "title", "course", "day", "start", "end", "room", "weeks", "staff", "groups", "size", "pinned", "note"];

/// A last column, where the periods have names.
pub const PERIOD: &str = "period";

pub fn is_header<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    cells.clone().eq(COLUMNS) || cells.eq(COLUMNS.into_iter().chain([PERIOD]))
}

/// Gives a blank `start` to a sheet whose first row has `period` in its place.
pub fn with_starts(sheet: Sheet) -> Sheet {
    let has = |heading: &str| sheet.row(0).cells().any(|it| it.trim().eq_ignore_ascii_case(heading));
    if has("start") || !has(PERIOD) {
        return sheet;
    }
    let mut wider = Sheet::new(&sheet.name, &sheet.file, [""; 0]);
    for (index, row) in sheet.rows().enumerate() {
        wider.push_at(row.line(), [if index == 0 { "start" } else { "" }].into_iter().chain(row.cells()));
    }
    wider
}

pub fn write(project: &Project, attendance: &Attendance, events: impl IntoIterator<Item = EventId>) -> Sheet {
    let names = &project.week.names;
    let mut sheet =
        Sheet::new("timetable", "timetable", COLUMNS.into_iter().chain(project.week.is_named().then_some(PERIOD)));
    for id in events {
        let (event, it) = (&project.events[id], EventRecord::of(project, id));
        let end = project.time_of(id).map(|time| time.hours.end);
        let period = project.time_of(id).and_then(|time| names.get(&time.hours.start));
        let teacher = project.teacher(&project.timetable.chosen, id).filter(|it| !event.staff.contains(it));
        let staff = it.staff.iter().chain(teacher.map(|it| &project.staff[it].name)).map(String::as_str);
        let weeks = project.time_of(id).map_or(event.weeks, |time| time.weeks);
        let weeks = if it.place.weeks.is_empty() { weeks.to_string() } else { weeks_cell(weeks) };
        let cells: [&str; 14] = [
            &it.name,
            &it.title,
            &it.course,
            &it.place.day,
            &it.place.start,
            &end.map(|end| end.to_string()).unwrap_or_default(),
            &it.place.room,
            &weeks,
            &staff.collect::<Vec<_>>().join(";"),
            &it.groups.join(";"),
            &attendance.size(id).to_string(),
            event.pin.key(),
            &it.note,
            period.map_or("", String::as_str),
        ];
        sheet.push(&cells[..sheet.header.len()]);
    }
    sheet
}
