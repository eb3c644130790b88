//! A few events and some of the conditions on them, laid out for an exhaustive search.

use std::collections::{BTreeMap, HashMap};

use super::facts::{Closure, Facts};
use super::finding::Condition;
use super::sorted;
use super::times::Times;
use crate::model::{EventId, LimitRule, LinkRule, Person, RoomId, Slot, Weeks};

pub struct Puzzle<'a> {
    pub facts: &'a Facts<'a>,
    pub pieces: Vec<Piece<'a>>,
    pub caps: Vec<Cap>,
    symmetry: Symmetry,
}

pub struct Piece<'a> {
    pub duration: usize,
    pub weeks: Weeks,
    pub starts: Times,
    /// Empty if the event needs none, or its room is no condition.
    pub rooms: &'a [RoomId],
    pub ties: Vec<Tie>,
    pub same_room: Vec<usize>,
    pub caps: Vec<usize>,
    /// The pieces that it could change places with in any solution.
    pub twins: Vec<usize>,
}

/// A rule between the times of two pieces. Sharing someone is a tie not to overlap.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tie {
    pub other: usize,
    pub rule: LinkRule,
    /// False only at the second end of a rule that has an order.
    pub is_first: bool,
}

/// Someone's limit in one teaching week.
pub struct Cap {
    pub members: Vec<usize>,
    pub rule: LimitRule,
    pub most: usize,
}

/// Which times could change places in any solution.
enum Symmetry {
    None,
    /// For each day, the first that is like it.
    Days(Vec<usize>),
    Periods(HashMap<Slot, Slot>),
}

/// Every hard rule on `events`, in the order in which an explanation would rather keep them.
pub fn conditions(facts: &Facts, events: &[EventId]) -> Vec<Condition> {
    let mut conditions = Vec::new();
    let mut attended: BTreeMap<Person, Vec<EventId>> = BTreeMap::new();
    for &event in events {
        let links = facts.linked(event).filter(|(_, other)| events.contains(other));
        conditions.extend(links.map(|(id, _)| Condition::Link(id)));
        conditions.extend(facts.pin(event).map(|_| Condition::Pin(event)));
        conditions.extend(facts.subjects(event).into_iter().map(Condition::Closed));
        let needs_room = facts.project.events[event].needs_room();
        conditions.extend((!needs_room || !facts.rooms(event).is_empty()).then_some(Condition::Room(event)));
        facts.attendance.people(event).iter().for_each(|&person| attended.entry(person).or_default().push(event));
    }
    // One person stands for all who attend the same events.
    let (mut shared, mut limited) = (HashMap::new(), HashMap::new());
    for (&person, events) in attended.iter().filter(|(_, events)| events.len() > 1) {
        shared.entry(events).or_insert(Condition::Shared(person));
        for &limit in facts.limits_of(person) {
            limited.entry((events, limit)).or_insert(Condition::Limit(limit, person));
        }
    }
    sorted(conditions.into_iter().chain(shared.into_values()).chain(limited.into_values()))
}

fn has_order(rule: LinkRule) -> bool {
    matches!(rule, LinkRule::Before | LinkRule::BackToBack)
}

impl<'a> Puzzle<'a> {
    pub fn new(facts: &'a Facts<'a>, events: &[EventId], conditions: &[Condition]) -> Puzzle<'a> {
        let has = |condition| conditions.binary_search(&condition).is_ok();
        let piece = |&event: &EventId| {
            let (duration, has_room) = (facts.duration(event), has(Condition::Room(event)));
            let pin = facts.pin(event).filter(|_| has(Condition::Pin(event))).map_or(Times::ALL, Times::at);
            let subjects = facts.subjects(event).into_iter().filter(|&it| has(Condition::Closed(it)));
            let closed: Times = subjects.map(|it| facts.closure(it).bars(duration)).collect();
            let open = if has_room { facts.room_starts(event) } else { Times::ALL };
            Piece {
                duration,
                weeks: facts.weeks(event),
                starts: (facts.week.holding(duration) & pin & open) - closed,
                rooms: if has_room { facts.rooms(event) } else { &[] },
                ties: Vec::new(),
                same_room: Vec::new(),
                caps: Vec::new(),
                twins: Vec::new(),
            }
        };
        let pieces = events.iter().map(piece).collect();
        let mut puzzle = Puzzle { facts, pieces, caps: Vec::new(), symmetry: Symmetry::None };
        let position: HashMap<EventId, usize> = events.iter().copied().zip(0..).collect();
        let diary = |person| facts.attendance.events(person).iter().copied().filter(|it| position.contains_key(it));
        for &condition in conditions {
            match condition {
                Condition::Link(id) => {
                    let link = &facts.project.links[id];
                    let (Some(&a), Some(&b)) = (position.get(&link.first), position.get(&link.second)) else {
                        continue;
                    };
                    if link.rule != LinkRule::SameRoom {
                        puzzle.tie(a, b, link.rule);
                    } else if has(Condition::Room(link.first)) && has(Condition::Room(link.second)) {
                        puzzle.share_room(a, b);
                    }
                }
                Condition::Shared(person) => {
                    let members: Vec<usize> = diary(person).map(|event| position[&event]).collect();
                    for (index, &a) in members.iter().enumerate() {
                        members[..index].iter().for_each(|&b| puzzle.keep_apart(a, b));
                    }
                }
                Condition::Limit(id, person) => {
                    let limit = &facts.project.limits[id];
                    for week in facts.by_week(&diary(person).collect::<Vec<_>>()) {
                        let members: Vec<usize> = week.iter().map(|event| position[event]).collect();
                        members.iter().for_each(|&member| puzzle.pieces[member].caps.push(puzzle.caps.len()));
                        puzzle.caps.push(Cap { members, rule: limit.rule, most: limit.value as usize });
                    }
                }
                Condition::Pin(_) | Condition::Closed(_) | Condition::Room(_) => {}
            }
        }
        let pairs = || (0..events.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
        for (a, b) in pairs() {
            if matches!((puzzle.pieces[a].rooms, puzzle.pieces[b].rooms), (&[a], &[b]) if facts.rooms_meet(a, b)) {
                puzzle.keep_apart(a, b);
            }
        }
        puzzle.pieces.iter_mut().for_each(|piece| piece.ties = sorted(piece.ties.drain(..)));
        for (a, b) in pairs() {
            if puzzle.are_twins(a, b) {
                puzzle.pieces[a].twins.push(b);
                puzzle.pieces[b].twins.push(a);
            }
        }
        puzzle.symmetry = puzzle.symmetry();
        puzzle
    }

    fn tie(&mut self, first: usize, second: usize, rule: LinkRule) {
        self.pieces[first].ties.push(Tie { other: second, rule, is_first: true });
        self.pieces[second].ties.push(Tie { other: first, rule, is_first: !has_order(rule) });
    }

    fn keep_apart(&mut self, a: usize, b: usize) {
        if self.pieces[a].weeks.overlaps(self.pieces[b].weeks) {
            self.tie(a, b, LinkRule::NoOverlap);
        }
    }

    fn share_room(&mut self, a: usize, b: usize) {
        let (ours, theirs) = (self.pieces[a].rooms, self.pieces[b].rooms);
        if ours.iter().any(|room| theirs.contains(room)) {
            self.pieces[a].same_room.push(b);
            self.pieces[b].same_room.push(a);
            self.keep_apart(a, b);
        } else if ours != theirs {
            self.pieces[a].starts = Times::NONE;
        }
    }

    fn are_twins(&self, a: usize, b: usize) -> bool {
        let (x, y) = (&self.pieces[a], &self.pieces[b]);
        (x.duration, x.weeks, x.ties.len(), x.starts, x.rooms, &x.caps)
            == (y.duration, y.weeks, y.ties.len(), y.starts, y.rooms, &y.caps)
            && x.same_room.is_empty()
            && y.same_room.is_empty()
            && x.ties.iter().all(|tie| tie.other != b || !has_order(tie.rule))
            && x.ties.iter().filter(|tie| tie.other != b).eq(y.ties.iter().filter(|tie| tie.other != a))
    }

    fn symmetry(&self) -> Symmetry {
        let (facts, week) = (self.facts, &self.facts.project.week);
        let rules = sorted(self.pieces.iter().flat_map(|piece| &piece.ties).map(|tie| tie.rule));
        let closures = self.pieces.iter().flat_map(|piece| piece.rooms).map(|&room| &facts.room_closures[room]);
        let closures = closures.filter(|&it| *it != Closure::default()).flat_map(|it| [it.periods, it.breaks]);
        // Two times are alike if each of these sets has both or neither.
        let sets = sorted(self.pieces.iter().map(|piece| piece.starts).chain(closures));
        let ignores_days = rules.iter().all(|rule| matches!(rule, LinkRule::NoOverlap | LinkRule::SameStart));
        if ignores_days && self.caps.is_empty() && self.pieces.iter().all(|piece| piece.duration == 1) {
            let mut first = HashMap::new();
            let like =
                |slot| (slot, *first.entry(Vec::from_iter(sets.iter().map(|it| it.contains(slot)))).or_insert(slot));
            Symmetry::Periods(week.slots().map(like).collect())
        } else if rules.contains(&LinkRule::Before) {
            Symmetry::None
        } else {
            let are_alike = |a: usize, b: usize| {
                week.days[a].periods == week.days[b].periods && sets.iter().all(|it| it.0[a] == it.0[b])
            };
            Symmetry::Days(
                (0..week.days.len()).map(|day| (0..day).find(|&it| are_alike(it, day)).unwrap_or(day)).collect(),
            )
        }
    }

    /// While pieces start at just the times in `used`, starts that get the same answer succeed or fail together.
    pub fn likeness(&self, start: Slot, used: &Times) -> Option<Slot> {
        match &self.symmetry {
            Symmetry::Days(like) if used.0[start.day] == 0 => Some(Slot { day: like[start.day], ..start }),
            Symmetry::Periods(like) if !used.contains(start) => like.get(&start).copied(),
            _ => None,
        }
    }
}
