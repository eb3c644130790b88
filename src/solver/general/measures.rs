//! What each limit means to the search. The judge says the same in its own words, and the tests hold the two equal.
//!
//! A limit is a [`Tally`] of each day, and a verdict on their sum. So a move is measured on the days that it touches.

use std::ops::{Add, Sub};

use super::busy::DayBits;
use crate::model::LimitRule::{self, *};
use crate::model::RoomId;
use crate::solver::bits::bits;
use crate::solver::day_costs::past_in_a_row;
use crate::solver::lists::Lists;

/// What a measure needs, beside the busy periods.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Needs {
    Nothing,
    /// The open periods, and all events placed, because a further one could mend it.
    Mending,
    Meetings,
    /// The meetings, and all events placed.
    MeetingsAndMending,
    /// The meetings, with their rooms.
    Rooms,
}

impl Needs {
    pub fn mending(self) -> bool {
        matches!(self, Needs::Mending | Needs::MeetingsAndMending)
    }

    pub fn meetings(self) -> bool {
        !matches!(self, Needs::Nothing | Needs::Mending)
    }
}

pub fn needs(rule: LimitRule) -> Needs {
    match rule {
        PeriodsPerDay | DaysPerWeek | PeriodsInARow | PeriodsPerWeek | SpanPerDay | SpanPerDayButOne | MinRest
        | MinRestRound | DaysInTerm => Needs::Nothing,
        GapsPerDay | GapsPerWeek | OpenGapsPerDay | OpenGapsPerWeek | MinPeriodsPerDay | MinDaysPerWeek
        | LateStartsPerWeek => Needs::Mending,
        EventsPerDay | EventsAtOnce | MinutesPerDay | BlockMinutes => Needs::Meetings,
        BreaksPerDay => Needs::MeetingsAndMending,
        BuildingChangesPerDay | BuildingChangesPerWeek | MinPeriodsBetweenBuildings | RoomsPerWeek => Needs::Rooms,
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Meeting {
    pub start: u16,
    pub end: u16,
    pub periods: u64,
    /// Past the last for none.
    pub room: u32,
}

/// What one day, or several, add to a limit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    amount: u32,
    days: u32,
}

impl Add for Tally {
    type Output = Tally;

    #[inline(always)]
    fn add(self, other: Tally) -> Tally {
        Tally { amount: self.amount + other.amount, days: self.days + other.days }
    }
}

impl Sub for Tally {
    type Output = Tally;

    #[inline(always)]
    fn sub(self, other: Tally) -> Tally {
        Tally { amount: self.amount - other.amount, days: self.days - other.days }
    }
}

impl Tally {
    /// By how much a week with this sum breaks a limit.
    #[inline(always)]
    pub fn excess(self, rule: LimitRule, value: u32) -> u32 {
        match rule {
            PeriodsPerDay
            | PeriodsInARow
            | SpanPerDay
            | GapsPerDay
            | OpenGapsPerDay
            | MinPeriodsPerDay
            | MinRest
            | MinRestRound
            | BuildingChangesPerDay
            | MinPeriodsBetweenBuildings
            | EventsPerDay
            | MinutesPerDay
            | BreaksPerDay
            | BlockMinutes
            | EventsAtOnce => self.amount,
            PeriodsPerWeek | GapsPerWeek | OpenGapsPerWeek | BuildingChangesPerWeek | RoomsPerWeek => {
                self.amount.saturating_sub(value)
            }
            SpanPerDayButOne => self.amount.saturating_sub(1),
            DaysPerWeek | DaysInTerm => self.days.saturating_sub(value),
            MinDaysPerWeek => value.saturating_sub(self.days),
            LateStartsPerWeek => self.amount - self.days.min(value),
        }
    }
}

/// The days whose tallies can change with the meetings of some days, of a week of `count`. Both are bits.
#[inline(always)]
pub fn days_affected(rule: LimitRule, days: u64, count: usize) -> u64 {
    match rule {
        MinRest | MinRestRound => days | days >> 1 | (days & 1) << (count - 1),
        RoomsPerWeek => 1,
        _ => days,
    }
}

/// One teaching week of a workload, as one limit sees it. The first five have an item for each day.
#[derive(Clone, Copy)]
pub struct Week<'a> {
    pub days: &'a [DayBits],
    /// In order of their starts.
    pub meetings: &'a [Vec<Meeting>],
    pub counted: &'a [u64],
    pub open: &'a [u64],
    pub lengths: &'a [u32],
    /// The rooms and the buildings of each room or suite.
    pub members: &'a [Vec<RoomId>],
    pub buildings: &'a Lists<u32>,
    /// The longest within a block, in minutes.
    pub pause: u16,
}

/// The periods up to a day's last busy one.
#[inline(always)]
fn until_last(day: u64) -> u64 {
    u64::MAX.unbounded_shr(day.leading_zeros())
}

/// The periods before the first busy one, of a day that has any.
#[inline(always)]
fn before_first(day: u64) -> u64 {
    !day & day.wrapping_sub(1) & until_last(day)
}

#[inline(always)]
fn gaps(day: u64) -> u64 {
    until_last(day) & !before_first(day) & !day
}

/// By how much a day's busy periods break a limit, if nothing else has a say in that.
#[inline(always)]
pub fn daily_excess(rule: LimitRule, value: u32, busy: u64) -> Option<u32> {
    match rule {
        PeriodsPerDay => Some(busy.count_ones().saturating_sub(value)),
        PeriodsInARow => Some(past_in_a_row(busy, value)),
        SpanPerDay => Some((busy | gaps(busy)).count_ones().saturating_sub(value)),
        _ => None,
    }
}

impl Week<'_> {
    #[inline(always)]
    fn busy(&self, day: usize) -> u64 {
        self.days[day].busy & self.counted[day]
    }

    /// A day's meetings, in the periods that count.
    #[inline(always)]
    fn meetings(&self, day: usize) -> impl Iterator<Item = Meeting> {
        let counted = self.counted[day];
        let cut = move |&it: &Meeting| Meeting { periods: it.periods & counted, ..it };
        self.meetings[day].iter().map(cut).filter(|it| it.periods != 0)
    }

    /// The sum over a day's changes of building, of what `of` makes of the whole periods that each has.
    #[inline(always)]
    fn changes(&self, day: usize, of: impl Fn(u32) -> u32) -> u32 {
        let (mut sum, mut from, mut left) = (0, &[][..], 0);
        for meeting in self.meetings(day).filter(|it| (it.room as usize) < self.buildings.len()) {
            let to = &self.buildings[meeting.room as usize];
            let is_change = match (from, to) {
                (_, []) => continue,
                ([from], [to]) => from != to,
                _ => !from.is_empty() && !from.iter().any(|it| to.contains(it)),
            };
            if is_change {
                sum += of((before_first(meeting.periods) & !until_last(left)).count_ones());
            }
            (from, left) = (to, meeting.periods);
        }
        sum
    }

    /// The sum over a day's blocks, of what `of` makes of each one's minutes. Those are 0 if its meetings start together.
    #[inline(always)]
    fn blocks(&self, day: usize, of: impl Fn(u32) -> u32) -> u32 {
        let (mut meetings, mut sum) = (self.meetings(day).peekable(), 0);
        while let Some(Meeting { start, mut end, .. }) = meetings.next() {
            let mut last_start = start;
            while let Some(next) = meetings.next_if(|it| it.start <= end.saturating_add(self.pause)) {
                (last_start, end) = (next.start, end.max(next.end));
            }
            sum += of(if last_start > start { (end - start).into() } else { 0 });
        }
        sum
    }

    /// By how much the night after a day is too short.
    fn short_rest(&self, day: usize, value: u32, goes_round: bool) -> u32 {
        let next = (day + 1) % self.lengths.len();
        match (self.busy(day), self.busy(next)) {
            (today @ 1.., tomorrow @ 1..) if next > day || goes_round => {
                value.saturating_sub(self.lengths[day] + today.leading_zeros() - 64 + tomorrow.trailing_zeros())
            }
            _ => 0,
        }
    }

    /// How many meetings each room has, the fewest first.
    fn room_loads(&self) -> Vec<u32> {
        let meetings = (0..self.lengths.len()).flat_map(|day| self.meetings(day));
        let mut loads: Vec<(RoomId, u32)> = Vec::new();
        for &room in meetings.filter_map(|it| self.members.get(it.room as usize)).flatten() {
            match loads.iter_mut().find(|it| it.0 == room) {
                Some(known) => known.1 += 1,
                None => loads.push((room, 1)),
            }
        }
        let mut loads: Vec<u32> = loads.into_iter().map(|it| it.1).collect();
        loads.sort_unstable();
        loads
    }

    /// An empty day of an empty week tallies nothing.
    #[inline(always)]
    pub fn tally(&self, rule: LimitRule, value: u32, day: usize) -> Tally {
        let (busy, over) = (self.busy(day), |load: u32| load.saturating_sub(value));
        let open = |periods: u64| (periods & self.open[day] & self.counted[day]).count_ones();
        let amount = match rule {
            PeriodsPerDay => over(busy.count_ones()),
            PeriodsPerWeek => busy.count_ones(),
            DaysPerWeek | MinDaysPerWeek | DaysInTerm => 0,
            MinutesPerDay => over(self.meetings(day).map(|it| u32::from(it.end - it.start)).sum())
                .div_ceil(LimitRule::MINUTES_A_STEP),
            BreaksPerDay => over(self.blocks(day, |_| 1).saturating_sub(1)),
            BlockMinutes => self.blocks(day, |chained| (chained > value).into()),
            PeriodsInARow => past_in_a_row(busy, value),
            SpanPerDay | SpanPerDayButOne => over((busy | gaps(busy)).count_ones()),
            GapsPerDay => over(gaps(busy).count_ones()),
            GapsPerWeek => gaps(busy).count_ones(),
            OpenGapsPerDay => over(open(gaps(busy))),
            OpenGapsPerWeek => open(gaps(busy)),
            MinPeriodsPerDay => u32::from(busy != 0) * value.saturating_sub(busy.count_ones()),
            LateStartsPerWeek => {
                let missed = open(before_first(busy));
                return Tally { amount: missed, days: missed.min(1) };
            }
            MinRest => self.short_rest(day, value, false),
            MinRestRound => self.short_rest(day, value, true),
            BuildingChangesPerDay => over(self.changes(day, |_| 1)),
            BuildingChangesPerWeek => self.changes(day, |_| 1),
            MinPeriodsBetweenBuildings => self.changes(day, |free| value.saturating_sub(free)),
            EventsPerDay => over(self.meetings(day).count() as u32),
            EventsAtOnce => {
                let load = |at: usize| self.meetings(day).filter(|it| it.periods >> at & 1 == 1).count() as u32;
                bits(busy).map(|at| over(load(at))).sum()
            }
            // The first day stands for them all.
            RoomsPerWeek => {
                return Tally { amount: if day == 0 { self.room_loads().len() as u32 } else { 0 }, days: 0 };
            }
        };
        Tally { amount, days: u32::from(busy != 0) }
    }

    /// How many days, runs or weeks break a limit. Each of them is one less amiss under a limit that is one laxer.
    pub fn breaches(&self, rule: LimitRule, value: u32) -> u32 {
        let tallies = |value: u32| (0..self.lengths.len()).map(move |day| self.tally(rule, value, day));
        let excess = |value: u32| tallies(value).fold(Tally::default(), Tally::add).excess(rule, value);
        match rule {
            MinPeriodsPerDay | MinDaysPerWeek | MinRest | MinRestRound | MinPeriodsBetweenBuildings => {
                excess(value) - excess(value.saturating_sub(1))
            }
            SpanPerDayButOne => {
                let [over, far_over] = [value, value + 1].map(|value| self.breaches(SpanPerDay, value));
                far_over.max(over.saturating_sub(1))
            }
            MinutesPerDay | BlockMinutes => tallies(value).filter(|it| it.amount > 0).count() as u32,
            LateStartsPerWeek => {
                let days = |missed: u32| tallies(value).filter(|it| it.amount > missed).count() as u32;
                days(1) + u32::from(days(0) > value)
            }
            _ => excess(value) - excess(value + 1),
        }
    }

    /// The periods of the lightest few days that have any. A clash makes no day lighter.
    fn lightest_days(&self, count: u32) -> u32 {
        let load = |day: usize| self.busy(day).count_ones() + (self.days[day].doubled & self.counted[day]).count_ones();
        let (loads, mut left, mut least, mut sum) = ((0..self.lengths.len()).map(load), count, 0, 0);
        while let Some(next) = loads.clone().filter(|&load| load > least && left > 0).min() {
            let days = left.min(loads.clone().filter(|&load| load == next).count() as u32);
            (left, least, sum) = (left - days, next, sum + days * next);
        }
        sum
    }

    /// How far a week with this sum is from keeping a limit. Where the excess stays the same until a whole day or room is
    /// emptied or filled, this falls with each step. Another limit wants meetings on `least_days`.
    #[inline(always)]
    pub fn distance(&self, rule: LimitRule, value: u32, least_days: u32, sum: Tally) -> u32 {
        let loads = || (0..self.lengths.len()).map(|day| self.busy(day).count_ones());
        match (rule, sum.excess(rule, value)) {
            (MinPeriodsPerDay, short) if sum.days <= least_days => short + (least_days - sum.days) * value,
            (MinPeriodsPerDay, 1..) => loads().map(|load| load.min(value.saturating_sub(load))).sum(),
            (DaysPerWeek | DaysInTerm, excess @ 1..) => self.lightest_days(excess),
            (RoomsPerWeek, excess @ 1..) => self.room_loads().iter().take(excess as usize).sum(),
            (_, excess) => excess,
        }
    }
}
