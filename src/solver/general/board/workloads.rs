//! How each workload stands against its limits. Moves are tried on it, and then kept or undone.

use crate::solver::general::busy::Busy;
use crate::solver::general::instance::{Instance, Workload};
use crate::solver::general::measures;
use crate::solver::general::time::{Change, Spot};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Standing {
    /// Over all its hard limits and weeks.
    pub excess: i64,
    /// Of its wishes.
    pub cost: i64,
}

/// A moment of a trial, to undo to.
#[derive(Clone, Copy, Default)]
pub struct Checkpoint {
    days: usize,
    times: usize,
    standings: usize,
}

pub struct Workloads {
    /// For each week of each workload, its days.
    busy: Busy,
    times: Vec<u32>,
    pub standings: Vec<Standing>,
    pub total: Standing,
    former_times: Vec<(usize, u32)>,
    former_standings: Vec<(u32, Standing)>,
    stale: Vec<u32>,
    is_stale: Vec<bool>,
}

impl Workloads {
    pub fn new(instance: &Instance) -> Workloads {
        let count = instance.limits.workloads.len();
        Workloads {
            busy: Busy::new(instance.limits.weeks * instance.days),
            times: vec![Spot::NO_TIME; instance.events.len()],
            standings: vec![Standing::default(); count],
            total: Standing::default(),
            former_times: Vec::new(),
            former_standings: Vec::new(),
            stale: Vec::new(),
            is_stale: vec![false; count],
        }
    }

    /// Where the event stands in the trial, if it has any workload.
    pub fn time(&self, event: usize) -> u32 {
        self.times[event]
    }

    #[inline(always)]
    pub fn try_changes(&mut self, instance: &Instance, changes: &[Change]) {
        for &Change { event, to } in changes {
            let from = self.times[event];
            if from != to.time && !instance.limits.of_event[event].is_empty() {
                self.former_times.push((event, from));
                self.times[event] = Spot::NO_TIME;
                self.mark(instance, event, from, false);
                self.mark(instance, event, to.time, true);
                self.times[event] = to.time;
            }
        }
        while let Some(index) = self.stale.pop() {
            self.is_stale[index as usize] = false;
            let standing = self.measure(instance, &instance.limits.workloads[index as usize]);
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
            if !std::mem::replace(&mut self.is_stale[index as usize], true) {
                self.stale.push(index);
            }
            for (row, &week) in (workload.weeks_before..).zip(&workload.weeks).filter(|&(_, week)| week & weeks != 0) {
                for cover in &times.covers[time as usize] {
                    let day = usize::from(cover.day);
                    let others = || {
                        let placed = workload.events.iter().map(|&other| self.times[other]);
                        placed.filter(|&it| times.get(it).weeks & week != 0).map(|it| times.periods(it, day))
                    };
                    self.busy.mark(row * instance.days + day, cover.periods, enters, others);
                }
            }
        }
    }

    #[inline(always)]
    fn measure(&self, instance: &Instance, workload: &Workload) -> Standing {
        let weeks = &self.busy.days[workload.weeks_before * instance.days..][..workload.weeks.len() * instance.days];
        let mut standing = Standing::default();
        for cap in &workload.caps {
            let excesses =
                weeks.chunks_exact(instance.days).map(|week| i64::from(measures::excess(cap.rule, cap.value, week)));
            match cap.price {
                Some(price) => standing.cost += price * excesses.max().unwrap_or(0),
                None => standing.excess += excesses.sum::<i64>(),
            }
        }
        standing
    }

    #[inline(always)]
    fn set(&mut self, index: u32, standing: Standing) {
        let former = std::mem::replace(&mut self.standings[index as usize], standing);
        self.total.excess += standing.excess - former.excess;
        self.total.cost += standing.cost - former.cost;
    }

    /// A workload that the trial has taken past a hard limit.
    pub fn broken(&self) -> Option<usize> {
        self.former_standings.iter().map(|&(index, _)| index as usize).find(|&it| self.standings[it].excess > 0)
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            days: self.busy.checkpoint(),
            times: self.former_times.len(),
            standings: self.former_standings.len(),
        }
    }

    #[inline(always)]
    pub fn undo_to(&mut self, checkpoint: Checkpoint) {
        self.busy.undo_to(checkpoint.days);
        self.former_times.drain(checkpoint.times..).rev().for_each(|(event, time)| self.times[event] = time);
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
        self.former_times.clear();
        self.former_standings.clear();
    }
}
