//! Hard links that run in a circle, or that cannot be kept together with the other rules on their events.

use std::collections::hash_map::{Entry, HashMap};

use super::cores::Prover;
use super::facts::Facts;
use super::finding::{Cause, Finding, Report};
use super::search::Fit;
use super::sorted;
use crate::model::{EventId, LinkId, LinkRule, Table};

/// Linked events are searched together up to this many, and in pairs beyond.
const LARGEST_WEB: usize = 300;
const STEPS_A_WEB: u64 = 200_000;
const STEPS_IN_ALL: u64 = 3_000_000;
const STEPS_A_LINK: u64 = 500;

/// The links by which an event starts no later than another, or with `forward` false no earlier.
fn onward(facts: &Facts, event: EventId, forward: bool) -> impl Iterator<Item = (LinkId, EventId)> {
    facts.linked(event).filter(move |&(id, _)| match facts.project.links[id].rule {
        LinkRule::Before | LinkRule::BackToBack => (facts.project.links[id].first == event) == forward,
        rule => rule == LinkRule::SameStart,
    })
}

pub fn loops(facts: &Facts, report: &mut Report) {
    let circle = circles(facts, report);
    let mut steps = STEPS_IN_ALL;
    for (id, link) in facts.project.links.entries() {
        let is_inside = |event| report.is_open(event) && circle[event] == circle[link.first];
        let is_strict = link.weight.is_none() && matches!(link.rule, LinkRule::Before | LinkRule::BackToBack);
        if !is_strict || !is_inside(link.first) || !is_inside(link.second) {
            continue;
        }
        // The shortest way back to the link's first event.
        let (mut came_by, mut queue, mut next) =
            (HashMap::from([(link.second, (id, link.first))]), vec![link.second], 0);
        while let Some(&event) = queue.get(next).filter(|_| steps > 0 && !came_by.contains_key(&link.first)) {
            for (by, to) in onward(facts, event, true).filter(|&(_, to)| is_inside(to)) {
                steps = steps.saturating_sub(1);
                if let Entry::Vacant(entry) = came_by.entry(to) {
                    entry.insert((by, event));
                    queue.push(to);
                }
            }
            next += 1;
        }
        let back = |&(_, from): &(LinkId, EventId)| came_by.get(&from).copied().filter(|_| from != link.first);
        let way: Vec<_> = std::iter::successors(came_by.get(&link.first).copied(), back).collect();
        if !way.is_empty() {
            let (links, events) = way.into_iter().rev().unzip();
            report.add(Finding::of(Cause::Loop(links), events));
        }
    }
}

/// Kosaraju's algorithm: events get the same answer if each leads to the other.
fn circles(facts: &Facts, report: &Report) -> Table<EventId, Option<EventId>> {
    let events = &facts.project.events;
    let (mut seen, mut finished) = (events.filled(false), Vec::new());
    let mut stack: Vec<_> = report.open(events.ids()).into_iter().map(|event| (event, false)).collect();
    while let Some((event, is_done)) = stack.pop() {
        if is_done {
            finished.push(event);
        } else if report.is_open(event) && !std::mem::replace(&mut seen[event], true) {
            stack.push((event, true));
            stack.extend(onward(facts, event, true).map(|(_, to)| (to, false)));
        }
    }
    let mut circle = events.filled(None);
    let mut stack: Vec<_> = finished.into_iter().map(|event| (event, event)).collect();
    while let Some((event, root)) = stack.pop() {
        if report.is_open(event) && circle[event].is_none() {
            circle[event] = Some(root);
            stack.extend(onward(facts, event, false).map(|(_, from)| (from, root)));
        }
    }
    circle
}

pub fn contradictions(facts: &Facts, report: &mut Report) {
    let steps = STEPS_IN_ALL + STEPS_A_LINK * facts.project.links.len() as u64;
    let mut prover = Prover { facts, steps, steps_a_search: STEPS_A_WEB };
    let mut webs = webs(facts, report);
    webs.sort_by_key(Vec::len);
    for mut web in webs {
        // A web may hold several faults.
        let mut fit = Fit::Impossible;
        while fit == Fit::Impossible {
            fit = if web.len() <= LARGEST_WEB { prover.examine(&web, report) } else { Fit::Unknown };
            web = report.open(web);
        }
        if fit == Fit::Unknown {
            let pairs = web.iter().flat_map(|&a| facts.linked(a).map(move |(_, b)| [a.min(b), a.max(b)]));
            for pair in sorted(pairs) {
                if pair.iter().all(|&event| report.is_open(event)) {
                    prover.examine(&pair, report);
                }
            }
        }
    }
}

/// The sets of events that hard links join.
fn webs(facts: &Facts, report: &Report) -> Vec<Vec<EventId>> {
    let mut seen = facts.project.events.filled(false);
    let mut is_new = |event: EventId| report.is_open(event) && !std::mem::replace(&mut seen[event], true);
    let mut webs = Vec::new();
    for first in facts.project.events.ids().filter(|&event| !facts.links[event].is_empty()) {
        let (mut web, mut next) = (Vec::from_iter(is_new(first).then_some(first)), 0);
        while let Some(&event) = web.get(next) {
            web.extend(facts.linked(event).map(|(_, other)| other).filter(|&other| is_new(other)));
            next += 1;
        }
        webs.extend((web.len() > 1).then_some(web));
    }
    webs
}
