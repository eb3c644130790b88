//! How each workload stands against its limits. Moves are tried on it, and then kept or undone.

use super::standing::{Scratch, Standing};
use crate::solver::general::busy::{Busy, DayBits};
use crate::solver::general::instance::Instance;
use crate::solver::general::time::{Change, Spot};

/// A moment of a trial, to undo to.
#[derive(Clone, Copy, Default)]
pub struct Checkpoint {
    days: usize,
    spots: usize,
    standings: usize,
}

pub struct Workloads {
    /// For each week of each workload, its days.
    busy: Busy,
    spots: Vec<Spot>,
    pub standings: Vec<Standing>,
    pub total: Standing,
    former_spots: Vec<(usize, Spot)>,
    former_standings: Vec<(u32, Standing)>,
    stale: Vec<u32>,
    is_stale: Vec<bool>,
    scratch: Scratch,
    spare_days: Vec<DayBits>,
}

impl Workloads {
    pub fn new(instance: &Instance) -> Workloads {
        let count = instance.limits.workloads.len();
        Workloads {
            busy: Busy::new(instance.limits.weeks * instance.days),
            spots: vec![Spot::OUT; instance.events.len()],
            standings: vec![Standing::default(); count],
            total: Standing::default(),
            former_spots: Vec::new(),
            former_standings: Vec::new(),
            stale: Vec::new(),
            is_stale: vec![false; count],
            scratch: Scratch::default(),
            spare_days: Vec::new(),
        }
    }

    /// Where the event stands in the trial, if it has any workload.
    pub fn time(&self, event: usize) -> u32 {
        self.spots[event].time
    }

    #[inline(always)]
    pub fn try_changes(&mut self, instance: &Instance, changes: &[Change]) {
        for &Change { event, to } in changes {
            let from = self.spots[event];
            if from.time != to.time && !instance.limits.of_event[event].is_empty() {
                self.former_spots.push((event, from));
                self.spots[event] = Spot::OUT;
                self.mark(instance, event, from.time, false);
                self.mark(instance, event, to.time, true);
                self.spots[event] = to;
            } else if from != to && instance.limits.read_room[event] {
                self.former_spots.push((event, from));
                self.spots[event] = to;
                for &index in &instance.limits.of_event[event] {
                    if instance.limits.workloads[index as usize].reads_rooms {
                        self.spoil(index);
                    }
                }
            }
        }
        while let Some(index) = self.stale.pop() {
            self.is_stale[index as usize] = false;
            let workload = &instance.limits.workloads[index as usize];
            let busy = &self.busy.days[workload.weeks_before * instance.days..];
            let standing = Standing::of(instance, workload, &self.spots, busy, &mut self.scratch);
            if standing != self.standings[index as usize] {
                self.former_standings.push((index, self.standings[index as usize]));
                self.set(index, standing);
            }
        }
    }

    #[inline(always)]
    fn mark(&mut self, instance: &Instance, event: usize, time: u32, enters: bool) {
        let (times, weeks) = (&instance.times, instance.times.get(time).weeks);
        for &index in &instance.limits.of_event[event] {
            let workload = &instance.limits.workloads[index as usize];
            self.spoil(index);
            for (row, &week) in (workload.weeks_before..).zip(&workload.weeks).filter(|&(_, week)| week & weeks != 0) {
                for cover in &times.covers[time as usize] {
                    let day = usize::from(cover.day);
                    let others = || {
                        let placed = workload.events.iter().map(|&other| self.spots[other].time);
                        placed.filter(|&it| times.get(it).weeks & week != 0).map(|it| times.periods(it, day))
                    };
                    self.busy.mark(row * instance.days + day, cover.periods, enters, others);
                }
            }
        }
    }

    #[inline(always)]
    fn spoil(&mut self, index: u32) {
        if !std::mem::replace(&mut self.is_stale[index as usize], true) {
            self.stale.push(index);
        }
    }

    /// The excess that one workload would have if some of its events left. No other is looked at.
    pub fn excess_without(&mut self, instance: &Instance, index: usize, leaving: &[Change]) -> i64 {
        let (workload, mark) = (&instance.limits.workloads[index], self.former_spots.len());
        for &Change { event, .. } in leaving {
            self.former_spots.push((event, std::mem::replace(&mut self.spots[event], Spot::OUT)));
        }
        let days = &mut self.spare_days;
        days.clear();
        days.extend(&self.busy.days[workload.weeks_before * instance.days..][..workload.weeks.len() * instance.days]);
        for (days, &week) in days.chunks_exact_mut(instance.days).zip(&workload.weeks) {
            let runs = |spot: &Spot| instance.time(*spot).weeks & week != 0;
            let left = self.former_spots[mark..].iter().map(|it| it.1).filter(runs);
            for cover in left.flat_map(|spot| &instance.times.covers[spot.time as usize]) {
                let (day, others) =
                    (usize::from(cover.day), workload.events.iter().map(|&it| self.spots[it]).filter(runs));
                days[day] = match days[day].doubled {
                    0 => DayBits { busy: days[day].without(cover.periods), doubled: 0 },
                    _ => others.map(|it| instance.times.periods(it.time, day)).fold(DayBits::default(), DayBits::with),
                };
            }
        }
        let excess = Standing::of(instance, workload, &self.spots, days, &mut self.scratch).excess;
        self.former_spots.drain(mark..).for_each(|(event, spot)| self.spots[event] = spot);
        excess
    }

    #[inline(always)]
    fn set(&mut self, index: u32, standing: Standing) {
        let former = std::mem::replace(&mut self.standings[index as usize], standing);
        self.total.excess += standing.excess - former.excess;
        self.total.debt += standing.debt - former.debt;
        self.total.cost += standing.cost - former.cost;
    }

    /// A workload that the trial has taken past a hard limit.
    pub fn broken(&self) -> Option<usize> {
        self.former_standings.iter().map(|&(index, _)| index as usize).find(|&it| self.standings[it].excess > 0)
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            days: self.busy.checkpoint(),
            spots: self.former_spots.len(),
            standings: self.former_standings.len(),
        }
    }

    #[inline(always)]
    pub fn undo_to(&mut self, checkpoint: Checkpoint) {
        self.busy.undo_to(checkpoint.days);
        self.former_spots.drain(checkpoint.spots..).rev().for_each(|(event, spot)| self.spots[event] = spot);
        for at in (checkpoint.standings..self.former_standings.len()).rev() {
            let (index, standing) = self.former_standings[at];
            self.set(index, standing);
        }
        self.former_standings.truncate(checkpoint.standings);
    }

    #[inline(always)]
    pub fn undo(&mut self) {
        self.undo_to(Checkpoint::default());
    }

    #[inline(always)]
    pub fn keep(&mut self) {
        self.busy.keep();
        self.former_spots.clear();
        self.former_standings.clear();
    }
}
