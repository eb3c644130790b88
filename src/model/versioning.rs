//! From a project's timetable to its versions, and back.

use std::cell::LazyCell;
use std::collections::HashMap;

use super::version::{Entry, Named, Version};
use super::{
    Attendance, Chosen, Event, EventId, Learner, Offerings, PatternTime, Place, Project, RoomId, Start, Timetable,
    sorted,
};

impl Version {
    /// The project's timetable as it is now.
    pub fn of(project: &Project, name: &str) -> Version {
        let attendance = LazyCell::new(|| Attendance::of(project));
        let entry = |(event, place): (EventId, &Place)| {
            let time = project.time(event, place.time?);
            let seated = if project.events[event].is_section() { attendance.learners(event) } else { &[] };
            let teacher = project.teacher(&project.timetable.chosen, event);
            Some(Entry {
                event: project.events[event].name.clone(),
                day: project.week.days_cell(time.days),
                hours: time.hours,
                room: project.room_names(place.rooms(), ";"),
                weeks: if let Some(Start::Row(row)) = place.time { row.weeks } else { None },
                teacher: teacher.map(|it| project.staff[it].name.clone()).unwrap_or_default(),
                students: sorted(seated.iter().map(|&it| project.name_of(it).into_owned())),
            })
        };
        Version {
            name: name.into(),
            is_published: false,
            entries: project.timetable.entries().filter_map(entry).collect(),
        }
    }

    /// Its places, teachers and sections, as far as the project still has them. A pinned teacher or student stays.
    pub fn timetable(&self, project: &Project) -> Timetable {
        let entries: HashMap<&String, &Entry> = self.entries.iter().map(|it| (&it.event, it)).collect();
        let rooms: HashMap<&str, RoomId> = project.rooms.entries().map(|(id, it)| (&*it.name, id)).collect();
        let place = |event: &Event| {
            let entry = entries.get(&event.name)?;
            let time = project.week.days_named(&entry.day).and_then(|days| match event.pattern {
                Some(_) => Some(Start::Row(PatternTime { days, hours: entry.hours, weeks: entry.weeks })),
                None => project.week.slot_at(days.first(), entry.hours.start).map(Start::Period),
            });
            let names =
                if rooms.contains_key(&*entry.room) { vec![&*entry.room] } else { entry.room.split(';').collect() };
            Some(Place::new(time, None).in_rooms(names.into_iter().filter_map(|name| rooms.get(name).copied())))
        };
        let places = project.events.iter().map(|event| place(event).unwrap_or_default()).collect();
        Timetable { places, chosen: chosen(project, &entries) }
    }
}

fn chosen(project: &Project, entries: &HashMap<&String, &Entry>) -> Chosen {
    let (mut chosen, mut sections) = (Chosen::default(), Vec::new());
    let entry = |event: EventId| entries.get(&project.events[event].name);
    for (id, event) in project.events.entries().filter(|(_, it)| it.has_pool()) {
        let is_named = |staff: &_| entry(id).is_some_and(|entry| entry.teacher == project.staff[*staff].name);
        chosen.set_teacher(id, event.candidates().find(is_named));
    }
    for offering in Offerings::of(project).all {
        let named: HashMap<_, Learner> = offering.learners.iter().map(|&it| (project.name_of(it.into()), it)).collect();
        let students =
            |section| entry(section).into_iter().flat_map(|it| &it.students).map(move |name| (name, section));
        let listed = offering.sections().flat_map(students);
        let listed = sorted(listed.filter_map(|(name, section)| Some((*named.get(name.as_str())?, section))));
        // One section of the version's, beside one that is pinned since, might not go with it.
        let stay = sorted(offering.fixed.iter().filter(|it| listed.binary_search(it).is_err()).map(|it| it.0));
        sections.extend(listed.into_iter().filter(|it| stay.binary_search(&it.0).is_err()));
        for learner in stay {
            let own =
                project.timetable.chosen.sections.of(learner).filter(|&it| offering.sections().any(|own| own == it));
            sections.extend(own.map(|section| (learner, section)));
        }
    }
    Chosen { sections: sections.into_iter().collect(), ..chosen }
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
                Named::Staff => &mut entry.teacher,
                Named::Group | Named::Student => {
                    let renamed = |name: &str| match name.rsplit_once('#').filter(|_| kind == Named::Group) {
                        Some((group, number)) => (group == old).then(|| format!("{new}#{number}")),
                        None => (kind == Named::Student && name == old).then(|| new.to_owned()),
                    };
                    if entry.students.iter().any(|it| renamed(it).is_some()) {
                        entry.students = sorted(entry.students.drain(..).map(|it| renamed(&it).unwrap_or(it)));
                    }
                    continue;
                }
            };
            if name == old {
                new.clone_into(name);
            } else if matches!(kind, Named::Day | Named::Room) && name.contains(';') {
                *name = name.split(';').map(|it| if it == old { new } else { it }).collect::<Vec<_>>().join(";");
            }
        }
    }
}
