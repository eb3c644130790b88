//! What each limit measures. This is the one place in the judge, the hints and the explanations that names one.

use super::meeting::{Meeting, bits, busy, by_day, runs};
use crate::model::{LimitRule, count};

/// Takes a stretch of work: its load, and those of some meetings that overlap some periods, as bits.
pub type Weigh<'a> = &'a mut dyn FnMut(usize, &[Meeting], u64);

pub struct Measure {
    /// Weighs each stretch of one teaching week that the limit binds by itself. The meetings are in order of time.
    pub weigh: fn(&[Meeting], Weigh),
    /// What someone has, from a load, the name of its day, and when it starts.
    pub phrase: fn(i64, &str, &str) -> String,
}

pub fn measure(rule: LimitRule) -> Measure {
    match rule {
        LimitRule::PeriodsPerDay => Measure {
            weigh: |week, weigh| by_day(week).for_each(|day| weigh(busy(day).count_ones() as usize, day, u64::MAX)),
            phrase: |load, day, _| format!("{} on {day}", count(load, "period")),
        },
        LimitRule::DaysPerWeek => Measure {
            weigh: |week, weigh| weigh(by_day(week).count(), week, u64::MAX),
            phrase: |load, _, _| format!("classes on {}", count(load, "day")),
        },
        LimitRule::PeriodsInARow => Measure {
            weigh: |week, weigh| {
                by_day(week).for_each(|day| runs(busy(day)).for_each(|run| weigh(run.len(), day, bits(run))));
            },
            phrase: |load, _, when| format!("{} in a row from {when}", count(load, "period")),
        },
    }
}
