//! Writes a project's FET file back: its own text, with the project's edits, and the timetable as locks.

use std::collections::HashSet;

use super::edits::{self, REMOVED};
use super::reader::{self, CONSTRAINTS, Reading};
use super::restating::{Spelling, constraint};
use super::times::TEACHER;
use super::xml::{Patches, leaf};
use crate::formats::FormatError;
use crate::language::text::is_barred_from_xml;
use crate::model::Project;

pub fn write(file: &str, project: &Project) -> Result<String, FormatError> {
    let Some(source) = &project.fet else {
        let message = "the project does not hold a FET file to write back";
        return Err(FormatError::new(
            file,
            None,
            message,
            "Open the .fet file, or a .ron project that was saved from it",
        ));
    };
    let text = &edits::applied(file, source, project)?;
    // A name cannot be changed as a note can, since it might become another's.
    if let Some(line) = text.lines().find(|it| it.contains(is_barred_from_xml) && !source.contains(it.trim())) {
        let message = format!("a FET file cannot hold the control character in {:?}", line.trim());
        return Err(FormatError::new(file, None, message, "Type that name again without it"));
    }
    let root = reader::root(file, text)?;
    let Reading { lists, rows, .. } = Reading::of(file, &root)?;
    let (spelling, mut patches) = (Spelling::of(&lists), Patches::default());
    let constraints = || CONSTRAINTS.into_iter().flat_map(|list| root.list(list));
    for node in constraints().filter(|it| it.tag == REMOVED).chain(rows.pins) {
        patches.replace(node, String::new());
    }
    // A teacher who is left with nothing would break a least number of days for all teachers.
    let fields = root.list("Activities_List").chain(constraints()).flat_map(|it| &it.children);
    let mut needed: HashSet<&str> = fields.filter(|it| TEACHER.contains(&&*it.tag)).map(|it| &*it.text).collect();
    needed.extend(project.staff.iter().map(|it| spelling.teachers.of(&it.name)));
    for node in lists.teachers.nodes.iter().filter(|it| !needed.contains(it.field(&["Name"]))) {
        patches.replace(node, String::new());
    }
    let room_locks = constraints().filter(|it| it.tag == "ConstraintActivityPreferredRoom" && it.is_active());
    let room_locks = room_locks.filter(|it| it.field(&["Weight_Percentage"]).trim().parse() == Ok(100.0));
    let locked: HashSet<_> = room_locks.map(|it| (it.field(&["Activity_Id"]).trim(), it.field(&["Room"]))).collect();

    let (mut times, mut rooms) = (String::new(), String::new());
    for (event, &place) in project.events.iter().zip(project.timetable.iter()) {
        let (place, id) = (event.pin.imposed_on(place), leaf("Activity_Id", &event.name));
        if let Some(slot) = place.time.and_then(|start| start.slot()) {
            let when = spelling.slot("Preferred_", (slot.day, slot.period));
            let content = format!("{id}{when}{}", leaf("Permanently_Locked", event.pin.time.is_some()));
            times += &constraint("ActivityPreferredStartingTime", None, &content);
        }
        let room = place.room.filter(|_| place.time.is_some() || event.pin.room.is_some());
        if let Some(room) = room.map(|room| &project.rooms[room]).filter(|room| !room.any_of.is_empty()) {
            let message = format!("the event \"{}\" is in \"{}\", which is no room in FET", event.name, room.name);
            return Err(FormatError::new(file, None, message, "Put it in the whole virtual room, or in a real one"));
        }
        let room = room.map(|room| spelling.rooms.of(&project.rooms[room].name));
        if let Some(room) = room.filter(|&room| !locked.contains(&(&*event.name, room))) {
            let content = id + &leaf("Room", room) + &leaf("Permanently_Locked", event.pin.room.is_some());
            rooms += &constraint("ActivityPreferredRoom", None, &content);
        }
    }
    CONSTRAINTS.into_iter().zip([times, rooms]).for_each(|(list, new)| patches.extend(text, &root, list, new));
    Ok(format!("\u{feff}{}", patches.applied_to(text)))
}
