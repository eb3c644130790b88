//! The student clashes that have a price, by the courses that they are between.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::model::{EventId, Project};
use crate::rules::Violation;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CoursePair {
    /// In order. An event without a course stands for itself.
    pub names: [String; 2],
    /// One for each student and pair of events.
    pub clashes: i64,
    pub cost: i64,
    /// Positions in the list that it was made from, the largest first.
    pub violations: Vec<usize>,
}

impl CoursePair {
    /// The largest first. `violations` are those of the rule about student clashes.
    pub fn all(project: &Project, violations: &[Violation]) -> Vec<CoursePair> {
        let name =
            |&id: &EventId| project.events[id].course.map_or(&project.events[id].name, |it| &project.courses[it].name);
        let mut pairs: BTreeMap<[&String; 2], Vec<usize>> = BTreeMap::new();
        for (index, violation) in violations.iter().enumerate() {
            if let [a, b] = &violation.events[..] {
                pairs.entry([name(a).min(name(b)), name(a).max(name(b))]).or_default().push(index);
            }
        }
        let pair = |(names, mut own): ([&String; 2], Vec<usize>)| {
            own.sort_by_key(|&it| Reverse(violations[it].amount));
            let sum =
                |of: fn(&Violation) -> i64| own.iter().map(|&it| of(&violations[it])).fold(0, i64::saturating_add);
            CoursePair {
                names: names.map(String::clone),
                clashes: sum(|it| it.amount),
                cost: sum(|it| it.cost),
                violations: own,
            }
        };
        let mut pairs: Vec<CoursePair> = pairs.into_iter().map(pair).collect();
        pairs.sort_by_key(|it| Reverse(it.clashes));
        pairs
    }
}
