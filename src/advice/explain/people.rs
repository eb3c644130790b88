//! Someone's load against their time and their hard limits, week by week.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::mem::discriminant;

use super::facts::Facts;
use super::finding::{Cause, Figures, Finding, Report};
use super::hall::{self, Shortage};
use super::times::Times;
use crate::model::bounds::DAYS;
use crate::model::{EventId, LimitId, LimitRule, Person};

pub fn pinned_together(facts: &Facts, report: &mut Report) {
    shortages(facts, report, |event| facts.pin(event).is_some(), |_, _, _| Cause::Pins);
}

pub fn overloaded(facts: &Facts, report: &mut Report) {
    let cause = |person, week: &[EventId], shortage: &Shortage| {
        let weeks = week.iter().fold(u64::MAX, |weeks, &event| weeks & facts.weeks(event).bits());
        let load = facts.attendance.events(person).iter().filter(|&&event| facts.weeks(event).bits() & weeks != 0);
        let is_whole_week = shortage.figures.times == facts.available(person) && load.eq(&shortage.events);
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
        found.sort_by_key(|(_, it)| Reverse(it.figures.needed - it.figures.available));
        for (cause, Shortage { events, figures, .. }) in found {
            let is_alike = |other| facts.available(other) == facts.available(person);
            let people = with_fellows(facts, person, &events, is_alike);
            report.add(Finding { people, figures: Some(figures), ..Finding::of(cause, events) });
        }
    }
}

/// `person`, and the others of that kind who attend all of `events` and are otherwise alike.
fn with_fellows(facts: &Facts, person: Person, events: &[EventId], is_alike: impl Fn(Person) -> bool) -> Vec<Person> {
    let attends = |other: &Person| events.iter().all(|&it| facts.attendance.people(it).binary_search(other).is_ok());
    let fellows = events.iter().take(1).flat_map(|&event| facts.attendance.people(event)).copied();
    fellows.filter(|other| discriminant(other) == discriminant(&person) && attends(other) && is_alike(*other)).collect()
}

pub fn over_limits(facts: &Facts, report: &mut Report) {
    let mut seen = HashSet::new();
    for (&person, limits) in &facts.limits {
        let events = report.open(facts.attendance.events(person).iter().copied());
        if !seen.insert((events.clone(), limits)) {
            continue;
        }
        for week in facts.by_week(&events) {
            // Events with the run of the week would hide a fault among the pinned ones, or those held to one day.
            let some = |keep: &dyn Fn(EventId) -> bool| week.iter().copied().filter(|&it| keep(it)).collect::<Vec<_>>();
            let days =
                (0..facts.project.week.days.len()).map(|day| some(&|it| facts.cover[it].is_within(Times::day(day))));
            for events in days.chain([some(&|it| facts.pin(it).is_some()), week.clone()]) {
                if let Some(finding) = over(facts, person, events, limits.clone()) {
                    report.add(finding);
                }
            }
        }
    }
}

fn over(facts: &Facts, person: Person, mut events: Vec<EventId>, mut limits: Vec<LimitId>) -> Option<Finding> {
    let excess = |events: &[EventId], limits: &[LimitId]| {
        let figures = weigh(facts, events, limits);
        figures.needed.saturating_sub(figures.available)
    };
    let found = (events.len() > 1).then(|| excess(&events, &limits)).filter(|&excess| excess > 0)?;
    drop_idle(&mut events, |events| excess(events, &limits) >= found);
    drop_idle(&mut limits, |limits| excess(&events, limits) >= found);
    let people =
        with_fellows(facts, person, &events, |other| limits.iter().all(|it| facts.limits_of(other).contains(it)));
    let figures = Some(weigh(facts, &events, &limits));
    (!limits.is_empty()).then(|| Finding { people, figures, ..Finding::of(Cause::OverLimits(limits), events) })
}

/// Drops each item without which the rest still `suffice`.
fn drop_idle<T>(items: &mut Vec<T>, suffice: impl Fn(&[T]) -> bool) {
    for index in (0..items.len()).rev() {
        let item = items.remove(index);
        if !suffice(items) {
            items.insert(index, item);
        }
    }
}

/// The periods that one week's `events` take, and the most that `limits` allow in the times open to them.
fn weigh(facts: &Facts, events: &[EventId], limits: &[LimitId]) -> Figures {
    let most = |rule| {
        let limit = limits.iter().map(|&id| &facts.project.limits[id]).find(|limit| limit.rule == rule);
        limit.map_or(usize::MAX, |limit| limit.value as usize)
    };
    let times: Times = events.iter().map(|&event| facts.cover[event]).collect();
    let mut days = [0; DAYS];
    for (day, run) in times.runs() {
        let breaks = run.len() / most(LimitRule::PeriodsInARow).saturating_add(1);
        days[day] = (days[day] + run.len() - breaks).min(most(LimitRule::PeriodsPerDay));
    }
    days.sort_unstable();
    let available = days.iter().rev().take(most(LimitRule::DaysPerWeek)).sum();
    Figures { needed: events.iter().map(|&event| facts.duration(event)).sum(), available, length: 1, times }
}
