//! What each limit means to the search. The judge says the same in its own words, and the tests hold the two equal.

use super::busy::DayBits;
use crate::model::LimitRule;
use crate::solver::day_costs::past_in_a_row;

/// By how much one teaching week goes past `value`.
#[inline(always)]
pub fn excess(rule: LimitRule, value: u32, week: &[DayBits]) -> u32 {
    let days = week.iter().map(|day| day.busy);
    match rule {
        LimitRule::PeriodsPerDay => days.map(|day| day.count_ones().saturating_sub(value)).sum(),
        LimitRule::DaysPerWeek => (days.filter(|&day| day != 0).count() as u32).saturating_sub(value),
        LimitRule::PeriodsInARow => days.map(|day| past_in_a_row(day, value)).sum(),
    }
}
