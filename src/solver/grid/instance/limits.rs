//! Limits on workload, gathered by the person whom they bind.

use std::collections::BTreeMap;

use super::{Lists, Meeting, TimeIndex, Weights};
use crate::model::{Attendance, Id, LimitRule, Person, Project, SoftRule, Weeks, bounds};
use crate::solver::day_costs::past_in_a_row;

/// The busy periods of each day.
type Days = [u64; bounds::DAYS];

#[derive(Clone, Copy, Debug)]
struct Cap {
    rule: LimitRule,
    value: u32,
    /// `None` for a hard limit.
    price: Option<i64>,
}

impl Cap {
    fn excess(self, days: &[u64]) -> u32 {
        match self.rule {
            LimitRule::PeriodsPerDay => days.iter().map(|day| day.count_ones().saturating_sub(self.value)).sum(),
            LimitRule::DaysPerWeek => (days.iter().filter(|&&day| day != 0).count() as u32).saturating_sub(self.value),
            // This is `periods-in-a-row`: `reduces.rs` lets no other in.
            _ => days.iter().map(|&day| past_in_a_row(day, self.value)).sum(),
        }
    }
}

/// One person with limits.
pub struct Workload {
    pub events: Vec<usize>,
    /// One week, as a bit, for each different week that the person has.
    weeks: Vec<u64>,
    caps: Vec<Cap>,
}

/// A hard limit that does not hold, and a week in which it fails.
#[derive(Clone, Copy)]
pub struct Overload {
    pub rule: LimitRule,
    pub week: u64,
}

impl Workload {
    pub fn prices(&self) -> impl Iterator<Item = i64> {
        self.caps.iter().filter_map(|cap| cap.price)
    }

    /// The price of this person's wishes, with events at the times that `time_of` gives.
    #[inline]
    pub fn cost(
        &self,
        time_index: &TimeIndex,
        meetings: &[Meeting],
        time_of: impl Fn(usize) -> Option<usize>,
    ) -> Result<i64, Overload> {
        let busy_in = |week: u64| {
            let mut days: Days = [0; bounds::DAYS];
            for &event in self.events.iter().filter(|&&event| meetings[event].weeks & week != 0) {
                if let Some(time) = time_of(event) {
                    days[time_index.day(time)] |= time_index.span(time, meetings[event].duration);
                }
            }
            days
        };
        let (mut total, first) = (0, busy_in(self.weeks[0]));
        for cap in &self.caps {
            let others = self.weeks[1..].iter().map(|&week| (cap.excess(&busy_in(week)[..time_index.days]), week));
            let (excess, week) = others.fold((cap.excess(&first[..time_index.days]), self.weeks[0]), Ord::max);
            match cap.price {
                Some(price) => total += price * i64::from(excess),
                None if excess > 0 => return Err(Overload { rule: cap.rule, week }),
                None => {}
            }
        }
        Ok(total)
    }
}

pub struct Limits {
    pub workloads: Vec<Workload>,
    /// The workloads that each event is part of.
    pub of_event: Lists<usize>,
    pub any_hard: bool,
}

impl Limits {
    pub fn of(project: &Project, attendance: &Attendance, weights: &Weights) -> Limits {
        let mut caps = BTreeMap::<Person, Vec<Cap>>::new();
        for limit in project.limits.iter() {
            let price = limit.weight.map(|price| weights.row(SoftRule::Limit, price));
            for person in attendance.bound_by(limit.scope).into_iter().filter(|_| price != Some(0)) {
                caps.entry(person).or_default().push(Cap { rule: limit.rule, value: limit.value, price });
            }
        }
        let mut of_event = vec![Vec::new(); project.events.len()];
        let mut workloads = Vec::new();
        for (person, caps) in caps {
            let events = attendance.events(person);
            events.iter().for_each(|event| of_event[event.index()].push(workloads.len()));
            let weeks = different_weeks(events.iter().map(|&event| project.events[event].weeks.bits()));
            workloads.push(Workload { events: events.iter().map(|event| event.index()).collect(), weeks, caps });
        }
        let any_hard = project.limits.iter().any(|limit| limit.weight.is_none());
        Limits { workloads, of_event: of_event.into_iter().collect(), any_hard }
    }
}

fn different_weeks(patterns: impl Iterator<Item = u64>) -> Vec<u64> {
    let mut classes = vec![Weeks::ALL.bits()];
    for pattern in patterns {
        classes = classes.iter().flat_map(|class| [class & pattern, class & !pattern]).filter(|&it| it != 0).collect();
    }
    classes.iter().map(|class| 1 << class.trailing_zeros()).collect()
}
