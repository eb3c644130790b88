//! Sets of periods of the week.

use std::ops::{BitAnd, BitOr, Range, Sub};

use crate::model::bounds::{DAYS, PERIODS_A_DAY};
use crate::model::{LimitRule, LinkRule, Slot, Week};

/// A word a day, and a bit a period.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Times(pub [u64; DAYS]);

/// The lowest `count` bits.
fn first(count: usize) -> u64 {
    if count < PERIODS_A_DAY { (1 << count) - 1 } else { u64::MAX }
}

impl Times {
    pub const NONE: Times = Times([0; DAYS]);
    pub const ALL: Times = Times([u64::MAX; DAYS]);

    pub fn of(week: &Week) -> Times {
        Times(std::array::from_fn(|day| week.days.get(day).map_or(0, |it| first(it.periods.len()))))
    }

    pub fn day(day: usize) -> Times {
        Times::on(day, u64::MAX)
    }

    pub fn at(slot: Slot) -> Times {
        Times::span(slot, 1)
    }

    pub fn span(start: Slot, duration: usize) -> Times {
        Times::on(start.day, first(duration) << start.period)
    }

    fn on(day: usize, periods: u64) -> Times {
        let mut times = Times::NONE;
        times.0[day] = periods;
        times
    }

    /// Every period earlier in the week than `slot`, which may lie past the end of its day.
    fn before(slot: Slot) -> Times {
        Times(std::array::from_fn(|day| if day < slot.day { u64::MAX } else { 0 }))
            | Times::on(slot.day, first(slot.period))
    }

    pub fn is_empty(self) -> bool {
        self == Times::NONE
    }

    pub fn contains(&self, slot: Slot) -> bool {
        self.0[slot.day] >> slot.period & 1 == 1
    }

    pub fn is_within(self, other: Times) -> bool {
        (self - other).is_empty()
    }

    pub fn count(&self) -> usize {
        self.0.iter().filter(|&&day| day != 0).map(|day| day.count_ones() as usize).sum()
    }

    pub fn slots(self) -> impl Iterator<Item = Slot> {
        self.runs().flat_map(|(day, periods)| periods.map(move |period| Slot { day, period }))
    }

    /// Each unbroken stretch, with its day.
    pub fn runs(mut self) -> impl Iterator<Item = (usize, Range<usize>)> {
        let mut day = 0;
        std::iter::from_fn(move || {
            day += self.0[day..].iter().position(|&periods| periods != 0)?;
            let start = self.0[day].trailing_zeros() as usize;
            let end = start + (self.0[day] >> start).trailing_ones() as usize;
            self.0[day] &= !first(end);
            Some((day, start..end))
        })
    }

    /// The starts from which `duration` periods lie wholly in these.
    pub fn holding(self, duration: usize) -> Times {
        (1..duration.min(PERIODS_A_DAY + 1)).fold(self, |starts, _| starts & Times(starts.0.map(|day| day >> 1)))
    }

    /// The starts from which `duration` periods meet any of these.
    pub fn reached_by(self, duration: usize) -> Times {
        (1..duration.min(PERIODS_A_DAY)).fold(self, |starts, _| starts | Times(starts.0.map(|day| day >> 1)))
    }

    /// The periods that `duration` periods from any of these starts take up.
    pub fn covered_by(self, duration: usize) -> Times {
        (1..duration.min(PERIODS_A_DAY)).fold(self, |cover, _| cover | Times(cover.0.map(|day| day << 1)))
    }

    /// The workload of someone who is busy in these periods, as a limit measures it.
    pub fn load(self, rule: LimitRule) -> usize {
        match rule {
            LimitRule::PeriodsPerDay => self.0.iter().map(|day| day.count_ones() as usize).max().unwrap_or(0),
            LimitRule::DaysPerWeek => self.0.iter().filter(|&&day| day != 0).count(),
            LimitRule::PeriodsInARow => self.runs().map(|(_, run)| run.len()).max().unwrap_or(0),
        }
    }

    /// The starts that a link leaves to an event of `other` periods, once the event at its opposite end is placed.
    pub fn linked(week: &Week, rule: LinkRule, placed: (Slot, usize), placed_is_first: bool, other: usize) -> Times {
        let (start, duration) = placed;
        let end = Slot { period: start.period.saturating_add(duration), ..start };
        let latest = start.period.checked_sub(other);
        match (rule, placed_is_first) {
            (LinkRule::Before, true) => Times::ALL - Times::before(end),
            (LinkRule::Before, false) => Times::before(Slot { period: latest.map_or(0, |it| it + 1), ..start }),
            (LinkRule::BackToBack, true) if end.period < PERIODS_A_DAY => Times::at(end),
            (LinkRule::BackToBack, true) => Times::NONE,
            (LinkRule::BackToBack, false) => latest.map_or(Times::NONE, |period| Times::at(Slot { period, ..start })),
            (LinkRule::SameStart, _) => Times::at(start),
            (LinkRule::SameTime, _) => {
                (0..week.days.len()).filter_map(|day| week.slot_at(day, week.start_of(start))).map(Times::at).collect()
            }
            (LinkRule::SameDay, _) => Times::day(start.day),
            (LinkRule::DifferentDays, _) => Times::ALL - Times::day(start.day),
            (LinkRule::NoOverlap, _) => Times::ALL - Times::span(start, duration).reached_by(other),
            (LinkRule::SameRoom, _) => Times::ALL,
        }
    }

    fn merge(mut self, other: Times, merge: impl Fn(u64, u64) -> u64) -> Times {
        for day in 0..DAYS {
            self.0[day] = merge(self.0[day], other.0[day]);
        }
        self
    }
}

impl BitAnd for Times {
    type Output = Times;

    fn bitand(self, other: Times) -> Times {
        self.merge(other, |a, b| a & b)
    }
}

impl BitOr for Times {
    type Output = Times;

    fn bitor(self, other: Times) -> Times {
        self.merge(other, |a, b| a | b)
    }
}

impl Sub for Times {
    type Output = Times;

    fn sub(self, other: Times) -> Times {
        self.merge(other, |a, b| a & !b)
    }
}

/// The union.
impl FromIterator<Times> for Times {
    fn from_iter<All: IntoIterator<Item = Times>>(all: All) -> Times {
        all.into_iter().fold(Times::NONE, BitOr::bitor)
    }
}
