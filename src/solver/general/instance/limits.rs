//! Limits, gathered by the events that they bind.

use std::collections::BTreeMap;

use super::signatures::unlike_weeks;
use crate::model::{Attendance, EventId, Id, LimitId, LimitRule, Person, Project, SoftRule};
use crate::solver::lists::Lists;
use crate::solver::weights::Weights;

#[derive(Clone, Copy, Debug)]
pub struct Cap {
    pub rule: LimitRule,
    pub value: u32,
    /// For all who have this workload together. `None` for a hard limit.
    pub price: Option<i64>,
}

/// Everyone who has the same events and the same limits.
pub struct Workload {
    pub events: Vec<usize>,
    pub caps: Vec<Cap>,
    /// One week, as a bit, for each different week that they have.
    pub weeks: Vec<u64>,
    /// How many such weeks the earlier workloads have.
    pub weeks_before: usize,
}

pub struct Limits {
    pub workloads: Vec<Workload>,
    /// The workloads that each event is part of.
    pub of_event: Lists<u32>,
    /// Of all workloads.
    pub weeks: usize,
}

impl Limits {
    pub fn of(project: &Project, attendance: &Attendance, weights: &Weights) -> Limits {
        let price = |limit: LimitId| project.limits[limit].weight.map(|price| weights.row(SoftRule::Limit, price));
        let mut binding = BTreeMap::<Person, Vec<LimitId>>::new();
        for (id, limit) in project.limits.entries().filter(|&(id, _)| price(id) != Some(0)) {
            attendance.bound_by(limit.scope).into_iter().for_each(|person| binding.entry(person).or_default().push(id));
        }
        let mut alike = BTreeMap::<(&[EventId], Vec<LimitId>), i64>::new();
        for (person, limits) in binding {
            *alike.entry((attendance.events(person), limits)).or_default() += 1;
        }
        let (mut of_event, mut workloads, mut weeks_before) = (vec![Vec::new(); project.events.len()], Vec::new(), 0);
        for ((events, limits), people) in alike {
            events.iter().for_each(|event| of_event[event.index()].push(workloads.len() as u32));
            let cap = |&id: &LimitId| {
                let limit = &project.limits[id];
                Cap { rule: limit.rule, value: limit.value, price: price(id).map(|price| price * people) }
            };
            let weeks = unlike_weeks(events.iter().map(|&event| project.events[event].weeks.bits()));
            let (events, count) = (events.iter().map(|event| event.index()).collect(), weeks.len());
            workloads.push(Workload { events, caps: limits.iter().map(cap).collect(), weeks, weeks_before });
            weeks_before += count;
        }
        Limits { workloads, of_event: of_event.into_iter().collect(), weeks: weeks_before }
    }
}
