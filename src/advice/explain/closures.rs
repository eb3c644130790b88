//! The hard `unavailable` rows, and the options that they leave.

use std::cell::RefCell;
use std::collections::BTreeMap;

use fnv::FnvHashMap;

use super::options::{Options, Starts};
use crate::model::{EventId, Period, Project, RoomId, Subject, Table, sorted};
use crate::rules::Meeting;

/// Some hours, each with its day, in order.
pub type Hours = Vec<(usize, Period)>;

/// Equal closures have one number, and 0 closes nothing.
pub struct Closures {
    pub hours: Vec<Hours>,
    of_subject: BTreeMap<Subject, usize>,
    /// With the closures of the room's parts.
    pub of_room: Table<RoomId, usize>,
    /// By closure and list of options.
    open: RefCell<FnvHashMap<(usize, usize), Starts>>,
}

impl Closures {
    pub fn of(project: &Project, within: &Table<RoomId, Vec<RoomId>>) -> Closures {
        let mut rows: BTreeMap<Subject, Hours> = BTreeMap::new();
        for row in project.unavailable.iter().filter(|row| row.weight.is_none()) {
            rows.entry(row.subject).or_default().push((row.day, row.hours));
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
        Closures { hours, of_subject, of_room, open: RefCell::default() }
    }

    pub fn of_subject(&self, subject: Subject) -> usize {
        self.of_subject.get(&subject).copied().unwrap_or(0)
    }

    /// Whether any meeting of the event falls in the closure.
    pub fn bars(&self, closure: usize, first: &Meeting) -> bool {
        self.hours[closure].iter().any(|&(day, hours)| first.days.contains(day) && hours.overlaps(first.hours))
    }

    /// The options that the closure leaves to an event.
    pub fn open(&self, closure: usize, options: &Options, event: EventId) -> Starts {
        let select = || options.list(event).select(|meeting| !self.bars(closure, meeting));
        self.open.borrow_mut().entry((closure, options.list_of[event])).or_insert_with(select).clone()
    }
}
