//! Whose week has which events.

use std::borrow::Cow;
use std::collections::HashMap;

use super::{By, Source, Whose};
use crate::formats::FormatError;
use crate::model::wording::{count, dotted};
use crate::model::{Attendance, EventId, Person, Project, RoomId, Subject, Table, Time};

pub struct Diary<'a> {
    /// `None` for the whole timetable.
    pub by: Option<By>,
    pub whose: Whose,
    pub name: Cow<'a, str>,
    /// The line after the name: "Room · Main · 40 seats".
    pub about: String,
    pub events: Vec<EventId>,
    /// In a group's week, the sections that only some of its members attend, each with how many.
    pub shares: HashMap<EventId, String>,
}

/// Every event, in the project's order.
pub fn whole(project: &Project) -> Diary<'_> {
    let name = if project.name.is_empty() { "Timetable" } else { &project.name };
    Diary {
        by: None,
        whose: Whose::Everyone,
        name: name.into(),
        about: String::new(),
        events: project.events.ids().collect(),
        shares: HashMap::new(),
    }
}

/// The weeks that go into one workbook or PDF. There is at least one.
pub fn chosen(source: Source<'_>) -> Result<Vec<Diary<'_>>, FormatError> {
    if !source.options.only.is_empty() {
        return Ok(source.options.only.iter().map(|&whose| one(source, whose)).collect());
    } else if let Some(by) = source.options.by {
        return each(source, by);
    }
    let all: Vec<Diary> = [By::Group, By::Staff, By::Room].into_iter().flat_map(|by| of(source, by)).collect();
    Ok(if all.is_empty() { vec![whole(source.project)] } else { all })
}

/// The same as [`of`], for a user who asked for them, and so expects some.
pub fn each(source: Source<'_>, by: By) -> Result<Vec<Diary<'_>>, FormatError> {
    let diaries = of(source, by);
    if diaries.is_empty() {
        let message = format!("the project has no {}", by.words().1.to_lowercase());
        return Err(FormatError::new(source.file, None, message, "Add some, or export other timetables"));
    }
    Ok(diaries)
}

/// By their first meetings, with the unplaced last. Each is kept once.
pub fn sort_by_time(project: &Project, events: &mut Vec<EventId>) {
    events.sort_by_cached_key(|&event| {
        let moment = project.time_of(event).map(Time::moment);
        (moment.is_none(), moment, event)
    });
    events.dedup();
}

/// Each name in the project's order, with its events in the week's. Those with none are there too, so that an
/// earlier export of theirs is replaced.
pub fn of(source: Source<'_>, by: By) -> Vec<Diary<'_>> {
    let Source { project, attendance, .. } = source;
    let all: Vec<Whose> = match by {
        By::Staff => project.staff.ids().map(Person::Staff).map(Whose::Person).collect(),
        By::Student => {
            let members = project.groups.ids().flat_map(|group| attendance.members(group));
            project.students.ids().map(Person::Student).chain(members).map(Whose::Person).collect()
        }
        By::Group => project.groups.ids().map(Person::Group).map(Whose::Person).collect(),
        By::Class => project.events.ids().map(Whose::Class).collect(),
        By::Room => {
            let events = of_rooms(project);
            return project.rooms.ids().map(|room| of_room(project, room, events[room].clone())).collect();
        }
    };
    all.into_iter().map(|whose| one(source, whose)).collect()
}

pub fn one(Source { project, attendance, .. }: Source<'_>, whose: Whose) -> Diary<'_> {
    let personal = |by, person, fact: &str| {
        diary(project, (by, whose), project.name_of(person), &[fact], attendance.diary(person))
    };
    match whose {
        Whose::Everyone => whole(project),
        Whose::Day(day) => Diary { whose, name: project.week.days[day].name.as_str().into(), ..whole(project) },
        Whose::Person(person @ Person::Staff(_)) => personal(By::Staff, person, ""),
        Whose::Person(person @ (Person::Member(_) | Person::Student(_))) => personal(By::Student, person, ""),
        Whose::Person(person @ Person::Group(group)) => {
            let sizes = attendance.leaves(group).iter().map(|&leaf| project.groups[leaf].size);
            let size = sizes.reduce(|a, b| Some(a?.saturating_add(b?))).flatten();
            let own = personal(By::Group, person, &counted(size, "student"));
            let share = |&event: &EventId| Some((event, attendance.share(project, group, event)?));
            Diary { shares: own.events.iter().filter_map(share).collect(), ..own }
        }
        Whose::Room(room) => of_room(project, room, of_rooms(project)[room].clone()),
        Whose::Course(course) => {
            let (name, events) =
                (project.courses[course].name.as_str().into(), attendance.selected(Subject::Course(course)));
            Diary { whose, name, about: "Course".to_owned(), events, ..whole(project) }
        }
        Whose::Class(id) => {
            let event = &project.events[id];
            let limit = event.limit.map(|it| format!("at most {it}")).unwrap_or_default();
            let heads = count(heads(project, attendance, id) as i64, "student");
            diary(project, (By::Class, whose), event.name.as_str().into(), &[&event.choice, &heads, &limit], vec![id])
        }
    }
}

fn diary<'a>(
    project: &Project,
    (by, whose): (By, Whose),
    name: Cow<'a, str>,
    facts: &[&str],
    mut events: Vec<EventId>,
) -> Diary<'a> {
    sort_by_time(project, &mut events);
    Diary { by: Some(by), whose, name, about: dotted(&[by.words().0, &dotted(facts)]), events, shares: HashMap::new() }
}

fn counted(number: Option<u32>, noun: &str) -> String {
    number.map(|it| count(it.into(), noun)).unwrap_or_default()
}

/// What takes place in a joined hall takes place in each of its parts.
fn of_rooms(project: &Project) -> Table<RoomId, Vec<EventId>> {
    let mut events = project.rooms.filled(Vec::new());
    for (event, place) in project.timetable.entries().filter(|(_, place)| place.time.is_some()) {
        let rooms = place.rooms().flat_map(|room| project.rooms_within(room));
        crate::model::sorted(rooms).into_iter().for_each(|room| events[room].push(event));
    }
    events
}

fn of_room(project: &Project, id: RoomId, events: Vec<EventId>) -> Diary<'_> {
    let room = &project.rooms[id];
    diary(
        project,
        (By::Room, Whose::Room(id)),
        room.name.as_str().into(),
        &[&room.building, &counted(room.capacity, "seat")],
        events,
    )
}

/// Students, the members of split groups, and the groups whose members are not known one by one.
pub fn attendees(attendance: &Attendance, event: EventId) -> impl Iterator<Item = Person> {
    attendance.people(event).iter().copied().filter(|&it| !matches!(it, Person::Staff(_)) && !attendance.is_split(it))
}

/// How many those are.
pub fn heads(project: &Project, attendance: &Attendance, event: EventId) -> u64 {
    let size = |it| if let Person::Group(group) = it { project.groups[group].size.unwrap_or(0).into() } else { 1 };
    attendees(attendance, event).map(size).sum()
}
