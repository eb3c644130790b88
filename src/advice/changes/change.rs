//! How one event differs between two versions, and whom that concerns.

use std::collections::{BTreeMap, HashMap};

use crate::model::{Attendance, Entry, EventId, Person, Project, Version};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    pub name: String,
    /// `None` if the project no longer has it.
    pub event: Option<EventId>,
    pub before: Option<Entry>,
    pub after: Option<Entry>,
}

impl Change {
    /// In order of name.
    pub fn between(project: &Project, before: &Version, after: &Version) -> Vec<Change> {
        let mut pairs: BTreeMap<&String, [Option<&Entry>; 2]> = BTreeMap::new();
        for (side, version) in [before, after].into_iter().enumerate() {
            version.entries.iter().for_each(|entry| pairs.entry(&entry.event).or_default()[side] = Some(entry));
        }
        let events: HashMap<&String, EventId> = project.events.entries().map(|(id, it)| (&it.name, id)).collect();
        let change = |(name, [before, after]): (&String, [Option<&Entry>; 2])| Change {
            name: name.clone(),
            event: events.get(name).copied(),
            before: before.cloned(),
            after: after.cloned(),
        };
        pairs.into_iter().filter(|(_, [before, after])| before != after).map(change).collect()
    }

    /// The word in the `change` column.
    pub fn kind(&self) -> &'static str {
        match (&self.before, &self.after) {
            (None, _) => "added",
            (_, None) if self.event.is_some() => "unplaced",
            (_, None) => "cancelled",
            (Some(before), Some(after)) if (&before.day, before.hours) == (&after.day, after.hours) => "room",
            (Some(before), Some(after)) if before.room == after.room => "time",
            _ => "time and room",
        }
    }

    /// "Mon 09:00–10:00 in A1 → B2".
    pub fn describe(&self) -> String {
        let place = |it: &Entry| {
            let room = if it.room.is_empty() { String::new() } else { format!(" in {}", it.room) };
            format!("{} {}–{}{room}", it.day.replace(';', "/"), it.hours.start, it.hours.end)
        };
        match (&self.before, &self.after) {
            (Some(before), Some(after)) if self.kind() == "room" => {
                format!("{} → {}", place(before), if after.room.is_empty() { "no room" } else { &after.room })
            }
            (Some(before), Some(after)) => format!("{} → {}", place(before), place(after)),
            (Some(before), None) => format!("{} → {}", place(before), self.kind()),
            (None, after) => format!("new: {}", after.as_ref().map(place).unwrap_or_default()),
        }
    }

    pub fn people<'a>(&self, attendance: &'a Attendance) -> &'a [Person] {
        self.event.map_or(&[], |event| attendance.people(event))
    }
}

/// Each person and smallest group that a change touches, with those changes by their position.
pub fn who_must_be_told(changes: &[Change], attendance: &Attendance) -> BTreeMap<Person, Vec<usize>> {
    let mut told: BTreeMap<Person, Vec<usize>> = BTreeMap::new();
    for (index, change) in changes.iter().enumerate() {
        change.people(attendance).iter().for_each(|&person| told.entry(person).or_default().push(index));
    }
    told
}
