//! How one event differs between two versions, and whom that concerns.

use std::cell::LazyCell;
use std::collections::{BTreeMap, HashMap};

use crate::model::{Attendance, Entry, EventId, Offerings, Person, Project, Version, count, list, sorted};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    pub name: String,
    /// `None` if the project no longer has it.
    pub event: Option<EventId>,
    pub before: Option<Entry>,
    pub after: Option<Entry>,
    /// The teachers and students that only one side has, as far as the project knows them. In order, each with
    /// whether that is the later side.
    turnover: Vec<(Person, bool)>,
}

impl Change {
    /// In order of name.
    pub fn between(project: &Project, before: &Version, after: &Version) -> Vec<Change> {
        let mut pairs: BTreeMap<&String, [Option<&Entry>; 2]> = BTreeMap::new();
        for (side, version) in [before, after].into_iter().enumerate() {
            version.entries.iter().for_each(|entry| pairs.entry(&entry.event).or_default()[side] = Some(entry));
        }
        let events: HashMap<&String, EventId> = project.events.entries().map(|(id, it)| (&it.name, id)).collect();
        let named =
            |people: Vec<Person>| HashMap::<_, _>::from_iter(people.into_iter().map(|it| (project.name_of(it), it)));
        let staff = LazyCell::new(|| named(project.staff.ids().map(Person::Staff).collect()));
        let learners = LazyCell::new(|| {
            let members = Offerings::of(project).all.into_iter().flat_map(|it| it.learners).map(Person::from);
            named(sorted(members.chain(project.students.ids().map(Person::Student))))
        });
        let change = |(name, [before, after]): (&String, [Option<&Entry>; 2])| {
            let (name, event) = (name.clone(), events.get(name).copied());
            let change = Change { name, event, before: before.cloned(), after: after.cloned(), turnover: Vec::new() };
            let mut turnover = Vec::new();
            for (is_later, students) in [(false, change.left()), (true, change.joined())] {
                turnover.extend(students.into_iter().filter_map(|it| Some((*learners.get(it)?, is_later))));
                let teacher = change.teachers().map(|it| it[usize::from(is_later)]);
                turnover.extend(teacher.and_then(|it| Some((*staff.get(it)?, is_later))));
            }
            Change { turnover: sorted(turnover), ..change }
        };
        pairs.into_iter().filter(|(_, [before, after])| before != after).map(change).collect()
    }

    fn sides(&self) -> Option<(&Entry, &Entry)> {
        self.before.as_ref().zip(self.after.as_ref())
    }

    /// Also true of an event that only one side has.
    pub fn has_new_time(&self) -> bool {
        self.sides().is_none_or(|(a, b)| (&a.day, a.hours, a.weeks) != (&b.day, b.hours, b.weeks))
    }

    pub fn has_new_room(&self) -> bool {
        self.sides().is_some_and(|(a, b)| a.room != b.room)
    }

    /// The earlier one from its pool and the later one, if they differ.
    pub fn teachers(&self) -> Option<[&str; 2]> {
        self.sides().map(|(a, b)| [&*a.teacher, &*b.teacher]).filter(|[a, b]| a != b)
    }

    pub fn joined(&self) -> Vec<&str> {
        self.sides().map(|(before, after)| only_in(after, before)).unwrap_or_default()
    }

    pub fn left(&self) -> Vec<&str> {
        self.sides().map(|(before, after)| only_in(before, after)).unwrap_or_default()
    }

    /// The words in the `change` column.
    pub fn kind(&self) -> String {
        match (&self.before, &self.after) {
            (None, _) => "added".to_owned(),
            (_, None) if self.event.is_some() => "unplaced".to_owned(),
            (_, None) => "cancelled".to_owned(),
            (Some(before), Some(after)) => {
                let parts = [
                    (self.has_new_time(), "time"),
                    (self.has_new_room(), "room"),
                    (self.teachers().is_some(), "teacher"),
                    (before.students != after.students, "students"),
                ];
                list(parts.into_iter().filter(|it| it.0).map(|it| it.1).collect())
            }
        }
    }

    /// "Mon 09:00–10:00 in A1 → B2; Ann → Bo; s1 joins".
    pub fn describe(&self) -> String {
        let students = |names: Vec<&str>, verb: &str| match names.len() {
            0 => None,
            1 => Some(format!("{} {verb}s", names[0])),
            2..=3 => Some(format!("{} {verb}", list(names))),
            many => Some(format!("{} {verb}", count(many as i64, "student"))),
        };
        let parts = [self.place(), self.teaching(), students(self.joined(), "join"), students(self.left(), "leave")];
        parts.into_iter().flatten().collect::<Vec<_>>().join("; ")
    }

    /// The same, without what does not concern that person.
    pub fn describe_to(&self, person: Person) -> String {
        let own = self.turnover.binary_search_by_key(&person, |it| it.0).map(|at| self.turnover[at].1);
        match (person, own, self.sides()) {
            (Person::Staff(_), ..) => self.describe(),
            (_, Ok(true), Some((_, after))) => format!("joins it: {}", place(after)),
            (_, Ok(false), Some((before, _))) => format!("leaves it: {}", place(before)),
            _ => [self.place(), self.teaching()].into_iter().flatten().collect::<Vec<_>>().join("; "),
        }
    }

    fn place(&self) -> Option<String> {
        Some(match (&self.before, &self.after) {
            (Some(before), Some(after)) if self.has_new_time() => format!("{} → {}", place(before), place(after)),
            (Some(before), Some(after)) if self.has_new_room() => {
                format!("{} → {}", place(before), if after.room.is_empty() { "no room" } else { &after.room })
            }
            (Some(_), Some(_)) => return None,
            (Some(before), None) => format!("{} → {}", place(before), self.kind()),
            (None, after) => format!("new: {}", after.as_ref().map(place).unwrap_or_default()),
        })
    }

    fn teaching(&self) -> Option<String> {
        self.teachers().map(|both| both.map(|it| if it.is_empty() { "no teacher" } else { it }).join(" → "))
    }

    /// Those whom it concerns, in order. That a student joins or leaves is nothing to the other students.
    pub fn people(&self, attendance: &Attendance) -> Vec<Person> {
        let Some(event) = self.event else { return sorted(self.turnover.iter().map(|it| it.0)) };
        let is_for_all = self.has_new_time() || self.has_new_room() || self.teachers().is_some();
        // A member hears of the group's own events through the group.
        let is_told = |person: &Person| match person {
            Person::Staff(_) => true,
            Person::Member(_) => is_for_all && attendance.is_chosen(*person, event),
            Person::Group(_) | Person::Student(_) => is_for_all,
        };
        sorted(attendance.people(event).iter().copied().filter(is_told).chain(self.turnover.iter().map(|it| it.0)))
    }
}

fn only_in<'a>(entry: &'a Entry, other: &Entry) -> Vec<&'a str> {
    entry.students.iter().filter(|it| other.students.binary_search(it).is_err()).map(String::as_str).collect()
}

fn place(it: &Entry) -> String {
    let room = if it.room.is_empty() { String::new() } else { format!(" in {}", it.room) };
    let weeks = it.weeks.map(crate::model::wording::weeks).filter(|it| !it.is_empty());
    let weeks = weeks.map(|it| format!(" ({it})")).unwrap_or_default();
    format!("{} {}–{}{weeks}{room}", it.day.replace(';', "/"), it.hours.start, it.hours.end)
}

/// Each person and smallest group that a change touches, with those changes by their position.
pub fn who_must_be_told(changes: &[Change], attendance: &Attendance) -> BTreeMap<Person, Vec<usize>> {
    let mut told: BTreeMap<Person, Vec<usize>> = BTreeMap::new();
    for (index, change) in changes.iter().enumerate() {
        change.people(attendance).into_iter().for_each(|person| told.entry(person).or_default().push(index));
    }
    told
}
