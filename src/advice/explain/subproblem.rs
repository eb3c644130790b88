//! A few events and some of the conditions on them, laid out for an exhaustive search.

use std::collections::HashMap;
use std::rc::Rc;

use super::bounds::Bound;
use super::facts::Facts;
use super::finding::Condition;
use super::options::{List, PairRule, PairTable, Starts};
use super::seats::{SeatIndex, Seats};
use crate::model::{EventId, Limit, Link, Person, Place, RoomId, TravelId, Weeks, sorted};
use crate::rules::{Further, Growth, Meeting, Reads};

/// It refers to its members by their position.
pub struct Subproblem<'a> {
    pub facts: &'a Facts<'a>,
    pub members: Vec<Member<'a>>,
    pub limits: Vec<Load<'a>>,
    /// Whether all its links, limits and rooms do.
    pub ignores_day_order: bool,
    /// Whether any rule asks more of rooms than that they are free, or the same.
    pub reads_places: bool,
}

pub struct Member<'a> {
    pub event: EventId,
    pub list: &'a List,
    pub weeks: Weeks,
    pub starts: Starts,
    /// `None` if its room is no condition.
    pub seats: Option<Rc<Seats>>,
    /// In order.
    pub pairs: Vec<Pair>,
    /// Each with the other member, in order.
    pub ties: Vec<(usize, Tie)>,
    /// Those that read times alone, and those that read rooms.
    pub limits: Vec<usize>,
    pub room_limits: Vec<usize>,
}

/// A rule between the times of one member and another. Sharing someone keeps them apart.
pub struct Pair {
    pub other: usize,
    pub rule: PairRule,
    pub table: Rc<PairTable>,
}

/// A rule between two members that reads their rooms.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tie {
    Link(Link),
    Travel(TravelId),
}

/// A limit in one teaching week.
pub struct Load<'a> {
    pub limit: &'a Limit,
    pub members: Vec<usize>,
    /// The periods that it passes over.
    pub closed: Vec<u64>,
    /// What the events that it counts, and that are no members, could do to mend it.
    pub others: Further,
    /// Whether it says nothing until all its members have rooms.
    pub waits_for_all: bool,
}

impl Member<'_> {
    pub fn rooms(&self) -> &[RoomId] {
        self.seats.as_ref().map_or(&[], |seats| &seats.rooms)
    }

    fn is_exact(&self) -> bool {
        self.seats.as_ref().is_some_and(|seats| seats.is_exact)
    }

    /// Its first meeting.
    pub fn meeting(&self, option: usize, Place { room, more, .. }: Place) -> Meeting {
        Meeting { event: self.event, weeks: self.weeks, room, more, ..self.list.meetings[option] }
    }
}

/// The options that the conditions leave to an event, before any is placed.
fn starts(facts: &Facts, event: EventId, conditions: &[Condition]) -> Starts {
    let has = |condition| conditions.binary_search(&condition).is_ok();
    let mut starts =
        if has(Condition::Room(event)) { facts.room_starts(event) } else { facts.options.list(event).all() };
    facts.pinned_start(event).filter(|_| has(Condition::Pin(event))).inspect(|it| starts.intersect_with(it));
    for subject in facts.subjects(event).into_iter().filter(|&it| has(Condition::Closed(it))) {
        starts.intersect_with(&facts.open_to(subject, event));
    }
    starts
}

/// What is gathered while the conditions are read.
struct Layout<'a, 'c> {
    problem: Subproblem<'a>,
    conditions: &'c [Condition],
    position: HashMap<EventId, usize>,
    /// Each member with another, and the rule between them.
    pairs: Vec<(usize, usize, PairRule)>,
    apart: Vec<(usize, usize)>,
}

impl<'a> Subproblem<'a> {
    pub fn new(
        facts: &'a Facts<'a>,
        seats: &SeatIndex,
        events: &[EventId],
        conditions: &[Condition],
    ) -> Subproblem<'a> {
        let member = |&event: &EventId| {
            let seats = conditions.binary_search(&Condition::Room(event)).is_ok().then(|| seats.of(facts, event));
            let (list, weeks, starts) =
                (facts.options.list(event), facts.weeks(event), starts(facts, event, conditions));
            let (pairs, ties, limits, room_limits) = Default::default();
            Member { event, list, weeks, starts, seats, pairs, ties, limits, room_limits }
        };
        let members: Vec<Member> = events.iter().map(member).collect();
        let reads_places = members.iter().flat_map(Member::rooms).any(|&room| facts.closures.is_partly_closed(room));
        let problem = Subproblem { facts, members, limits: Vec::new(), ignores_day_order: !reads_places, reads_places };
        let position = events.iter().copied().zip(0..).collect();
        let mut layout = Layout { problem, conditions, position, pairs: Vec::new(), apart: Vec::new() };
        for &condition in conditions {
            match condition {
                Condition::Link(link) => layout.add_link(link),
                Condition::Shared(person) => layout.apart.extend(layout.pairs_of(person)),
                Condition::Travel(row, person) => layout.add_travel(seats, row, person),
                Condition::Limit(limit, person) => layout.add_limit((limit, person)),
                Condition::Pin(_) | Condition::Closed(_) | Condition::Room(_) => {}
            }
        }
        layout.finish()
    }
}

impl<'a> Layout<'a, '_> {
    fn members_among(&self, events: &[EventId]) -> Vec<usize> {
        events.iter().filter_map(|event| self.position.get(event).copied()).collect()
    }

    fn pairs_of(&self, person: Person) -> Vec<(usize, usize)> {
        let attended = self.members_among(self.problem.facts.attendance.events(person));
        attended.iter().enumerate().flat_map(|(at, &a)| attended[..at].iter().map(move |&b| (a, b))).collect()
    }

    /// Says whether it can be asked.
    fn tie(&mut self, a: usize, b: usize, tie: Tie) -> bool {
        let members = &mut self.problem.members;
        let are_exact = members[a].is_exact() && members[b].is_exact();
        [(a, b), (b, a)].into_iter().filter(|_| are_exact).for_each(|(a, b)| members[a].ties.push((b, tie)));
        are_exact
    }

    fn add_link(&mut self, link: Link) {
        let (facts, relation) = (self.problem.facts, link.relation());
        let [a, b] = self.members_among(&[link.first, link.second])[..] else { return };
        self.problem.ignores_day_order &= relation.ignores_day_order;
        if relation.reads == Reads::Times {
            let rule = |event| facts.options.rule(&link, event);
            self.pairs.extend([(a, b, rule(link.first)), (b, a, rule(link.second))]);
        } else if !self.tie(a, b, Tie::Link(link)) {
        } else if relation.reads == Reads::More {
            self.problem.reads_places = true;
        } else {
            let members = &mut self.problem.members;
            let [ours, theirs] = [a, b].map(|it| members[it].seats.as_ref().map_or(&[][..], |seats| &seats.places));
            if !ours.iter().any(|place| theirs.contains(place)) {
                members[a].starts.clear();
            } else if facts.needs_room(link.first) || facts.needs_room(link.second) {
                self.apart.push((a, b));
            }
        }
    }

    fn add_travel(&mut self, seats: &SeatIndex, row: TravelId, person: Person) {
        let facts = self.problem.facts;
        for (a, b) in self.pairs_of(person) {
            let [ours, theirs] = [a, b].map(|it| &self.problem.members[it]);
            if ours.seats.is_none() || theirs.seats.is_none() {
            } else if facts.must_travel(row, ours.event, theirs.event) {
                let rule = PairRule::Pause(facts.project.travel[row].minutes);
                self.pairs.extend([(a, b, rule), (b, a, rule)]);
            } else if seats.may_travel(facts, row, ours.event, theirs.event) {
                self.problem.reads_places |= self.tie(a, b, Tie::Travel(row));
            }
        }
    }

    fn add_limit(&mut self, bound: Bound) {
        let (facts, project) = (self.problem.facts, self.problem.facts.project);
        let (limit, counted) = (&project.limits[bound.0], facts.counted(bound));
        let growth = limit.measure().growth;
        let is_exact =
            |event: &EventId| self.position.get(event).is_some_and(|&it| self.problem.members[it].is_exact());
        // An event in several buildings can save a change of building, so none may be missing.
        let waits_for_all = growth == Growth::ReadsRooms
            && limit.rule.needs_a_person()
            && counted.iter().any(|&event| project.events[event].rooms_needed > 1);
        let some = |keeps: &dyn Fn(&EventId) -> bool| counted.iter().copied().filter(keeps).collect::<Vec<_>>();
        let weeks = match growth {
            Growth::Mendable => facts.by_teaching_week(counted),
            Growth::OnlyGrows => facts.by_week(&some(&|event| self.position.contains_key(event))),
            Growth::ReadsRooms if !waits_for_all => facts.by_week(&some(&is_exact)),
            Growth::ReadsRooms if counted.iter().all(is_exact) => facts.by_any_week(counted),
            Growth::ReadsRooms => return,
        };
        self.problem.ignores_day_order &= limit.measure().ignores_day_order;
        self.problem.reads_places |= growth == Growth::ReadsRooms;
        for week in weeks {
            let (members, mut others) = (self.members_among(&week), Further::none(&project.week));
            for &other in week.iter().filter(|event| !self.position.contains_key(event)) {
                let list = facts.options.list(other);
                others.add(&project.week, starts(facts, other, self.conditions).ones().map(|it| &list.meetings[it]));
            }
            for &member in &members {
                let Member { limits, room_limits, .. } = &mut self.problem.members[member];
                if growth == Growth::ReadsRooms { room_limits } else { limits }.push(self.problem.limits.len());
            }
            self.problem.limits.push(Load { limit, members, closed: facts.passed_over(bound), others, waits_for_all });
        }
    }

    fn finish(self) -> Subproblem<'a> {
        let Layout { mut problem, mut pairs, mut apart, .. } = self;
        let (facts, members) = (problem.facts, &mut problem.members);
        let only_room = |it: &Member| match facts.rooms(it.event) {
            &[room] if it.seats.is_some() => Some(room),
            _ => None,
        };
        let only: Vec<_> = members.iter().map(only_room).collect();
        let have_one_room =
            |&(a, b): &(usize, usize)| only[a].zip(only[b]).is_some_and(|(a, b)| facts.rooms_meet(a, b));
        apart.extend((0..members.len()).flat_map(|a| (0..a).map(move |b| (a, b))).filter(have_one_room));
        apart.retain(|&(a, b)| members[a].weeks.overlaps(members[b].weeks));
        pairs.extend(apart.into_iter().flat_map(|(a, b)| [(a, b, PairRule::Apart), (b, a, PairRule::Apart)]));
        for (member, other, rule) in sorted(pairs) {
            let table = facts.options.table(rule, members[member].event, members[other].event);
            members[member].pairs.push(Pair { other, rule, table });
        }
        members.iter_mut().for_each(|it| it.ties = sorted(std::mem::take(&mut it.ties)));
        problem
    }
}
