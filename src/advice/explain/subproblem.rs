//! A few events and some of the conditions on them, laid out for an exhaustive search.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use super::facts::Facts;
use super::finding::Condition;
use super::options::{List, PairRule, PairTable, Starts};
use crate::model::{EventId, Limit, Person, RoomId, Weeks, sorted};
use crate::rules::Reads;

/// It refers to its members by their position.
pub struct Subproblem<'a> {
    pub facts: &'a Facts<'a>,
    pub members: Vec<Member<'a>>,
    /// Someone's limit, with their members in one teaching week.
    pub limits: Vec<(&'a Limit, Vec<usize>)>,
    /// Whether all its links and limits do.
    pub ignores_day_order: bool,
}

pub struct Member<'a> {
    pub event: EventId,
    pub list: &'a List,
    pub weeks: Weeks,
    pub starts: Starts,
    /// Empty if the event needs none, or its room is no condition.
    pub rooms: &'a [RoomId],
    /// In order.
    pub pairs: Vec<Pair>,
    pub same_room: Vec<usize>,
    pub limits: Vec<usize>,
}

/// A rule between the times of one member and another. Sharing someone keeps them apart.
pub struct Pair {
    pub other: usize,
    pub rule: PairRule,
    pub table: Rc<PairTable>,
}

/// Every hard rule on `events`, in the order in which an explanation would rather keep them.
pub fn conditions(facts: &Facts, events: &[EventId]) -> Vec<Condition> {
    let mut conditions = Vec::new();
    let mut attended: BTreeMap<Person, Vec<EventId>> = BTreeMap::new();
    for &event in events {
        let links = facts.linked(event).filter(|(_, other)| events.contains(other));
        conditions.extend(links.map(|(link, _)| Condition::Link(link)));
        conditions.extend(facts.pin(event).map(|_| Condition::Pin(event)));
        conditions.extend(facts.subjects(event).into_iter().map(Condition::Closed));
        let is_roomless = !facts.project.events[event].may_have_room();
        conditions.extend((is_roomless || !facts.rooms(event).is_empty()).then_some(Condition::Room(event)));
        facts.attendance.people(event).iter().for_each(|&person| attended.entry(person).or_default().push(event));
    }
    // One person stands for all who attend the same events.
    let (mut shared, mut limited, mut travelled) = (HashMap::new(), HashMap::new(), HashMap::new());
    for (&person, events) in &attended {
        if events.len() > 1 {
            shared.entry(events).or_insert(Condition::Shared(person));
        }
        let hard = facts.project.travel.entries().filter(|(_, it)| it.weight.is_none() && events.len() > 1);
        for (row, _) in hard.filter(|(_, row)| row.binds(person, &facts.attendance)) {
            let binds = || events.iter().any(|&a| events.iter().any(|&b| a < b && facts.must_travel(row, a, b)));
            travelled.entry((events, row)).or_insert_with(|| binds().then_some(Condition::Travel(row, person)));
        }
        for &limit in facts.limits_of(person) {
            limited.entry((events, limit)).or_insert(Condition::Limit(limit, person));
        }
    }
    conditions.extend(travelled.into_values().flatten());
    sorted(conditions.into_iter().chain(shared.into_values()).chain(limited.into_values()))
}

impl<'a> Subproblem<'a> {
    pub fn new(facts: &'a Facts<'a>, events: &[EventId], conditions: &[Condition]) -> Subproblem<'a> {
        let has = |condition| conditions.binary_search(&condition).is_ok();
        let member = |&event: &EventId| {
            let (list, has_room) = (facts.options.list(event), has(Condition::Room(event)));
            let mut starts = if has_room { facts.room_starts(event) } else { list.all() };
            facts.pinned_start(event).filter(|_| has(Condition::Pin(event))).inspect(|it| starts.intersect_with(it));
            for subject in facts.subjects(event).into_iter().filter(|&it| has(Condition::Closed(it))) {
                starts.intersect_with(&facts.open_to(subject, event));
            }
            let rooms = if has_room { facts.rooms(event) } else { &[] };
            let (pairs, same_room, limits) = Default::default();
            Member { event, list, weeks: facts.weeks(event), starts, rooms, pairs, same_room, limits }
        };
        let members = events.iter().map(member).collect();
        let mut problem = Subproblem { facts, members, limits: Vec::new(), ignores_day_order: true };
        // Each member with another, and the rule between them.
        let mut pairs: Vec<(usize, usize, PairRule)> = Vec::new();
        let mut apart: Vec<(usize, usize)> = Vec::new();
        let position: HashMap<EventId, usize> = events.iter().copied().zip(0..).collect();
        let diary = |person| facts.attendance.events(person).iter().copied().filter(|it| position.contains_key(it));
        for &condition in conditions {
            match condition {
                Condition::Link(ref link) => {
                    let (Some(&a), Some(&b)) = (position.get(&link.first), position.get(&link.second)) else {
                        continue;
                    };
                    problem.ignores_day_order &= link.relation().ignores_day_order;
                    match link.relation().reads {
                        Reads::Times => {
                            pairs.extend([(a, b), (b, a)].map(|(a, b)| (a, b, facts.options.rule(link, events[a]))));
                        }
                        Reads::RoomIdentity
                            if has(Condition::Room(link.first)) && has(Condition::Room(link.second)) =>
                        {
                            apart.extend(problem.share_room(a, b).then_some((a, b)));
                        }
                        Reads::RoomIdentity | Reads::More => {}
                    }
                }
                Condition::Shared(person) => {
                    let attended: Vec<usize> = diary(person).map(|event| position[&event]).collect();
                    for (index, &a) in attended.iter().enumerate() {
                        apart.extend(attended[..index].iter().map(|&b| (a, b)));
                    }
                }
                Condition::Travel(row, person) => {
                    let seated: Vec<EventId> = diary(person).filter(|&event| has(Condition::Room(event))).collect();
                    let rule = PairRule::Pause(facts.project.travel[row].minutes);
                    for &a in &seated {
                        let far = seated.iter().filter(|&&b| a != b && facts.must_travel(row, a, b));
                        pairs.extend(far.map(|b| (position[&a], position[b], rule)));
                    }
                }
                Condition::Limit(id, person) => {
                    let limit = &facts.project.limits[id];
                    problem.ignores_day_order &= limit.measure().ignores_day_order;
                    for week in facts.by_week(&diary(person).collect::<Vec<_>>()) {
                        let members: Vec<usize> = week.iter().map(|event| position[event]).collect();
                        members.iter().for_each(|&member| problem.members[member].limits.push(problem.limits.len()));
                        problem.limits.push((limit, members));
                    }
                }
                Condition::Pin(_) | Condition::Closed(_) | Condition::Room(_) => {}
            }
        }
        let members = &mut problem.members;
        let have_one_room = |&(a, b): &(usize, usize)| matches!((members[a].rooms, members[b].rooms), (&[a], &[b]) if facts.rooms_meet(a, b));
        apart.extend((0..events.len()).flat_map(|a| (0..a).map(move |b| (a, b))).filter(have_one_room));
        apart.retain(|&(a, b)| members[a].weeks.overlaps(members[b].weeks));
        pairs.extend(apart.into_iter().flat_map(|(a, b)| [(a, b, PairRule::Apart), (b, a, PairRule::Apart)]));
        for (member, other, rule) in sorted(pairs) {
            members[member].pairs.push(Pair {
                other,
                rule,
                table: facts.options.table(rule, events[member], events[other]),
            });
        }
        problem
    }

    /// Says whether the two will be in a room together.
    fn share_room(&mut self, a: usize, b: usize) -> bool {
        let (ours, theirs) = (self.members[a].rooms, self.members[b].rooms);
        let can_share = ours.iter().any(|room| theirs.contains(room));
        if can_share {
            self.members[a].same_room.push(b);
            self.members[b].same_room.push(a);
        } else if ours != theirs {
            self.members[a].starts.clear();
        }
        can_share
    }
}
