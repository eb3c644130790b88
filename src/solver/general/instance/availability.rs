//! Which of its list's times each event may take, and what each costs in itself.

use std::collections::HashMap;

use super::times::Times;
use crate::model::{Attendance, EventId, Person, Project, SoftRule, Subject, Unavailable, sorted};
use crate::solver::general::time::Time;
use crate::solver::weights::Weights;

/// Events with the same list and the same unavailable rows share one.
pub struct Availability {
    /// For each time of the list.
    pub prices: Vec<i64>,
    pub is_open: Vec<bool>,
    pub open: Vec<u32>,
}

/// The hours that a row is about.
pub fn hours_of(project: &Project, row: &Unavailable) -> Time {
    Time {
        days: 1 << row.day,
        weeks: row.weeks_in(&project.term),
        start: row.hours.start.0,
        end: row.hours.end.0,
        ..Time::default()
    }
}

/// Also returns which is each event's.
pub fn availabilities(
    project: &Project,
    attendance: &Attendance,
    (times, list_of): (&Times, &[usize]),
    weights: &Weights,
) -> (Vec<Availability>, Vec<usize>) {
    let mut rows: HashMap<Subject, Vec<usize>> = HashMap::new();
    for (index, row) in project.unavailable.iter().enumerate() {
        let mut file = |subject: Subject| rows.entry(subject).or_default().push(index);
        match row.subject {
            Subject::Group(group) => attendance.leaves(group).iter().for_each(|&leaf| file(Subject::Group(leaf))),
            subject => file(subject),
        }
    }
    let (mut all, mut known, mut of_event) = (Vec::new(), HashMap::new(), Vec::new());
    for ((id, event), &list) in project.events.entries().zip(list_of) {
        let subjects: Vec<Subject> = subjects(attendance, id).filter(|it| rows.contains_key(it)).collect();
        of_event.push(*known.entry((list, subjects, event.pin.time)).or_insert_with_key(|(_, subjects, pin)| {
            let list = times.lists[list].start as usize..times.lists[list].end as usize;
            let mut prices = times.row_prices[list.clone()].to_vec();
            let mut is_open: Vec<bool> =
                times.starts[list.clone()].iter().map(|it| pin.is_none() || it == pin).collect();
            for row in
                sorted(subjects.iter().flat_map(|it| &rows[it])).into_iter().map(|&it| &(*project.unavailable)[it])
            {
                let hours = hours_of(project, row);
                let is_barred = |it: &Time| it.overlaps(&hours) && (!row.only_start || hours.start <= it.start);
                for (option, _) in times.all[list.clone()].iter().enumerate().filter(|(_, it)| is_barred(it)) {
                    match row.weight {
                        Some(price) => prices[option] += weights.row(SoftRule::Unavailable, price),
                        None => is_open[option] = false,
                    }
                }
            }
            let open = list.zip(&is_open).filter(|(_, is_open)| **is_open).map(|(time, _)| time as u32).collect();
            all.push(Availability { prices, is_open, open });
            all.len() - 1
        }));
    }
    (all, of_event)
}

fn subjects(attendance: &Attendance, event: EventId) -> impl Iterator<Item = Subject> {
    let people =
        attendance.people(event).iter().filter(|it| !matches!(it, Person::Member(_))).filter_map(|it| it.subject());
    people.chain(attendance.subjects(event))
}
