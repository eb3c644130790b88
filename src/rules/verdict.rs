//! The judge's answer.

use super::{Rule, Violation};
use crate::model::{EventId, SoftRule};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Verdict {
    /// The events without a time, in order.
    pub unplaced: Vec<EventId>,
    /// The hard ones come first. A wish that costs nothing is not listed.
    pub violations: Vec<Violation>,
}

impl Verdict {
    /// Whether every event is placed and no hard rule is broken.
    pub fn is_feasible(&self) -> bool {
        self.unplaced.is_empty() && self.hard() == 0
    }

    /// How many violations of hard rules there are.
    pub fn hard(&self) -> usize {
        self.violations.iter().filter(|it| it.is_hard()).count()
    }

    /// The penalty: what all soft rules cost together.
    pub fn soft(&self) -> i64 {
        total(self.violations.iter())
    }

    pub fn cost_of(&self, rule: SoftRule) -> i64 {
        total(self.violations.iter().filter(|it| it.rule == Rule::Soft(rule)))
    }
}

fn total<'a>(violations: impl Iterator<Item = &'a Violation>) -> i64 {
    violations.map(|it| it.cost).fold(0, i64::saturating_add)
}
