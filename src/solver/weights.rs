//! The project's weights in the engine's unit.

use crate::model::{Project, SoftRule};

/// Every cost is a multiple of this, so that the search can count a part of one.
pub const GRAIN: i64 = 8;

/// Every weight divided by their greatest common divisor, so that scaling all of them changes nothing
/// in the search.
pub struct Weights {
    /// What [`GRAIN`] in the engine is worth to the judge.
    pub unit: i64,
    rules: [i64; SoftRule::ALL.len()],
}

impl Weights {
    pub fn of(project: &Project) -> Weights {
        let rules = SoftRule::ALL.map(|rule| i64::from(project.rules[rule]));
        let prices = |rule: SoftRule| -> Vec<u32> {
            match rule {
                SoftRule::Unavailable => project.unavailable.iter().filter_map(|row| row.weight).collect(),
                SoftRule::Venue => project.venues.iter().filter_map(|row| row.weight).collect(),
                SoftRule::Travel => project.travel.iter().filter_map(|row| row.weight).collect(),
                SoftRule::Link => project.links.iter().filter_map(|row| row.weight).collect(),
                // A mean that is rounded down is a multiple of no price.
                SoftRule::Limit => project
                    .limits
                    .iter()
                    .filter_map(|row| row.weight.map(|it| if row.rule.is_averaged() { 1 } else { it }))
                    .collect(),
                SoftRule::RoomPrice => project.events.iter().flat_map(|it| &it.room_prices).map(|it| it.1).collect(),
                SoftRule::StudentClash => vec![project.rules.priced_clashes.into()],
                SoftRule::Pattern => project.patterns.iter().flat_map(|it| &it.rows).map(|row| row.weight).collect(),
                _ => vec![1],
            }
        };
        let used = SoftRule::ALL
            .into_iter()
            .flat_map(|rule| prices(rule).into_iter().map(move |price| rules[rule as usize] * i64::from(price)));
        Weights { unit: used.fold(0, gcd).max(1), rules }
    }

    pub fn rule(&self, rule: SoftRule) -> i64 {
        self.row(rule, 1)
    }

    /// The cost of a weighted row under `rule`.
    pub fn row(&self, rule: SoftRule, price: u32) -> i64 {
        self.rules[rule as usize] * i64::from(price) / self.unit * GRAIN
    }
}

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
