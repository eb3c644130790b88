//! From a project's timetable to its versions, and back.

use std::collections::HashMap;

use super::version::{Entry, Named, Version};
use super::{Event, EventId, PatternTime, Place, Project, RoomId, Start, Timetable};

impl Version {
    /// The project's timetable as it is now.
    pub fn of(project: &Project, name: &str) -> Version {
        let entry = |(event, place): (EventId, &Place)| {
            let time = project.time(event, place.time?);
            Some(Entry {
                event: project.events[event].name.clone(),
                day: project.week.days_cell(time.days),
                hours: time.hours,
                room: project.room_names(place.rooms(), ";"),
            })
        };
        Version {
            name: name.into(),
            is_published: false,
            entries: project.timetable.entries().filter_map(entry).collect(),
        }
    }

    /// Its places, as far as the project still has them.
    pub fn timetable(&self, project: &Project) -> Timetable {
        let entries: HashMap<&String, &Entry> = self.entries.iter().map(|it| (&it.event, it)).collect();
        let rooms: HashMap<&str, RoomId> = project.rooms.entries().map(|(id, it)| (&*it.name, id)).collect();
        let place = |event: &Event| {
            let entry = entries.get(&event.name)?;
            let time = project.week.days_named(&entry.day).and_then(|days| match event.pattern {
                Some(_) => Some(Start::Row(PatternTime { days, hours: entry.hours, weeks: None })),
                None => project.week.slot_at(days.first(), entry.hours.start).map(Start::Period),
            });
            let names =
                if rooms.contains_key(&*entry.room) { vec![&*entry.room] } else { entry.room.split(';').collect() };
            Some(Place::new(time, None).in_rooms(names.into_iter().filter_map(|name| rooms.get(name).copied())))
        };
        project.timetable.with_places(project.events.iter().map(|event| place(event).unwrap_or_default()))
    }
}

impl Project {
    pub fn published(&self) -> Option<&Version> {
        self.versions.iter().find(|version| version.is_published)
    }

    /// Puts the timetable by, and returns its name: today's date if `name` is blank, and numbered if it is taken.
    pub fn keep_version(&mut self, name: &str, publishes: bool) -> String {
        let today = || jiff::Zoned::now().date().to_string();
        let stem = if name.trim().is_empty() { today() } else { name.trim().to_owned() };
        let mut names = std::iter::once(stem.clone()).chain((2..).map(|number| format!("{stem} ({number})")));
        let name = names.find(|name| self.versions.iter().all(|it| it.name != *name)).unwrap_or_default();
        self.versions.iter_mut().for_each(|version| version.is_published &= !publishes);
        self.versions.push(Version { is_published: publishes, ..Version::of(self, &name) });
        name
    }

    /// Carries a new name into the versions, or they would show it as a change of place.
    pub fn rename_in_versions(&mut self, kind: Named, old: &str, new: &str) {
        for entry in self.versions.iter_mut().flat_map(|version| version.entries.rows_mut()) {
            let name = match kind {
                Named::Event => &mut entry.event,
                Named::Day => &mut entry.day,
                Named::Room => &mut entry.room,
            };
            if name == old {
                new.clone_into(name);
            } else if kind != Named::Event && name.contains(';') {
                *name = name.split(';').map(|it| if it == old { new } else { it }).collect::<Vec<_>>().join(";");
            }
        }
    }
}
