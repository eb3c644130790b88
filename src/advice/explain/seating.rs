//! The exhaustive search's rooms, for the members that have their times.

use super::subproblem::{Subproblem, Tie};
use crate::model::{MoreRooms, Place, RoomId};
use crate::rules::Meeting;

/// `None` once they have run out.
pub fn spend(left: &mut u64, steps: usize) -> Option<()> {
    let rest = left.checked_sub(steps as u64);
    *left = rest.unwrap_or(0);
    rest.map(drop)
}

/// Its lists have an entry for each member. Its methods answer `None` once the steps have run out.
pub struct Seating<'s> {
    pub problem: &'s Subproblem<'s>,
    pub chosen: &'s [Option<usize>],
    pub places: &'s mut [Option<Place>],
    pub steps: &'s mut u64,
}

impl Seating<'_> {
    /// Finds rooms for a member that has just been placed, giving others new rooms if it must.
    pub fn seat(&mut self, member: usize) -> Option<bool> {
        let members = &self.problem.members;
        if members[member].seats.is_none() || self.seat_all(&[member], 0, false)? {
            return Some(true);
        }
        let (mut competing, mut next) = (vec![member], 0);
        while let Some(&last) = competing.get(next) {
            spend(self.steps, 1 + members.len() / 8)?;
            let has_rooms = |it: usize| self.places[it].is_some() && !members[it].rooms().is_empty();
            let joining =
                (0..members.len()).filter(|&it| has_rooms(it) && !competing.contains(&it) && self.compete(last, it));
            competing.extend(joining.collect::<Vec<_>>());
            next += 1;
        }
        competing.sort_by_key(|&it| members[it].rooms().len());
        let before = self.places.to_vec();
        competing.iter().for_each(|&it| self.places[it] = None);
        let is_seated = self.seat_all(&competing, 0, true)?;
        if !is_seated {
            self.places.copy_from_slice(&before);
        }
        Some(is_seated)
    }

    /// Whether the rooms of one member bear on those of another.
    fn compete(&self, a: usize, b: usize) -> bool {
        let (ours, theirs) = (&self.problem.members[a], &self.problem.members[b]);
        let Some((first, second)) = self.meeting(a).zip(self.meeting(b)) else { return false };
        let binds = |tie: Tie| match tie {
            Tie::Link(_) => true,
            Tie::Travel(row) => {
                first.pause_to(&second).is_some_and(|it| it < self.problem.facts.project.travel[row].minutes)
            }
        };
        first.overlaps(&second)
            || ours.ties.iter().any(|&(other, tie)| other == b && binds(tie))
            || ours.room_limits.iter().any(|limit| theirs.room_limits.contains(limit))
    }

    /// Seats those of `some` from `next` on. If they `are_all`, no other member has a say in their rooms.
    fn seat_all(&mut self, some: &[usize], next: usize, are_all: bool) -> Option<bool> {
        let (facts, members) = (self.problem.facts, &self.problem.members);
        let Some(&member) = some.get(next) else { return Some(true) };
        let (Some(meeting), Some(seats)) = (self.meeting(member), &members[member].seats) else { return Some(true) };
        spend(self.steps, 1 + members.len() / 8)?;
        let beside = (0..members.len()).filter(|&it| self.places[it].is_some()).filter_map(|it| self.meeting(it));
        let taken: Vec<RoomId> = beside.filter(|it| it.overlaps(&meeting)).flat_map(|it| it.rooms()).collect();
        let is_barred = |room: RoomId| {
            taken.iter().any(|&other| facts.rooms_meet(room, other))
                || facts.closures.shuts(facts.project, room, &meeting)
        };
        let mut tried: Vec<RoomId> = Vec::new();
        for &place in &seats.places {
            spend(self.steps, 1)?;
            let is_unused =
                |room: RoomId| some.iter().filter_map(|&it| self.places[it]).all(|it| it.rooms().all(|it| it != room));
            let spare = place
                .room
                .filter(|&it| are_all && place.more == MoreRooms::NONE && !facts.is_joined[it] && is_unused(it));
            if place.rooms().any(is_barred)
                || spare.is_some_and(|room| tried.iter().any(|&other| self.are_alike(room, other, &some[next..])))
            {
                continue;
            }
            tried.extend(spare);
            self.places[member] = Some(place);
            if self.keeps_rules(member)? && self.seat_all(some, next + 1, are_all)? {
                return Some(true);
            }
            self.places[member] = None;
        }
        Some(false)
    }

    /// Whether two unused rooms could change places for the `waiting` members.
    fn are_alike(&self, a: RoomId, b: RoomId, waiting: &[usize]) -> bool {
        let (facts, closures) = (self.problem.facts, &self.problem.facts.closures);
        let [ours, theirs] = [a, b].map(|room| &facts.project.rooms[room]);
        let suit_alike = |&it: &usize| {
            let member = &self.problem.members[it];
            member.rooms().binary_search(&a).is_ok() == member.rooms().binary_search(&b).is_ok()
                && (facts.project.events[member.event].rooms_needed == 1 || ours.capacity == theirs.capacity)
        };
        let lie_alike = || {
            (&ours.building, &ours.campus) == (&theirs.building, &theirs.campus)
                && !closures.is_partly_closed(a)
                && !closures.is_partly_closed(b)
        };
        closures.of_room[a] == closures.of_room[b]
            && (!self.problem.reads_places || lie_alike())
            && waiting.iter().all(suit_alike)
    }

    /// The rules that read the rooms which a member has just been given.
    fn keeps_rules(&mut self, member: usize) -> Option<bool> {
        let (project, own) = (self.problem.facts.project, &self.problem.members[member]);
        let loads = own.room_limits.iter().map(|&it| &self.problem.limits[it]);
        spend(self.steps, own.ties.len() / 2 + loads.clone().map(|it| 4 + it.members.len()).sum::<usize>())?;
        let seated = |it: usize| self.places[it].and_then(|_| self.meeting(it));
        let Some(meeting) = seated(member) else { return Some(true) };
        let keeps_tie = |&(other, tie): &(usize, Tie)| {
            seated(other).is_none_or(|other| match tie {
                Tie::Link(link) => link.holds_from(link.first == own.event, &meeting, &other),
                Tie::Travel(row) => !project.travel[row].parts(project, &meeting, &other),
            })
        };
        let keeps_limits = || {
            loads.clone().filter(|it| !it.waits_for_all || it.members.iter().all(|&it| self.places[it].is_some())).all(
                |it| {
                    it.limit.holds(
                        project,
                        it.members.iter().filter_map(|&it| seated(it)).flat_map(|it| it.all(&project.week)),
                    )
                },
            )
        };
        Some(own.ties.iter().all(keeps_tie) && keeps_limits())
    }

    /// Its first meeting, if it has a time.
    fn meeting(&self, member: usize) -> Option<Meeting> {
        Some(self.problem.members[member].meeting(self.chosen[member]?, self.places[member].unwrap_or_default()))
    }
}
