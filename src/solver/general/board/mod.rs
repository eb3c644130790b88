//! The timetable under search, and its hard rules. It never breaks one.

mod blockers;
mod bookings;
mod workloads;

pub use blockers::Blocked;
use blockers::Blockers;
pub use bookings::{Bookings, is_open};
use workloads::Workloads;

use super::instance::Instance;
use super::time::{Change, Spot};
use crate::solver::ledger::{Moved, Waiting};

pub struct Board<'a> {
    pub instance: &'a Instance,
    pub spots: Vec<Spot>,
    blockers: Blockers,
    pub bookings: Bookings,
    pub workloads: Workloads,
    pub waiting: Waiting,
    pub moved: Moved,
    found: Vec<u32>,
}

impl<'a> Board<'a> {
    pub fn empty(instance: &'a Instance) -> Board<'a> {
        let events = instance.events.len();
        let mut board = Board {
            instance,
            spots: vec![Spot::OUT; events],
            blockers: Blockers::new(instance),
            bookings: Bookings::new(instance),
            workloads: Workloads::new(instance),
            waiting: Waiting::none(events),
            moved: Moved::none(events),
            found: Vec::new(),
        };
        instance.placeable.iter().for_each(|&event| board.waiting.add(event, instance.events[event].time_is_pinned));
        board
    }

    /// What the wishes among the limits cost in a timetable.
    pub fn cost_of_limits(instance: &Instance, spots: &[Spot]) -> i64 {
        let mut workloads = Workloads::new(instance);
        let changes: Vec<Change> = spots.iter().enumerate().map(|(event, &to)| Change { event, to }).collect();
        workloads.try_changes(instance, &changes);
        workloads.total.cost
    }

    #[inline(always)]
    pub fn blocked(&self, event: usize, time: u32) -> Blocked {
        self.blockers.at(self.instance, event, time)
    }

    /// The same for each time of its list, and on past that.
    #[inline(always)]
    pub fn row(&self, event: usize) -> &[Blocked] {
        self.blockers.row(self.instance, event)
    }

    /// Visits each event that blocks a time, once for each rule by which it does.
    #[inline(always)]
    pub fn for_each_blocker(&self, event: usize, time: u32, mut visit: impl FnMut(usize)) {
        let blocked = self.blocked(event, time);
        if blocked.count() > 1 {
            self.search_blockers(event, time, visit)
        } else {
            blocked.sole().into_iter().for_each(&mut visit)
        }
    }

    /// The same, without the table.
    #[inline(always)]
    fn search_blockers(&self, event: usize, time: u32, mut visit: impl FnMut(usize)) {
        let (instance, mine) = (self.instance, self.instance.times.get(time));
        let touch = instance.times.touch[time as usize];
        for rival in instance.people.rivals[event].iter().map(|rival| rival.event as usize) {
            let theirs = self.spots[rival];
            if instance.times.touch[theirs.time as usize] & touch != 0 && instance.time(theirs).overlaps(mine) {
                visit(rival);
            }
        }
        for link in &instance.links.of_times[event] {
            if self.spots[link.other].is_placed() && !link.allows(mine, instance.time(self.spots[link.other])) {
                visit(link.other);
            }
        }
    }

    /// By how many rules `other` at one time would block `event` at another.
    #[inline(always)]
    pub fn conflicts(&self, (event, mine): (usize, u32), (other, theirs): (usize, u32)) -> u32 {
        let instance = self.instance;
        if theirs == Spot::NO_TIME {
            return 0;
        }
        let (mine, theirs) = (instance.times.get(mine), instance.times.get(theirs));
        let broken = instance.links.of_times[event].iter().filter(|it| it.other == other && !it.allows(mine, theirs));
        u32::from(mine.overlaps(theirs) && instance.are_rivals(event, other)) + broken.count() as u32
    }

    /// Whether the event could take the time once the `others` are made, as far as people and links of time go.
    #[inline(always)]
    pub fn time_fits(&self, event: usize, time: u32, others: &[Change]) -> bool {
        let mut blockers = self.blocked(event, time).count();
        for other in others.iter().filter(|other| other.event != event) {
            if self.conflicts((event, time), (other.event, other.to.time)) > 0 {
                return false;
            } else if blockers > 0 {
                blockers -= self.conflicts((event, time), (other.event, self.spots[other.event].time));
            }
        }
        blockers == 0
    }

    /// The same for its room, which is taken to suit it.
    #[inline(always)]
    pub fn room_fits(&self, event: usize, to: Spot, others: &[Change]) -> bool {
        self.room_is_free(event, to, others) && self.is_in_reach(event, to, others)
    }

    /// Whether its people would have time to travel.
    #[inline(always)]
    pub fn is_in_reach(&self, event: usize, to: Spot, others: &[Change]) -> bool {
        let instance = self.instance;
        let is_rushed = |other: usize, theirs: Spot| instance.is_rushed((event, to), (other, theirs));
        let mut rivals = instance.people.rivals[event].iter().map(|rival| rival.event as usize);
        instance.travel.longest == 0
            || rivals.all(|rival| !is_rushed(rival, self.spots[rival]) || Change::target(others, rival).is_some())
                && !others.iter().any(|it| is_rushed(it.event, it.to) && instance.are_rivals(event, it.event))
    }

    /// The same as [`room_fits`](Self::room_fits), but for travel.
    #[inline(always)]
    pub fn room_is_free(&self, event: usize, to: Spot, others: &[Change]) -> bool {
        let instance = self.instance;
        let meets = |spot: Spot| instance.share_a_room(spot, to);
        let leaves = |holder: usize| holder == event || Change::target(others, holder).is_some();
        let is_free = self.bookings.is_vacant(instance, to)
            || (meets(self.spots[event]) || others.iter().any(|other| meets(self.spots[other.event])))
                && is_open(instance, to)
                && self.bookings.holders(instance, to).all(leaves);
        is_free
            && !others.iter().any(|other| other.event != event && meets(other.to))
            && instance.links.of_rooms[event].iter().all(|link| {
                let theirs = Change::target(others, link.other).unwrap_or(self.spots[link.other]);
                !instance.breaks(link, to, theirs)
            })
    }

    /// Whether the changes keep every hard rule but the limits.
    #[inline(always)]
    pub fn admits(&self, changes: &[Change]) -> bool {
        changes.iter().filter(|change| change.to.is_placed()).all(|&Change { event, to }| {
            self.instance.choice(event).has(to.room)
                && self.time_fits(event, to.time, changes)
                && self.room_fits(event, to, changes)
        })
    }

    /// Makes the changes if they keep every hard rule.
    #[inline(always)]
    pub fn apply_if_legal(&mut self, changes: &[Change]) -> bool {
        if !self.admits(changes) {
            return false;
        }
        self.workloads.try_changes(self.instance, changes);
        let is_legal = self.workloads.total.excess == 0;
        if is_legal {
            self.apply(changes)
        } else {
            self.workloads.undo(self.instance)
        }
        is_legal
    }

    /// Makes changes that keep every hard rule. The workloads may have tried them already.
    #[inline(always)]
    pub fn apply(&mut self, changes: &[Change]) {
        let instance = self.instance;
        self.workloads.try_changes(instance, changes);
        self.workloads.keep();
        for &Change { event, to } in changes {
            let from = std::mem::replace(&mut self.spots[event], to);
            self.bookings.release(instance, event, from);
            self.bookings.book(instance, event, to);
            if from.time != to.time {
                self.blockers.mark(instance, event, from.time, false, &mut self.found);
                self.blockers.mark(instance, event, to.time, true, &mut self.found);
            }
            match (from.is_placed(), to.is_placed()) {
                (false, true) => self.waiting.remove(event, self.instance.events[event].time_is_pinned),
                (true, false) => self.waiting.add(event, self.instance.events[event].time_is_pinned),
                _ => {}
            }
            self.moved.note(event);
        }
        debug_assert!(self.workloads.total.excess == 0 && changes.iter().all(|it| self.is_clear(it.event)));
    }

    /// Whether nothing is in an event's way, by none of the tables that a move relies on.
    fn is_clear(&self, event: usize) -> bool {
        let (spot, mut is_clear) = (self.spots[event], true);
        if spot.is_placed() {
            self.search_blockers(event, spot.time, |_| is_clear = false);
            is_clear &=
                is_open(self.instance, spot) && self.bookings.holders(self.instance, spot).all(|it| it == event);
            is_clear &= self.is_in_reach(event, spot, &[]);
        }
        is_clear
    }

    /// The changes that lead to another timetable.
    pub fn changes_to(&self, spots: &[Spot]) -> Vec<Change> {
        let differs = |&(event, &to): &(usize, &Spot)| self.spots[event] != to;
        spots.iter().enumerate().filter(differs).map(|(event, &to)| Change { event, to }).collect()
    }
}
