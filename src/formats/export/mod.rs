//! A timetable for each room, member of staff, group or student.

use std::collections::HashSet;
use std::path::Path;

use super::tables::{csv, timetable};
use super::{FormatError, disk, save};
use crate::model::{Attendance, EventId, Person, Project};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum By {
    Room,
    Staff,
    Group,
    Student,
}

/// Writes into `folder` one CSV file a name, or else one for all, and returns how many.
pub fn export(folder: &Path, project: &Project, by: Option<By>) -> Result<usize, FormatError> {
    let attendance = Attendance::of(project);
    let (mut taken, mut files) = (HashSet::new(), Vec::new());
    let whole = || vec![("timetable", project.events.ids().collect())];
    for (name, mut events) in by.map_or_else(whole, |by| diaries(project, &attendance, by)) {
        let time = |event: EventId| project.timetable[event].time;
        events.sort_by_key(|&event| (time(event).is_none(), time(event), event));
        events.dedup();
        let path = folder.join(file_stem(name, &mut taken) + ".csv");
        save::spare_tables(&path)?;
        files.push((path, csv::write(&timetable::write(project, &attendance, events))));
    }
    std::fs::create_dir_all(folder).map_err(|error| disk::unwritable(folder, &error))?;
    disk::write_all(&files).map(|()| files.len())
}

/// Each name with its events. Those with none are there too, so that an earlier export of theirs is replaced.
fn diaries<'a>(project: &'a Project, attendance: &Attendance, by: By) -> Vec<(&'a str, Vec<EventId>)> {
    let diary = |person| (project.name_of(person), attendance.events(person).to_vec());
    match by {
        By::Staff => project.staff.ids().map(Person::Staff).map(diary).collect(),
        By::Student => project.students.ids().map(Person::Student).map(diary).collect(),
        By::Group => {
            let events =
                |group| attendance.leaves(group).iter().flat_map(|&leaf| diary(Person::Group(leaf)).1).collect();
            project.groups.entries().map(|(id, group)| (group.name.as_str(), events(id))).collect()
        }
        By::Room => {
            let mut events = project.rooms.filled(Vec::new());
            for (event, place) in project.timetable.entries().filter(|(_, place)| place.time.is_some()) {
                place
                    .room
                    .iter()
                    .flat_map(|&room| project.rooms_within(room))
                    .for_each(|room| events[room].push(event));
            }
            project.rooms.entries().map(|(id, room)| (room.name.as_str(), events[id].clone())).collect()
        }
    }
}

/// A file name for `name` that stays in its folder, works on every system, and is not `taken` in any letter case.
fn file_stem(name: &str, taken: &mut HashSet<String>) -> String {
    // Four bytes each still leave room for a number and an extension in 255.
    const LONGEST: usize = 60;
    let safe = |it: char| if it.is_control() || r#"/\:*?"<>|"#.contains(it) { '_' } else { it };
    let mut stem: String = name.chars().take(LONGEST).map(safe).collect();
    stem = stem.trim_matches(['.', ' ']).to_owned();
    let first = stem.split('.').next().unwrap_or_default().trim_end().to_uppercase();
    let is_port = first.len() == 4 && ["COM", "LPT"].contains(&first.trim_end_matches(|it: char| it.is_ascii_digit()));
    if is_port || ["", "CON", "PRN", "AUX", "NUL"].contains(&first.as_str()) {
        stem.insert(0, '_');
    }
    let (mut free, mut number) = (stem.clone(), 1);
    while !taken.insert(free.to_lowercase()) {
        number += 1;
        free = format!("{stem} ({number})");
    }
    free
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn file_names_are_safe_and_distinct() {
        let mut taken = HashSet::new();
        let stems =
            ["T1", "t1", "../up", "a/b", "a:b", "..", "nul", "COM1.x", "3.10"].map(|it| file_stem(it, &mut taken));
        assert_eq!(stems, ["T1", "t1 (2)", "_up", "a_b", "a_b (2)", "_", "_nul", "_COM1.x", "3.10"]);
    }
}
