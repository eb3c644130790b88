//! From a project to sheets.

use std::collections::HashSet;

use super::{NO_ROOM, Sheet};
use crate::formats::records::{EventRecord, PlaceRecord, Records, RoomsRecord, TableKind};
use crate::formats::{FormatError, Problem};
use crate::model::{Project, RuleSet};

/// The events table, and each other one that has something to say. `file` is what problems call the result.
pub fn write(file: &str, project: &Project) -> Result<Vec<Sheet>, FormatError> {
    let records = Records::of(project);
    let obstacles = obstacles(file, &records);
    if !obstacles.is_empty() {
        return Err(FormatError::sorted(obstacles));
    }
    let sheets = TableKind::ALL.into_iter().filter(|&kind| !is_implied(kind, project, &records));
    let sheets = sheets.map(|kind| (kind, sheet(kind, project, &records)));
    Ok(sheets.filter(|(kind, sheet)| *kind == TableKind::Events || !sheet.is_empty()).map(|(_, sheet)| sheet).collect())
}

/// What cells cannot say.
fn obstacles(file: &str, records: &Records) -> Vec<Problem> {
    let mut lists: Vec<&Vec<String>> = records.rooms.iter().flat_map(|it| [&it.features, &it.parts]).collect();
    let mut problems = Vec::new();
    for event in &records.events {
        lists.extend([&event.staff, &event.groups, &event.features]);
        if let RoomsRecord::OneOf(rooms) = &event.rooms {
            lists.push(rooms);
            if rooms.is_empty() {
                let message = format!("tables cannot say that \"{}\" needs a room but is allowed none", event.name);
                problems.push(Problem::new(file, None, message, "Allow it a room, or save the project as .ron"));
            }
        }
    }
    for name in lists.into_iter().flatten().filter(|name| name.contains(';')) {
        let message = format!("\"{name}\" cannot stand in a list, which tables split at ;");
        problems.push(Problem::new(file, None, message, "Rename it, or save the project as .ron"));
    }
    problems
}

/// Whether reading would arrive at the same without this table.
fn is_implied(kind: TableKind, project: &Project, records: &Records) -> bool {
    fn first_mentions<'a>(names: impl Iterator<Item = &'a String>) -> impl Iterator<Item = &'a String> {
        let mut seen = HashSet::new();
        names.filter(move |&name| !name.is_empty() && seen.insert(name))
    }
    match kind {
        TableKind::Rules => project.rules == RuleSet::default(),
        TableKind::Staff => first_mentions(records.events.iter().flat_map(|it| &it.staff)).eq(&records.staff),
        TableKind::Courses => {
            let named = first_mentions(records.events.iter().map(|it| &it.course));
            records.courses.iter().all(|it| it.min_days == 0) && named.eq(records.courses.iter().map(|it| &it.name))
        }
        TableKind::Students => records.enrolments.len() == records.students.len(),
        _ => false,
    }
}

fn sheet(kind: TableKind, project: &Project, records: &Records) -> Sheet {
    let mut sheet = Sheet::new(kind.name(), kind.name(), kind.columns());
    let mut row = |cells: &[&str]| sheet.push(cells);
    match kind {
        TableKind::Periods => records.periods.iter().for_each(|it| row(&[&it.day, &it.start, &it.end])),
        TableKind::Term => {
            records.term.iter().for_each(|it| row(&[&it.week.to_string(), &it.monday, &list(&it.closed)]))
        }
        TableKind::Rules => records.rules.iter().for_each(|it| row(&[&it.rule, &it.value])),
        TableKind::Rooms => {
            for it in &records.rooms {
                row(&[&it.name, &number(it.capacity), &it.building, &list(&it.features), &list(&it.parts)]);
            }
        }
        TableKind::Staff => records.staff.iter().for_each(|name| row(&[name])),
        TableKind::Groups => records.groups.iter().for_each(|it| row(&[&it.name, &number(it.size), &it.parent])),
        TableKind::Courses => records.courses.iter().for_each(|it| row(&[&it.name, &it.min_days.to_string()])),
        TableKind::Events => {
            for ((id, event), it) in project.events.entries().zip(&records.events) {
                // One set of columns holds both the place and the promise. Where they differ, the promise is kept.
                let place = PlaceRecord::of(project, event.pin.imposed_on(project.timetable[id]));
                row(&[
                    &it.name,
                    &it.title,
                    &it.course,
                    &it.kind,
                    &event.duration.to_string(),
                    &number(it.size),
                    &list(&it.staff),
                    &list(&it.groups),
                    &list(&it.features),
                    &allowed_rooms(it),
                    &it.weeks,
                    &place.day,
                    &place.start,
                    &place.room,
                    event.pin.key(),
                    &it.note,
                ]);
            }
        }
        TableKind::Students => records.students.iter().for_each(|name| row(&[name])),
        TableKind::Enrolments => {
            let event_names: HashSet<&String> = records.events.iter().map(|it| &it.name).collect();
            let mut of_course = project.courses.filled(Vec::new());
            for event in project.events.iter() {
                event.course.iter().for_each(|&course| of_course[course].push(&event.name));
            }
            for student in project.students.iter() {
                student.events.iter().for_each(|&event| row(&[&student.name, &project.events[event].name]));
                for &course in &student.courses {
                    // A code that an event has too would be read as that event alone.
                    let code = [&project.courses[course].name];
                    let names = if event_names.contains(code[0]) { &of_course[course][..] } else { &code };
                    names.iter().for_each(|name| row(&[&student.name, name]));
                }
            }
        }
        TableKind::Unavailable => {
            for it in &records.unavailable {
                row(&[&it.kind, &it.name, &it.day, &it.start, &it.end, &number(it.weight)]);
            }
        }
        TableKind::Versions => {
            for it in &records.versions {
                row(&[
                    &it.version,
                    if it.published { "yes" } else { "" },
                    &it.event,
                    &it.day,
                    &it.start,
                    &it.end,
                    &it.room,
                ]);
            }
        }
        TableKind::Links => {
            records.links.iter().for_each(|it| row(&[&it.rule, &it.first, &it.second, &number(it.weight)]))
        }
        TableKind::Limits => records
            .limits
            .iter()
            .for_each(|it| row(&[&it.kind, &it.name, &it.rule, &number(it.value), &number(it.weight)])),
    }
    sheet
}

fn allowed_rooms(event: &EventRecord) -> String {
    match &event.rooms {
        RoomsRecord::Any => String::new(),
        RoomsRecord::NoRoom => NO_ROOM.to_owned(),
        // The separator tells a room that is called "none" from the word.
        RoomsRecord::OneOf(rooms) if list(rooms).eq_ignore_ascii_case(NO_ROOM) => list(rooms) + ";",
        RoomsRecord::OneOf(rooms) => list(rooms),
    }
}

pub fn list(items: &[String]) -> String {
    items.join(";")
}

fn number(value: Option<u32>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}
