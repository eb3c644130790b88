//! The week as the engine counts it.

use std::ops::Range;

use crate::model::{Period, Slot, Week};

/// Times in one line of an event's tables: one vector register of forecasts.
pub const LANES: usize = 16;

/// Numbers the periods so that each day starts a line. A time is its day shifted left, plus its period.
pub struct TimeIndex {
    shift: u32,
    pub days: usize,
    pub lengths: Vec<usize>,
    /// The times that are periods, as opposed to padding.
    pub times: Vec<usize>,
    clocks: Vec<u16>,
}

impl TimeIndex {
    pub fn of(week: &Week) -> TimeIndex {
        let lengths: Vec<usize> = week.days.iter().map(|day| day.periods.len()).collect();
        let shift = lengths.iter().copied().fold(LANES, usize::max).next_power_of_two().trailing_zeros();
        let mut time_index = TimeIndex { shift, days: lengths.len(), lengths, times: Vec::new(), clocks: Vec::new() };
        time_index.clocks.resize(time_index.cells(), 0);
        for slot in week.slots() {
            let time = time_index.time(slot);
            time_index.times.push(time);
            time_index.clocks[time] = week.start_of(slot).0;
        }
        time_index
    }

    /// One past the last time, padding included.
    #[inline(always)]
    pub fn cells(&self) -> usize {
        self.days << self.shift
    }

    #[inline(always)]
    pub fn lines(&self) -> usize {
        self.cells() / LANES
    }

    #[inline(always)]
    pub fn time(&self, slot: Slot) -> usize {
        (slot.day << self.shift) + slot.period
    }

    pub fn slot(&self, time: usize) -> Slot {
        Slot { day: self.day(time), period: self.period(time) }
    }

    #[inline(always)]
    pub fn day(&self, time: usize) -> usize {
        time >> self.shift
    }

    #[inline(always)]
    pub fn period(&self, time: usize) -> usize {
        time & ((1 << self.shift) - 1)
    }

    #[inline(always)]
    pub fn clock(&self, time: usize) -> u16 {
        self.clocks[time]
    }

    /// The periods that an event covers, as bits of its day.
    #[inline(always)]
    pub fn span(&self, time: usize, duration: usize) -> u64 {
        (u64::MAX >> (64 - duration)) << self.period(time)
    }

    /// The starts at which an event of `other` periods overlaps one of `duration` periods at `time`.
    #[inline(always)]
    pub fn overlapping(&self, time: usize, duration: usize, other: usize) -> Range<usize> {
        time - self.period(time).min(other - 1)..time + duration
    }
}

/// Clock hours of one day, in the engine's times.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Hours {
    /// The first period that ends after the hours begin.
    first: usize,
    /// One past the last period that starts before they end. For hours inside a break this equals
    /// `first`, and only an event that spans the break touches them.
    end: usize,
}

impl Hours {
    pub fn of(week: &Week, time_index: &TimeIndex, day: usize, hours: Period) -> Hours {
        let periods = &week.days[day].periods;
        let time = |period| time_index.time(Slot { day, period });
        Hours {
            first: time(periods.partition_point(|period| period.end <= hours.start)),
            end: time(periods.partition_point(|period| period.start < hours.end)),
        }
    }

    #[inline(always)]
    pub fn touch(self, time: usize, duration: usize) -> bool {
        time < self.end && time + duration > self.first
    }

    pub fn periods(self) -> Range<usize> {
        self.first..self.end
    }
}

/// Hours that cost something to use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Wish {
    pub hours: Hours,
    pub price: i64,
}

impl Wish {
    #[inline(always)]
    pub fn total(wishes: &[Wish], time: usize, duration: usize) -> i64 {
        wishes.iter().map(|wish| if wish.hours.touch(time, duration) { wish.price } else { 0 }).sum()
    }
}
