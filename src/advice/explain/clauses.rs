//! The parts that explanations are made of, in office words and with the user's own names.

use std::collections::BTreeMap;

use super::finding::Condition;
use super::sorted;
use super::times::Times;
use crate::model::{
    EventId, LimitId, LimitRule, LinkId, Person, Project, RoomId, Subject, Weeks, count, list, wording,
};

#[derive(Clone, Copy)]
pub struct Words<'a>(pub &'a Project);

/// The word for one of `items`, or for several.
pub fn agree<T>(items: &[T], one: &'static str, many: &'static str) -> &'static str {
    if items.len() == 1 { one } else { many }
}

pub fn periods(number: usize) -> String {
    count(i64::try_from(number).unwrap_or(i64::MAX), "period")
}

pub fn joined(parts: &[String]) -> String {
    list(parts.iter().map(String::as_str).collect())
}

/// `"lab" and "sink"`.
pub fn features<'a>(features: impl IntoIterator<Item = &'a String>) -> String {
    joined(&features.into_iter().map(|feature| format!("\"{feature}\"")).collect::<Vec<_>>())
}

impl<'a> Words<'a> {
    pub fn event(self, event: EventId) -> &'a str {
        &self.0.events[event].name
    }

    pub fn events(self, events: &[EventId]) -> String {
        list(events.iter().map(|&event| self.event(event)).collect())
    }

    pub fn rooms(self, rooms: &[RoomId]) -> String {
        list(rooms.iter().map(|&room| self.0.rooms[room].name.as_str()).collect())
    }

    /// They are all of one kind.
    pub fn people(self, people: &[Person]) -> String {
        match people {
            [first @ Person::Student(_), others @ ..] if others.len() > 1 => {
                format!("{} and {} other students", self.0.name_of(*first), others.len())
            }
            _ => list(people.iter().map(|&person| self.0.name_of(person)).collect()),
        }
    }

    /// " in odd weeks", if that is when all of `events` meet.
    pub fn weeks(self, events: &[EventId]) -> String {
        let shared =
            Weeks::ALL.numbers().filter(|&week| events.iter().all(|&it| self.0.events[it].weeks.contains(week)));
        let shared = shared.map(|week| week.to_string()).collect::<Vec<_>>().join(";").parse().unwrap_or(Weeks::ALL);
        if shared == Weeks::ALL { String::new() } else { format!(" in {}", wording::weeks(shared)) }
    }

    /// "Mon 09:00–11:00 and Tue", unless that would be long or the whole week.
    pub fn times(self, times: Times) -> Option<String> {
        const MOST: usize = 4;
        let run = |(day, run): (usize, std::ops::Range<usize>)| match &self.0.week.days[day] {
            day if run.len() == day.periods.len() => day.name.clone(),
            day => format!("{} {}–{}", day.name, day.periods[run.start].start, day.periods[run.end - 1].end),
        };
        let week = Times::of(&self.0.week);
        let runs: Vec<String> = (times & week).runs().map(run).collect();
        (times != week && (1..=MOST).contains(&runs.len())).then(|| joined(&runs))
    }

    pub fn pin(self, event: EventId) -> String {
        let time = self.0.events[event].pin.time.map(|slot| self.0.label(slot));
        format!("{} is pinned on {}", self.event(event), time.unwrap_or_default())
    }

    pub fn link(self, link: LinkId) -> String {
        let link = &self.0.links[link];
        let relation = crate::rules::relation(link.rule);
        format!("{} must {} {}", self.event(link.first), relation.phrase, self.event(link.second))
    }

    /// "4 periods a day".
    pub fn limit(self, limit: LimitId) -> String {
        let limit = &self.0.limits[limit];
        match limit.rule {
            LimitRule::PeriodsPerDay => format!("{} a day", count(limit.value.into(), "period")),
            LimitRule::DaysPerWeek => format!("{} a week", count(limit.value.into(), "day")),
            LimitRule::PeriodsInARow => format!("{} in a row", count(limit.value.into(), "period")),
        }
    }

    pub fn subject(self, subject: Subject) -> &'a str {
        match subject {
            Subject::Room(room) => &self.0.rooms[room].name,
            Subject::Staff(staff) => &self.0.staff[staff].name,
            Subject::Group(group) => &self.0.groups[group].name,
            Subject::Event(event) => self.event(event),
            Subject::Course(course) => &self.0.courses[course].name,
            Subject::All => "the whole timetable",
        }
    }

    /// A clause for each of the conditions on `events`, or for several that are alike. `rooms` are those of the events
    /// whose room is a condition.
    pub fn conditions(self, conditions: &[Condition], events: &[EventId], rooms: &[RoomId]) -> Vec<String> {
        let (mut clauses, mut students, mut seated) = (Vec::new(), Vec::new(), Vec::new());
        let mut closed: BTreeMap<Times, Vec<&str>> = BTreeMap::new();
        for &condition in conditions {
            match condition {
                Condition::Link(link) => clauses.push(self.link(link)),
                Condition::Pin(event) => clauses.push(self.pin(event)),
                Condition::Shared(person @ Person::Student(_)) => students.push(self.attended(person, events)),
                Condition::Shared(person) => {
                    let verb = if matches!(person, Person::Staff(_)) { "teaches" } else { "attends" };
                    clauses.push(format!(
                        "{} {verb} {}",
                        self.0.name_of(person),
                        self.events(&self.attended(person, events))
                    ));
                }
                Condition::Limit(limit, person) => {
                    clauses.push(format!("{} may have at most {}", self.0.name_of(person), self.limit(limit)));
                }
                Condition::Closed(subject) => {
                    closed.entry(self.open_to(subject)).or_default().push(self.subject(subject))
                }
                Condition::Room(event) if self.0.events[event].needs_room() => seated.push(event),
                Condition::Room(event) => clauses.push(format!("{} meets without a room", self.event(event))),
            }
        }
        match students.as_slice() {
            [] => {}
            [together] => clauses.push(format!("{} share students", self.events(together))),
            sets => {
                let sets: Vec<_> =
                    sets.iter().map(|set| set.iter().map(|&it| self.event(it)).collect::<Vec<_>>().join("/")).collect();
                clauses.push(format!("students are shared by {}", joined(&sets)));
            }
        }
        for (open, names) in closed {
            let (verb, week) = (agree(&names, "is", "are"), Times::of(&self.0.week));
            let when = match (self.times(open), self.times(week - open)) {
                (Some(open), closed) if closed.as_ref().is_none_or(|it| it.len() >= open.len()) => {
                    format!("available only on {open}")
                }
                (_, Some(closed)) => format!("unavailable on {closed}"),
                _ => format!("available for {} of {}", open.count(), periods(week.count())),
            };
            clauses.push(format!("{} {verb} {when}", list(names)));
        }
        if !seated.is_empty() {
            let is_closed = |&room: &RoomId| self.open_to(Subject::Room(room)) != Times::of(&self.0.week);
            let hours = if rooms.iter().any(is_closed) { ", when open" } else { "" };
            clauses.push(format!("{} must make do with {}{hours}", self.events(&seated), self.rooms(rooms)));
        }
        let long = events.iter().filter(|&&event| self.0.events[event].duration > 1);
        for duration in sorted(long.clone().map(|&event| self.0.events[event].duration)) {
            let lasting: Vec<_> =
                long.clone().copied().filter(|&event| self.0.events[event].duration == duration).collect();
            clauses.push(format!(
                "{} {} {}",
                self.events(&lasting),
                agree(&lasting, "lasts", "last"),
                periods(duration)
            ));
        }
        clauses
    }

    fn attended(self, person: Person, events: &[EventId]) -> Vec<EventId> {
        let attends = |&id: &EventId| {
            let event = &self.0.events[id];
            match person {
                Person::Staff(staff) => event.staff.contains(&staff),
                Person::Group(leaf) => self.0.groups_above(leaf).any(|group| event.groups.contains(&group)),
                Person::Student(student) => {
                    let student = &self.0.students[student];
                    student.events.contains(&id) || event.course.is_some_and(|course| student.courses.contains(&course))
                }
            }
        };
        events.iter().copied().filter(attends).collect()
    }

    fn open_to(self, subject: Subject) -> Times {
        let rows: Vec<_> =
            self.0.unavailable.iter().filter(|it| it.subject == subject && it.weight.is_none()).collect();
        let week = &self.0.week;
        let open = week.slots().filter(|slot| {
            !rows.iter().any(|row| row.day == slot.day && row.hours.overlaps(week.days[slot.day].periods[slot.period]))
        });
        open.map(Times::at).collect()
    }
}
