//! A timetable that has every event in it, and may break hard rules.

use super::weights::{BASE, Weights};
use crate::solver::general::board::Bookings;
use crate::solver::general::diaries::Diaries;
use crate::solver::general::instance::{Instance, Workload};
use crate::solver::general::time::{Change, Spot};

/// A hard rule that is broken, or was.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fault {
    /// Two events clash, are too far from each other, or break a link. The lower comes first.
    Pair(usize, usize),
    /// Two events hold one room.
    Room(usize, usize),
    /// A workload, and the position of one of its limits.
    Limit(usize, usize),
}

pub struct Draft<'a> {
    pub instance: &'a Instance,
    pub spots: Vec<Spot>,
    pub bookings: Bookings,
    pub diaries: Diaries,
    /// For each event, those of its workloads that are in the diaries. Most limits are never near being broken,
    /// so only those that lately were are *watched* at each move.
    pub watched: Vec<Vec<u32>>,
    is_watched: Vec<bool>,
    pub weights: Weights,
}

/// Gaps and minimums are broken by nearly every draft that is made without them.
fn is_always_watched(workload: &Workload) -> bool {
    workload.hard_caps().any(|at| workload.caps[at].is_mendable)
}

impl<'a> Draft<'a> {
    pub fn empty(instance: &'a Instance) -> Draft<'a> {
        let workloads = &instance.limits.workloads;
        let mut draft = Draft {
            instance,
            spots: vec![Spot::OUT; instance.events.len()],
            bookings: Bookings::new(instance),
            diaries: Diaries::new(instance),
            watched: vec![Vec::new(); instance.events.len()],
            is_watched: vec![false; workloads.len()],
            weights: Weights::new(instance),
        };
        (0..workloads.len()).filter(|&it| is_always_watched(&workloads[it])).for_each(|it| draft.watch(it, true));
        draft
    }

    pub fn put(&mut self, Change { event, to }: Change) {
        self.spots[event] = to;
        self.bookings.book(self.instance, event, to);
        self.diaries.mark(self.instance, &self.watched[event], to, true, &self.spots);
    }

    /// Takes an event out, and returns the way back.
    pub fn lift(&mut self, event: usize) -> Change {
        let from = std::mem::replace(&mut self.spots[event], Spot::OUT);
        self.bookings.release(self.instance, event, from);
        self.diaries.mark(self.instance, &self.watched[event], from, false, &self.spots);
        Change { event, to: from }
    }

    /// Looks at every workload. Those that break a limit are watched, and their faults added.
    pub fn review_workloads(&mut self, faults: &mut Vec<Fault>) {
        let instance = self.instance;
        for (index, workload) in instance.limits.workloads.iter().enumerate().filter(|it| !it.1.hard_caps().is_empty())
        {
            if !self.is_watched[index] {
                for &event in &workload.events {
                    self.diaries.mark(instance, &[index as u32], self.spots[event], true, &self.spots);
                }
            }
            let (known, weights) = (faults.len(), &self.weights.caps[workload.before.caps..]);
            self.find_broken_limits(index, faults);
            let is_wanted = faults.len() > known
                || workload.hard_caps().any(|at| weights[at] > BASE)
                || is_always_watched(workload);
            self.watch(index, is_wanted);
            if !is_wanted {
                self.diaries.clear(instance, workload);
            }
        }
    }

    fn watch(&mut self, index: usize, is_wanted: bool) {
        if std::mem::replace(&mut self.is_watched[index], is_wanted) != is_wanted {
            for &event in &self.instance.limits.workloads[index].events {
                self.watched[event].retain(|&it| it as usize != index);
                self.watched[event].extend(is_wanted.then_some(index as u32));
            }
        }
    }

    fn find_broken_limits(&self, index: usize, faults: &mut Vec<Fault>) {
        let workload = &self.instance.limits.workloads[index];
        let broken = workload.hard_caps().filter(|&at| self.diaries.breaks(self.instance, workload, at));
        faults.extend(broken.map(|at| Fault::Limit(index, at)));
    }

    #[inline(always)]
    fn rivals_clash(&self, event: usize, other: usize) -> bool {
        let (instance, mine, theirs) = (self.instance, self.spots[event], self.spots[other]);
        instance.time(mine).overlaps(instance.time(theirs))
            || instance.travel.longest > 0 && instance.is_rushed((event, mine), (other, theirs))
    }

    /// Adds every fault that an event has a part in, but for those of workloads that are not watched.
    pub fn find_faults(&self, event: usize, faults: &mut Vec<Fault>) {
        let (instance, spot) = (self.instance, self.spots[event]);
        let pair = |other: usize| Fault::Pair(event.min(other), event.max(other));
        let rivals = instance.people.rivals[event].iter().map(|it| it.event as usize);
        faults.extend(rivals.filter(|&other| self.rivals_clash(event, other)).map(pair));
        let links = instance.links.of_times[event].iter().chain(&instance.links.of_rooms[event]);
        faults.extend(links.filter(|it| instance.breaks(it, spot, self.spots[it.other])).map(|it| pair(it.other)));
        let holders = self.bookings.holders(instance, spot).filter(|&other| other != event);
        faults.extend(holders.map(|other| Fault::Room(event.min(other), event.max(other))));
        self.watched[event].iter().for_each(|&index| self.find_broken_limits(index as usize, faults));
    }

    /// Adds to the weight of a fault if it is still there, and says whether it is.
    pub fn raise(&mut self, fault: Fault, by: i32) -> bool {
        let (instance, mut is_there) = (self.instance, false);
        let mut raise = |weight: &mut i32| (*weight, is_there) = (weight.saturating_add(by), true);
        match fault {
            Fault::Pair(a, b) => {
                let clash = self.rivals_clash(a, b);
                for (event, other) in [(a, b), (b, a)] {
                    if let Some(at) = clash.then(|| instance.rival_position(event, other)).flatten() {
                        raise(&mut self.weights.rivals[instance.people.rivals.span(event).start + at]);
                    }
                    for (links, weights) in [
                        (&instance.links.of_times, &mut self.weights.links_of_times),
                        (&instance.links.of_rooms, &mut self.weights.links_of_rooms),
                    ] {
                        for (link, weight) in links[event].iter().zip(&mut weights[links.span(event)]) {
                            if link.other == other && instance.breaks(link, self.spots[event], self.spots[other]) {
                                raise(weight);
                            }
                        }
                    }
                }
            }
            Fault::Room(a, b) => {
                if instance.share_a_room(self.spots[a], self.spots[b]) {
                    raise(&mut self.weights.rooms[a]);
                    raise(&mut self.weights.rooms[b]);
                }
            }
            Fault::Limit(index, at) => {
                let workload = &instance.limits.workloads[index];
                if self.is_watched[index] && self.diaries.breaks(instance, workload, at) {
                    raise(&mut self.weights.caps[workload.before.caps + at]);
                }
            }
        }
        is_there
    }
}
