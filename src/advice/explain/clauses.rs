//! The parts that explanations are made of, in office words and with the user's own names.

use std::collections::BTreeMap;

use super::closures::Hours;
use super::finding::Condition;
use super::scale::Unit;
use crate::model::{
    EventId, Length, LimitId, LimitScope, Link, Member, Period, Person, Project, RoomId, Subject, TravelId,
    Unavailable, VenueId, Weeks, count, list, sorted, wording,
};
use crate::rules::{Growth, Reads};

#[derive(Clone, Copy)]
pub struct Words<'a>(pub &'a Project);

/// The word for one of `items`, or for several.
pub fn agree<T>(items: &[T], one: &'static str, many: &'static str) -> &'static str {
    if items.len() == 1 { one } else { many }
}

/// "2 periods".
pub fn amount(number: usize, unit: Unit) -> String {
    count(i64::try_from(number).unwrap_or(i64::MAX), unit.noun())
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

    /// "R1 and R2 (North)", with their buildings or else their campuses.
    fn placed(self, rooms: &[RoomId]) -> String {
        let areas = rooms
            .iter()
            .map(|&room| &self.0.rooms[room])
            .map(|it| if it.building.is_empty() { &it.campus } else { &it.building });
        match sorted(areas.map(String::as_str).filter(|area| !area.is_empty())) {
            areas if areas.is_empty() => self.rooms(rooms),
            areas => format!("{} ({})", self.rooms(rooms), list(areas)),
        }
    }

    /// They are all of one kind.
    pub fn people(self, people: &[Person]) -> String {
        match people {
            [first @ (Person::Member(_) | Person::Student(_)), others @ ..] if others.len() > 1 => {
                format!("{} and {} other students", self.0.name_of(*first), others.len())
            }
            _ => {
                let names: Vec<_> = people.iter().map(|&person| self.0.name_of(person)).collect();
                list(names.iter().map(AsRef::as_ref).collect())
            }
        }
    }

    /// " in odd weeks", if that is when all of `events` meet.
    pub fn weeks(self, events: &[EventId]) -> String {
        let shared = events.iter().map(|&it| self.0.certain_weeks(it)).fold(Weeks::ALL, Weeks::shared_with);
        let shared = Weeks::of_bits(shared.bits()).unwrap_or(Weeks::ALL);
        if shared == Weeks::ALL { String::new() } else { format!(" in {}", wording::weeks(shared)) }
    }

    /// "Mon 09:00–11:00 and Tue", unless that would be long or the whole week.
    pub fn times(self, times: &Hours) -> Option<String> {
        const MOST: usize = 4;
        let days = &self.0.week.days;
        let is_whole = |&(day, hours): &(usize, Period)| hours == days[day].hours();
        let run = |it @ &(day, hours): &(usize, Period)| match is_whole(it) {
            true => days[day].name.clone(),
            false => format!("{} {}", days[day].name, self.0.week.hours_label(hours)),
        };
        let is_week = times.len() == days.len() && times.iter().all(is_whole);
        (!is_week && (1..=MOST).contains(&times.len())).then(|| joined(&times.iter().map(run).collect::<Vec<_>>()))
    }

    /// "lasts 2 periods", "have the pattern 3h".
    pub fn length(self, events: &[EventId], length: Length) -> String {
        let lasts = agree(events, "lasts", "last");
        match length {
            Length::Periods(periods) => format!("{lasts} {}", amount(periods, Unit::Period)),
            Length::Minutes(minutes) => format!("{lasts} {}", amount(minutes.into(), Unit::Minute)),
            Length::Pattern(it) => format!("{} the pattern {}", agree(events, "has", "have"), self.0.patterns[it].name),
        }
    }

    pub fn pin(self, event: EventId) -> String {
        let time = self.0.events[event].pin.time.map(|start| self.0.choice_label(start));
        format!("{} is pinned on {}", self.event(event), time.unwrap_or_default())
    }

    pub fn link(self, link: Link) -> String {
        format!("{} must {} {}", self.event(link.first), link.phrase(true), self.event(link.second))
    }

    /// "4 periods a day", "1 meeting a day for the course LAW".
    pub fn limit(self, limit: LimitId) -> String {
        let amount = self.0.limits[limit].amount(&self.0.week);
        match self.0.limits[limit].scope {
            LimitScope::Set(_) => format!("{amount} for {}", self.bearer(limit, None)),
            _ => amount,
        }
    }

    /// Whom a limit binds: "T1", "the course LAW".
    pub fn bearer(self, limit: LimitId, person: Option<Person>) -> String {
        match (person, self.0.limits[limit].scope) {
            (Some(person), _) => self.0.name_of(person).into_owned(),
            (None, LimitScope::Set(set @ Subject::Course(_))) => format!("the course {}", self.subject(set)),
            (None, LimitScope::Set(set @ Subject::Type(_))) => format!("the type {}", self.subject(set)),
            (None, LimitScope::Set(set @ Subject::Tag(_))) => format!("the tag {}", self.subject(set)),
            (None, _) => "its set of events".to_owned(),
        }
    }

    pub fn venue(self, venue: VenueId) -> String {
        let venue = &self.0.venues[venue];
        format!("the venue of {} is {}", self.subject(venue.subject), venue.choices(self.0))
    }

    pub fn travel(self, row: TravelId, person: Person) -> String {
        let row = &self.0.travel[row];
        format!("{} needs {} {}", self.0.name_of(person), amount(row.minutes.into(), Unit::Minute), row.way())
    }

    /// The subject's hard rows for some weeks or for starts alone, a clause for those that are alike.
    pub fn partly_closed(self, subject: Subject) -> Vec<String> {
        let mut alike: BTreeMap<_, Hours> = BTreeMap::new();
        for row in self.closures(subject).filter(|row| !row.is_plain()) {
            let day = self.0.week.days[row.day].hours();
            let hours = Period { start: row.hours.start.max(day.start), end: row.hours.end.min(day.end) };
            alike
                .entry((row.only_start, row.weeks))
                .or_default()
                .extend(day.overlaps(row.hours).then_some((row.day, hours)));
        }
        let clause = |((only_start, weeks), hours): ((bool, Weeks), Hours)| {
            let hours = sorted(hours);
            let is_whole_week = self.0.week.days.iter().map(|day| day.hours()).enumerate().eq(hours.iter().copied());
            let vaguely = if is_whole_week { "at all times" } else { "at some times" };
            let when = self.times(&hours).map_or(vaguely.to_owned(), |times| format!("on {times}"));
            let weeks = if weeks == Weeks::ALL { String::new() } else { format!(" in {}", wording::weeks(weeks)) };
            format!(
                "{} {} {when}{weeks}",
                self.subject(subject),
                if only_start { "cannot start" } else { "is unavailable" }
            )
        };
        alike.into_iter().map(clause).collect()
    }

    fn closures(self, subject: Subject) -> impl Iterator<Item = &'a Unavailable> {
        self.0.unavailable.iter().filter(move |it| it.subject == subject && it.weight.is_none() && it.date.is_none())
    }

    pub fn subject(self, subject: Subject) -> &'a str {
        match subject {
            Subject::Room(room) => &self.0.rooms[room].name,
            Subject::Staff(staff) => &self.0.staff[staff].name,
            Subject::Group(group) => &self.0.groups[group].name,
            Subject::Event(event) => self.event(event),
            Subject::Course(course) => &self.0.courses[course].name,
            Subject::Type(label) | Subject::Tag(label) => label.text(),
            Subject::All => "the whole timetable",
        }
    }

    /// A clause for each of the conditions on `events`, or for several that are alike. `choices` has the events
    /// whose room is a condition, by the rooms that suit them.
    pub fn conditions(
        self,
        conditions: &[Condition],
        events: &[EventId],
        choices: &[(Vec<EventId>, Vec<RoomId>)],
    ) -> Vec<String> {
        let rooms = &sorted(choices.iter().flat_map(|it| &it.1).copied());
        let (mut clauses, mut students, mut seated) = (Vec::new(), Vec::new(), Vec::new());
        let mut closed: BTreeMap<[Hours; 2], Vec<&str>> = BTreeMap::new();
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
                    clauses.push(format!(
                        "{} {}",
                        self.bearer(limit, person),
                        self.0.limits[limit].demand(&self.0.week)
                    ));
                }
                Condition::Travel(row, person) => clauses.push(self.travel(row, person)),
                Condition::Closed(subject) => {
                    clauses.extend(self.partly_closed(subject));
                    if self.closures(subject).any(Unavailable::is_plain) {
                        closed.entry(self.open_and_closed(subject)).or_default().push(self.subject(subject));
                    }
                }
                Condition::Room(event) if self.0.events[event].may_have_room() && !rooms.is_empty() => {
                    seated.push(event)
                }
                Condition::Room(event) if self.0.events[event].may_have_room() => {
                    clauses.push(format!("{} has only the rooms that suit it, or none", self.event(event)))
                }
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
        for ([open, closed], names) in closed {
            let (verb, week) = (agree(&names, "is", "are"), &self.0.week);
            let is_open = |day: usize, period: Period| !closed.iter().any(|it| it.0 == day && it.1.overlaps(period));
            let periods = week.slots().filter(|it| is_open(it.day, week.days[it.day].periods[it.period])).count();
            let when = match (self.times(&open), self.times(&closed)) {
                (Some(open), closed) if closed.as_ref().is_none_or(|it| it.len() >= open.len()) => {
                    format!("available only on {open}")
                }
                (_, Some(closed)) => format!("unavailable on {closed}"),
                _ => format!("available for {} of {}", periods, amount(week.slots().count(), Unit::Period)),
            };
            clauses.push(format!("{} {verb} {when}", list(names)));
        }
        if !seated.is_empty() {
            let is_closed = |&room: &RoomId| !self.open_and_closed(Subject::Room(room))[1].is_empty();
            let hours = if rooms.iter().any(is_closed) { ", when open" } else { "" };
            let reads_places = |condition: &Condition| match *condition {
                Condition::Limit(limit, _) => self.0.limits[limit].measure().growth == Growth::ReadsRooms,
                Condition::Link(link) => link.relation().reads == Reads::More,
                condition => matches!(condition, Condition::Travel(..)),
            };
            // Where the rules are about places, it matters who can be where.
            if conditions.iter().any(reads_places) && choices.len() > 1 {
                clauses.extend(choices.iter().map(|(events, rooms)| {
                    format!("{} must make do with {}{hours}", self.events(events), self.placed(rooms))
                }));
            } else {
                clauses.push(format!("{} must make do with {}{hours}", self.events(&seated), self.rooms(rooms)));
            }
        }
        let length = |event: EventId| self.0.events[event].length();
        for shared in sorted(events.iter().map(|&event| length(event)).filter(|&it| it != Length::Periods(1))) {
            let alike: Vec<_> = events.iter().copied().filter(|&event| length(event) == shared).collect();
            clauses.push(format!("{} {}", self.events(&alike), self.length(&alike, shared)));
        }
        clauses
    }

    fn attended(self, person: Person, events: &[EventId]) -> Vec<EventId> {
        let attends = |&id: &EventId| {
            let event = &self.0.events[id];
            match person {
                Person::Staff(staff) => event.staff.contains(&staff) || event.pinned_teacher == Some(staff),
                Person::Group(_) if event.is_section() => false,
                Person::Student(student) if event.is_section() => self.0.students[student].events.contains(&id),
                Person::Member(member) if event.is_section() => event.members.contains(&member),
                Person::Group(leaf) | Person::Member(Member { group: leaf, .. }) => {
                    self.0.groups_above(leaf).any(|group| event.groups.contains(&group))
                }
                Person::Student(student) => {
                    let student = &self.0.students[student];
                    student.events.contains(&id) || event.course.is_some_and(|course| student.courses.contains(&course))
                }
            }
        };
        events.iter().copied().filter(attends).collect()
    }

    /// The hours of the teaching days that are open to `subject`, and the others.
    fn open_and_closed(self, subject: Subject) -> [Hours; 2] {
        let rows = self.closures(subject).filter(|row| row.is_plain());
        let (rows, mut open, mut closed) = (sorted(rows.map(|it| (it.day, it.hours))), Hours::new(), Hours::new());
        for (day, whole) in self.0.week.days.iter().map(|day| day.hours()).enumerate() {
            let mut from = whole.start;
            for (_, hours) in rows.iter().filter(|it| it.0 == day && it.1.overlaps(whole)) {
                let (start, end) = (hours.start.max(from), hours.end.clamp(from, whole.end));
                open.extend((from < start).then_some((day, Period { start: from, end: start })));
                match closed.last_mut() {
                    Some(last) if (last.0, last.1.end) == (day, start) => last.1.end = end,
                    _ => closed.push((day, Period { start, end })),
                }
                from = end;
            }
            open.extend((from < whole.end).then_some((day, Period { start: from, end: whole.end })));
        }
        [open, closed]
    }
}
