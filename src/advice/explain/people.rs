//! Someone's load against their time and their hard limits, week by week.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::mem::discriminant;

use super::facts::Facts;
use super::finding::{Cause, Figures, Finding, Report};
use super::hall::{self, Shortage};
use crate::model::{EventId, Limit, LimitId, Person, sorted};
use crate::rules::Growth;

pub fn pinned_together(facts: &Facts, report: &mut Report) {
    shortages(facts, report, |event| facts.pin(event).is_some(), |_, _, _| Cause::Pins);
}

pub fn overloaded(facts: &Facts, report: &mut Report) {
    let cause = |person, week: &[EventId], shortage: &Shortage| {
        let weeks = week.iter().fold(u64::MAX, |weeks, &event| weeks & facts.weeks(event).bits());
        let load = facts.attendance.events(person).iter().filter(|&&event| facts.weeks(event).bits() & weeks != 0);
        let is_whole_week = shortage.parts == facts.available(person, shortage.scale) && load.eq(&shortage.events);
        Cause::Overload { is_whole_week }
    };
    shortages(facts, report, |_| true, cause);
}

fn shortages(
    facts: &Facts,
    report: &mut Report,
    counts: impl Fn(EventId) -> bool,
    cause: impl Fn(Person, &[EventId], &Shortage) -> Cause,
) {
    let mut seen = HashSet::new();
    for person in facts.attendance.everyone() {
        let events = report.open(facts.attendance.events(person).iter().copied().filter(|&event| counts(event)));
        // What fits into one week together also fits week by week.
        if events.len() < 2 || !seen.insert(events.clone()) || hall::one_at_a_time(facts, &events).is_empty() {
            continue;
        }
        let mut found = Vec::new();
        for week in facts.by_week(&events) {
            found.extend(hall::one_at_a_time(facts, &week).into_iter().map(|it| (cause(person, &week, &it), it)));
        }
        found.sort_by_key(|(_, it)| Reverse(it.figures.shortfall()));
        for (cause, Shortage { events, figures, scale, .. }) in found {
            let is_alike = |other| facts.available(other, scale) == facts.available(person, scale);
            let people = with_alike(facts, person, &events, is_alike);
            report.add(Finding { people, figures: Some(figures), ..Finding::of(cause, events) });
        }
    }
}

/// `person`, and the others of that kind who attend all of `events` and are otherwise alike.
fn with_alike(facts: &Facts, person: Person, events: &[EventId], is_alike: impl Fn(Person) -> bool) -> Vec<Person> {
    let attends = |other: &Person| events.iter().all(|&it| facts.attendance.people(it).binary_search(other).is_ok());
    let others = events.iter().take(1).flat_map(|&event| facts.attendance.people(event)).copied();
    others.filter(|other| discriminant(other) == discriminant(&person) && attends(other) && is_alike(*other)).collect()
}

pub fn over_limits(facts: &Facts, report: &mut Report) {
    let whole =
        facts.limits.iter().map(|(&person, limits)| (person, facts.attendance.events(person).to_vec(), limits.clone()));
    // A limit on a tag or a set also bounds the part that any one person has in it.
    let narrowed = facts
        .bounds
        .counted
        .iter()
        .filter(|((id, _), _)| facts.project.limits[*id].measure().growth == Growth::OnlyGrows);
    let parts = narrowed.flat_map(|(&(id, person), counted)| {
        let attending = || sorted(counted.iter().flat_map(|&event| facts.attendance.people(event)).copied());
        person.map_or_else(attending, |person| vec![person]).into_iter().map(move |person| {
            let own = facts.attendance.events(person).iter().copied().filter(|it| counted.binary_search(it).is_ok());
            (person, own.collect(), [facts.limits_of(person), &[id]].concat())
        })
    });
    let mut seen = HashSet::new();
    for (person, events, limits) in whole.chain(parts) {
        let events = report.open(events);
        if !seen.insert((events.clone(), limits.clone())) {
            continue;
        }
        for week in facts.by_week(&events) {
            // Events that can go anywhere would hide a fault among the pinned ones, or those held to one day.
            let some = |keep: &dyn Fn(EventId) -> bool| week.iter().copied().filter(|&it| keep(it)).collect::<Vec<_>>();
            let periods = facts.periods();
            let only_day = |event: EventId| {
                let cover = &periods.footprint(event).cover;
                let [first, last] = [cover.minimum()?, cover.maximum()?].map(|part| periods.parts[part].0);
                (first == last).then_some(first)
            };
            let days = (0..facts.project.week.days.len()).map(|day| some(&|it| only_day(it) == Some(day)));
            for events in days.chain([some(&|it| facts.pin(it).is_some()), week.clone()]) {
                if let Some(finding) = over(facts, person, events, limits.clone()) {
                    report.add(finding);
                }
            }
        }
    }
}

fn over(facts: &Facts, person: Person, mut events: Vec<EventId>, mut limits: Vec<LimitId>) -> Option<Finding> {
    let excess = |events: &[EventId], limits: &[LimitId]| weigh(facts, events, limits).shortfall();
    let found = (events.len() > 1).then(|| excess(&events, &limits)).filter(|&excess| excess > 0)?;
    drop_needless(&mut events, |events| excess(events, &limits) >= found);
    drop_needless(&mut limits, |limits| excess(&events, limits) >= found);
    let people = with_alike(facts, person, &events, |other| {
        other == person || limits.iter().all(|it| facts.limits_of(other).contains(it))
    });
    let figures = Some(weigh(facts, &events, &limits));
    (!limits.is_empty()).then(|| Finding { people, figures, ..Finding::of(Cause::OverLimits(limits), events) })
}

/// Drops each item without which the rest still `suffice`.
fn drop_needless<T>(items: &mut Vec<T>, suffice: impl Fn(&[T]) -> bool) {
    for index in (0..items.len()).rev() {
        let item = items.remove(index);
        if !suffice(items) {
            items.insert(index, item);
        }
    }
}

/// The periods that one week's `events` take, and the most that `limits` allow in the times open to them.
fn weigh(facts: &Facts, events: &[EventId], limits: &[LimitId]) -> Figures {
    let (scale, week) = (facts.periods(), &facts.project.week);
    let mut cover = scale.none();
    events.iter().for_each(|&event| cover.union_with(&scale.footprint(event).cover));
    let mut days = vec![0; week.days.len()];
    week.slots().enumerate().for_each(|(part, slot)| days[slot.day] |= u64::from(cover.contains(part)) << slot.period);
    let limits: Vec<Limit> = limits.iter().map(|&id| facts.project.limits[id]).collect();
    Figures {
        needed: events.iter().map(|&event| scale.footprint(event).need).sum(),
        available: Limit::most_periods(facts.project, &limits, &days),
        unit: scale.unit,
        length: 1,
        times: scale.hours(&cover),
    }
}
