//! Artificial periods: where events that are out wait, with no clash among those that wait together.

use crate::solver::grid::board::{Board, Change};
use crate::solver::grid::instance::{Instance, Spot};

pub struct Artificial<'a> {
    instance: &'a Instance,
    /// The events in each. One more is opened whenever an event fits none.
    pub periods: Vec<Vec<usize>>,
    homes: Vec<Option<usize>>,
    /// The people at the events in them: what the search minimises.
    pub load: i64,
}

impl<'a> Artificial<'a> {
    pub fn of(board: &Board<'a>) -> Artificial<'a> {
        let instance = board.instance;
        let mut artificial =
            Artificial { instance, periods: Vec::new(), homes: vec![None; instance.events()], load: 0 };
        board.waiting.iter().for_each(|&event| artificial.park(event, 0));
        artificial
    }

    /// An event with no people counts as one, or nothing would bring it back.
    pub fn weight(&self, event: usize) -> i64 {
        self.instance.meetings[event].size.max(1).into()
    }

    /// What changes that are yet to be made would add to the load.
    pub fn added(&self, changes: &[Change]) -> i64 {
        let sign = |it: &Change| i64::from(!it.to.is_placed()) - i64::from(self.homes[it.event].is_some());
        changes.iter().map(|change| sign(change) * self.weight(change.event)).sum()
    }

    /// Catches up with changes that were made. Events that stepped out try the period `first` before the others.
    pub fn follow(&mut self, changes: &[Change], first: usize) {
        for &Change { event, .. } in changes {
            if let Some(period) = self.homes[event].take() {
                self.periods[period].retain(|&other| other != event);
                self.load -= self.weight(event);
            }
        }
        changes.iter().filter(|change| !change.to.is_placed()).for_each(|change| self.park(change.event, first));
    }

    fn park(&mut self, event: usize, first: usize) {
        let (count, rooms) = (self.periods.len(), self.instance.rooms.count.max(1));
        let fits = |&period: &usize| {
            let others = &self.periods[period];
            others.len() < rooms && others.iter().all(|&other| !self.instance.clash(event, other))
        };
        let period = (0..count).map(|offset| (first + offset) % count).find(fits).unwrap_or(count);
        self.periods.resize_with(count.max(period + 1), Vec::new);
        self.periods[period].push(event);
        self.homes[event] = Some(period);
        self.load += self.weight(event);
    }

    /// Fills `changes` with the Kempe chain between a real time and the artificial period of `event`, and
    /// returns that period.
    pub fn chain(&self, board: &Board, event: usize, time: usize, changes: &mut Vec<Change>) -> Option<usize> {
        let period = self.homes[event]?;
        changes.clear();
        changes.push(Change { event, to: Spot::at(time) });
        let mut next = 0;
        while let Some(&Change { event, to }) = changes.get(next) {
            let mut enlist = |event: usize, to: Spot| {
                if changes.iter().all(|change| change.event != event) {
                    changes.push(Change { event, to });
                }
            };
            if !to.is_placed() {
                let rivals = self.periods[period].iter().filter(|&&other| self.instance.clash(event, other));
                rivals.for_each(|&other| enlist(other, Spot::at(time)));
            } else if board.blockers.at(event, time).is_closed() {
                return None;
            } else {
                board.for_each_blocker(event, time, |blocker| enlist(blocker, Spot::OUT));
            }
            next += 1;
        }
        Some(period)
    }
}

#[cfg(test)]
mod tests {
    use super::super::proposal::Move;
    use super::super::tests::{enrolled, walking};
    use super::*;

    #[test]
    fn a_chain_exchanges_a_component_between_a_real_and_an_artificial_period() {
        // 0 clashes with 1 and 2, and 3 with 1.
        let project = enrolled(4, &[vec![0, 1], vec![0, 2], vec![0, 2], vec![1, 3]]);
        walking(&project, 1000, |walk| {
            assert!(walk.make_uncosted(Move::Send(0, Spot::at(0))));
            let mut artificial = Artificial::of(walk.board());
            let together = |artificial: &Artificial, a: usize, b: usize| artificial.homes[a] == artificial.homes[b];
            assert_eq!((artificial.load, artificial.periods.len()), (5, 2));
            assert!(!together(&artificial, 1, 3));

            let first = if together(&artificial, 1, 2) { 1 } else { 3 };
            let search = &mut walk.search;
            let period = artificial.chain(&search.board, 2, 0, &mut search.changes).unwrap();
            let mut moved: Vec<_> = search.changes.iter().map(|it| (it.event, it.to.is_placed())).collect();
            moved.sort();
            let expected =
                if first == 1 { vec![(0, false), (1, true), (2, true)] } else { vec![(0, false), (2, true)] };
            assert_eq!(moved, expected);

            let added = artificial.added(&search.changes);
            assert!(walk.make_changes_uncosted());
            artificial.follow(&walk.search.changes, period);
            assert_eq!((artificial.load, artificial.homes[0]), (5 + added, Some(period)));
            assert_eq!(artificial.load, Artificial::of(walk.board()).load);
        });
    }
}
