//! A room with `any_of` is a stand-in for one of those rooms. A timetable names only the stand-in, or a hall that it is
//! part of, so the real rooms are worked out here. Both are *shared*: several events may have one at once.

use std::cmp::Reverse;
use std::collections::HashMap;

use fixedbitset::FixedBitSet;

use super::{EventId, Project, RoomId, Subject, Time, Timetable, Venues, sorted};

/// The most choices that are tried for one tangle. Past it, the tangle counts as having no answer.
const MOST_TRIES: usize = 5000;

/// One event's need of a real room for one stand-in.
pub struct Claim {
    pub event: EventId,
    pub stand_in: RoomId,
    pub time: Time,
    /// The real rooms that are open to it, and that no event has by name.
    options: Vec<RoomId>,
    /// The events that have the others.
    pub occupants: Vec<EventId>,
}

/// Claims that bear on each other.
pub struct Tangle {
    pub claims: Vec<Claim>,
    /// One for each claim, if there is a way.
    pub rooms: Option<Vec<RoomId>>,
}

impl Project {
    pub fn has_stand_ins(&self) -> bool {
        self.rooms.iter().any(|room| !room.any_of.is_empty())
    }

    /// Among the room and its parts.
    pub fn stand_ins(&self, room: RoomId) -> Vec<RoomId> {
        self.rooms_within(room).into_iter().filter(|&part| !self.rooms[part].any_of.is_empty()).collect()
    }

    /// Whether it is a stand-in, or has one among its parts.
    pub fn is_shared(&self, id: RoomId) -> bool {
        let room = &self.rooms[id];
        !room.any_of.is_empty() || !room.parts.is_empty() && !self.stand_ins(id).is_empty()
    }

    /// Of the room and its parts, those that no other event can have meanwhile.
    pub fn rooms_held(&self, room: RoomId) -> Vec<RoomId> {
        self.rooms_within(room).into_iter().filter(|&part| !self.is_shared(part)).collect()
    }

    /// The real rooms that an event may take for a stand-in, at any time.
    pub fn real_rooms(&self, venues: &Venues, event: EventId, stand_in: RoomId) -> Vec<RoomId> {
        let suits = |&room: &RoomId| {
            self.rooms[room].admits(&self.events[event].kind) && venues.hard(self, event).all(|it| venues.has(it, room))
        };
        self.rooms[stand_in].any_of.iter().copied().filter(suits).collect()
    }

    /// Those that reach into any of the `days`, which are bits, and perhaps some more.
    pub fn tangles(&self, venues: &Venues, timetable: &Timetable, days: u64) -> Vec<Tangle> {
        let mut groups: Vec<Vec<Claim>> = Vec::new();
        for claim in self.claims(venues, timetable, days) {
            let rivals = groups.extract_if(.., |group| group.iter().any(|other| other.contests(&claim)));
            let mut group: Vec<Claim> = rivals.flatten().collect();
            group.push(claim);
            groups.push(group);
        }
        groups.into_iter().map(|claims| Tangle { rooms: choose(&claims), claims }).collect()
    }

    fn claims(&self, venues: &Venues, timetable: &Timetable, days: u64) -> Vec<Claim> {
        // An event with a pattern ties its days together.
        let days = if self.patterns.is_empty() { days } else { u64::MAX };
        let (mut within, mut booked) = (HashMap::new(), HashMap::<RoomId, Vec<(EventId, Time)>>::new());
        for (event, place) in timetable.entries() {
            let Some(start) = place.time.filter(|it| it.days().bits() & days != 0) else { continue };
            for room in place.rooms() {
                for &part in within.entry(room).or_insert_with(|| self.rooms_within(room)).iter() {
                    booked.entry(part).or_default().push((event, self.time(event, start)));
                }
            }
        }
        let mut closed = HashMap::<RoomId, Vec<_>>::new();
        for row in self.unavailable.iter().filter(|row| row.weight.is_none()) {
            if let Subject::Room(room) = row.subject {
                closed.entry(room).or_default().push(row);
            }
        }
        let mut claims = Vec::new();
        for (stand_in, _) in self.rooms.entries().filter(|(_, room)| !room.any_of.is_empty()) {
            for &(event, time) in booked.get(&stand_in).into_iter().flatten() {
                let (mut options, mut occupants) = (self.real_rooms(venues, event, stand_in), Vec::new());
                options.retain(|room| {
                    let known = occupants.len();
                    let there = booked.get(room).into_iter().flatten().filter(|it| it.1.overlaps(time));
                    occupants.extend(there.map(|it| it.0));
                    occupants.len() == known
                        && !closed.get(room).into_iter().flatten().any(|it| it.bars(time, &self.term))
                });
                claims.push(Claim { event, stand_in, time, options: sorted(options), occupants });
            }
        }
        claims
    }
}

impl Claim {
    fn contests(&self, other: &Claim) -> bool {
        self.time.overlaps(other.time) && self.options.iter().any(|it| other.options.binary_search(it).is_ok())
    }
}

/// Backtracks, and always settles the claim with the fewest rooms left. Rooms that the same claims could take are
/// alike, so only one of them is tried.
fn choose(claims: &[Claim]) -> Option<Vec<RoomId>> {
    let some = |has: &dyn Fn(usize) -> bool| {
        let mut set = FixedBitSet::with_capacity(claims.len());
        set.extend((0..claims.len()).filter(|&it| has(it)));
        set
    };
    let rooms = sorted(claims.iter().flat_map(|it| it.options.iter().copied()));
    let rivals: Vec<_> = claims.iter().map(|claim| some(&|it| claims[it].time.overlaps(claim.time))).collect();
    // For each room, the claims that can still take it.
    let mut takers: Vec<_> =
        rooms.iter().map(|room| some(&|it| claims[it].options.binary_search(room).is_ok())).collect();
    let (mut left, mut waiting): (Vec<usize>, _) =
        (claims.iter().map(|it| it.options.len()).collect(), some(&|_| true));
    let mut chosen: Vec<Option<usize>> = vec![None; claims.len()];
    // Each settled claim, the rooms that it has yet to try, and the rivals that its room was taken from.
    let mut path: Vec<(usize, Vec<usize>, FixedBitSet)> = Vec::new();
    for _ in 0..MOST_TRIES + claims.len() {
        let Some(next) = waiting.ones().min_by_key(|&it| (left[it], claims[it].time.moment())) else {
            return chosen.into_iter().map(|room| Some(rooms[room?])).collect();
        };
        waiting.remove(next);
        let open = (0..rooms.len()).filter(|&room| takers[room].contains(next));
        let mut open: Vec<_> = open.map(|room| (&takers[room] & &waiting, room)).collect();
        // The last is tried first: the one that its rivals, and then all others, would miss least.
        open.sort_by_cached_key(|(it, _)| {
            Reverse((it.intersection_count(&rivals[next]), it.count_ones(..), it.clone()))
        });
        open.dedup_by(|a, b| a.0 == b.0);
        path.push((next, open.into_iter().map(|it| it.1).collect(), FixedBitSet::new()));
        loop {
            let (claim, untried, losers) = path.last_mut()?;
            if let Some(room) = chosen[*claim].take() {
                takers[room].union_with(losers);
                losers.ones().for_each(|it| left[it] += 1);
            }
            if let Some(room) = untried.pop() {
                (chosen[*claim], *losers) = (Some(room), &(&takers[room] & &waiting) & &rivals[*claim]);
                takers[room].difference_with(losers);
                losers.ones().for_each(|it| left[it] -= 1);
                break;
            }
            waiting.insert(*claim);
            path.pop();
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Attendance, random};

    fn has_an_answer(claims: &[Claim], chosen: &mut Vec<RoomId>) -> bool {
        let Some(claim) = claims.get(chosen.len()) else { return true };
        claim.options.iter().any(|&room| {
            let is_free =
                claims.iter().zip(&*chosen).all(|(other, &it)| it != room || !other.time.overlaps(claim.time));
            chosen.push(room);
            let found = is_free && has_an_answer(claims, chosen);
            chosen.pop();
            found
        })
    }

    #[test]
    fn rooms_are_found_just_if_there_is_a_way() {
        let mut seen = [0, 0];
        for seed in 0..200 {
            let project = random::with_stand_ins(seed);
            let venues = Venues::of(&project, &Attendance::of(&project));
            for Tangle { claims, rooms } in project.tangles(&venues, &project.timetable, u64::MAX) {
                assert_eq!(rooms.is_some(), has_an_answer(&claims, &mut Vec::new()), "seed {seed}");
                seen[usize::from(rooms.is_some())] += usize::from(claims.len() > 1);
                let taken: Vec<_> = claims.iter().zip(rooms.into_iter().flatten()).collect();
                for (at, (claim, room)) in taken.iter().enumerate() {
                    assert!(claim.options.contains(room));
                    assert!(taken[..at].iter().all(|(other, it)| it != room || !other.time.overlaps(claim.time)));
                }
            }
        }
        assert!(seen.iter().all(|&count| count > 20), "{seen:?}");
    }
}
