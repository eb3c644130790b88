//! An exhaustive search for a way to place a puzzle's pieces, bounded in steps.
//!
//! It chooses times, and after each choice makes sure that the placed pieces can have rooms. It tries only one of
//! several empty days, empty periods, unused rooms or pieces that are alike.

use super::puzzle::{Puzzle, Tie};
use super::times::Times;
use crate::model::{LinkRule, RoomId, Slot};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fit {
    Possible,
    Impossible,
    /// The steps ran out.
    Unknown,
}

/// Its methods answer `None` once the steps have run out.
struct Search<'a> {
    puzzle: &'a Puzzle<'a>,
    times: Vec<Option<Slot>>,
    rooms: Vec<Option<RoomId>>,
    /// The pieces that have caused most dead ends are placed first.
    blame: Vec<u64>,
    steps: &'a mut u64,
}

pub fn fit(puzzle: &Puzzle, steps: &mut u64) -> Fit {
    let pieces = puzzle.pieces.len();
    let mut search =
        Search { puzzle, times: vec![None; pieces], rooms: vec![None; pieces], blame: vec![1; pieces], steps };
    match search.linked_starts().and_then(|starts| search.descend(starts)) {
        Some(true) => Fit::Possible,
        Some(false) => Fit::Impossible,
        None => Fit::Unknown,
    }
}

impl Search<'_> {
    fn spend(&mut self, steps: usize) -> Option<()> {
        let left = self.steps.checked_sub(steps as u64);
        *self.steps = left.unwrap_or(0);
        left.map(drop)
    }

    /// The starts that `tie` leaves to its other piece while `piece` starts at `start`.
    fn left_by(&self, piece: usize, start: Slot, tie: &Tie) -> Times {
        let (week, pieces) = (&self.puzzle.facts.project.week, &self.puzzle.pieces);
        Times::linked(week, tie.rule, (start, pieces[piece].duration), tie.is_first, pieces[tie.other].duration)
    }

    /// Each piece's starts, less those that no start of a linked piece goes with. This settles long chains.
    fn linked_starts(&mut self) -> Option<Vec<Times>> {
        let pieces = &self.puzzle.pieces;
        let mut starts: Vec<Times> = pieces.iter().map(|piece| piece.starts).collect();
        let mut changed: Vec<usize> = (0..pieces.len()).rev().collect();
        while let Some(piece) = changed.pop() {
            for tie in pieces[piece].ties.iter().filter(|tie| tie.rule != LinkRule::NoOverlap) {
                let mut lost = starts[tie.other];
                for start in starts[piece].slots() {
                    self.spend(1)?;
                    lost = lost - self.left_by(piece, start, tie);
                    if lost.is_empty() {
                        break;
                    }
                }
                if !lost.is_empty() {
                    starts[tie.other] = starts[tie.other] - lost;
                    changed.retain(|&it| it != tie.other);
                    changed.insert(0, tie.other);
                }
            }
        }
        Some(starts)
    }

    fn descend(&mut self, mut starts: Vec<Times>) -> Option<bool> {
        let puzzle = self.puzzle;
        let waiting = (0..starts.len()).filter(|&piece| self.times[piece].is_none());
        let ease = |&piece: &usize| ((starts[piece].count() as u64) << 32) / self.blame[piece];
        let Some(piece) = waiting.min_by_key(ease) else { return Some(true) };
        let used: Times = self.times.iter().flatten().map(|&start| Times::at(start)).collect();
        let mut tried = Times::NONE;
        for start in starts[piece].slots() {
            let like = puzzle.likeness(start, &used);
            if !like.is_some_and(|like| tried.contains(like)) {
                tried = tried | like.map_or(Times::NONE, Times::at);
                self.spend(starts.len())?;
                self.times[piece] = Some(start);
                if let Some(left) = self.narrowed(&starts, piece, start) {
                    if !self.keeps_caps(piece) || !self.seat(piece)? {
                        self.blame[piece] += 1;
                    } else if self.descend(left)? {
                        return Some(true);
                    }
                }
                (self.times[piece], self.rooms[piece]) = (None, None);
            }
            // Where a piece cannot go, neither can its twin.
            puzzle.pieces[piece].twins.iter().for_each(|&twin| starts[twin].0[start.day] &= !(1 << start.period));
        }
        Some(false)
    }

    /// The starts that are left once `piece` is placed, unless that leaves some piece none.
    fn narrowed(&mut self, starts: &[Times], piece: usize, start: Slot) -> Option<Vec<Times>> {
        let mut starts = starts.to_vec();
        for tie in self.puzzle.pieces[piece].ties.iter().filter(|tie| self.times[tie.other].is_none()) {
            starts[tie.other] = starts[tie.other] & self.left_by(piece, start, tie);
            if starts[tie.other].is_empty() {
                self.blame[piece] += 1;
                self.blame[tie.other] += 1;
                return None;
            }
        }
        Some(starts)
    }

    fn keeps_caps(&self, piece: usize) -> bool {
        let pieces = &self.puzzle.pieces;
        pieces[piece].caps.iter().map(|&cap| &self.puzzle.caps[cap]).all(|cap| {
            let spans = cap.members.iter().filter_map(|&it| Some(Times::span(self.times[it]?, pieces[it].duration)));
            spans.collect::<Times>().load(cap.rule) <= cap.most
        })
    }

    /// Finds a room for a piece that has just been placed, giving others new rooms if it must.
    fn seat(&mut self, piece: usize) -> Option<bool> {
        if self.puzzle.pieces[piece].rooms.is_empty() || self.seat_all(&[piece], 0, false)? {
            return Some(true);
        }
        let (mut party, mut next) = (vec![piece], 0);
        while let Some(&member) = party.get(next) {
            self.spend(1 + self.rooms.len() / 8)?;
            let is_bound = |it| self.overlap(member, it) || self.puzzle.pieces[member].same_room.contains(&it);
            let joining =
                (0..self.rooms.len()).filter(|&it| self.rooms[it].is_some() && is_bound(it) && !party.contains(&it));
            party.extend(joining.collect::<Vec<_>>());
            next += 1;
        }
        party.sort_by_key(|&member| self.puzzle.pieces[member].rooms.len());
        let before = self.rooms.clone();
        party.iter().for_each(|&member| self.rooms[member] = None);
        let is_seated = self.seat_all(&party, 0, true)?;
        if !is_seated {
            self.rooms = before;
        }
        Some(is_seated)
    }

    /// Seats the party from `next` on. If it `is_closed`, no piece outside it has a say in its rooms.
    fn seat_all(&mut self, party: &[usize], next: usize, is_closed: bool) -> Option<bool> {
        let (facts, pieces) = (self.puzzle.facts, &self.puzzle.pieces);
        let Some(&piece) = party.get(next) else { return Some(true) };
        let (Some(start), own) = (self.times[piece], &pieces[piece]) else { return Some(true) };
        self.spend(1 + pieces.len() / 8)?;
        let taken: Vec<RoomId> =
            (0..pieces.len()).filter_map(|it| self.rooms[it].filter(|_| self.overlap(piece, it))).collect();
        let mut tried: Vec<RoomId> = Vec::new();
        for &room in own.rooms {
            self.spend(1)?;
            let is_spare = is_closed && !facts.is_joined[room] && party.iter().all(|&it| self.rooms[it] != Some(room));
            let is_like = |&other: &RoomId| {
                let suits = |it: usize, room| pieces[it].rooms.binary_search(&room).is_ok();
                party[next..].iter().all(|&it| suits(it, room) == suits(it, other))
                    && facts.room_closures[room] == facts.room_closures[other]
            };
            if taken.iter().any(|&other| facts.rooms_meet(room, other))
                || own.same_room.iter().any(|&it| self.rooms[it].is_some_and(|other| other != room))
                || facts.room_closures[room].bars(own.duration).contains(start)
                || is_spare && tried.iter().any(is_like)
            {
                continue;
            }
            tried.extend(is_spare.then_some(room));
            self.rooms[piece] = Some(room);
            if self.seat_all(party, next + 1, is_closed)? {
                return Some(true);
            }
            self.rooms[piece] = None;
        }
        Some(false)
    }

    fn overlap(&self, a: usize, b: usize) -> bool {
        let (Some(x), Some(y)) = (self.times[a], self.times[b]) else { return false };
        let (a, b) = (&self.puzzle.pieces[a], &self.puzzle.pieces[b]);
        x.day == y.day
            && x.period < y.period + b.duration
            && y.period < x.period + a.duration
            && a.weeks.overlaps(b.weeks)
    }
}
