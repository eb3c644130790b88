//! What the hard rules leave to each event, before any other is placed.

use std::collections::{BTreeMap, HashMap};

use super::sorted;
use super::times::Times;
use crate::model::{
    Attendance, EventId, Id, LimitId, LinkId, Period, Person, Project, RoomChoice, RoomId, Slot, Subject, Table, Weeks,
};

/// The hard `unavailable` rows of one subject.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Closure {
    pub periods: Times,
    /// The periods after which the break is closed. No event can run on from one.
    pub breaks: Times,
}

impl Closure {
    /// The starts that it takes from an event.
    pub fn bars(&self, duration: usize) -> Times {
        let periods = self.periods.reached_by(duration);
        if duration > 1 { periods | self.breaks.reached_by(duration - 1) } else { periods }
    }
}

pub struct Facts<'a> {
    pub project: &'a Project,
    pub attendance: Attendance,
    pub week: Times,
    closures: HashMap<Subject, Closure>,
    /// With the closures of each room's parts.
    pub room_closures: Table<RoomId, Closure>,
    pub within: Table<RoomId, Vec<RoomId>>,
    /// Whether a room is a joined hall or part of one.
    pub is_joined: Table<RoomId, bool>,
    /// Each set of rooms that suits some event, and which of them suits each.
    pub choices: Vec<Vec<RoomId>>,
    pub choice: Table<EventId, usize>,
    /// Where each event could start, and the periods that it could take up. One that no room suits is taken to need
    /// none, so that its other faults still show.
    pub starts: Table<EventId, Times>,
    pub cover: Table<EventId, Times>,
    /// The hard ones.
    pub links: Table<EventId, Vec<LinkId>>,
    /// The tightest hard limit of each rule.
    pub limits: BTreeMap<Person, Vec<LimitId>>,
}

impl<'a> Facts<'a> {
    pub fn of(project: &'a Project) -> Facts<'a> {
        let (attendance, closures) = (Attendance::of(project), closures(project));
        let within: Table<RoomId, Vec<RoomId>> = project.rooms.ids().map(|room| project.rooms_within(room)).collect();
        let of_room = |within: &Vec<RoomId>| {
            let parts = || within.iter().filter_map(|&part| closures.get(&Subject::Room(part)));
            Closure { periods: parts().map(|it| it.periods).collect(), breaks: parts().map(|it| it.breaks).collect() }
        };
        let mut is_joined = project.rooms.filled(false);
        within.iter().filter(|hall| hall.len() > 1).flatten().for_each(|&room| is_joined[room] = true);
        let mut links = project.events.filled(Vec::new());
        for (id, link) in project.links.entries().filter(|(_, link)| link.weight.is_none()) {
            [link.first, link.second].into_iter().for_each(|event| links[event].push(id));
        }
        let (choices, choice) = choices(project, &attendance);
        let mut facts = Facts {
            project,
            week: Times::of(&project.week),
            room_closures: within.iter().map(of_room).collect(),
            limits: limits(project, &attendance),
            starts: Table::default(),
            cover: Table::default(),
            attendance,
            closures,
            within,
            is_joined,
            choices,
            choice,
            links,
        };
        let mut room_starts = HashMap::new();
        let starts = project.events.entries().map(|(id, event)| {
            let open = *room_starts.entry((facts.choice[id], event.duration)).or_insert_with(|| facts.room_starts(id));
            let closed: Times =
                facts.subjects(id).into_iter().map(|it| facts.closure(it).bars(event.duration)).collect();
            (facts.week.holding(event.duration)
                & open
                & event.pin.time.map(crate::model::Start::as_period).map_or(Times::ALL, Times::at))
                - closed
        });
        facts.starts = starts.collect();
        facts.cover = facts.starts.entries().map(|(id, starts)| starts.covered_by(facts.duration(id))).collect();
        facts
    }

    pub fn duration(&self, event: EventId) -> usize {
        self.project.events[event].duration
    }

    pub fn weeks(&self, event: EventId) -> Weeks {
        self.project.events[event].weeks
    }

    pub fn pin(&self, event: EventId) -> Option<Slot> {
        self.project.events[event].pin.time.map(crate::model::Start::as_period)
    }

    /// The rooms that suit an event, in order.
    pub fn rooms(&self, event: EventId) -> &[RoomId] {
        &self.choices[self.choice[event]]
    }

    /// The starts at which one of an event's rooms is open.
    pub fn room_starts(&self, event: EventId) -> Times {
        let open = |&room: &RoomId| Times::ALL - self.room_closures[room].bars(self.duration(event));
        if self.rooms(event).is_empty() { Times::ALL } else { self.rooms(event).iter().map(open).collect() }
    }

    /// Whether two rooms cannot be used at once.
    pub fn rooms_meet(&self, a: RoomId, b: RoomId) -> bool {
        a == b || self.is_joined[a] && self.within[a].iter().any(|part| self.within[b].contains(part))
    }

    pub fn closure(&self, subject: Subject) -> Closure {
        self.closures.get(&subject).copied().unwrap_or_default()
    }

    /// Whose closures bind an event, rooms aside.
    pub fn subjects(&self, event: EventId) -> Vec<Subject> {
        let people = self.attendance.people(event).iter().take_while(|it| !matches!(it, Person::Student(_)));
        let own = self.project.events[event].course.map(Subject::Course).into_iter().chain([Subject::Event(event)]);
        let all = people.flat_map(|&person| self.subjects_of(person)).chain(own).chain([Subject::All]);
        sorted(all.filter(|subject| self.closures.contains_key(subject)))
    }

    /// The periods in which someone can attend.
    pub fn available(&self, person: Person) -> Times {
        let subjects = self.subjects_of(person).into_iter().chain([Subject::All]);
        self.week - subjects.map(|subject| self.closure(subject).periods).collect()
    }

    fn subjects_of(&self, person: Person) -> Vec<Subject> {
        match person {
            Person::Staff(staff) => vec![Subject::Staff(staff)],
            Person::Group(leaf) => self.project.groups_above(leaf).map(Subject::Group).collect(),
            Person::Student(_) => Vec::new(),
        }
    }

    pub fn limits_of(&self, person: Person) -> &[LimitId] {
        self.limits.get(&person).map_or(&[], Vec::as_slice)
    }

    /// Those of `events` that meet in one teaching week, for each week that no other week outdoes.
    pub fn by_week(&self, events: &[EventId]) -> Vec<Vec<EventId>> {
        let patterns = sorted(events.iter().map(|&event| self.weeks(event)));
        let weeks = Weeks::unlike(patterns.iter().copied());
        let outdoes = |a: u32, b: u32| a != b && patterns.iter().all(|it| it.contains(a) || !it.contains(b));
        let meeting = |&week: &u32| events.iter().copied().filter(|&it| self.weeks(it).contains(week)).collect();
        weeks.iter().filter(|&&week| !weeks.iter().any(|&other| outdoes(other, week))).map(meeting).collect()
    }

    /// The events that share someone and a week with `event`. `seen` has a false for each event, before and after.
    pub fn rivals(&self, event: EventId, seen: &mut [bool]) -> Vec<EventId> {
        let diaries = self.attendance.people(event).iter().flat_map(|&person| self.attendance.events(person));
        let mut rivals: Vec<_> =
            diaries.copied().filter(|it| !std::mem::replace(&mut seen[it.index()], true)).collect();
        rivals.iter().for_each(|it| seen[it.index()] = false);
        rivals.retain(|&it| it != event && self.weeks(it).overlaps(self.weeks(event)));
        rivals
    }

    /// The event at the far end of each of an event's hard links.
    pub fn linked(&self, event: EventId) -> impl Iterator<Item = (LinkId, EventId)> {
        self.links[event].iter().map(move |&id| (id, self.project.links[id].other_end(event)))
    }
}

fn closures(project: &Project) -> HashMap<Subject, Closure> {
    let mut closures: HashMap<Subject, Closure> = HashMap::new();
    for row in project.unavailable.iter().filter(|row| row.weight.is_none()) {
        let (closure, periods) = (closures.entry(row.subject).or_default(), &project.week.days[row.day].periods);
        for (index, period) in periods.iter().enumerate() {
            let pause = periods.get(index + 1).map(|next| Period { start: period.end, end: next.start });
            closure.periods.0[row.day] |= u64::from(period.overlaps(row.hours)) << index;
            closure.breaks.0[row.day] |= u64::from(pause.is_some_and(|it| it.overlaps(row.hours))) << index;
        }
    }
    closures
}

fn choices(project: &Project, attendance: &Attendance) -> (Vec<Vec<RoomId>>, Table<EventId, usize>) {
    let (mut choices, mut of_need, mut of_rooms) = (Vec::new(), HashMap::new(), HashMap::new());
    let capacities = sorted(project.rooms.iter().filter_map(|room| room.capacity));
    let choice = project.events.entries().map(|(id, event)| {
        let size = if project.rules.overfull_rooms { 0 } else { attendance.size(id) };
        let allowed = match &event.rooms {
            RoomChoice::Any => None,
            RoomChoice::OneOf(rooms) => Some(rooms.as_slice()),
            RoomChoice::NoRoom => Some(&[][..]),
        };
        let need = (capacities.partition_point(|&seats| seats < size), &event.features, allowed, event.pin.room);
        *of_need.entry(need).or_insert_with(|| {
            let suits = |&room: &RoomId| {
                project.may_use(event, room) && project.rooms[room].capacity.is_none_or(|seats| seats >= size)
            };
            let rooms: Vec<RoomId> = project.rooms.ids().filter(suits).collect();
            *of_rooms.entry(rooms.clone()).or_insert_with(|| {
                choices.push(rooms);
                choices.len() - 1
            })
        })
    });
    let choice = choice.collect();
    (choices, choice)
}

fn limits(project: &Project, attendance: &Attendance) -> BTreeMap<Person, Vec<LimitId>> {
    let mut limits: BTreeMap<Person, Vec<LimitId>> = BTreeMap::new();
    let hard = project.limits.entries().filter(|(_, limit)| limit.weight.is_none());
    for (_, id) in sorted(hard.map(|(id, limit)| (limit.value, id))) {
        for person in attendance.bound_by(project.limits[id].scope) {
            let known = limits.entry(person).or_default();
            if known.iter().all(|&other| project.limits[other].rule != project.limits[id].rule) {
                known.push(id);
            }
        }
    }
    limits
}
