//! A verdict as bare figures, so that one can be taken from another.

use std::cmp::Reverse;

use crate::model::SoftRule;

/// What part of a timetable costs, or the change in that. In a change, a negative figure is a saving.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Score {
    /// Violations of hard rules.
    pub hard: i64,
    costs: [i64; SoftRule::ALL.len()],
}

impl Score {
    pub fn soft(&self) -> i64 {
        self.costs.into_iter().fold(0, i64::saturating_add)
    }

    pub fn cost_of(&self, rule: SoftRule) -> i64 {
        self.costs[rule as usize]
    }

    /// The rules with any figure, the largest either way first.
    pub fn by_rule(&self) -> Vec<(SoftRule, i64)> {
        let mut rules: Vec<_> = SoftRule::ALL.into_iter().map(|rule| (rule, self.cost_of(rule))).collect();
        rules.retain(|&(_, cost)| cost != 0);
        rules.sort_by_key(|&(_, cost)| Reverse(cost.unsigned_abs()));
        rules
    }

    pub fn since(&self, before: &Score) -> Score {
        let costs = std::array::from_fn(|rule| self.costs[rule].saturating_sub(before.costs[rule]));
        Score { hard: self.hard - before.hard, costs }
    }

    pub(super) fn add(&mut self, rule: SoftRule, cost: i64) {
        self.costs[rule as usize] = self.cost_of(rule).saturating_add(cost);
    }
}
