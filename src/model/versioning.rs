//! From a project's timetable to its versions, and back.

use std::collections::HashMap;

use super::version::{DateEntry, Entry, Held, Named, Particulars, Version};
use super::{
    Attendance, Calendar, Chosen, Event, EventId, Exception, Learner, Offerings, PatternTime, Person, Place, Project,
    RoomId, StaffId, Start, Table, Timetable, sorted,
};

fn staff_names(project: &Project, staff: impl IntoIterator<Item = StaffId>) -> Vec<String> {
    sorted(staff.into_iter().map(|it| project.staff[it].name.clone()))
}

/// Each event's exceptions, and its meetings that are lost to a closed date.
fn date_entries(project: &Project, calendar: &Calendar) -> Table<EventId, Vec<DateEntry>> {
    let mut all = project.events.filled(Vec::<DateEntry>::new());
    for exception in project.exceptions.iter() {
        let Ok(sitting) = project.changed(calendar, exception) else { continue };
        let held = sitting.map(|it| Held {
            date: exception.moved_to.unwrap_or(exception.date),
            hours: it.hours,
            room: project.room_names(it.rooms, ";"),
            staff: staff_names(project, it.staff),
        });
        all[exception.event].push(DateEntry {
            date: exception.date,
            held,
            is_lost: false,
            note: exception.note.clone(),
        });
    }
    for (date, day) in calendar.all().filter(|it| calendar.is_closed(it.1)) {
        for event in project.events.ids().filter(|&it| project.usual(it, day).is_some()) {
            if all[event].iter().all(|it| it.date != date) {
                all[event].push(DateEntry { date, held: None, is_lost: true, note: String::new() });
            }
        }
    }
    all.rows_mut().iter_mut().for_each(|dates| dates.sort_by_key(|it| it.date));
    all
}

impl Version {
    /// The project's timetable as it is now.
    pub fn of(project: &Project, name: &str) -> Version {
        let (attendance, calendar) = (Attendance::of(project), Calendar::of(project));
        let dates = date_entries(project, &calendar);
        let entry = |(event, place): (EventId, &Place)| {
            let time = project.time(event, place.time?);
            let names = |is_wanted: &dyn Fn(Person) -> bool| {
                let people = attendance.people(event).iter().filter(|&&it| is_wanted(it));
                sorted(people.map(|&it| project.name_of(it).into_owned()))
            };
            let is_section = project.events[event].is_section();
            let teacher = project.teacher(&project.timetable.chosen, event);
            Some(Entry {
                event: project.events[event].name.clone(),
                day: project.week.days_cell(time.days),
                hours: time.hours,
                room: project.room_names(place.rooms(), ";"),
                weeks: if let Some(Start::Row(row)) = place.time { row.weeks } else { None },
                teacher: teacher.map(|it| project.staff[it].name.clone()).unwrap_or_default(),
                students: names(&|it| matches!(it, Person::Student(_)) || is_section && it.learner().is_some()),
                particulars: Some(Particulars {
                    weeks: time.weeks,
                    staff: staff_names(project, project.staff_of(event)),
                    groups: names(&|it| matches!(it, Person::Group(_))),
                }),
                dates: dates[event].clone(),
                uid: String::new(),
                sequence: 0,
                first_date: calendar.meetings(time.days, time.weeks).first().copied(),
            })
        };
        Version {
            name: name.into(),
            entries: project.timetable.entries().filter_map(entry).collect(),
            ..Version::default()
        }
    }

    /// Gives the project this version's timetable and exceptions. Pins hold.
    pub fn restore(&self, project: &mut Project) {
        let kept = self.timetable(project);
        project.timetable =
            kept.with_places(project.events.iter().zip(kept.iter()).map(|(it, &place)| it.pin.imposed_on(place)));
        let events: HashMap<&String, EventId> = project.events.entries().map(|(id, it)| (&it.name, id)).collect();
        let calendar = Calendar::of(project);
        let exception = |entry: &Entry, it: &DateEntry| {
            let blank = Exception { note: it.note.clone(), ..Exception::on(*events.get(&entry.event)?, it.date) };
            let usual = project.usual(blank.event, calendar.day(it.date)?)?;
            let Some(held) = &it.held else { return Some(Exception { cancelled: true, ..blank }) };
            let is_named = |name: &String| held.room == *name || held.room.split(';').any(|it| it == name);
            let rooms = Vec::from_iter(project.rooms.ids().filter(|&it| is_named(&project.rooms[it].name)));
            let staff = Vec::from_iter(project.staff.ids().filter(|&it| held.staff.contains(&project.staff[it].name)));
            let exception = Exception {
                moved_to: Some(held.date).filter(|&date| date != it.date),
                start: Some(held.hours.start).filter(|&it| it != usual.hours.start),
                rooms: if rooms == usual.rooms { Vec::new() } else { rooms },
                staff: if staff == usual.staff { Vec::new() } else { staff },
                ..blank
            };
            exception.changes_anything().then_some(exception)
        };
        let dates = self.entries.iter().flat_map(|entry| entry.dates.iter().map(move |it| (entry, it)));
        project.exceptions = dates.filter(|it| !it.1.is_lost).filter_map(|(entry, it)| exception(entry, it)).collect();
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
    /// Carries a new name into the versions, or they would show it as a change.
    pub fn rename_in_versions(&mut self, kind: Named, old: &str, new: &str) {
        let one = |name: &mut String| {
            if name == old {
                new.clone_into(name);
            }
        };
        let in_cell = |cell: &mut String| match cell != old && cell.contains(';') {
            true => *cell = cell.split(';').map(|it| if it == old { new } else { it }).collect::<Vec<_>>().join(";"),
            false => one(cell),
        };
        let in_list = |names: &mut Vec<String>, renamed: &dyn Fn(&str) -> Option<String>| {
            if names.iter().any(|it| renamed(it).is_some()) {
                *names = sorted(names.drain(..).map(|it| renamed(&it).unwrap_or(it)));
            }
        };
        let whole = |name: &str| (name == old).then(|| new.to_owned());
        let member = |name: &str| name.rsplit_once('#').filter(|it| it.0 == old).map(|it| format!("{new}#{}", it.1));
        for entry in self.versions.iter_mut().flat_map(|version| version.entries.rows_mut()) {
            let held = entry.dates.iter_mut().filter_map(|it| it.held.as_mut());
            match kind {
                Named::Event => one(&mut entry.event),
                Named::Day => in_cell(&mut entry.day),
                Named::Room => held.map(|it| &mut it.room).chain([&mut entry.room]).for_each(in_cell),
                Named::Staff => {
                    one(&mut entry.teacher);
                    let lists =
                        held.map(|it| &mut it.staff).chain(entry.particulars.iter_mut().map(|it| &mut it.staff));
                    lists.for_each(|names| in_list(names, &whole));
                }
                Named::Group => {
                    in_list(&mut entry.students, &member);
                    entry.particulars.iter_mut().for_each(|it| in_list(&mut it.groups, &whole));
                }
                Named::Student => in_list(&mut entry.students, &whole),
            }
        }
    }
}
