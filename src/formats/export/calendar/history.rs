//! What the publications have put in each calendar. Whatever of that a calendar no longer has is cancelled in it.

use std::collections::{BTreeMap, HashMap};

use super::item::{Item, visit_uid};
use super::series::Series;
use crate::formats::export::By;
use crate::model::{Entry, GroupId, Project, RoomId, Version};
use crate::schema::member_parts;

/// By the name of a calendar and a UID, each as it would be cancelled. The whole timetable's name is blank.
pub type Given = BTreeMap<String, BTreeMap<String, Item>>;

/// Of one kind of calendar. What is the same in the publication to come, `now`, is left out.
pub fn given(series: &Series, now: &Version, by: Option<By>) -> Given {
    let (project, mut given) = (series.project, Given::new());
    let (first_monday, readers) = (series.calendar.mondays()[0].0, Readers::of(project));
    let current: HashMap<&String, &Entry> = now.entries.iter().map(|it| (&it.event, it)).collect();
    for version in project.publications() {
        let is_unchanged =
            |it: &Entry| current.get(&it.event).is_some_and(|now| now.agrees_with(it) && now.first_date.is_some());
        for entry in version.entries.iter().filter(|it| !is_unchanged(it)) {
            let uid =
                if entry.uid.is_empty() { project.identity.uid(first_monday, &entry.event) } else { entry.uid.clone() };
            let mut add = |names: Vec<String>, uid: String, date, hours| {
                let item = Item::cancelled(
                    uid.clone(),
                    version.number.saturating_add(1),
                    series.outline(date, hours, &entry.event),
                );
                names.into_iter().for_each(|name| _ = given.entry(name).or_default().insert(uid.clone(), item.clone()));
            };
            let usual = readers.of_entry(entry, by);
            for (date, held) in entry.dates.iter().filter_map(|it| Some((it.date, it.held.as_ref()?))) {
                let mut hosts = match by {
                    Some(By::Staff) => held.staff.clone(),
                    Some(By::Room) => readers.rooms(&held.room),
                    _ => Vec::new(),
                };
                hosts.retain(|it| !usual.contains(it));
                add(hosts, visit_uid(&uid, date), held.date, held.hours);
            }
            add(usual, uid, entry.first_date.unwrap_or(first_monday), entry.hours);
        }
    }
    given
}

/// Which rooms lie in which, and which groups under which, is taken from today's project.
struct Readers<'a> {
    project: &'a Project,
    rooms: HashMap<&'a str, RoomId>,
    groups: HashMap<&'a str, GroupId>,
}

impl Readers<'_> {
    fn of(project: &Project) -> Readers<'_> {
        let rooms = project.rooms.entries().map(|(id, it)| (&*it.name, id)).collect();
        Readers { project, rooms, groups: project.groups.entries().map(|(id, it)| (&*it.name, id)).collect() }
    }

    fn rooms(&self, cell: &str) -> Vec<String> {
        let names = if self.rooms.contains_key(cell) {
            vec![cell]
        } else {
            cell.split(';').filter(|it| !it.is_empty()).collect()
        };
        let parts = names.iter().filter_map(|it| self.rooms.get(it)).flat_map(|&it| self.project.rooms_within(it));
        parts.map(|it| self.project.rooms[it].name.clone()).chain(names.iter().map(|it| it.to_string())).collect()
    }

    fn of_entry(&self, entry: &Entry, by: Option<By>) -> Vec<String> {
        let (staff, groups) = entry.particulars.as_ref().map_or((&[][..], &[][..]), |it| (&it.staff, &it.groups));
        match by {
            None => vec![String::new()],
            Some(By::Class) => vec![entry.event.clone()],
            Some(By::Staff) => staff.to_vec(),
            Some(By::Room) => self.rooms(&entry.room),
            Some(By::Student) => {
                let split =
                    groups.iter().filter_map(|it| self.groups.get(it.as_str())).map(|&it| &self.project.groups[it]);
                let members =
                    split.flat_map(|it| (1..=it.size.unwrap_or(0)).map(|number| format!("{}#{number}", it.name)));
                entry.students.iter().cloned().chain(members).collect()
            }
            Some(By::Group) => {
                let of_members = entry.students.iter().filter_map(|it| Some(member_parts(it)?.0));
                let leaves = groups.iter().map(String::as_str).chain(of_members).filter_map(|it| self.groups.get(it));
                let above =
                    leaves.flat_map(|&it| self.project.groups_above(it)).map(|it| self.project.groups[it].name.clone());
                above.chain(groups.iter().cloned()).collect()
            }
        }
    }
}
