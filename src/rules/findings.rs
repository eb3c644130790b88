//! Where every family of rules writes.

use super::score::Score;
use super::violation::{Rule, Violation};
use crate::model::{RuleSet, SoftRule};

/// The violations found so far, priced by the rules' weights.
pub struct Findings<'a> {
    rules: &'a RuleSet,
    hard: Vec<Violation>,
    soft: Vec<Violation>,
    /// Where there is a score, violations are added to it and not listed.
    score: Option<Score>,
    /// For a score: how many alike people the one being judged stands for.
    pub times: i64,
}

impl<'a> Findings<'a> {
    pub fn new(rules: &'a RuleSet) -> Findings<'a> {
        Findings { rules, hard: Vec::new(), soft: Vec::new(), score: None, times: 1 }
    }

    pub fn scoring(rules: &'a RuleSet) -> Findings<'a> {
        Findings { score: Some(Score::default()), ..Findings::new(rules) }
    }

    /// Whether anyone will read which events a violation is about.
    pub fn are_listed(&self) -> bool {
        self.score.is_none()
    }

    pub fn counts(&self, rule: SoftRule) -> bool {
        self.rules[rule] > 0
    }

    /// Drops a violation that amounts to nothing or costs nothing.
    pub fn add(&mut self, violation: Violation) {
        match (violation.rule, &mut self.score) {
            _ if violation.amount == 0 => {}
            (Rule::Hard(_), None) => self.hard.push(violation),
            (Rule::Hard(_), Some(score)) => score.hard += self.times,
            (Rule::Soft(rule), score) => {
                let cost = violation.amount.saturating_mul(self.rules[rule].into());
                match score {
                    Some(score) => score.add(rule, cost.saturating_mul(self.times)),
                    None if cost > 0 => self.soft.push(Violation { cost, ..violation }),
                    None => {}
                }
            }
        }
    }

    pub fn into_score(self) -> Score {
        self.score.unwrap_or_default()
    }

    pub fn into_violations(mut self) -> Vec<Violation> {
        self.soft.splice(0..0, self.hard);
        self.soft
    }
}
