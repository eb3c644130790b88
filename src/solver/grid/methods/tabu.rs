//! Rossi-Doria and others: tabu search on a random part of the neighbourhood.

use super::local_search::{any_neighbour, neighbourhood_size};
use super::proposal::Move;
use super::walk::Score;
use super::{Entry, Method, Parameter, Walk};

const DIVISOR: Parameter = Parameter::whole(
    "divisor",
    100,
    [1, 1_000_000],
    "An event that has moved is tabu for as many iterations as there are events, divided by this",
);
const SHARE: Parameter =
    Parameter::number("share", 0.1, [1e-9, 1.0], "The share of the neighbourhood that an iteration looks at");

pub const ENTRY: Entry = Entry {
    name: "tabu",
    about: "Tabu search (Rossi-Doria and others)",
    parameters: &[&DIVISOR, &SHARE],
    procedure: Some(run),
};

fn run(walk: &mut Walk, method: &Method) {
    walk.scatter();
    let mut list = TabuList::new(walk.instance.events(), method.count(&DIVISOR));
    let sample = (method.value(&SHARE) * neighbourhood_size(walk)).ceil() as u64;
    let mut best = walk.score();
    while walk.goes_on() {
        if let Some(step) = best_allowed(walk, &list, sample, best) {
            walk.attempt(step, Score::WORST);
            list.forbid(step);
            best = best.min(walk.score());
        }
        list.iteration += 1;
    }
}

/// The best of a sample of moves. A tabu one only counts if it would beat `best`.
fn best_allowed(walk: &mut Walk, list: &TabuList, sample: u64, best: Score) -> Option<Move> {
    let now = walk.score();
    let aspiration = Score { out: best.out - now.out, cost: if now.out > 0 { 0 } else { best.cost - now.cost } };
    let (mut chosen, mut least) = (None, Score::WORST);
    for _ in 0..sample {
        if !walk.goes_on() {
            break;
        }
        let step = any_neighbour(walk);
        let bound = if list.forbids(step) { least.min(aspiration) } else { least };
        // While events are out the penalty is no guide. Of two moves that leave as many out, one of theirs is better.
        let change = if now.out > 0 {
            let cost = i64::from(!step.events().any(|event| walk.is_out(event)));
            walk.more_out(step).map(|out| Score { out, cost }).filter(|&change| change < bound)
        } else {
            walk.price(step, bound)
        };
        if let Some(change) = change {
            (chosen, least) = (Some(step), change);
        }
    }
    chosen
}

struct TabuList {
    tenure: u64,
    iteration: u64,
    /// For each event, the first iteration in which it may move again.
    free_from: Vec<u64>,
}

impl TabuList {
    fn new(events: usize, divisor: usize) -> TabuList {
        TabuList { tenure: (events / divisor).max(1) as u64, iteration: 0, free_from: vec![0; events] }
    }

    fn forbid(&mut self, step: Move) {
        step.events().for_each(|event| self.free_from[event] = self.iteration + 1 + self.tenure);
    }

    fn forbids(&self, step: Move) -> bool {
        step.events().any(|event| self.iteration < self.free_from[event])
    }
}

#[cfg(test)]
mod tests {
    use super::super::tests::{enrolled, walking};
    use super::*;
    use crate::solver::grid::instance::Spot;

    #[test]
    fn of_400_events_one_that_moved_is_tabu_for_four_iterations() {
        let mut list = TabuList::new(400, 100);
        list.forbid(Move::Swap(7, 8));
        let mut forbidden = Vec::new();
        for _ in 0..6 {
            list.iteration += 1;
            forbidden.push(list.forbids(Move::Swap(1, 8)));
            assert!(!list.forbids(Move::Push(1, 0)));
        }
        assert_eq!(forbidden, [true, true, true, true, false, false]);
    }

    #[test]
    fn a_tabu_move_is_taken_only_if_it_beats_the_best() {
        walking(&enrolled(1, &[vec![0]]), u64::MAX, |walk| {
            assert!(walk.make_uncosted(Move::Send(0, Spot::at(8))));
            let (mut list, now) = (TabuList::new(1, 1), walk.score());
            list.forbid(Move::Push(0, 8));
            assert!(best_allowed(walk, &list, 100, now).is_some());
            assert_eq!(best_allowed(walk, &list, 100, Score { cost: now.cost / 2, ..now }), None);
        });
    }
}
