//! One teaching week of the meetings that a limit counts, as its measure weighs them.

use super::meeting::{Meeting, by_day};
use crate::model::Project;

/// A stretch of work that breaks a limit.
pub struct Breach<'a> {
    pub load: usize,
    /// How far that is from the limit.
    pub amiss: usize,
    /// The stretch has those of these meetings that overlap these periods, which are bits.
    pub meetings: &'a [Meeting],
    pub periods: u64,
}

pub type Report<'a> = &'a mut dyn FnMut(Breach);

pub struct Load<'a> {
    pub project: &'a Project,
    /// In order of time, and cut to the periods that count.
    pub meetings: &'a [Meeting],
    pub closed: &'a [u64],
    pub value: usize,
    pub pause: u16,
    pub is_least: bool,
    pub report: Report<'a>,
}

impl Load<'_> {
    /// The periods of a day that are passed over, as bits.
    pub fn closed(&self, day: usize) -> u64 {
        self.closed.get(day).copied().unwrap_or(0)
    }

    pub fn report(&mut self, load: usize, amiss: usize, meetings: &[Meeting], periods: u64) {
        if amiss > 0 {
            (self.report)(Breach { load, amiss, meetings, periods });
        }
    }

    /// Holds one stretch against the limit's value.
    pub fn weigh(&mut self, load: usize, meetings: &[Meeting], periods: u64) {
        let amiss = if self.is_least { self.value.saturating_sub(load) } else { load.saturating_sub(self.value) };
        self.report(load, amiss, meetings, periods);
    }

    /// Holds each busy day against it.
    pub fn each_day(&mut self, load: impl Fn(&Load, &[Meeting]) -> usize) {
        by_day(self.meetings).for_each(|day| self.weigh(load(self, day), day, u64::MAX));
    }

    /// Holds the sum over the busy days against it.
    pub fn each_week(&mut self, load: impl Fn(&Load, &[Meeting]) -> usize) {
        self.weigh(by_day(self.meetings).map(|day| load(self, day)).sum(), self.meetings, u64::MAX);
    }
}
