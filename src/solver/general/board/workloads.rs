//! How each workload stands against its limits. Moves are tried on it, and then kept or undone.

use crate::solver::general::diaries::{Diaries, Page, pages};
use crate::solver::general::instance::Instance;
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
    spots: usize,
    standings: usize,
}

pub struct Workloads {
    diaries: Diaries,
    spots: Vec<Spot>,
    /// For each workload, how many of its events are out.
    out: Vec<u32>,
    pub standings: Vec<Standing>,
    pub total: Standing,
    former_spots: Vec<Change>,
    former_standings: Vec<(u32, Standing)>,
    stale: Vec<u32>,
    is_stale: Vec<bool>,
}

impl Workloads {
    pub fn new(instance: &Instance) -> Workloads {
        let count = instance.limits.workloads.len();
        Workloads {
            diaries: Diaries::new(instance),
            spots: vec![Spot::OUT; instance.events.len()],
            out: instance.limits.workloads.iter().map(|it| it.events.len() as u32).collect(),
            standings: vec![Standing::default(); count],
            total: Standing::default(),
            former_spots: Vec::new(),
            former_standings: Vec::new(),
            stale: Vec::new(),
            is_stale: vec![false; count],
        }
    }

    /// Where the event stands in the trial, if it has any workload.
    pub fn time(&self, event: usize) -> u32 {
        self.spots[event].time
    }

    #[inline(always)]
    pub fn try_changes(&mut self, instance: &Instance, changes: &[Change]) {
        for &change @ Change { event, .. } in changes {
            let (from, workloads) = (self.spots[event], self.affected(instance, change));
            if !workloads.is_empty() {
                self.former_spots.push(Change { event, to: from });
                self.shift(instance, change, workloads);
                for &index in workloads {
                    if !std::mem::replace(&mut self.is_stale[index as usize], true) {
                        self.stale.push(index);
                    }
                }
            }
        }
        while let Some(index) = self.stale.pop() {
            self.is_stale[index as usize] = false;
            let standing = self.standing(instance, index as usize);
            if standing != self.standings[index as usize] {
                self.former_standings.push((index, self.standings[index as usize]));
                self.set(index, standing);
            }
        }
    }

    #[inline(always)]
    fn affected<'a>(&self, instance: &'a Instance, Change { event, to }: Change) -> &'a [u32] {
        match self.spots[event] {
            from if from.time != to.time => &instance.limits.of_event[event],
            from if from != to => &instance.limits.with_meetings[event],
            _ => &[],
        }
    }

    /// Moves an event in some of its workloads.
    fn shift(&mut self, instance: &Instance, Change { event, to }: Change, workloads: &[u32]) {
        let from = std::mem::replace(&mut self.spots[event], Spot::OUT);
        self.diaries.mark(instance, workloads, from, false, &self.spots);
        self.diaries.mark(instance, workloads, to, true, &self.spots);
        self.spots[event] = to;
        for out in workloads.iter().map(|&it| it as usize).filter(|_| from.is_placed() != to.is_placed()) {
            self.out[out] = self.out[out] + u32::from(from.is_placed()) - u32::from(to.is_placed());
        }
    }

    fn standing(&self, instance: &Instance, index: usize) -> Standing {
        let (workload, mut standing) = (&instance.limits.workloads[index], Standing::default());
        let weeks = workload.events.iter().map(|&event| instance.time(self.spots[event]).weeks);
        let taught = if workload.weeks_vary { weeks.fold(0, |all, it| all | it) } else { u64::MAX };
        for (at, cap) in workload.caps.iter().enumerate().filter(|(_, cap)| !cap.is_mendable || self.out[index] == 0) {
            let pages = pages(instance, workload)
                .filter(|page| workload.is_bound(cap, page.week) && cap.binds(page.week, taught));
            let excess = |page: Page| match self.diaries.sum(instance, page, at).excess(cap.rule, cap.value) {
                1.. if cap.is_flat => {
                    self.diaries.week(instance, workload, page, cap).breaches(cap.rule, cap.value).into()
                }
                excess => i64::from(excess),
            };
            match cap.price {
                Some(_) => {
                    standing.cost += cap.cost(pages.map(|it| (it.week, excess(it))), instance.limits.teaching_weeks)
                }
                None => standing.excess += pages.map(excess).sum::<i64>(),
            }
        }
        standing
    }

    /// The excess that one workload would have if some of its events left. No other is looked at.
    pub fn excess_without(&mut self, instance: &Instance, index: usize, leaving: &[Change]) -> i64 {
        let (only, mark) = ([index as u32], self.former_spots.len());
        for &change in leaving {
            self.former_spots.push(Change { to: self.spots[change.event], ..change });
            self.shift(instance, change, &only);
        }
        let excess = self.standing(instance, index).excess;
        for at in mark..self.former_spots.len() {
            self.shift(instance, self.former_spots[at], &only);
        }
        self.former_spots.truncate(mark);
        excess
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
        Checkpoint { spots: self.former_spots.len(), standings: self.former_standings.len() }
    }

    #[inline(always)]
    pub fn undo_to(&mut self, instance: &Instance, checkpoint: Checkpoint) {
        for at in (checkpoint.spots..self.former_spots.len()).rev() {
            let change = self.former_spots[at];
            self.shift(instance, change, self.affected(instance, change));
        }
        for at in (checkpoint.standings..self.former_standings.len()).rev() {
            let (index, standing) = self.former_standings[at];
            self.set(index, standing);
        }
        self.former_spots.truncate(checkpoint.spots);
        self.former_standings.truncate(checkpoint.standings);
    }

    #[inline(always)]
    pub fn undo(&mut self, instance: &Instance) {
        self.undo_to(instance, Checkpoint::default());
    }

    #[inline(always)]
    pub fn keep(&mut self) {
        self.former_spots.clear();
        self.former_standings.clear();
    }
}
