//! What most often keeps an unplaced event out of one timetable. This proves nothing: other events could move.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use super::clauses::Words;
use super::facts::Facts;
use super::times::Times;
use crate::model::{
    EventId, Id, LimitId, LinkId, LinkRule, Person, Project, RoomId, Slot, Table, Timetable, Weeks, count,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Obstacle {
    pub event: EventId,
    /// The starts that it would have in an empty timetable, and how many of them are free.
    pub starts: usize,
    pub free: usize,
    /// Each with the number of starts that it blocks, the most first.
    blockers: Vec<(Blocker, usize)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Blocker {
    /// A member of staff or a group.
    Busy(Person),
    /// Its enrolled students together, with the event that is most in their way.
    Students(EventId),
    /// With its room, if only one suits it.
    Rooms(Option<RoomId>),
    Link(LinkId),
    Limit(LimitId, Person),
}

impl Obstacle {
    pub fn describe(&self, project: &Project) -> String {
        let (words, starts) = (Words(project), count(self.starts as i64, "possible start"));
        if self.free > 0 || self.blockers.is_empty() {
            return format!("It fits as things stand, at {} of its {starts}.", self.free);
        }
        let clause = |&(blocker, times): &(Blocker, usize)| match blocker {
            Blocker::Busy(person) => format!("{} has another class at {times}", project.name_of(person)),
            Blocker::Students(event) => {
                format!("its students have other classes at {times} (most often {})", words.event(event))
            }
            Blocker::Rooms(Some(room)) => format!("{} is taken at {times}", project.rooms[room].name),
            Blocker::Rooms(None) => format!("no room that suits it is free at {times}"),
            Blocker::Link(link) => format!("{times} break the link that {}", words.link(link)),
            Blocker::Limit(limit, person) => {
                format!("{} would be over the limit of {} at {times}", project.name_of(person), words.limit(limit))
            }
        };
        format!("Of its {starts}, {}.", self.blockers.iter().take(2).map(clause).collect::<Vec<_>>().join(", and "))
    }
}

pub struct Survey<'a> {
    facts: &'a Facts<'a>,
    timetable: &'a Timetable,
    /// The events that take up each room or a hall that it is part of.
    bookings: Table<RoomId, Vec<EventId>>,
    free_in_room: HashMap<(RoomId, usize, Weeks), Times>,
    free_in_choice: HashMap<(usize, usize, Weeks), Times>,
    seen: Vec<bool>,
}

impl<'a> Survey<'a> {
    pub fn of(facts: &'a Facts<'a>, timetable: &'a Timetable) -> Survey<'a> {
        let mut bookings = facts.project.rooms.filled(Vec::new());
        for (event, place) in
            timetable.entries().filter(|&(it, place)| place.time.is_some() && facts.project.events[it].needs_room())
        {
            place.room.iter().flat_map(|&room| &facts.within[room]).for_each(|&part| bookings[part].push(event));
        }
        let seen = vec![false; timetable.len()];
        Survey { facts, timetable, bookings, free_in_room: HashMap::new(), free_in_choice: HashMap::new(), seen }
    }

    pub fn obstacle(&mut self, event: EventId) -> Obstacle {
        let (facts, starts) = (self.facts, self.facts.starts[event]);
        let mut blocked = self.by_people(event);
        if let rooms @ [first, ..] = facts.rooms(event) {
            blocked.push((Blocker::Rooms((rooms.len() == 1).then_some(*first)), starts - self.with_room(event)));
        }
        for (id, other) in facts.linked(event) {
            let (link, place) = (&facts.project.links[id], self.timetable[other]);
            let Some(start) = place.time else { continue };
            let left = match (link.rule, place.room) {
                (LinkRule::SameRoom, Some(room)) if facts.rooms(event).contains(&room) => self.free_in(room, event),
                (LinkRule::SameRoom, Some(_)) => Times::NONE,
                (LinkRule::SameRoom, None) if facts.project.events[event].needs_room() => Times::NONE,
                (rule, _) => {
                    let placed = (start.as_period(), facts.duration(other));
                    Times::linked(&facts.project.week, rule, placed, link.first == other, facts.duration(event))
                }
            };
            blocked.push((Blocker::Link(id), starts - left));
        }
        let free = (starts - blocked.iter().map(|&(_, times)| times).collect()).count();
        let mut blockers: Vec<_> =
            blocked.into_iter().map(|(blocker, times)| (blocker, (times & starts).count())).collect();
        blockers.retain(|&(_, times)| times > 0);
        blockers.sort_by_key(|&(_, times)| Reverse(times));
        Obstacle { event, starts: starts.count(), free, blockers }
    }

    fn span(&self, event: EventId) -> Times {
        self.timetable[event]
            .time
            .map_or(Times::NONE, |start| Times::span(start.as_period(), self.facts.duration(event)))
    }

    /// The starts at which `event` would overlap any of `others`.
    fn against(&self, event: EventId, others: impl Iterator<Item = EventId>) -> Times {
        let is_rival = |&it: &EventId| it != event && self.facts.weeks(it).overlaps(self.facts.weeks(event));
        others.filter(is_rival).map(|it| self.span(it)).collect::<Times>().reached_by(self.facts.duration(event))
    }

    fn by_people(&mut self, event: EventId) -> Vec<(Blocker, Times)> {
        let (facts, timetable) = (self.facts, self.timetable);
        let (mut blocked, mut of_students, mut over) = (Vec::new(), Vec::new(), BTreeMap::new());
        for &person in facts.attendance.people(event) {
            let placed = facts
                .attendance
                .events(person)
                .iter()
                .copied()
                .filter(|&it| it != event && timetable[it].time.is_some());
            if let Person::Student(_) = person {
                of_students.extend(placed.clone().filter(|it| !std::mem::replace(&mut self.seen[it.index()], true)));
            } else {
                blocked.push((Blocker::Busy(person), self.against(event, placed.clone())));
            }
            for &limit in facts.limits_of(person) {
                let (first, known) = over.entry(limit).or_insert((person, Times::NONE));
                let more = self.over_limit(event, placed.clone().collect(), limit, facts.starts[event] - *known);
                (*first, *known) = (if known.is_empty() { person } else { *first }, *known | more);
            }
        }
        of_students.iter().for_each(|it| self.seen[it.index()] = false);
        let in_the_way = |&it: &EventId| (self.against(event, [it].into_iter()) & facts.starts[event]).count();
        let worst = of_students.iter().copied().max_by_key(in_the_way);
        blocked.extend(worst.map(|worst| (Blocker::Students(worst), self.against(event, of_students.into_iter()))));
        blocked.extend(over.into_iter().map(|(limit, (person, times))| (Blocker::Limit(limit, person), times)));
        blocked
    }

    /// Those of `starts` at which `event` would take someone with this diary over a limit.
    fn over_limit(&self, event: EventId, mut diary: Vec<EventId>, limit: LimitId, starts: Times) -> Times {
        if diary.is_empty() {
            return Times::NONE;
        }
        let (facts, limit) = (self.facts, &self.facts.project.limits[limit]);
        diary.push(event);
        let busy = |week: &Vec<EventId>| week.iter().filter(|&&it| it != event).map(|&it| self.span(it)).collect();
        let weeks: Vec<Times> = facts.by_week(&diary).iter().filter(|week| week.contains(&event)).map(busy).collect();
        let is_over = |&start: &Slot| {
            weeks
                .iter()
                .any(|&busy| (busy | Times::span(start, facts.duration(event))).load(limit.rule) > limit.value as usize)
        };
        starts.slots().filter(is_over).map(Times::at).collect()
    }

    /// The starts at which a room that suits `event` is free.
    fn with_room(&mut self, event: EventId) -> Times {
        let facts = self.facts;
        let key = (facts.choice[event], facts.duration(event), facts.weeks(event));
        if let Some(&known) = self.free_in_choice.get(&key) {
            return known;
        }
        let free = facts.rooms(event).iter().map(|&room| self.free_in(room, event)).collect();
        *self.free_in_choice.entry(key).or_insert(free)
    }

    fn free_in(&mut self, room: RoomId, event: EventId) -> Times {
        let facts = self.facts;
        let key = (room, facts.duration(event), facts.weeks(event));
        if let Some(&known) = self.free_in_room.get(&key) {
            return known;
        }
        let booked = facts.within[room].iter().flat_map(|&part| &self.bookings[part]).copied();
        let free = Times::ALL - self.against(event, booked) - facts.room_closures[room].bars(facts.duration(event));
        *self.free_in_room.entry(key).or_insert(free)
    }
}
