//! Writes a post-enrolment instance, in the form of 2002 unless it has closed times or an order.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::availability::closed_slots;
use super::obstacles::Obstacles;
use super::slot_numbers;
use crate::formats::FormatError;
use crate::model::{Attendance, EventId, Id, LimitScope, LinkRule, Person, Preset, Project, RoomId, Table};

pub fn write_tim(file: &str, project: &Project) -> Result<String, FormatError> {
    let attendance = Attendance::of(project);
    let mut obstacles = Obstacles::new(file, ".tim", project);
    let slot_numbers = obstacles.slot_numbers();
    obstacles.of_instance(Preset::PostEnrolment, |link| match link.rule {
        LinkRule::NoOverlap => share_a_learner(&attendance, link.first, link.second),
        rule => rule == LinkRule::Before,
    });
    // As an extra student, a teacher would add to the penalty.
    let staff = attendance.bound_by(LimitScope::Staff(None)).into_iter();
    obstacles.add(
        "staff whose events no student keeps apart",
        staff.filter(|&it| !kept_apart(&attendance, attendance.events(it))).map(|it| project.name_of(it)),
        "Take them off their events",
    );

    // A group becomes as many students as it has members, which is how the rules count it.
    let groups = attendance.bound_by(LimitScope::Group(None));
    let learners: Vec<Person> = project.students.ids().map(Person::Student).chain(groups).collect();
    let students: u64 = learners.iter().map(|&it| u64::from(project.headcount(it))).sum();
    let rooms = Rooms::of(project, &attendance, students, &mut obstacles);

    let closed = closed_slots(project, &attendance);
    let is_open = |event: EventId, slot| {
        slot_numbers.as_ref().and_then(|it| it.slot(slot)).is_some_and(|it| !closed[event].contains(it))
    };
    let order: HashSet<(EventId, EventId)> = (project.linked_pairs().iter())
        .filter(|link| link.rule == LinkRule::Before && link.weight.is_none())
        .map(|link| (link.first, link.second))
        .collect();
    let is_2002 =
        order.is_empty() && project.events.ids().all(|it| (0..slot_numbers::SLOTS).all(|slot| is_open(it, slot)));

    let (events, features) = (project.events.len() as u64, rooms.features.len() as u64);
    let extra = if is_2002 { 0 } else { events * (slot_numbers::SLOTS as u64 + events) };
    obstacles.of_length(2 * (students * events + (project.rooms.len() as u64 + events) * features + extra));
    obstacles.finish()?;

    let mut text = format!("{events} {} {features} {students}\n", project.rooms.len());
    text.extend(rooms.seats.iter().map(|seats| format!("{seats}\n")));
    let flag = |set: bool| if set { "1\n" } else { "0\n" };
    for learner in learners {
        let attends = attendance.events(learner);
        let row: String = project.events.ids().map(|it| flag(attends.binary_search(&it).is_ok())).collect();
        text.extend(std::iter::repeat_n(row.as_str(), project.headcount(learner) as usize));
    }
    for room in project.rooms.ids() {
        text.extend(rooms.features.iter().map(|it| flag(it.rooms.contains(&room))));
    }
    for event in project.events.ids() {
        text.extend(rooms.features.iter().map(|it| flag(it.events.contains(&event))));
    }
    if !is_2002 {
        for event in project.events.ids() {
            text.extend((0..slot_numbers::SLOTS).map(|slot| flag(is_open(event, slot))));
        }
        for a in project.events.ids() {
            let entry = |b| {
                if order.contains(&(b, a)) && !order.contains(&(a, b)) { "-1\n" } else { flag(order.contains(&(a, b))) }
            };
            text.extend(project.events.ids().map(entry));
        }
    }
    Ok(text)
}

#[derive(Default)]
struct Feature {
    rooms: BTreeSet<RoomId>,
    events: BTreeSet<EventId>,
}

/// Seats and features that let each event into just the rooms that suit it in the project.
struct Rooms {
    seats: Table<RoomId, u64>,
    features: Vec<Feature>,
}

impl Rooms {
    fn of(project: &Project, attendance: &Attendance, students: u64, obstacles: &mut Obstacles) -> Rooms {
        let seats: Table<RoomId, u64> =
            project.rooms.iter().map(|it| it.capacity.map_or(students, u64::from)).collect();
        let mut named: BTreeMap<&str, Feature> = BTreeMap::new();
        for (id, room) in project.rooms.entries() {
            named_features(&mut named, &room.features, |feature| feature.rooms.insert(id));
        }
        // Allowed rooms, room pins and sizes above the enrolment become a feature for each set of rooms.
        let mut invented: BTreeMap<BTreeSet<RoomId>, BTreeSet<EventId>> = BTreeMap::new();
        let mut crowded = vec![false; project.events.len()];
        for (id, event) in project.events.entries() {
            named_features(&mut named, &event.features, |feature| feature.events.insert(id));
            let enrolled: u64 = learners(attendance, id).iter().map(|&it| u64::from(project.headcount(it))).sum();
            let fits = |room: RoomId| project.rooms[room].capacity.is_none_or(|seats| seats >= attendance.size(id));
            let suitable: BTreeSet<RoomId> =
                project.rooms.ids().filter(|&it| fits(it) && project.may_use(event, it)).collect();
            let equipped = |room: RoomId| event.features.iter().all(|it| project.rooms[room].features.contains(it));
            crowded[id.index()] = suitable.iter().any(|&room| seats[room] < enrolled);
            if project.rooms.ids().any(|room| seats[room] >= enrolled && equipped(room) && !suitable.contains(&room)) {
                invented.entry(suitable).or_default().insert(id);
            }
        }
        let what = "events that may use a room with fewer seats than they have students";
        obstacles.events(what, |id, _| crowded[id.index()], "Clear their sizes and give each group a size");
        let invented = invented.into_iter().map(|(rooms, events)| Feature { rooms, events });
        Rooms { seats, features: named.into_values().chain(invented).collect() }
    }
}

fn named_features<'a>(all: &mut BTreeMap<&'a str, Feature>, names: &'a [String], note: impl Fn(&mut Feature) -> bool) {
    for name in names {
        note(all.entry(name).or_default());
    }
}

fn learners(attendance: &Attendance, event: EventId) -> &[Person] {
    let people = attendance.people(event);
    &people[people.partition_point(|it| matches!(it, Person::Staff(_)))..]
}

fn share_a_learner(attendance: &Attendance, a: EventId, b: EventId) -> bool {
    let others = learners(attendance, b);
    learners(attendance, a).iter().any(|it| others.binary_search(it).is_ok())
}

fn kept_apart(attendance: &Attendance, events: &[EventId]) -> bool {
    (events.iter().enumerate()).all(|(at, &a)| events[..at].iter().all(|&b| share_a_learner(attendance, a, b)))
}

#[cfg(test)]
mod tests {
    use super::super::tim_reader::tests::{TIM_2002, tim_2007};
    use super::super::{read_sln, read_tim, write_sln};
    use super::*;
    use crate::model::{
        Event, Group, Limit, LimitRule, Link, Period, Place, Room, RoomChoice, Slot, Staff, Subject, Unavailable, Week,
        Weeks,
    };
    use crate::rules::judge;

    #[test]
    fn both_forms_are_written_back_value_for_value() {
        for text in [TIM_2002.to_owned(), tim_2007()] {
            let written = write_tim("a.tim", &read_tim("a.tim", &text).unwrap()).unwrap();
            assert!(written.split_whitespace().eq(text.split_whitespace()), "{written}");
        }
    }

    /// A short week, a group, a teacher with a day off, an allowed room, a pin and a stated size.
    fn office() -> Project {
        let mut project =
            Project { week: Week::uniform(2, 3), rules: Preset::PostEnrolment.rules(), ..Project::default() };
        let small = project.rooms.push(Room { name: "Small".into(), capacity: Some(4), ..Room::default() });
        project.rooms.push(Room { name: "Unmeasured".into(), ..Room::default() });
        let groups = vec![project.groups.push(Group {
            name: "Y1".into(),
            size: Some(3),
            parents: Vec::new(),
            ..Default::default()
        })];
        let teacher = project.staff.push(Staff { name: "T1".into(), ..Default::default() });
        let class = |name: &str| Event { groups: groups.clone(), ..Event::named(name) };
        let a = project.add_event(Event { staff: vec![teacher], rooms: RoomChoice::OneOf(vec![small]), ..class("A") });
        let b = project.add_event(Event { staff: vec![teacher], size: Some(5), ..class("B") });
        let c = project.add_event(class("C"));
        project.events[c].pin.time = Some(Slot { day: 0, period: 2 }.into());
        project.links.push(Link { rule: LinkRule::Before, first: a, second: b, value: 0, weight: None }.into());
        let subject = Subject::Staff(teacher);
        project.unavailable.push(Unavailable::new(subject, 1, Period::WHOLE_DAY, None));
        project
    }

    #[test]
    fn every_timetable_of_an_office_project_keeps_its_verdict() {
        let project = office();
        let instance = read_tim("a.tim", &write_tim("a.tim", &project).unwrap()).unwrap();
        let rooms = |time| project.rooms.ids().map(move |room| Place::new(Some(time), Some(room)));
        let places: Vec<Place> = project.week.slots().map(Into::into).flat_map(rooms).collect();
        let mut legal = 0;
        for choice in 0..places.len().pow(3) {
            let timetable = crate::model::Timetable::of(
                (0..3).map(|event| places[choice / places.len().pow(event) % places.len()]),
            );
            let text = write_sln("a.sln", &project, &timetable).unwrap();
            assert_eq!(read_sln("a.sln", &text, &project).as_ref(), Ok(&timetable));
            let ours = judge(&project, &timetable);
            let theirs = judge(&instance, &read_sln("a.sln", &text, &instance).unwrap());
            assert_eq!((ours.is_feasible(), ours.soft()), (theirs.is_feasible(), theirs.soft()), "{text}");
            legal += usize::from(ours.is_feasible());
        }
        assert_eq!(legal, 2);
    }

    #[test]
    fn every_obstacle_is_named_at_once() {
        let mut project = Project { week: Week::uniform(6, 9), rules: Preset::University.rules(), ..office() };
        let (staff, small) = (project.staff.ids().collect(), RoomId::new(0));
        let long = project.add_event(Event { duration: 2, weeks: Weeks::ODD, staff, ..Event::named("Long") });
        let web = project.add_event(Event { rooms: RoomChoice::NoRoom, weeks: Weeks::EVEN, ..Event::named("Web") });
        project.rooms.push(Room { name: "Hall".into(), parts: vec![small], capacity: Some(1), ..Room::default() });
        project.events[EventId::new(2)].size = Some(1);
        project.links.push(Link { rule: LinkRule::SameDay, first: long, second: web, value: 0, weight: None }.into());
        let rule = LimitRule::DaysPerWeek;
        project.limits.push(Limit::new(LimitScope::Staff(None), rule, 3));
        for (subject, weight) in [(Subject::Room(small), None), (Subject::All, Some(2))] {
            project.unavailable.push(Unavailable::new(subject, 0, Period::WHOLE_DAY, weight));
        }
        let problems = write_tim("a.tim", &project).unwrap_err().problems;
        let expected = [
            "nine periods: Sat",
            "one period: Long",
            "without a room: Web",
            "week patterns: Long and Web",
            "joined rooms: Hall",
            "room is closed: Small",
            "time wishes: everyone",
            "links: Long same-day Web",
            "days-per-week for all staff",
            "Long runs at weight 2",
            "keeps apart: T1",
            "than they have students: C",
        ];
        assert_eq!(problems.len(), expected.len(), "{problems:#?}");
        for (problem, words) in problems.iter().zip(expected) {
            assert!(problem.message.contains(words), "{problem}");
        }
    }

    #[test]
    fn a_file_too_long_to_read_back_is_refused() {
        let mut project = office();
        project.groups.rows_mut()[0].size = Some(400_000);
        for index in 0..1000 {
            project.add_event(Event::named(index.to_string()));
        }
        assert!(write_tim("a.tim", &project).unwrap_err().to_string().contains("it would take 767 MB"));
    }
}
