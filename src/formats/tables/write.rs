//! From a project to sheets.

use std::collections::HashSet;

use super::sheet::Sheet;
use crate::formats::{FormatError, Problem};
use crate::model::{Event, EventId, Id, Length, Person, Project, RuleSet, Student};
use crate::schema::{Families, OPEN, PlaceRecord, Records, RoomsRecord, TableKind, distinct, member_parts, stem};

/// The events table, and each other one that has something to say. `file` is what problems call the result.
pub fn write(file: &str, project: &Project) -> Result<Vec<Sheet>, FormatError> {
    let records = records(project, false);
    let obstacles = obstacles(file, &records);
    if !obstacles.is_empty() {
        return Err(FormatError::sorted(obstacles));
    }
    let sheets = TableKind::ALL.into_iter().filter(|&kind| !is_implied(kind, project, &records));
    let sheets = sheets.map(|kind| (kind, sheet(kind, project, &records, false)));
    Ok(sheets.filter(|(kind, sheet)| *kind == TableKind::Events || !sheet.is_empty()).map(|(_, sheet)| sheet).collect())
}

/// Every table with every column, in the order of [`TableKind::ALL`], for comparing.
/// `has_ends` gives each placed event its end, and not only those that need one.
pub fn in_full(project: &Project, has_ends: bool) -> Vec<Sheet> {
    let records = records(project, has_ends);
    TableKind::ALL.into_iter().map(|kind| sheet(kind, project, &records, true)).collect()
}

fn records(project: &Project, has_ends: bool) -> Records {
    let mut records = Records::of(project);
    for ((id, event), record) in project.events.entries().zip(&mut records.events) {
        // One set of columns holds both the place and the promise. Where they differ, the promise is kept.
        let place = event.pin.imposed_on(project.timetable[id]);
        record.place = PlaceRecord::of(project, event, place);
        if let Some(start) = place.time.filter(|_| has_ends) {
            record.place.end = project.time(id, start).hours.end.to_string();
        }
        record.duration = record.duration.or((event.length() == Length::Periods(1)).then_some(1));
    }
    records
}

/// What cells cannot say.
fn obstacles(file: &str, records: &Records) -> Vec<Problem> {
    let mut problems = Vec::new();
    for event in records.events.iter().filter(|it| it.rooms == RoomsRecord::OneOf(Vec::new())) {
        let message = format!("tables cannot say that \"{}\" needs a room but is allowed none", event.name);
        problems.push(Problem::new(file, None, message, "Allow it a room, or save the project as .ron"));
    }
    for kind in TableKind::ALL {
        // Parents are looked up among the groups before their cell is split.
        let lists = kind.declaration().columns.iter().enumerate().filter(|_| kind != TableKind::Groups);
        for (index, _) in lists.filter(|(_, column)| column.is_list) {
            let cells = records.table(kind).rows().map(|record| record.cell(index)).filter(|cell| cell.is_split());
            for name in cells.flat_map(|cell| cell.items()).filter(|name| name.contains(';')) {
                let message = format!("\"{name}\" cannot stand in a list, which tables split at ;");
                problems.push(Problem::new(file, None, message, "Rename it, or save the project as .ron"));
            }
        }
    }
    problems
}

fn is_used(records: &Records, kind: TableKind, column: usize) -> bool {
    records.table(kind).rows().any(|record| !record.cell(column).is_blank())
}

/// Whether reading would arrive at the same without this table.
fn is_implied(kind: TableKind, project: &Project, records: &Records) -> bool {
    fn first_mentions<'a>(names: impl Iterator<Item = &'a String>) -> impl Iterator<Item = &'a String> {
        let mut seen = HashSet::new();
        names.filter(move |&name| !name.is_empty() && seen.insert(name))
    }
    match kind {
        TableKind::Rules => project.rules == RuleSet::default(),
        _ if (1..kind.columns().len()).any(|column| is_used(records, kind, column)) => false,
        TableKind::Staff if project.events.iter().any(|it| it.has_pool()) => false,
        TableKind::Staff => first_mentions(records.events.iter().flat_map(|it| &it.staff)).eq(records.names(kind)),
        TableKind::Courses => first_mentions(records.events.iter().map(|it| &it.course)).eq(records.names(kind)),
        TableKind::Students => {
            // A name such as Y1#3 would be read as a member of Y1.
            let is_implied = |it: &Student| {
                it.events.len() + it.courses.len() + it.open.len() > 0 && member_parts(&it.name).is_none()
            };
            project.students.iter().all(is_implied)
        }
        _ => false,
    }
}

fn sheet(kind: TableKind, project: &Project, records: &Records, is_full: bool) -> Sheet {
    let declared = kind.declaration().columns;
    let is_written = |&column: &usize| is_full || !declared[column].is_optional || is_used(records, kind, column);
    let columns: Vec<usize> = (0..declared.len()).filter(is_written).collect();
    let mut sheet = Sheet::new(kind.name(), kind.name(), columns.iter().map(|&column| declared[column].key));
    if kind == TableKind::Enrolments {
        enrolments(project, &mut sheet);
        return sheet;
    }
    for (record, line) in records.table(kind).rows().zip(2..) {
        sheet.push_at(line, columns.iter().map(|&column| record.cell(column).print()));
    }
    sheet
}

fn enrolments(project: &Project, sheet: &mut Sheet) {
    let event_names: HashSet<&String> = project.events.iter().map(|it| &it.name).collect();
    let mut of_course = project.courses.filled(Vec::new());
    for event in project.events.iter() {
        event.course.iter().for_each(|&course| of_course[course].push(event));
    }
    let (families, open) = (Families::of(project), |section: &Event| format!("{OPEN}{}", section.name));
    for student in project.students.iter() {
        student.events.iter().for_each(|&event| sheet.push(&[&student.name, &project.events[event].name]));
        for &course in &student.courses {
            // A code that an event has too would be read as that event alone.
            let code = &project.courses[course].name;
            if !event_names.contains(code) {
                sheet.push(&[&student.name, code]);
                continue;
            }
            for event in &of_course[course] {
                sheet.push(&[&student.name, &if event.is_section() { open(event) } else { event.name.clone() }]);
            }
        }
        let name = |&section: &EventId| {
            let is_whole = |stem: &&str| {
                let is_course = || project.courses.iter().any(|it| it.name == *stem);
                families.has(stem)
                    && families.get(stem).iter().all(|&it| student.open.contains(&EventId::new(it)))
                    && !is_course()
            };
            let section = &project.events[section];
            stem(&section.name).filter(is_whole).map_or_else(|| open(section), String::from)
        };
        distinct(student.open.iter().map(name).collect()).iter().for_each(|name| sheet.push(&[&student.name, name]));
    }
    for event in project.events.iter() {
        for &member in &event.members {
            sheet.push(&[&project.name_of(Person::Member(member)), &event.name]);
        }
    }
}
