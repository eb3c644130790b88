//! The classes that need a teacher from a pool, against the periods that those teachers have left: a maximum flow.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::facts::Facts;
use super::finding::{Cause, Figures, Finding, Report};
use super::scale::Unit;
use crate::model::{EventId, Limit, LimitId, LimitScope, Person, StaffId, Subject, Table, sorted};

/// The events of one week that have the same teachers to choose from.
struct Pool {
    teachers: Vec<StaffId>,
    events: Vec<EventId>,
    need: usize,
}

pub fn overloaded(facts: &Facts, report: &mut Report) {
    let project = facts.project;
    let is_open = |&id: &EventId| project.events[id].has_pool() && project.events[id].pinned_teacher.is_none();
    let (open, mut candidacies) = (report.open(project.events.ids().filter(is_open)), project.staff.filled(Vec::new()));
    open.iter().for_each(|&id| project.events[id].candidates().for_each(|it| candidacies[it].push(id)));
    let mut limits = project.staff.filled(Vec::new());
    for (id, limit) in project.limits.entries().filter(|it| it.1.weight.is_none() && it.1.is_plain()) {
        match limit.scope {
            LimitScope::Staff(Some(staff)) => limits[staff].push(id),
            LimitScope::Staff(None) => limits.rows_mut().iter_mut().for_each(|own| own.push(id)),
            _ => {}
        }
    }
    let own = |staff| facts.attendance.events(Person::Staff(staff));
    let bound = project.staff.ids().filter(|&it| !candidacies[it].is_empty()).flat_map(own).copied();
    for week in facts.by_week(&sorted(bound.chain(open.iter().copied()))) {
        let in_week =
            |events: &[EventId]| Vec::from_iter(events.iter().copied().filter(|it| week.binary_search(it).is_ok()));
        let spare = |staff, limits: &[LimitId]| {
            spare(facts, staff, (&in_week(own(staff)), &in_week(&candidacies[staff])), limits)
        };
        let left: Table<StaffId, usize> = project.staff.ids().map(|staff| spare(staff, &limits[staff])).collect();
        let mut alike = BTreeMap::<Vec<StaffId>, Vec<EventId>>::new();
        in_week(&open)
            .into_iter()
            .for_each(|id| alike.entry(sorted(project.events[id].candidates())).or_default().push(id));
        let pool = |(teachers, events): (_, Vec<_>)| Pool { teachers, need: need(facts, &events), events };
        let pools: Vec<Pool> = alike.into_iter().map(pool).collect();
        for short in short_pools(&pools, left.clone()) {
            let teachers = sorted(short.iter().flat_map(|&it| &pools[it].teachers).copied());
            let events = sorted(short.iter().flat_map(|&it| &pools[it].events).copied());
            let (needed, available) = (need(facts, &events), teachers.iter().map(|&it| left[it]).sum());
            let cause = Cause::PoolOverload {
                is_limited: teachers.iter().any(|&it| spare(it, &[]) > left[it]),
                others: sorted(teachers.iter().flat_map(|&it| in_week(own(it)))),
            };
            let figures = Some(Figures { needed, available, unit: Unit::Period, length: 1, times: Vec::new() });
            let people = teachers.into_iter().map(Person::Staff).collect();
            report.add(Finding { people, figures, ..Finding::of(cause, events) });
        }
    }
}

fn need(facts: &Facts, events: &[EventId]) -> usize {
    events.iter().map(|&event| facts.periods().footprint(event).need).sum()
}

/// The most periods that someone can give to the `offered` events in one week, beside their `own`.
fn spare(facts: &Facts, staff: StaffId, (own, offered): (&[EventId], &[EventId]), limits: &[LimitId]) -> usize {
    let (scale, week) = (facts.periods(), &facts.project.week);
    // Events of two periods each cannot use up an odd number.
    let step @ 1.. = offered.iter().map(|&it| scale.footprint(it).need).fold(0, common_divisor) else { return 0 };
    let mut cover = scale.none();
    own.iter().chain(offered).for_each(|&event| cover.union_with(&scale.footprint(event).cover));
    let (closed, mut days) =
        (&facts.closures.hours[facts.closures.of_subject(Subject::Staff(staff))], vec![0; week.days.len()]);
    for (_, slot) in week.slots().enumerate().filter(|it| cover.contains(it.0)) {
        // A meeting takes each period that starts during it.
        let is_closed =
            closed.iter().any(|&(day, it)| day == slot.day && (it.start..it.end).contains(&week.start_of(slot)));
        days[slot.day] |= u64::from(!is_closed) << slot.period;
    }
    let limits: Vec<Limit> = limits.iter().map(|&id| facts.project.limits[id]).collect();
    Limit::most_periods(facts.project, &limits, &days).saturating_sub(need(facts, own)) / step * step
}

fn common_divisor(a: usize, b: usize) -> usize {
    if b == 0 { a } else { common_divisor(b, a % b) }
}

/// Sets of pools, by position, that need more than all of their teachers have `left`.
fn short_pools(pools: &[Pool], mut left: Table<StaffId, usize>) -> Vec<Vec<usize>> {
    // What each teacher gives to each pool.
    let (mut given, mut short) = (HashMap::<StaffId, BTreeMap<usize, usize>>::new(), Vec::<Vec<usize>>::new());
    for (root, pool) in pools.iter().enumerate() {
        let mut wanted = pool.need;
        while wanted > 0 {
            // Each pool, with the earlier one in this list that it could hand some of a teacher to.
            let (mut reached, mut seen, mut next) = (vec![(root, None::<(usize, StaffId)>)], HashSet::from([root]), 0);
            let free = loop {
                let Some(&(pool, _)) = reached.get(next) else { break None };
                if let Some(&teacher) = pools[pool].teachers.iter().find(|&&it| left[it] > 0) {
                    break Some(teacher);
                }
                for &teacher in &pools[pool].teachers {
                    let takers = given.get(&teacher).into_iter().flatten().filter(|it| *it.1 > 0 && seen.insert(*it.0));
                    reached.extend(takers.map(|it| (*it.0, Some((next, teacher)))));
                }
                next += 1;
            };
            let Some(free) = free else {
                let all = sorted(reached.into_iter().map(|it| it.0));
                // A pool that shares teachers with an earlier fault is part of that.
                let joined = short.extract_if(.., |earlier| earlier.iter().any(|it| seen.contains(it))).flatten();
                let all = sorted(joined.chain(all));
                short.push(all);
                break;
            };
            let path: Vec<_> = std::iter::successors(Some(reached[next]), |it| Some(reached[it.1?.0])).collect();
            let handed = path.iter().filter_map(|&(pool, from)| Some(given[&from?.1][&pool]));
            let (amount, mut teacher) = (handed.fold(wanted.min(left[free]), usize::min), free);
            left[free] -= amount;
            wanted -= amount;
            for (pool, from) in path {
                *given.entry(teacher).or_default().entry(pool).or_default() += amount;
                if let Some((_, earlier)) = from {
                    *given.entry(earlier).or_default().entry(pool).or_default() -= amount;
                    teacher = earlier;
                }
            }
        }
    }
    short
}
