//! Events that all clash with each other, though nobody attends them all, against the time open to them.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::facts::Facts;
use super::finding::{Cause, Finding, Report};
use super::hall::{self, Shortage};
use super::scale::Scale;
use crate::model::{EventId, Id, Person, RoomId, Table, sorted};
use crate::rules::Reads;

/// Around an event with at most this many periods open to it, cliques are searched for, not just grown.
const FEW_PERIODS: usize = 16;
const STEPS_AN_EVENT: usize = 20_000;
const STEPS_IN_ALL: usize = 60_000_000;
/// Rivals are ranked by their clashes with each other up to this many, and by all their clashes beyond.
const CLOSE_LOOK: usize = 150;
/// Past this many clashing pairs, the remaining events are taken to clash with none.
const MOST_PAIRS: usize = 30_000_000;

struct Graph<'a> {
    scale: &'a Scale,
    /// The events that each cannot overlap.
    rivals: Table<EventId, Vec<EventId>>,
    marks: Vec<u64>,
    mark: u64,
    steps: usize,
}

pub fn too_large(facts: &Facts, report: &mut Report) {
    let (events, scale) = (&facts.project.events, facts.finest_scale());
    let mut graph = Graph { scale, rivals: rivals(facts, report), marks: vec![0; events.len()], mark: 0, steps: 0 };
    let mut seeds = report.open(events.ids());
    seeds.sort_by_cached_key(|&event| (scale.footprint(event).open, Reverse(graph.rivals[event].len())));
    for seed in seeds {
        if graph.steps > STEPS_IN_ALL || !report.is_open(seed) {
            continue;
        }
        let (own, ranked) = (scale.footprint(seed), graph.ranked(seed, report));
        let confined: Vec<_> =
            ranked.iter().copied().take_while(|&it| scale.footprint(it).cover.is_subset(&own.cover)).collect();
        let mut clique = vec![seed];
        let (spare, last_step) = (own.open.saturating_sub(own.need), graph.steps + STEPS_AN_EVENT);
        if facts.periods().footprint(seed).open <= FEW_PERIODS {
            graph.overfill(&mut clique, &confined, spare, last_step);
        }
        // Whatever else clashes with them all may be part of the same fault.
        let mut candidates = clique[1..].iter().fold(ranked, |candidates, &member| graph.among(&candidates, member));
        while let Some(&next) = candidates.first() {
            clique.push(next);
            candidates = graph.among(&candidates, next);
        }
        for Shortage { events, figures, .. } in hall::one_at_a_time(facts, &clique) {
            let by_students = events.iter().all(|&a| events.iter().all(|&b| a >= b || share_students(facts, a, b)));
            report.add(Finding { figures: Some(figures), ..Finding::of(Cause::Clique { by_students }, events) });
        }
    }
}

fn share_students(facts: &Facts, a: EventId, b: EventId) -> bool {
    let mut learners = facts.attendance.people(a).iter().filter(|person| !matches!(person, Person::Staff(_)));
    learners.any(|person| facts.attendance.people(b).binary_search(person).is_ok())
}

impl Graph<'_> {
    /// An event's rivals: first those that add least to its time, and of those the ones that clash most.
    fn ranked(&mut self, seed: EventId, report: &Report) -> Vec<EventId> {
        let mut rivals = report.open(self.rivals[seed].iter().copied());
        self.mark_rivals(seed);
        let is_close = rivals.len() <= CLOSE_LOOK;
        rivals.sort_by_cached_key(|&rival| {
            let theirs = &self.rivals[rival];
            self.steps += if is_close { theirs.len() / 4 } else { 0 } + 8;
            let shared = || theirs.iter().filter(|it| self.marks[it.index()] == self.mark).count();
            let clashes = if is_close { shared() } else { theirs.len() };
            (self.scale.footprint(rival).cover.difference_count(&self.scale.footprint(seed).cover), Reverse(clashes))
        });
        rivals
    }

    /// Extends `clique` by candidates that take more time than is `spare`, if it can by `last_step`.
    fn overfill(&mut self, clique: &mut Vec<EventId>, candidates: &[EventId], spare: usize, last_step: usize) -> bool {
        let mut left: usize = candidates.iter().map(|&event| self.scale.footprint(event).need).sum();
        for (index, &next) in candidates.iter().enumerate() {
            if left <= spare || self.steps > last_step {
                break;
            }
            clique.push(next);
            let Some(spare) = spare.checked_sub(self.scale.footprint(next).need) else { return true };
            let rest = self.among(&candidates[index + 1..], next);
            if self.overfill(clique, &rest, spare, last_step) {
                return true;
            }
            clique.pop();
            left -= self.scale.footprint(next).need;
        }
        false
    }

    /// Those of `candidates` that clash with `event`.
    fn among(&mut self, candidates: &[EventId], event: EventId) -> Vec<EventId> {
        self.mark_rivals(event);
        self.steps += candidates.len();
        candidates.iter().copied().filter(|it| self.marks[it.index()] == self.mark).collect()
    }

    fn mark_rivals(&mut self, event: EventId) {
        self.mark += 1;
        self.steps += 1 + self.rivals[event].len() / 4;
        self.rivals[event].iter().for_each(|it| self.marks[it.index()] = self.mark);
    }
}

/// Events cannot overlap if they share someone or their only room in some week, or if a link keeps them apart.
fn rivals(facts: &Facts, report: &Report) -> Table<EventId, Vec<EventId>> {
    let events = &facts.project.events;
    let mut held_to: HashMap<&[RoomId], Vec<EventId>> = HashMap::new();
    for event in report.open(events.ids().filter(|&event| facts.rooms(event).len() == 1)) {
        held_to.entry(facts.rooms(event)).or_default().push(event);
    }
    let (mut seen, mut pairs) = (vec![false; events.len()], 0);
    let of = |event: EventId| {
        if !report.is_open(event) || pairs > MOST_PAIRS {
            return Vec::new();
        }
        let apart = facts.linked(event).filter(|&(link, other)| {
            let (link, options) = (&link, &facts.options);
            link.relation().reads == Reads::Times
                && options.table(options.rule(link, event), event, other).keeps_apart()
        });
        let in_room = held_to.get(facts.rooms(event)).into_iter().flatten().copied();
        let in_room = in_room.filter(|&it| it != event && facts.weeks(it).overlaps(facts.weeks(event)));
        let all =
            sorted(facts.rivals(event, &mut seen).into_iter().chain(apart.map(|(_, other)| other)).chain(in_room));
        pairs += all.len();
        all
    };
    events.ids().map(of).collect()
}
