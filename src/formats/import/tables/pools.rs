//! Teachers of whom one is to be chosen, as opposed to teachers who teach together.

use std::collections::HashMap;

use super::super::Field::{self, *};
use super::super::draft::Draft;
use super::super::question::{Question, Topic};
use super::super::rows::Rows;
use super::super::spelling::loose;
use super::cells::known_names;
use crate::language::vocabulary::mentions;
use crate::schema::{TableKind, distinct};

pub const POOL: Field = Declared("staff_from");

/// `text` says where several teachers were found.
pub fn ask(draft: &mut Draft, rows: &Rows, field: Field, text: String) -> bool {
    let choices = [
        ("pool", "One of them teaches each class, and Solve chooses who"),
        ("together", "They all teach each class together"),
    ];
    draft.ask(rows, &[field], Question::new(Topic::Teachers, text, choices)) == "pool"
}

/// For each course in a sheet of teachers, loosely spelt, its name and the teachers whose rows list it.
fn listed(rows: &Rows) -> HashMap<String, (String, Vec<String>)> {
    let mut courses: HashMap<String, (String, Vec<String>)> = HashMap::new();
    for row in rows.iter().take_while(|_| rows.has(Course)).filter(|row| !row.text(Staff).is_empty()) {
        for course in row.list(Course) {
            courses.entry(loose(&course)).or_insert((course, Vec::new())).1.push(row.name(Staff));
        }
    }
    courses.values_mut().for_each(|(_, staff)| *staff = distinct(std::mem::take(staff)));
    courses
}

/// Whether a sheet of teachers and their courses says who could teach those.
pub fn are_listed(draft: &mut Draft, rows: &Rows) -> bool {
    if !rows.has(Course) || !rows.has(Staff) {
        return false;
    }
    if [rows.heading(Course), &rows.source.sheet.name].iter().any(|it| mentions(it, "qualified")) {
        return true;
    }
    let shared = listed(rows).into_values().filter(|(_, staff)| staff.len() > 1).min();
    shared.is_some_and(|(course, _)| {
        ask(draft, rows, Course, format!("Several teachers list \"{course}\". Who teaches it?"))
    })
}

/// Gives pools to the events that name no teacher, the project's own among them.
pub fn read<'a>(draft: &mut Draft<'a>, sheets: &[&Rows<'a>]) {
    for rows in sheets {
        if !are_listed(draft, rows) {
            continue;
        }
        let (courses, spelt) = (listed(rows), known_names(draft, TableKind::Staff));
        let mut unknown: HashMap<&String, &String> = courses.iter().map(|(key, (name, _))| (key, name)).collect();
        for event in &mut draft.records.events {
            let family = crate::schema::stem(&event.name).unwrap_or_default();
            let keys = [&event.name, family, &event.course, &event.title].map(loose);
            keys.iter().for_each(|key| _ = unknown.remove(key));
            if let Some((_, staff)) = keys.iter().find_map(|key| courses.get(key)).filter(|_| event.staff.is_empty()) {
                event.staff_from = distinct(staff.iter().map(|name| spelt.spell(name.clone())).collect());
            }
        }
        if !unknown.is_empty() {
            let names = crate::model::list(crate::model::sorted(unknown.into_values().map(String::as_str)));
            draft.note(
                rows.origin(),
                format!("no class is of {names}, so those teachers were given none"),
                "Check the codes",
            );
        }
    }
}
