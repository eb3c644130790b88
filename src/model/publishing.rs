//! The versions that people have been given, and how calendars tell one issue of a class from the next.

use std::collections::{HashMap, HashSet};

use super::{Calendar, Entry, Event, Project, Version};

impl Project {
    pub fn published(&self) -> Option<&Version> {
        self.versions.iter().find(|version| version.is_published)
    }

    /// How many events of the published version a full solve is free to move.
    pub fn movable_published(&self) -> usize {
        let published: HashSet<&String> =
            self.published().iter().flat_map(|it| it.entries.iter()).map(|it| &it.event).collect();
        let held: HashSet<_> = self
            .exceptions
            .iter()
            .map(|it| it.event)
            .chain(self.waivers.iter().flat_map(|it| it.events.clone()))
            .collect();
        let is_free = |event: &Event| event.pin.time.is_none() || event.pin.room.is_none() && event.may_have_room();
        self.events
            .entries()
            .filter(|(id, it)| published.contains(&it.name) && is_free(it) && !held.contains(id))
            .count()
    }

    /// All that have ever been published and are still kept, the oldest first.
    pub fn publications(&self) -> Vec<&Version> {
        let mut all: Vec<_> = self.versions.iter().filter(|it| it.number > 0 || it.is_published).collect();
        all.sort_by_key(|it| it.number);
        all
    }

    /// The timetable as its next publication would have it. A class keeps its UID, also through a change of name.
    pub fn next_publication(&self) -> Version {
        let (publications, mut version) = (self.publications(), Version::of(self, ""));
        let number = publications.last().map_or(0, |it| it.number).saturating_add(1);
        let last: HashMap<&String, &Entry> =
            publications.last().iter().flat_map(|it| it.entries.iter()).map(|it| (&it.event, it)).collect();
        let given = publications.iter().flat_map(|it| it.entries.iter()).filter(|it| !it.uid.is_empty());
        let uids: HashMap<&String, &String> = given.map(|it| (&it.event, &it.uid)).collect();
        let taken: HashSet<&String> = uids.values().copied().collect();
        let first_monday = Calendar::of(self).mondays().first().map(|it| it.0);
        for entry in version.entries.rows_mut() {
            // Another class may have had this name, and kept the UID.
            let names = (0..).map(|repeats| entry.event.clone() + &"\n".repeat(repeats));
            let new =
                || names.map_while(|name| Some(self.identity.uid(first_monday?, &name))).find(|it| !taken.contains(it));
            entry.uid = uids.get(&entry.event).map(|&it| it.clone()).or_else(new).unwrap_or_default();
            let is_same =
                |it: &&&Entry| it.agrees_with(entry) && it.first_date.is_none_or(|it| Some(it) == entry.first_date);
            entry.sequence = last.get(&entry.event).filter(is_same).map_or(number, |it| it.sequence);
        }
        Version { number, is_published: true, ..version }
    }

    /// Puts the timetable by, and returns its name: today's date if `name` is blank, and numbered if it is taken.
    pub fn keep_version(&mut self, name: &str, publishes: bool) -> String {
        let today = || jiff::Zoned::now().date().to_string();
        let stem = if name.trim().is_empty() { today() } else { name.trim().to_owned() };
        let mut names = std::iter::once(stem.clone()).chain((2..).map(|number| format!("{stem} ({number})")));
        let name = names.find(|name| self.versions.iter().all(|it| it.name != *name)).unwrap_or_default();
        let version = if publishes { self.next_publication() } else { Version::of(self, "") };
        self.versions.iter_mut().for_each(|version| version.is_published &= !publishes);
        self.versions.push(Version { name: name.clone(), ..version });
        name
    }
}
