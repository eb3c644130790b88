//! What most often keeps an unplaced event out of one timetable. This proves nothing: other events could move.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use fnv::FnvHashMap;

use super::clauses::Words;
use super::facts::Facts;
use super::finding::Condition;
use super::options::Starts;
use super::refusals::Refusals;
use crate::model::{
    Days, EventId, Id, LimitId, Link, Period, Person, Project, RoomId, Subject, Table, Timetable, TravelId, Weeks,
    count,
};
use crate::rules::{Meeting, Reads, rushed};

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
    /// None of its pool can teach it then.
    Pool,
    Link(Link),
    Limit(LimitId, Option<Person>),
    /// With one of the rows that are in the way.
    Travel(TravelId, Person),
}

impl Obstacle {
    pub fn describe(&self, project: &Project) -> String {
        let noun = if project.events[self.event].pattern.is_some() { "possible row" } else { "possible start" };
        let (words, starts) = (Words(project), count(self.starts as i64, noun));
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
            Blocker::Pool => format!("no teacher of its pool is free at {times}"),
            Blocker::Travel(row, person) => format!("{times} leave no time to travel ({})", words.travel(row, person)),
            Blocker::Link(link) => format!("{times} break the link that {}", words.link(link)),
            Blocker::Limit(limit, person) => {
                let row = &project.limits[limit];
                let is = if row.measure().is_least { "under the minimum" } else { "over the limit" };
                format!("{} would be {is} of {} at {times}", words.bearer(limit, person), row.amount(&project.week))
            }
        };
        format!("Of its {starts}, {}.", self.blockers.iter().take(2).map(clause).collect::<Vec<_>>().join(", and "))
    }
}

/// One timetable, indexed for what it takes from the events that it leaves out.
pub struct Occupancy<'a> {
    facts: &'a Facts<'a>,
    /// The first meeting of each event that has a time.
    meetings: Table<EventId, Option<Meeting>>,
    /// The events that take up each room or a hall that it is part of.
    bookings: Table<RoomId, Vec<EventId>>,
    /// These go by an event's list of options, which is their first number.
    overlapping: FnvHashMap<(usize, Days, Period), Starts>,
    free_in_room: FnvHashMap<(usize, RoomId, Weeks), Starts>,
    free_in_choice: FnvHashMap<(usize, usize, Weeks), Starts>,
    refusals: Refusals,
    seen: Vec<bool>,
}

impl<'a> Occupancy<'a> {
    pub fn of(facts: &'a Facts<'a>, timetable: &Timetable) -> Occupancy<'a> {
        let meetings: Table<EventId, _> =
            timetable.entries().map(|(event, &place)| Meeting::of(facts.project, event, place)).collect();
        let mut bookings = facts.project.rooms.filled(Vec::new());
        for meeting in meetings.iter().flatten() {
            meeting.rooms().flat_map(|it| &facts.within[it]).for_each(|&part| bookings[part].push(meeting.event));
        }
        let (overlapping, free_in_room, free_in_choice) = Default::default();
        let seen = vec![false; timetable.len()];
        Occupancy {
            facts,
            meetings,
            bookings,
            overlapping,
            free_in_room,
            free_in_choice,
            refusals: Refusals::of(timetable),
            seen,
        }
    }

    pub fn obstacle(&mut self, event: EventId) -> Obstacle {
        let (facts, starts) = (self.facts, &self.facts.starts[event]);
        let (list, mut blocked) = (facts.options.list(event), self.by_people(event));
        blocked.extend(self.by_pool(event));
        if let rooms @ [first, ..] = facts.rooms(event) {
            let blocker = Blocker::Rooms((rooms.len() == 1).then_some(*first));
            let seated = self.with_room(event);
            blocked.push((blocker, list.other_than(&seated)));
            blocked.extend(self.by_travel(event, &seated));
        }
        for (link, other) in facts.linked(event).filter(|it| it.0.relation().reads != Reads::More) {
            let Some(other) = self.meetings[other] else { continue };
            blocked.push((Blocker::Link(link), list.other_than(&self.left_by_link(event, &link, &other))));
        }
        let mut free = starts.clone();
        blocked.iter().for_each(|(_, barred)| free.difference_with(barred));
        for (condition, barred) in self.refusals.at(facts, event, &free) {
            free.difference_with(&barred);
            blocked.extend(match condition {
                Condition::Limit(limit, person) => Some((Blocker::Limit(limit, person), barred)),
                Condition::Link(link) => Some((Blocker::Link(link), barred)),
                _ => None,
            });
        }
        let mut blockers: Vec<_> =
            blocked.iter().map(|(it, barred)| (*it, barred.intersection_count(starts))).collect();
        blockers.retain(|&(_, times)| times > 0);
        blockers.sort_by_key(|&(_, times)| Reverse(times));
        Obstacle { event, starts: starts.count_ones(..), free: free.count_ones(..), blockers }
    }

    fn left_by_link(&mut self, event: EventId, link: &Link, other: &Meeting) -> Starts {
        let (facts, list, is_first) = (self.facts, self.facts.options.list(event), link.first == event);
        match other.room {
            _ if link.relation().reads == Reads::Times => list.select(|own| link.holds_from(is_first, own, other)),
            Some(room) if facts.rooms(event).contains(&room) => self.free_in(room, event),
            None if !facts.needs_room(event) => list.all(),
            _ => list.none(),
        }
    }

    /// The options of `event` that overlap `other`, if that is placed in any of the same weeks.
    fn overlapping(&mut self, event: EventId, other: EventId) -> Option<&Starts> {
        let (options, weeks) = (&self.facts.options, self.facts.weeks(event));
        let other = self.meetings[other].as_ref().filter(|it| it.event != event && it.weeks.overlaps(weeks))?;
        let known = self.overlapping.entry((options.list_of[event], other.days, other.hours));
        Some(known.or_insert_with(|| options.list(event).select(|own| own.overlaps(other))))
    }

    /// The options of `event` that overlap any of `others`.
    fn against(&mut self, event: EventId, others: &[EventId]) -> Starts {
        let mut barred = self.facts.options.list(event).none();
        for &other in others {
            self.overlapping(event, other).into_iter().for_each(|starts| barred.union_with(starts));
        }
        barred
    }

    fn by_people(&mut self, event: EventId) -> Vec<(Blocker, Starts)> {
        let (facts, starts) = (self.facts, &self.facts.starts[event]);
        let (mut blocked, mut of_students, mut over) = (Vec::new(), Vec::new(), BTreeMap::new());
        let mut placed = Vec::new();
        for &person in facts.attendance.people(event) {
            placed.clear();
            placed.extend(
                facts.attendance.events(person).iter().filter(|&&it| it != event && self.meetings[it].is_some()),
            );
            if person.learner().is_some() {
                of_students
                    .extend(placed.iter().filter(|it: &&EventId| !std::mem::replace(&mut self.seen[it.index()], true)));
            } else {
                blocked.push((Blocker::Busy(person), self.against(event, &placed)));
            }
            for &limit in facts.limits_of(person) {
                let (first, known) = over.entry(limit).or_insert_with(|| (person, facts.options.list(event).none()));
                if known.is_clear() {
                    *first = person;
                }
                let more = self.over_limit(event, &placed, limit, starts.difference(known));
                known.extend(more);
            }
        }
        of_students.iter().for_each(|it: &EventId| self.seen[it.index()] = false);
        let in_the_way = |&it: &EventId| self.overlapping(event, it).map_or(0, |it| it.intersection_count(starts));
        let worst = of_students.iter().copied().max_by_key(in_the_way);
        blocked.extend(worst.map(|worst| (Blocker::Students(worst), self.against(event, &of_students))));
        blocked.extend(over.into_iter().map(|(limit, (person, starts))| (Blocker::Limit(limit, Some(person)), starts)));
        blocked
    }

    /// For an event that has nobody from its pool yet.
    fn by_pool(&mut self, event: EventId) -> Option<(Blocker, Starts)> {
        let (facts, own) = (self.facts, &self.facts.project.events[event]);
        if !own.has_pool() || own.candidates().any(|it| facts.attendance.people(event).contains(&Person::Staff(it))) {
            return None;
        }
        let mut open = facts.options.list(event).none();
        for staff in own.candidates() {
            let mut placed = facts.attendance.events(Person::Staff(staff)).to_vec();
            placed.retain(|&it| self.meetings[it].is_some());
            let mut free = facts.open_to(Subject::Staff(staff), event);
            free.difference_with(&self.against(event, &placed));
            for &limit in facts.limits_of(Person::Staff(staff)) {
                self.over_limit(event, &placed, limit, free.ones()).into_iter().for_each(|it| free.set(it, false));
            }
            open.union_with(&free);
        }
        Some((Blocker::Pool, facts.options.list(event).other_than(&open)))
    }

    /// Those of `options` with which `event` would take someone who has the `placed` events over a limit.
    fn over_limit(
        &self,
        event: EventId,
        placed: &[EventId],
        limit: LimitId,
        options: impl Iterator<Item = usize>,
    ) -> Vec<usize> {
        let (facts, week) = (self.facts, &self.facts.project.week);
        if placed.is_empty() {
            let alone = facts.within_limit(limit, event);
            return options.filter(|&option| !alone.contains(option)).collect();
        }
        let diary = |events: Vec<EventId>| {
            let firsts = events.into_iter().filter(|&it| it != event).filter_map(|it| self.meetings[it]);
            firsts.flat_map(|first| first.all(week)).collect()
        };
        let weeks = facts.by_week(&[placed, &[event]].concat()).into_iter().filter(|events| events.contains(&event));
        let diaries: Vec<Vec<Meeting>> = weeks.map(diary).collect();
        let limit = &facts.project.limits[limit];
        let own = |option: usize| facts.options.list(event).meetings[option].all(week);
        options
            .filter(|&option| {
                diaries.iter().any(|it| !limit.holds(facts.project, it.iter().copied().chain(own(option))))
            })
            .collect()
    }

    /// The options with which a room that suits `event` is free.
    fn with_room(&mut self, event: EventId) -> Starts {
        let facts = self.facts;
        if facts.project.events[event].rooms_needed > 1 {
            return self.seated(event, |_, _| true);
        }
        let key = (facts.options.list_of[event], facts.choice[event], facts.weeks(event));
        if let Some(known) = self.free_in_choice.get(&key) {
            return known.clone();
        }
        let mut free = facts.options.list(event).none();
        facts.rooms(event).iter().for_each(|&room| free.union_with(&self.free_in(room, event)));
        self.free_in_choice.entry(key).or_insert(free).clone()
    }

    /// The options with which enough rooms are free that `will_do`.
    fn seated(&mut self, event: EventId, mut will_do: impl FnMut(usize, RoomId) -> bool) -> Starts {
        let (facts, project) = (self.facts, self.facts.project);
        let (count, size) = (project.events[event].rooms_needed, facts.attendance.size(event));
        let mut rooms: Vec<_> = facts.rooms(event).iter().map(|&room| (room, self.free_in(room, event))).collect();
        rooms.sort_by_key(|&(room, _)| project.rooms[room].capacity.unwrap_or(u32::MAX));
        let mut starts = facts.options.list(event).none();
        for option in 0..starts.len() {
            let open = rooms.iter().filter(|(room, free)| free.contains(option) && will_do(option, *room));
            let pool: Vec<RoomId> = open.map(|it| it.0).take(if count == 1 { 1 } else { usize::MAX }).collect();
            starts.set(
                option,
                project.fill_rooms(Vec::new(), &pool, count, size).is_some_and(|it| project.can_seat(it, size)),
            );
        }
        starts
    }

    /// Those of the `seated` options at which the free rooms are too far away.
    fn by_travel(&mut self, event: EventId, seated: &Starts) -> Option<(Blocker, Starts)> {
        let (facts, project) = (self.facts, self.facts.project);
        project.travel.iter().find(|row| row.weight.is_none())?;
        let rivals = facts.rivals(event, &mut self.seen);
        let (rivals, mut blocker): (Vec<Meeting>, _) =
            (rivals.into_iter().filter_map(|it| self.meetings[it]).collect(), None);
        let in_reach = self.seated(event, |option, room| {
            let own = Meeting {
                event,
                weeks: facts.weeks(event),
                room: Some(room),
                ..facts.options.list(event).meetings[option]
            };
            let mut broken =
                rivals.iter().flat_map(|other| rushed((project, &facts.attendance, &facts.ways), &own, other));
            let hard = broken.find(|&(row, _)| project.travel[row].weight.is_none());
            blocker = blocker.or(hard);
            hard.is_none()
        });
        blocker.map(|(row, person)| (Blocker::Travel(row, person), seated ^ &(seated & &in_reach)))
    }

    fn free_in(&mut self, room: RoomId, event: EventId) -> Starts {
        let facts = self.facts;
        let key = (facts.options.list_of[event], room, facts.weeks(event));
        if let Some(known) = self.free_in_room.get(&key) {
            return known.clone();
        }
        let booked: Vec<_> = facts.within[room].iter().flat_map(|&part| &self.bookings[part]).copied().collect();
        let mut free = facts.closures.open(facts.closures.of_room[room], &facts.options, event);
        for &part in &facts.within[room] {
            facts.closures.narrow(
                &mut free,
                Subject::Room(part),
                facts.project,
                facts.options.list(event),
                facts.weeks(event),
            );
        }
        free.difference_with(&self.against(event, &booked));
        self.free_in_room.entry(key).or_insert(free).clone()
    }
}
