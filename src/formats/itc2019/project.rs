//! From an instance to a project. Classes, rooms and students keep their ids as their names.

use std::collections::{BTreeMap, HashMap};

use jiff::ToSpan;
use jiff::civil::date;

use super::distributions::Meaning;
use super::instance::{Class, Instance, Mention};
use super::xml::{CORRECT, Source};
use crate::formats::{FormatError, Problem};
use crate::model::{
    Clock, Course, CourseId, Day, Event, EventId, Id, Label, Limit, LimitScope, LinkRow, Pattern, PatternId,
    PatternRow, Period, Project, Room, RoomChoice, RoomId, RuleSet, SoftRule, Student, Subject, TermWeek, Travel,
    Travellers, Unavailable, Weeks, sorted,
};
use crate::schema::distinct;

const WEEKDAYS: [&str; 7] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

/// The position of each id of one kind.
struct Ids<'a> {
    source: Source<'a>,
    noun: &'static str,
    positions: HashMap<u64, usize>,
}

impl<'a> Ids<'a> {
    fn of(source: Source<'a>, noun: &'static str, ids: impl Iterator<Item = Mention>) -> Result<Ids<'a>, FormatError> {
        let mut positions = HashMap::new();
        for (position, (id, at)) in ids.enumerate() {
            if positions.insert(id, position).is_some() {
                return Err(source.error(at, format!("the {noun} {id} is listed twice"), CORRECT));
            }
        }
        Ok(Ids { source, noun, positions })
    }

    fn find<I: Id>(&self, (id, at): Mention) -> Result<I, FormatError> {
        let unknown = || self.source.error(at, format!("there is no {} {id}", self.noun), CORRECT);
        self.positions.get(&id).map(|&position| I::new(position)).ok_or_else(unknown)
    }
}

pub fn read(file: &str, text: &str) -> Result<(Project, Vec<Problem>), FormatError> {
    let source = Source { file, text };
    let instance = Instance::read(source)?;
    let weights = instance.weights.ok_or_else(|| source.error(0, "the instance has no <optimization>", CORRECT))?;
    let mut project = Project { name: instance.name.clone(), rules: rules(weights), ..Project::default() };
    let rooms = Ids::of(source, "room", instance.rooms.iter().map(|it| it.id))?;
    let classes = Ids::of(source, "class", instance.classes.iter().map(|it| it.id))?;
    add_calendar(&mut project, &instance);
    add_rooms(&mut project, &instance, &rooms)?;
    add_classes(&mut project, &instance, &rooms, &classes)?;
    add_students(&mut project, &instance, source)?;
    let warnings = add_distributions(&mut project, &instance, &classes)?;
    Ok((project, warnings))
}

fn rules([time, room, distribution, student]: [u32; 4]) -> RuleSet {
    let mut rules = RuleSet::default();
    for rule in SoftRule::ALL {
        rules[rule] = match rule {
            SoftRule::Pattern => time,
            SoftRule::RoomPrice => room,
            SoftRule::Link | SoftRule::Limit => distribution,
            SoftRule::StudentClash => student,
            // No row has such a price, and one that is added must not be ignored.
            SoftRule::Unavailable | SoftRule::Venue | SoftRule::Travel => 1,
            _ => 0,
        };
    }
    (rules.overfull_rooms, rules.priced_clashes) = (true, true);
    rules
}

/// Hourly periods that hold every time on offer. An instance has no dates, so the term's are invented.
fn add_calendar(project: &mut Project, instance: &Instance) {
    let hours = || instance.classes.iter().flat_map(|it| &it.times).map(|it| it.time.hours);
    let first = hours().map(|it| it.start.0 / 60).min().unwrap_or(9);
    let end = hours().map(|it| it.end.0.div_ceil(60)).max().unwrap_or(18);
    let periods: Vec<_> =
        (first..end).map(|it| Period { start: Clock::at(it, 0), end: Clock::at(it + 1, 0) }).collect();
    let name = |day: usize| if instance.days > 7 { format!("Day {}", day + 1) } else { WEEKDAYS[day].to_owned() };
    project.week.days = (0..instance.days).map(|day| Day { name: name(day), periods: periods.clone() }).collect();
    let monday = |week: u32| date(2019, 1, 7) + i64::from(week - 1).weeks();
    project.term =
        (1..=instance.weeks).map(|week| TermWeek { week, monday: monday(week), closed: Vec::new() }).collect();
}

/// Rooms that are equally far from every room make a building.
fn add_rooms(project: &mut Project, instance: &Instance, rooms: &Ids) -> Result<(), FormatError> {
    let mut ways = vec![BTreeMap::new(); instance.rooms.len()];
    for (here, room) in instance.rooms.iter().enumerate() {
        for &(other, minutes) in &room.travel {
            let there = rooms.find::<RoomId>(other)?.index();
            if here == there && minutes > 0 {
                return Err(rooms.source.error(other.1, "a room is no way from itself", "Remove this travel time"));
            }
            ways[here].insert(there, minutes);
            ways[there].insert(here, minutes);
        }
    }
    ways.iter_mut().for_each(|ways| ways.retain(|_, minutes| *minutes > 0));
    let mut first_rooms = HashMap::new();
    let first_of: Vec<usize> = ways.iter().enumerate().map(|(at, it)| *first_rooms.entry(it).or_insert(at)).collect();
    let building = |room: usize| format!("B{}", instance.rooms[first_of[room]].id.0);
    for (at, room) in instance.rooms.iter().enumerate() {
        let own = if ways[at].is_empty() { String::new() } else { building(at) };
        let id = project.rooms.push(Room {
            name: room.id.0.to_string(),
            capacity: room.capacity,
            building: own,
            ..Room::default()
        });
        for (&other, &minutes) in ways[at].range(at..).filter(|it| first_of[at] == at && first_of[*it.0] == *it.0) {
            let ends = [at, other].map(|end| Some(building(end)));
            project.travel.push(Travel { ends, minutes, travellers: Travellers::AsClash, weight: None });
        }
        let mut closed = BTreeMap::<_, Weeks>::new();
        for (time, day) in room.unavailable.iter().flat_map(|time| time.days.iter().map(move |day| (time, day))) {
            closed.entry((day, time.hours)).and_modify(|it| *it = it.with(time.weeks)).or_insert(time.weeks);
        }
        for ((day, hours), weeks) in closed {
            project.unavailable.push(Unavailable { weeks, ..Unavailable::new(Subject::Room(id), day, hours, None) });
        }
    }
    Ok(())
}

fn add_classes(project: &mut Project, instance: &Instance, rooms: &Ids, classes: &Ids) -> Result<(), FormatError> {
    let source = classes.source;
    Ids::of(source, "configuration", instance.configurations.iter().map(|it| it.0))?;
    Ids::of(source, "subpart", instance.subparts.iter().map(|it| it.0))?;
    let filled = sorted(instance.classes.iter().map(|it| it.subpart));
    if let Some((_, &((id, at), _))) = instance.subparts.iter().enumerate().find(|it| filled.get(it.0) != Some(&it.0)) {
        return Err(source.error(at, format!("the subpart {id} has no class"), "Give it one, or remove it"));
    }
    // A course's code must not be an event's name, or an enrolment could not tell them apart.
    project.courses = instance.courses.iter().map(|it| Course::named(format!("C{}", it.0))).collect();
    let mut configurations = project.courses.filled(0);
    instance.configurations.iter().for_each(|it| configurations[CourseId::new(it.1)] += 1);
    let mut patterns = HashMap::new();
    for class in &instance.classes {
        let ((subpart, _), configuration) = instance.subparts[class.subpart];
        let ((configuration, _), course) = instance.configurations[configuration];
        let (course, (id, at)) = (CourseId::new(course), class.id);
        let no_time = || source.error(at, format!("the class {id} has no time"), "Give it one, or remove it");
        let (weeks, rows) = ways_to_meet(class).ok_or_else(no_time)?;
        let pattern: PatternId = *patterns.entry(rows).or_insert_with_key(|rows| {
            project.patterns.push(Pattern { name: format!("P{}", project.patterns.len() + 1), rows: rows.clone() })
        });
        let priced = class.rooms.iter().flatten().map(|&(room, price)| Ok((rooms.find::<RoomId>(room)?, price)));
        let prices: BTreeMap<RoomId, u32> = priced.collect::<Result<_, FormatError>>()?;
        project.add_event(Event {
            course: Some(course),
            pattern: Some(pattern),
            weeks,
            rooms: class
                .rooms
                .as_ref()
                .map_or(RoomChoice::NoRoom, |_| RoomChoice::OneOf(prices.keys().copied().collect())),
            room_prices: prices.into_iter().filter(|it| it.1 > 0).collect(),
            choice: format!("subpart {subpart}"),
            configuration: if configurations[course] > 1 { format!("config {configuration}") } else { String::new() },
            limit: Some(class.limit),
            follows: Vec::from_iter(class.parent.map(|parent| classes.find((parent, at))).transpose()?),
            ..Event::named(id.to_string())
        });
    }
    refuse_circles(project, instance, source)
}

/// A class's weeks and its pattern. The rows have their own weeks only where those differ.
fn ways_to_meet(class: &Class) -> Option<(Weeks, Vec<PatternRow>)> {
    let (mut rows, weeks) =
        (class.times.clone(), class.times.iter().filter_map(|it| it.time.weeks).reduce(Weeks::with)?);
    if rows.iter().all(|row| row.time.weeks == Some(weeks)) {
        rows.iter_mut().for_each(|row| row.time.weeks = None);
    }
    Some((weeks, rows))
}

fn refuse_circles(project: &Project, instance: &Instance, source: Source) -> Result<(), FormatError> {
    // For each class, the one from which it was first reached.
    let mut reached = project.events.filled(None);
    for start in project.events.ids() {
        let mut next = Some(start);
        while let Some(class) = next.filter(|&it| reached[it].is_none()) {
            (reached[class], next) = (Some(start), project.events[class].follows.first().copied());
        }
        if let Some((id, at)) = next.filter(|&it| reached[it] == Some(start)).map(|it| instance.classes[it.index()].id)
        {
            return Err(source.error(at, format!("the class {id} is among its own parents"), CORRECT));
        }
    }
    Ok(())
}

fn add_students(project: &mut Project, instance: &Instance, source: Source) -> Result<(), FormatError> {
    let courses = Ids::of(source, "course", instance.courses.iter().copied())?;
    Ids::of(source, "student", instance.students.iter().map(|it| it.0))?;
    let mut is_taught = project.courses.filled(false);
    project.events.iter().filter_map(|event| event.course).for_each(|course| is_taught[course] = true);
    let course = |&mention: &Mention| match courses.find::<CourseId>(mention)? {
        course if is_taught[course] => Ok(course),
        _ => Err(source.error(mention.1, format!("the course {} has no class", mention.0), CORRECT)),
    };
    for ((id, _), wanted) in &instance.students {
        let courses = distinct(wanted.iter().map(course).collect::<Result<_, _>>()?);
        project.students.push(Student { name: id.to_string(), courses, ..Student::default() });
    }
    Ok(())
}

/// Returns what the user should know.
fn add_distributions(project: &mut Project, instance: &Instance, classes: &Ids) -> Result<Vec<Problem>, FormatError> {
    let mut warnings = Vec::new();
    for (distribution, number) in instance.distributions.iter().zip(1..) {
        let listed: Vec<EventId> = distribution.classes.iter().map(|&it| classes.find(it)).collect::<Result<_, _>>()?;
        let (events, weight) = (distinct(listed), distribution.penalty);
        if events.len() < distribution.classes.len() && warnings.is_empty() {
            let message = "this distribution lists a class twice. Here and in any other, it counts once";
            warnings = classes.source.error(distribution.at, message, "Remove the repeat").problems;
        }
        match distribution.meaning {
            Meaning::Link(rule, value) if events.len() > 1 => {
                let first = events.into_iter().map(Subject::Event).collect();
                project.links.push(LinkRow { rule, first, second: Vec::new(), value, weight });
            }
            Meaning::Limit(rule, value, pause) if !events.is_empty() => {
                let tag = format!("D{number}");
                events.into_iter().for_each(|event| project.events[event].tags.push(tag.clone()));
                let scope = LimitScope::Set(Subject::Tag(Label::new(&tag)));
                project.limits.push(Limit { weight, pause, ..Limit::new(scope, rule, value) });
            }
            Meaning::Link(..) | Meaning::Limit(..) => {}
        }
    }
    Ok(warnings)
}
