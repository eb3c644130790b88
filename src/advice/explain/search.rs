//! An exhaustive search for a way to place a subproblem's events, bounded in steps.
//!
//! It chooses times, and after each choice makes sure that the placed events can have rooms. It tries only one of
//! several empty days, empty starts, unused rooms or events that are alike.

use super::options::{PairRule, Starts};
use super::seating::{self, Seating};
use super::subproblem::Subproblem;
use super::symmetry::Symmetry;
use crate::model::Place;
use crate::rules::Meeting;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fit {
    Possible,
    Impossible,
    /// The steps ran out.
    Unknown,
}

/// Its lists have an entry for each member. Its methods answer `None` once the steps have run out.
struct Search<'a> {
    problem: &'a Subproblem<'a>,
    symmetry: Symmetry,
    /// The options that are left.
    starts: Vec<Starts>,
    /// Each member whose starts have been narrowed, with those that it had.
    undo: Vec<(usize, Starts)>,
    chosen: Vec<Option<usize>>,
    rooms: Vec<Option<Place>>,
    /// The members that have failed most often are placed first.
    failures: Vec<u64>,
    steps: &'a mut u64,
}

pub fn fit(problem: &Subproblem, steps: &mut u64) -> Fit {
    let members = problem.members.len();
    let mut search = Search {
        problem,
        symmetry: Symmetry::of(problem),
        starts: problem.members.iter().map(|member| member.starts.clone()).collect(),
        undo: Vec::new(),
        chosen: vec![None; members],
        rooms: vec![None; members],
        failures: vec![1; members],
        steps,
    };
    match search.follow_links().and_then(|()| search.descend()) {
        Some(true) => Fit::Possible,
        Some(false) => Fit::Impossible,
        None => Fit::Unknown,
    }
}

impl Search<'_> {
    fn spend(&mut self, steps: usize) -> Option<()> {
        seating::spend(self.steps, steps)
    }

    /// Takes away each start that no start of a linked member goes with. This settles long chains.
    fn follow_links(&mut self) -> Option<()> {
        let members = &self.problem.members;
        let mut changed: Vec<usize> = (0..members.len()).rev().collect();
        while let Some(member) = changed.pop() {
            for pair in members[member].pairs.iter().filter(|pair| pair.rule != PairRule::Apart) {
                let (mut lost, mut tried) = (self.starts[pair.other].clone(), 0);
                for option in self.starts[member].ones() {
                    tried += 1;
                    lost.difference_with(pair.table.left_by(option));
                    if lost.is_clear() {
                        break;
                    }
                }
                self.spend(tried)?;
                if !lost.is_clear() {
                    self.starts[pair.other].difference_with(&lost);
                    changed.retain(|&it| it != pair.other);
                    changed.insert(0, pair.other);
                }
            }
        }
        Some(())
    }

    /// Whoever calls it undoes what it has narrowed.
    fn descend(&mut self) -> Option<bool> {
        let waiting = (0..self.starts.len()).filter(|&member| self.chosen[member].is_none());
        let ease = |&member: &usize| ((self.starts[member].count_ones(..) as u64) << 32) / self.failures[member];
        let Some(member) = waiting.min_by_key(ease) else { return Some(true) };
        let mut tried = Vec::new();
        for option in self.starts[member].clone().ones() {
            let class = self.symmetry.class(self.problem, member, option, &self.chosen);
            if !class.is_some_and(|class| tried.contains(&class)) {
                tried.extend(class);
                self.spend(self.starts.len())?;
                self.chosen[member] = Some(option);
                let mark = self.undo.len();
                if self.narrow(member, option) {
                    if !self.keeps_limits(member)? || !self.seat(member)? {
                        self.failures[member] += 1;
                    } else if self.descend()? {
                        return Some(true);
                    }
                }
                self.undo.drain(mark..).rev().for_each(|(member, starts)| self.starts[member] = starts);
                (self.chosen[member], self.rooms[member]) = (None, None);
            }
            // Where a member cannot go, neither can one that it could change places with.
            for &other in &self.symmetry.interchangeable[member] {
                if self.chosen[other].is_none() && self.starts[other].contains(option) {
                    self.undo.push((other, self.starts[other].clone()));
                    self.starts[other].remove(option);
                }
            }
        }
        Some(false)
    }

    /// Leaves the others the starts that go with the member's option, and says whether each still has any.
    fn narrow(&mut self, member: usize, option: usize) -> bool {
        for pair in self.problem.members[member].pairs.iter().filter(|pair| self.chosen[pair.other].is_none()) {
            let (left, starts) = (pair.table.left_by(option), &mut self.starts[pair.other]);
            if starts.is_disjoint(left) {
                self.failures[member] += 1;
                self.failures[pair.other] += 1;
                return false;
            }
            if !starts.is_subset(left) {
                self.undo.push((pair.other, starts.clone()));
                starts.intersect_with(left);
            }
        }
        true
    }

    /// Whether the limits on a member's time can still be kept.
    fn keeps_limits(&mut self, member: usize) -> Option<bool> {
        let (project, members) = (self.problem.facts.project, &self.problem.members);
        for load in members[member].limits.iter().map(|&it| &self.problem.limits[it]) {
            let firsts =
                load.members.iter().filter_map(|&it| Some(members[it].meeting(self.chosen[it]?, Place::default())));
            let week: Vec<Meeting> = firsts.flat_map(|first| first.all(&project.week)).collect();
            let mut work = if load.limit.is_plain() { 0 } else { 4 + week.len() };
            let further = || {
                let mut further = load.others.clone();
                for &waiting in load.members.iter().filter(|&&it| self.chosen[it].is_none()) {
                    further
                        .add(&project.week, self.starts[waiting].ones().map(|it| &members[waiting].list.meetings[it]));
                    work += 1 + self.starts[waiting].len() / 8;
                }
                further
            };
            let holds = load.limit.may_hold(project, &load.closed, &week, further);
            self.spend(work)?;
            if !holds {
                return Some(false);
            }
        }
        Some(true)
    }

    fn seat(&mut self, member: usize) -> Option<bool> {
        Seating { problem: self.problem, chosen: &self.chosen, places: &mut self.rooms, steps: self.steps }.seat(member)
    }
}
