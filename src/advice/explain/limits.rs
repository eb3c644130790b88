//! The events of one limit against that limit: by a count of meetings, and by a short search.

use std::collections::HashSet;

use super::cores::Prover;
use super::facts::Facts;
use super::finding::{Cause, Figures, Finding, Report};
use super::scale::Unit;
use crate::model::{EventId, Person};

const LARGEST_SET: usize = 40;
const STEPS_A_SET: u64 = 20_000;
const STEPS_IN_ALL: u64 = 2_000_000;

pub fn too_many_meetings(facts: &Facts, report: &mut Report) {
    let (project, mut seen) = (facts.project, HashSet::new());
    let plain =
        facts.limits.iter().flat_map(|(&person, limits)| limits.iter().map(move |&limit| (limit, Some(person))));
    // A meeting inside a break counts for nothing.
    let fewest = |&event: &EventId| {
        let firsts = facts.starts[event].ones().map(|option| facts.options.list(event).meetings[option]);
        firsts.map(|first| first.all(&project.week).filter(|it| it.bits() != 0).count()).min().unwrap_or(0)
    };
    for bound @ (id, person) in plain.chain(facts.bounds.counted.keys().copied()) {
        let limit = &project.limits[id];
        if limit.most_meetings(&[]).is_none() || !seen.insert((id, facts.counted(bound))) {
            continue;
        }
        for events in facts.by_week(&report.open(facts.counted(bound).iter().copied())) {
            let needed = events.iter().map(fewest).sum();
            if let Some(available) = limit.most_meetings(&facts.overlapped(&events)).filter(|&most| most < needed) {
                let figures = Some(Figures { needed, available, unit: Unit::Meeting, length: 1, times: Vec::new() });
                let people = Vec::from_iter(person);
                report.add(Finding { people, figures, ..Finding::of(Cause::TooManyMeetings(id), events) });
            }
        }
    }
}

/// Students are many, and are left to the deeper search.
pub fn contradictions(facts: &Facts, report: &mut Report) {
    let bounds = facts.bounds.counted.iter().filter(|((_, person), _)| person.and_then(Person::learner).is_none());
    let mut sets: Vec<&Vec<EventId>> = bounds.map(|it| it.1).filter(|events| events.len() <= LARGEST_SET).collect();
    sets.sort_by_key(|&events| (events.len(), events));
    sets.dedup();
    let mut prover = Prover::new(facts, STEPS_IN_ALL, STEPS_A_SET);
    for events in sets {
        let mut events = report.open(events.iter().copied());
        events.sort_by_key(|&event| facts.starts[event].count_ones(..));
        prover.examine(&events, report);
    }
}
