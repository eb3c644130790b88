//! The hard `unavailable` rows, and the options that they leave.

use std::cell::RefCell;
use std::collections::BTreeMap;

use fnv::FnvHashMap;

use super::options::{List, Options, Starts};
use crate::model::{EventId, Period, Project, RoomId, Subject, Table, Time, Unavailable, Weeks, sorted};
use crate::rules::Meeting;

/// Some hours, each with its day, in order.
pub type Hours = Vec<(usize, Period)>;

/// Equal closures have one number, and 0 closes nothing.
pub struct Closures {
    pub hours: Vec<Hours>,
    of_subject: BTreeMap<Subject, usize>,
    /// The rows that bind only in some weeks, or only against starting. No count rests on a room's.
    partial: BTreeMap<Subject, Vec<Unavailable>>,
    /// With the closures of the room's parts.
    pub of_room: Table<RoomId, usize>,
    /// The partial rows of each room and of its parts.
    partial_of_room: Table<RoomId, Vec<Unavailable>>,
    /// By closure and list of options.
    open: RefCell<FnvHashMap<(usize, usize), Starts>>,
}

impl Closures {
    pub fn of(project: &Project, within: &Table<RoomId, Vec<RoomId>>) -> Closures {
        let mut rows: BTreeMap<Subject, Hours> = BTreeMap::new();
        let mut partial: BTreeMap<Subject, Vec<Unavailable>> = BTreeMap::new();
        for row in project.unavailable.iter().filter(|row| row.weight.is_none() && row.date.is_none()) {
            match row.is_plain() {
                true => rows.entry(row.subject).or_default().push((row.day, row.hours)),
                false => partial.entry(row.subject).or_default().push(*row),
            }
        }
        let (mut hours, mut numbers) = (vec![Hours::new()], BTreeMap::from([(Hours::new(), 0)]));
        let mut number = |closed: Hours| {
            *numbers.entry(sorted(closed)).or_insert_with_key(|closed| {
                hours.push(closed.clone());
                hours.len() - 1
            })
        };
        let of_parts = |parts: &Vec<RoomId>| {
            parts.iter().filter_map(|&part| rows.get(&Subject::Room(part))).flatten().copied().collect()
        };
        let of_room = within.iter().map(of_parts).map(&mut number).collect();
        let of_subject = rows.into_iter().map(|(subject, closed)| (subject, number(closed))).collect();
        let of_parts = |parts: &Vec<RoomId>| {
            parts.iter().filter_map(|&part| partial.get(&Subject::Room(part))).flatten().copied().collect()
        };
        let partial_of_room = within.iter().map(of_parts).collect();
        Closures { hours, of_subject, partial, of_room, partial_of_room, open: RefCell::default() }
    }

    pub fn of_subject(&self, subject: Subject) -> usize {
        self.of_subject.get(&subject).copied().unwrap_or(0)
    }

    pub fn has_any(&self, subject: Subject) -> bool {
        self.of_subject.contains_key(&subject) || self.partial.contains_key(&subject)
    }

    /// Takes from an event's `starts` those that the subject's partial rows bar.
    pub fn narrow(&self, starts: &mut Starts, subject: Subject, project: &Project, list: &List, weeks: Weeks) {
        let Some(rows) = self.partial.get(&subject) else { return };
        let is_open = |first: &Meeting| !rows.iter().any(|row| row.bars(Time { weeks, ..first.time() }, &project.term));
        starts.intersect_with(&list.select(is_open));
    }

    /// Whether any meeting of the event falls in the closure.
    pub fn bars(&self, closure: usize, first: &Meeting) -> bool {
        self.hours[closure].iter().any(|&(day, hours)| first.days.contains(day) && hours.overlaps(first.hours))
    }

    pub fn is_partly_closed(&self, room: RoomId) -> bool {
        !self.partial_of_room[room].is_empty()
    }

    /// Whether any row closes the room to an event, by its first meeting in its own weeks.
    pub fn shuts(&self, project: &Project, room: RoomId, first: &Meeting) -> bool {
        self.bars(self.of_room[room], first)
            || self.partial_of_room[room].iter().any(|row| row.bars(first.time(), &project.term))
    }

    /// The options that the closure leaves to an event.
    pub fn open(&self, closure: usize, options: &Options, event: EventId) -> Starts {
        let select = || options.list(event).select(|meeting| !self.bars(closure, meeting));
        self.open.borrow_mut().entry((closure, options.list_of[event])).or_insert_with(select).clone()
    }
}
