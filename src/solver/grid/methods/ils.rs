//! Rossi-Doria and others: iterated local search.

use super::local_search::{disturb, local_search};
use super::walk::Score;
use super::{CLASS, Entry, Method, Parameter, Walk};

const PERTURBATION: Parameter = Parameter::choice(
    "perturbation",
    0,
    &["P1", "P2", "P3"],
    "P1 gives an event a random time, P2 swaps two, and P3 does either or turns three",
);
const STRENGTH: Parameter =
    Parameter::whole("strength", 5, [1, 100_000], "The moves in one perturbation").if_small_or_large(1.0, 5.0);
const ACCEPTANCE: Parameter = Parameter::choice(
    "acceptance",
    2,
    &["walk", "better", "SA1", "SA2"],
    "Which results are kept: all, only better ones, or worse ones by their difference (SA1) or its share of the best (SA2)",
)
.if_small_or_large(3.0, 2.0);
const TEMPERATURE: Parameter =
    Parameter::number("temperature", 0.1, [1e-6, 1e6], "For SA1 and SA2").if_small_or_large(0.025, 0.1);

pub const ENTRY: Entry = Entry {
    name: "ils",
    about: "Iterated local search (Rossi-Doria and others)",
    parameters: &[&CLASS, &PERTURBATION, &STRENGTH, &ACCEPTANCE, &TEMPERATURE],
    procedure: Some(run),
};

fn run(walk: &mut Walk, method: &Method) {
    walk.scatter();
    local_search(walk, usize::MAX);
    let mut current = walk.keep();
    let mut best = current.score;
    while walk.goes_on() {
        for _ in 0..method.count(&STRENGTH) {
            let events = [1, 2, 1 + walk.random().below(3)][method.count(&PERTURBATION)];
            disturb(walk, events);
        }
        local_search(walk, usize::MAX);
        let found = walk.score();
        best = best.min(found);
        if walk.random().fraction() < chance(method, current.score, found, best) {
            current = walk.keep();
        } else {
            walk.go_back_to(&current.spots);
        }
    }
}

/// The chance that the search goes on from `found` rather than `current`.
fn chance(method: &Method, current: Score, found: Score, best: Score) -> f64 {
    // Events that are out count until there are none, and then the penalty.
    let measure = |score: Score| if current.out > 0 { score.out as f64 } else { score.points() };
    let worsening = (measure(found) - measure(current)) / method.value(&TEMPERATURE);
    match method.count(&ACCEPTANCE) {
        0 => 1.0,
        _ if current.out == 0 && found.out > 0 => 0.0,
        1 => f64::from(worsening < 0.0),
        2 => (-worsening).exp().min(1.0),
        _ => (-worsening / measure(best).max(1.0)).exp().min(1.0),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::grid::instance::GRAIN;

    fn chance_of(method: &str, current: (i64, i64), found: (i64, i64)) -> f64 {
        let score = |(out, points): (i64, i64)| Score { out, cost: points * GRAIN };
        chance(&method.parse().unwrap(), score(current), score(found), score((0, 40)))
    }

    #[test]
    fn each_criterion_accepts_as_the_paper_says() {
        let (same, worse) = ((0, 50), (0, 51));
        assert!((chance_of("ils", same, worse) - (-10f64).exp()).abs() < 1e-12);
        assert!((chance_of("ils:class=small", same, worse) - (-1f64).exp()).abs() < 1e-12);
        assert_eq!(chance_of("ils:acceptance=walk", same, (3, 90)), 1.0);
        assert_eq!([(0, 49), same].map(|found| chance_of("ils:acceptance=better", same, found)), [1.0, 0.0]);
    }

    #[test]
    fn a_complete_timetable_is_never_given_up_and_an_incomplete_one_ignores_the_penalty() {
        assert_eq!(chance_of("ils:temperature=1000", (0, 50), (1, 0)), 0.0);
        assert_eq!(chance_of("ils", (2, 50), (2, 900)), 1.0);
    }
}
