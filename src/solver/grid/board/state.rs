//! The board itself: where each event is, and which changes it allows.

use super::Change;
use super::blockers::Blockers;
use super::bookings::Bookings;
use crate::solver::bits::bits;
use crate::solver::grid::instance::{Instance, Spot};
use crate::solver::ledger::{Moved, Waiting};

pub struct Board<'a> {
    pub instance: &'a Instance,
    pub spots: Vec<Spot>,
    pub blockers: Blockers,
    pub bookings: Bookings,
    pub waiting: Waiting,
    pub moved: Moved,
}

impl<'a> Board<'a> {
    pub fn empty(instance: &'a Instance) -> Board<'a> {
        let events = instance.events();
        let mut board = Board {
            instance,
            spots: vec![Spot::OUT; events],
            blockers: Blockers::new(instance),
            bookings: Bookings::new(instance),
            waiting: Waiting::none(events),
            moved: Moved::none(events),
        };
        (0..events)
            .filter(|&event| instance.is_placeable(event))
            .for_each(|event| board.waiting.add(event, instance.meetings[event].time_is_pinned));
        board
    }

    /// Calls `visit` with each event that blocks a start, perhaps more than once.
    #[inline(always)]
    pub fn for_each_blocker(&self, event: usize, time: usize, mut visit: impl FnMut(usize)) {
        let (instance, blocked) = (self.instance, self.blockers.at(event, time));
        if blocked.at_most_one() {
            return blocked.sole().into_iter().filter(|&blocker| blocker != event).for_each(visit);
        }
        if instance.rooms.list_periods {
            let holders = self.bookings.row(time);
            let clashes = |room: usize| u64::from(instance.clash(event, holders[room] as usize)) << room;
            let rooms = bits(self.bookings.used(time)).fold(0, |rooms, room| rooms | clashes(room));
            bits(rooms).for_each(|room| visit(holders[room] as usize));
        } else {
            for rival in instance.clashes.rivals[event].iter().map(|rival| rival.event as usize) {
                if instance.overlap((event, time), (rival, self.spots[rival].time())) {
                    visit(rival);
                }
            }
        }
        for link in &instance.links.timed[event] {
            if self.spots[link.other]
                .placed_time()
                .is_some_and(|theirs| !link.allows(&instance.time_index, time, theirs))
            {
                visit(link.other);
            }
        }
    }

    /// Whether the changes keep every hard rule but the limits. If so, each now names its room.
    #[inline(always)]
    pub fn admits(&mut self, changes: &mut Vec<Change>) -> bool {
        if self.instance.rooms.by_matching {
            let given = changes.len();
            self.match_rooms(changes) && self.times_fit(&changes[..given])
        } else {
            self.admits_as_given(changes)
        }
    }

    /// The same, with no other event changing its room to make way.
    #[inline(always)]
    pub fn admits_as_given(&mut self, changes: &mut [Change]) -> bool {
        self.times_fit(changes) && self.find_rooms(changes)
    }

    #[inline(always)]
    fn times_fit(&self, changes: &[Change]) -> bool {
        let instance = self.instance;
        let target = |event: usize| changes.iter().find(|change| change.event == event).map(|change| change.to);
        changes.iter().enumerate().filter(|(_, change)| change.to.is_placed()).all(|(index, &Change { event, to })| {
            let mut all_leave = !self.blockers.at(event, to.time()).is_closed();
            if all_leave {
                self.for_each_blocker(event, to.time(), |blocker| all_leave &= target(blocker).is_some());
            }
            let meets = |other: &Change| {
                instance.overlap((event, to.time()), (other.event, other.to.time()))
                    && instance.clash(event, other.event)
            };
            all_leave
                && !changes[..index].iter().any(meets)
                && instance.links.timed[event].iter().all(|link| {
                    let theirs = target(link.other).and_then(Spot::placed_time);
                    theirs.is_none_or(|theirs| link.allows(&instance.time_index, to.time(), theirs))
                })
        })
    }

    #[inline(always)]
    fn find_rooms(&mut self, changes: &mut [Change]) -> bool {
        let instance = self.instance;
        changes.iter().for_each(|change| self.bookings.toggle(instance, change.event, self.spots[change.event]));
        let mut seated = 0;
        while let Some(&Change { event, to }) = changes.get(seated) {
            if to.is_placed() {
                let Some(room) = self.room_for(changes, seated) else { break };
                changes[seated].to.room = room;
                self.bookings.toggle(instance, event, changes[seated].to);
            }
            seated += 1;
        }
        changes[..seated].iter().for_each(|change| self.bookings.toggle(instance, change.event, change.to));
        changes.iter().for_each(|change| self.bookings.toggle(instance, change.event, self.spots[change.event]));
        seated == changes.len()
    }

    /// The room asked for, or else the one that the event has, or else the cheapest that is free.
    #[inline(always)]
    fn room_for(&self, changes: &[Change], index: usize) -> Option<u16> {
        let (instance, Change { event, to }) = (self.instance, changes[index]);
        let mut room = to.room;
        for &mate in &instance.links.room_mates[event] {
            let theirs = match changes.iter().position(|change| change.event == mate) {
                Some(later) if later > index => continue,
                Some(earlier) => changes[earlier].to,
                None => self.spots[mate],
            };
            if theirs.is_placed() {
                if room != Spot::ANY_ROOM && room != theirs.room {
                    return None;
                }
                room = theirs.room;
            }
        }
        let is_free = |&room: &u16| self.bookings.is_free(instance, event, Spot::new(to.time(), room));
        if room != Spot::ANY_ROOM {
            return Some(room).filter(|room| instance.suits(event, *room) && is_free(room));
        }
        let own = Some(self.spots[event]).filter(|spot| spot.has_room()).map(|spot| spot.room);
        own.into_iter().chain(instance.choice(event).rooms.iter().copied()).find(is_free)
    }

    /// Makes changes that the board admits.
    #[inline(always)]
    pub fn apply(&mut self, changes: &[Change]) {
        let instance = self.instance;
        changes.iter().for_each(|change| self.bookings.release(instance, change.event, self.spots[change.event]));
        for &Change { event, to } in changes {
            let from = std::mem::replace(&mut self.spots[event], to);
            self.bookings.book(instance, event, to);
            if from.time() != to.time() {
                match from.placed_time() {
                    Some(time) => self.blockers.count(instance, event, time, -1),
                    None => self.waiting.remove(event, self.instance.meetings[event].time_is_pinned),
                }
                match to.placed_time() {
                    Some(time) => self.blockers.count(instance, event, time, 1),
                    None => self.waiting.add(event, self.instance.meetings[event].time_is_pinned),
                }
            }
            self.moved.note(event);
        }
    }

    /// The changes that lead to another timetable.
    pub fn changes_to(&self, spots: &[Spot]) -> Vec<Change> {
        let differs = |&(event, &to): &(usize, &Spot)| self.spots[event] != to;
        spots.iter().enumerate().filter(differs).map(|(event, &to)| Change { event, to }).collect()
    }

    /// Becomes another legal timetable.
    pub fn go_to(&mut self, spots: &[Spot]) {
        self.apply(&self.changes_to(spots));
    }

    /// Whether no event with a pinned time would be turned out.
    #[inline(always)]
    pub fn spares_pins(&self, changes: &[Change]) -> bool {
        changes.iter().all(|it| it.to.is_placed() || !self.instance.meetings[it.event].time_is_pinned)
    }

    /// Whether the hard limits would hold, for a caller that keeps no costs.
    #[inline(always)]
    pub fn keeps_limits(&self, changes: &[Change]) -> bool {
        let (instance, limits) = (self.instance, &self.instance.limits);
        let time_of = |event: usize| {
            changes.iter().find(|it| it.event == event).map_or(self.spots[event], |it| it.to).placed_time()
        };
        let holds =
            |&index: &usize| limits.workloads[index].cost(&instance.time_index, &instance.meetings, time_of).is_ok();
        !limits.any_hard || changes.iter().all(|change| limits.of_event[change.event].iter().all(holds))
    }
}
