//! The judge's word on the starts that seem free to an unplaced event, where a limit or a link reads more than times.

use std::collections::BTreeMap;

use super::bounds::Bound;
use super::facts::Facts;
use super::finding::Condition;
use super::options::Starts;
use super::seats::SeatIndex;
use crate::model::{Attendance, EventId, Place, Project, Timetable};
use crate::rules::{Detail, Growth, Meeting, Reads, Trial, Violation, Who};

/// After so many places have been judged, the further events go without.
const MOST_TRIALS: usize = 20_000;

pub struct Refusals {
    timetable: Timetable,
    trial: Option<Trial>,
    seats: SeatIndex,
    trials: usize,
}

impl Refusals {
    pub fn of(timetable: &Timetable) -> Refusals {
        Refusals { timetable: timetable.clone(), trial: None, seats: SeatIndex::default(), trials: 0 }
    }

    /// Those of the `free` starts at which no free room will do, by the link or the limit that is against it.
    pub fn at(&mut self, facts: &Facts, event: EventId, free: &Starts) -> BTreeMap<Condition, Starts> {
        let (project, mut refused) = (facts.project, BTreeMap::new());
        if self.trials > MOST_TRIALS || !self.could_refuse(facts, event) {
            return refused;
        }
        let (list, seats, was) = (facts.options.list(event), self.seats.of(facts, event), self.timetable[event]);
        let start = || {
            let project = Project { timetable: self.timetable.clone(), ..project.clone() };
            Trial::new(&project, &Attendance::of(&project))
        };
        let trial = self.trial.get_or_insert_with(start);
        for option in free.ones().filter(|_| seats.is_exact) {
            let mut reason = None;
            for &place in &seats.places {
                let place = Place { time: Some(list.starts[option]), ..place };
                let is_taken = |it: Meeting| it.rooms().any(|room| trial.occupants(room, it).next().is_some());
                if Meeting::of(project, event, place).is_some_and(is_taken) {
                    continue;
                }
                self.trials += 1;
                trial.put(event, place);
                let broken = trial.breaches(&[event]);
                if broken.is_empty() {
                    reason = None;
                    break;
                }
                reason = reason.or(broken.iter().find_map(|it| condition(project, it)));
                if matches!(reason, Some(Condition::Limit(id, _)) if project.limits[id].measure().growth != Growth::ReadsRooms)
                {
                    break;
                }
            }
            reason.into_iter().for_each(|it| refused.entry(it).or_insert_with(|| list.none()).insert(option));
        }
        trial.put(event, was);
        refused
    }

    fn could_refuse(&self, facts: &Facts, event: EventId) -> bool {
        let is_placed = |&other: &EventId| other != event && self.timetable[other].time.is_some();
        let breaks_alone = |limit| {
            facts.project.events[event].rooms_needed > 1
                || facts.project.limits[limit].value == 0 && !facts.project.limits[limit].rule.needs_a_person()
                || !facts.within_limit(limit, event).is_full()
        };
        let binds = |&bound: &Bound| match facts.bounds.mending(facts.project, bound) {
            [] => facts.counted(bound).iter().any(is_placed) || breaks_alone(bound.0),
            all => all.iter().all(|other| *other == event || is_placed(other)),
        };
        facts.bounds.of_event[event].iter().any(binds)
            || facts.linked(event).any(|(link, other)| link.relation().reads != Reads::Times && is_placed(&other))
    }
}

fn condition(project: &Project, violation: &Violation) -> Option<Condition> {
    let person = if let Some(Who::Person(person)) = violation.who { Some(person) } else { None };
    match (violation.detail, &violation.events[..]) {
        (Detail::Limit { row, .. }, _) => Some(Condition::Limit(row, person)),
        (Detail::Link(row, ..) | Detail::Rushed(row, _), &[first, second]) => {
            Some(Condition::Link(project.links[row].between(first, second)))
        }
        _ => None,
    }
}
