//! An exhaustive search for a way to place a subproblem's events, bounded in steps.
//!
//! It chooses times, and after each choice makes sure that the placed events can have rooms. It tries only one of
//! several empty days, empty starts, unused rooms or events that are alike.

use super::options::{PairRule, Starts};
use super::subproblem::Subproblem;
use super::symmetry::Symmetry;
use crate::model::RoomId;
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
    rooms: Vec<Option<RoomId>>,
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

impl<'a> Search<'a> {
    fn spend(&mut self, steps: usize) -> Option<()> {
        let left = self.steps.checked_sub(steps as u64);
        *self.steps = left.unwrap_or(0);
        left.map(drop)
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
                    if !self.keeps_limits(member) || !self.seat(member)? {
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

    /// Its first meeting, if it is placed.
    fn meeting(&self, member: usize) -> Option<&'a Meeting> {
        Some(&self.problem.members[member].list.meetings[self.chosen[member]?])
    }

    fn keeps_limits(&self, member: usize) -> bool {
        let week = &self.problem.facts.project.week;
        self.problem.members[member].limits.iter().map(|&it| &self.problem.limits[it]).all(|(limit, members)| {
            limit.holds(
                self.problem.facts.project,
                members.iter().filter_map(|&it| self.meeting(it)).flat_map(|first| first.all(week)),
            )
        })
    }

    /// Finds a room for a member that has just been placed, giving others new rooms if it must.
    fn seat(&mut self, member: usize) -> Option<bool> {
        let members = &self.problem.members;
        if members[member].rooms.is_empty() || self.seat_all(&[member], 0, false)? {
            return Some(true);
        }
        let (mut competing, mut next) = (vec![member], 0);
        while let Some(&last) = competing.get(next) {
            self.spend(1 + members.len() / 8)?;
            let is_bound = |it| self.overlap(last, it) || members[last].same_room.contains(&it);
            let joining =
                (0..members.len()).filter(|&it| self.rooms[it].is_some() && is_bound(it) && !competing.contains(&it));
            competing.extend(joining.collect::<Vec<_>>());
            next += 1;
        }
        competing.sort_by_key(|&it| members[it].rooms.len());
        let before = self.rooms.clone();
        competing.iter().for_each(|&it| self.rooms[it] = None);
        let is_seated = self.seat_all(&competing, 0, true)?;
        if !is_seated {
            self.rooms = before;
        }
        Some(is_seated)
    }

    /// Seats those of `some` from `next` on. If they `are_all`, no other member has a say in their rooms.
    fn seat_all(&mut self, some: &[usize], next: usize, are_all: bool) -> Option<bool> {
        let (facts, members) = (self.problem.facts, &self.problem.members);
        let Some(&member) = some.get(next) else { return Some(true) };
        let (Some(meeting), own) = (self.meeting(member), &members[member]) else { return Some(true) };
        self.spend(1 + members.len() / 8)?;
        let taken: Vec<RoomId> =
            (0..members.len()).filter_map(|it| self.rooms[it].filter(|_| self.overlap(member, it))).collect();
        let (mut tried, closure): (Vec<RoomId>, _) = (Vec::new(), &facts.closures.of_room);
        for &room in own.rooms {
            self.spend(1)?;
            let is_spare = are_all && !facts.is_joined[room] && some.iter().all(|&it| self.rooms[it] != Some(room));
            let is_like = |&other: &RoomId| {
                let suits = |it: usize, room| members[it].rooms.binary_search(&room).is_ok();
                closure[room] == closure[other] && some[next..].iter().all(|&it| suits(it, room) == suits(it, other))
            };
            if taken.iter().any(|&other| facts.rooms_meet(room, other))
                || own.same_room.iter().any(|&it| self.rooms[it].is_some_and(|other| other != room))
                || facts.closures.bars(closure[room], meeting)
                || is_spare && tried.iter().any(is_like)
            {
                continue;
            }
            tried.extend(is_spare.then_some(room));
            self.rooms[member] = Some(room);
            if self.seat_all(some, next + 1, are_all)? {
                return Some(true);
            }
            self.rooms[member] = None;
        }
        Some(false)
    }

    fn overlap(&self, a: usize, b: usize) -> bool {
        self.meeting(a).zip(self.meeting(b)).is_some_and(|(a, b)| a.overlaps(b))
            && self.problem.members[a].weeks.overlaps(self.problem.members[b].weeks)
    }
}
