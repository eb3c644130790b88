//! How one event differs between two versions, and whom that concerns.

use std::cell::LazyCell;
use std::collections::{BTreeMap, HashMap};

use super::dates::DateChange;
use crate::model::{
    Attendance, Entry, EventId, Offerings, Person, Project, Version, Weeks, count, list, sorted, wording,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    pub name: String,
    /// `None` if the project no longer has it.
    pub event: Option<EventId>,
    pub before: Option<Entry>,
    pub after: Option<Entry>,
    pub dates: Vec<DateChange>,
    /// The teachers, groups and students that only one side has, as far as the project knows them. In order, each with
    /// whether that is the later side.
    turnover: Vec<(Person, bool)>,
    /// Those who teach it on one of those dates alone, on either side. In order, with their names.
    substitutes: Vec<(Person, String)>,
}

/// Positions among the [`lists`].
const STAFF: usize = 0;
const GROUPS: usize = 1;
const STUDENTS: usize = 2;

/// The names of an entry's staff, groups and students.
fn lists(entry: &Entry) -> [&[String]; 3] {
    let teacher = if entry.teacher.is_empty() { &[] } else { std::slice::from_ref(&entry.teacher) };
    let (staff, groups) = entry.particulars.as_ref().map_or((teacher, &[][..]), |it| (&it.staff, &it.groups));
    [staff, groups, &entry.students]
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
        let known = LazyCell::new(|| {
            let members = Offerings::of(project).all.into_iter().flat_map(|it| it.learners).map(Person::from);
            let learners = sorted(members.chain(project.students.ids().map(Person::Student)));
            [
                project.staff.ids().map(Person::Staff).collect(),
                project.groups.ids().map(Person::Group).collect(),
                learners,
            ]
            .map(named)
        });
        let change = |(name, sides): (&String, [Option<&Entry>; 2])| {
            let (name, event, [before, after]) = (name.clone(), events.get(name).copied(), alike(sides));
            let dates = before.as_ref().zip(after.as_ref()).map(|(a, b)| DateChange::between(a, b)).unwrap_or_default();
            let mut change =
                Change { name, event, before, after, dates, turnover: Vec::new(), substitutes: Vec::new() };
            let mut turnover = Vec::new();
            for (kind, is_later) in [STAFF, GROUPS, STUDENTS].into_iter().flat_map(|kind| [(kind, false), (kind, true)])
            {
                let names = match (&change.before, &change.after) {
                    (Some(before), None) if !is_later => lists(before)[kind].iter().map(String::as_str).collect(),
                    _ => change.only_on_one_side(kind, is_later),
                };
                turnover.extend(names.into_iter().filter_map(|it| Some((*known[kind].get(it)?, is_later))));
            }
            let sides = || change.before.iter().chain(&change.after);
            let teaches = |name: &&String| sides().any(|it| lists(it)[STAFF].contains(name));
            let dates = change.dates.iter().flat_map(|it| it.before.iter().chain(&it.after));
            let lone = sides().filter(|_| change.sides().is_none()).flat_map(|it| &it.dates);
            let others = dates.chain(lone).flat_map(|it| &it.held).flat_map(|it| &it.staff).filter(|it| !teaches(it));
            let substitutes = sorted(others.filter_map(|name| Some((*known[STAFF].get(name.as_str())?, name.clone()))));
            (change.turnover, change.substitutes) = (sorted(turnover), substitutes);
            change
        };
        let differs = |(_, sides): &(_, [Option<&Entry>; 2])| !matches!(sides, [Some(a), Some(b)] if a.agrees_with(b));
        pairs.into_iter().filter(differs).map(change).filter(|it| !it.kind().is_empty()).collect()
    }

    fn sides(&self) -> Option<(&Entry, &Entry)> {
        self.before.as_ref().zip(self.after.as_ref())
    }

    /// `kind` is a position in [`lists`].
    fn only_on_one_side(&self, kind: usize, is_later: bool) -> Vec<&str> {
        let Some((before, after)) = self.sides() else { return Vec::new() };
        let [own, other] = if is_later { [after, before] } else { [before, after] }.map(|it| lists(it)[kind]);
        own.iter().filter(|it| other.binary_search(it).is_err()).map(String::as_str).collect()
    }

    /// Also true of an event that only one side has.
    pub fn has_new_time(&self) -> bool {
        self.sides().is_none_or(|(a, b)| (&a.day, a.hours, a.weeks) != (&b.day, b.hours, b.weeks))
    }

    pub fn has_new_room(&self) -> bool {
        self.sides().is_some_and(|(a, b)| a.room != b.room)
    }

    /// The earlier weeks and the later, if they differ, and not by another row of its pattern.
    pub fn weeks(&self) -> Option<[Weeks; 2]> {
        let (a, b) = self.sides().filter(|(a, b)| a.weeks == b.weeks)?;
        Some([a.particulars.as_ref()?.weeks, b.particulars.as_ref()?.weeks]).filter(|[a, b]| a != b)
    }

    /// Those who no longer teach it, and those who newly do, if there are any.
    pub fn teachers(&self) -> Option<[Vec<&str>; 2]> {
        Some([false, true].map(|is_later| self.only_on_one_side(STAFF, is_later))).filter(|it| !it.concat().is_empty())
    }

    /// Groups, and then students.
    pub fn joined(&self) -> Vec<&str> {
        [GROUPS, STUDENTS].map(|kind| self.only_on_one_side(kind, true)).concat()
    }

    pub fn left(&self) -> Vec<&str> {
        [GROUPS, STUDENTS].map(|kind| self.only_on_one_side(kind, false)).concat()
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
                    (self.weeks().is_some(), "weeks"),
                    (self.teachers().is_some(), "teacher"),
                    (lists(before)[GROUPS..] != lists(after)[GROUPS..], "students"),
                    (!self.dates.is_empty(), "dates"),
                ];
                list(parts.into_iter().filter(|it| it.0).map(|it| it.1).collect())
            }
        }
    }

    /// "Mon 09:00–10:00 in A1 → B2; Ann → Bo; s1 joins".
    pub fn describe(&self) -> String {
        let moves = |(is_later, verb): (bool, &str)| {
            [(GROUPS, "group"), (STUDENTS, "student")].map(|(kind, noun)| {
                let names = self.only_on_one_side(kind, is_later);
                match names.len() {
                    0 => None,
                    1 => Some(format!("{} {verb}s", names[0])),
                    2..=3 => Some(format!("{} {verb}", list(names))),
                    many => Some(format!("{} {verb}", count(many as i64, noun))),
                }
            })
        };
        let people = [(true, "join"), (false, "leave")].map(moves).into_iter().flatten().flatten();
        self.for_all().into_iter().chain(people).collect::<Vec<_>>().join("; ")
    }

    /// The same, without what does not concern that person.
    pub fn describe_to(&self, person: Person) -> String {
        self.lines_for(person).join("; ")
    }

    /// Each thing that has changed for that person.
    pub fn lines_for(&self, person: Person) -> Vec<String> {
        if let Some((_, name)) = self.substitutes.iter().find(|it| it.0 == person) {
            let lone = |entry: &Option<Entry>| entry.as_ref().map(|it| Entry { dates: Vec::new(), ..it.clone() });
            let [before, after] = [(&self.before, &self.after), (&self.after, &self.before)]
                .map(|(own, other)| own.clone().or(lone(other)));
            let dates = before.as_ref().zip(after.as_ref()).map(|(a, b)| DateChange::between(a, b)).unwrap_or_default();
            return dates.iter().filter_map(|it| it.for_substitute(name)).collect();
        }
        let own = self.turnover.binary_search_by_key(&person, |it| it.0).map(|at| self.turnover[at].1);
        let verbs = if matches!(person, Person::Staff(_)) {
            ["no longer teaches it", "now teaches it"]
        } else {
            ["leaves it", "joins it"]
        };
        match (own, self.sides()) {
            (Ok(false), Some((before, _))) => vec![format!("{}: {}", verbs[0], place(before))],
            (Ok(true), Some((_, after))) => [vec![format!("{}: {}", verbs[1], place(after))], unusual(after)].concat(),
            _ if matches!(person, Person::Staff(_)) && !(self.joined().is_empty() && self.left().is_empty()) => {
                vec![self.describe()]
            }
            _ => self.for_all(),
        }
    }

    /// What everyone in it would notice.
    fn for_all(&self) -> Vec<String> {
        let every = |weeks| Some(wording::weeks(weeks)).filter(|it| !it.is_empty()).unwrap_or("every week".into());
        let weeks = self.weeks().map(|both| both.map(every).join(" → "));
        let teaching = self.teachers().map(|[left, joined]| match (list(left), list(joined)) {
            (left, joined) if left.is_empty() => format!("{joined} now teaches it"),
            (left, joined) if joined.is_empty() => format!("{left} no longer teaches it"),
            (left, joined) => format!("{left} → {joined}"),
        });
        let dates = match (&self.before, &self.after) {
            (None, Some(after)) => unusual(after),
            (_, Some(after)) => DateChange::describe_all(&self.dates, after),
            _ => Vec::new(),
        };
        [self.place(), weeks, teaching].into_iter().flatten().chain(dates).collect()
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

    /// Those whom it concerns, in order. That a student joins or leaves is nothing to the other students.
    pub fn people(&self, attendance: &Attendance) -> Vec<Person> {
        let named = self.turnover.iter().map(|it| it.0).chain(self.substitutes.iter().map(|it| it.0));
        let Some(event) = self.event else { return sorted(named) };
        let is_for_all = !self.for_all().is_empty();
        // A member hears of the group's own events through the group.
        let is_told = |person: &Person| match person {
            Person::Staff(_) => true,
            Person::Member(_) => is_for_all && attendance.is_chosen(*person, event),
            Person::Group(_) | Person::Student(_) => is_for_all,
        };
        sorted(attendance.people(event).iter().copied().filter(is_told).chain(named))
    }
}

/// Copies, without what only one of them tells.
fn alike(sides: [Option<&Entry>; 2]) -> [Option<Entry>; 2] {
    let is_told = sides.iter().flatten().all(|it| it.particulars.is_some());
    let bare = |it: &Entry| {
        let dates = it.dates.iter().filter(|it| !it.is_lost).cloned().collect();
        Entry { particulars: None, students: Vec::new(), dates, ..it.clone() }
    };
    sides.map(|side| side.map(|it| if is_told { it.clone() } else { bare(it) }))
}

/// For someone to whom the whole class is new. Everyone knows of closed dates.
fn unusual(entry: &Entry) -> Vec<String> {
    let lost = Entry { dates: entry.dates.iter().filter(|it| it.is_lost).cloned().collect(), ..entry.clone() };
    DateChange::describe_all(&DateChange::between(&lost, entry), entry)
}

fn place(it: &Entry) -> String {
    let room = if it.room.is_empty() { String::new() } else { format!(" in {}", it.room) };
    let weeks = it.weeks.or(it.particulars.as_ref().map(|it| it.weeks));
    let once = it.first_date.filter(|_| weeks.is_some_and(|it| it.bits().is_power_of_two()) && !it.day.contains(';'));
    let weeks = weeks.map(wording::weeks).filter(|it| !it.is_empty() && once.is_none());
    let weeks = weeks.map(|it| format!(" ({it})")).unwrap_or_default();
    let day = once.map_or_else(|| it.day.replace(';', "/"), wording::date);
    format!("{day} {}–{}{weeks}{room}", it.hours.start, it.hours.end)
}

/// Each person and smallest group that a change touches, with those changes by their position.
pub fn who_must_be_told(changes: &[Change], attendance: &Attendance) -> BTreeMap<Person, Vec<usize>> {
    let mut told: BTreeMap<Person, Vec<usize>> = BTreeMap::new();
    for (index, change) in changes.iter().enumerate() {
        change.people(attendance).into_iter().for_each(|person| told.entry(person).or_default().push(index));
    }
    told
}
