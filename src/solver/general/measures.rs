//! What each limit means to the search. The judge says the same in its own words, and the tests hold the two equal.
//!
//! A further event can mend a gap or a minimum. While events are out, the search therefore counts only what those
//! could not mend. Taking an event out never adds to that, so such a limit is kept like any other.

use super::busy::DayBits;
use super::time::bits;
use crate::model::LimitRule::{self, *};
use crate::model::{RoomId, sorted};
use crate::solver::day_costs::past_in_a_row;
use crate::solver::lists::Lists;

/// What a measure needs, beside the busy periods.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Needs {
    Nothing,
    /// The open periods, and the events that are out.
    Mending,
    Meetings,
    /// The meetings, with their rooms.
    Rooms,
}

pub fn needs(rule: LimitRule) -> Needs {
    match rule {
        PeriodsPerDay | DaysPerWeek | PeriodsInARow | PeriodsPerWeek | SpanPerDay | SpanPerDayButOne | MinRest
        | MinRestRound => Needs::Nothing,
        GapsPerDay | GapsPerWeek | OpenGapsPerDay | OpenGapsPerWeek | MinPeriodsPerDay | MinDaysPerWeek
        | LateStartsPerWeek => Needs::Mending,
        EventsPerDay | EventsAtOnce => Needs::Meetings,
        BuildingChangesPerDay | BuildingChangesPerWeek | MinPeriodsBetweenBuildings | RoomsPerWeek => Needs::Rooms,
    }
}

#[derive(Clone, Copy)]
pub struct Meeting {
    pub day: u8,
    pub start: u16,
    pub periods: u64,
    pub room: Option<usize>,
}

/// The most that some events can take in a week.
#[derive(Clone, Copy, Debug, Default)]
pub struct Size {
    pub periods: u32,
    pub meetings: u32,
}

/// One teaching week of a workload, as one limit sees it. The first four have an item for each day.
#[derive(Clone, Copy)]
pub struct Week<'a> {
    pub days: &'a [DayBits],
    pub counted: &'a [u64],
    pub open: &'a [u64],
    pub lengths: &'a [u32],
    pub meetings: &'a [Meeting],
    /// The rooms and the buildings of each room or suite.
    pub members: &'a [Vec<RoomId>],
    pub buildings: &'a Lists<u32>,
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

impl Week<'_> {
    #[inline(always)]
    fn busy(&self) -> impl Iterator<Item = u64> + Clone {
        self.days.iter().zip(self.counted).map(|(day, counted)| day.busy & counted)
    }

    /// For each day, how many of the periods that `of` picks are open.
    #[inline(always)]
    fn open_among(&self, of: impl Fn(u64) -> u64) -> impl Iterator<Item = u32> {
        let open = self.open.iter().zip(self.counted).map(|(open, counted)| open & counted);
        self.busy().zip(open).map(move |(day, open)| (of(day) & open).count_ones())
    }

    /// For each day, its meetings in the periods that count.
    fn by_day(&self) -> impl Iterator<Item = impl Iterator<Item = Meeting> + Clone> {
        let cut = |&it: &Meeting| Meeting { periods: it.periods & self.counted[usize::from(it.day)], ..it };
        self.meetings.chunk_by(|a, b| a.day == b.day).map(move |day| day.iter().map(cut).filter(|it| it.periods != 0))
    }

    /// For each day, the whole periods that each change of building has.
    fn changes(&self) -> impl Iterator<Item = impl Iterator<Item = u32>> {
        let all = self.buildings;
        let buildings = move |it: &Meeting| it.room.map_or(&[][..], |room| &all[room]);
        self.by_day().map(move |day| {
            let housed = day.filter(move |it| !buildings(it).is_empty());
            let is_change =
                move |(from, to): &(Meeting, Meeting)| !buildings(from).iter().any(|it| buildings(to).contains(it));
            let changes = housed.clone().zip(housed.skip(1)).filter(is_change);
            changes.map(|(from, to)| (before_first(to.periods) & !until_last(from.periods)).count_ones())
        })
    }

    fn short_rests(&self, value: u32, goes_round: bool) -> u32 {
        let mornings = self.busy().skip(1).chain(self.busy().take(goes_round.into()));
        let nights = self.busy().zip(self.lengths).zip(mornings).filter(|&((today, _), next)| today != 0 && next != 0);
        let rests = nights.map(|((today, length), next)| length + today.leading_zeros() - 64 + next.trailing_zeros());
        rests.map(|rest| value.saturating_sub(rest)).sum()
    }

    /// By how much it breaks a limit.
    #[inline(always)]
    pub fn excess(&self, rule: LimitRule, value: u32) -> u32 {
        let (days, over) = (self.busy(), |load: u32| load.saturating_sub(value));
        match rule {
            PeriodsPerDay => days.map(|day| over(day.count_ones())).sum(),
            DaysPerWeek => over(days.filter(|&day| day != 0).count() as u32),
            PeriodsInARow => days.map(|day| past_in_a_row(day, value)).sum(),
            PeriodsPerWeek => over(days.map(u64::count_ones).sum()),
            SpanPerDay => days.map(|day| over((day | gaps(day)).count_ones())).sum(),
            SpanPerDayButOne => days.map(|day| over((day | gaps(day)).count_ones())).sum::<u32>().saturating_sub(1),
            GapsPerDay => days.map(|day| over(gaps(day).count_ones())).sum(),
            GapsPerWeek => over(days.map(|day| gaps(day).count_ones()).sum()),
            OpenGapsPerDay => self.open_among(gaps).map(over).sum(),
            OpenGapsPerWeek => over(self.open_among(gaps).sum()),
            MinPeriodsPerDay => days.filter(|&day| day != 0).map(|day| value.saturating_sub(day.count_ones())).sum(),
            MinDaysPerWeek => value.saturating_sub(days.filter(|&day| day != 0).count() as u32),
            LateStartsPerWeek => {
                let (missed, late) =
                    self.open_among(before_first).fold((0, 0), |all, it| (all.0 + it, all.1 + it.min(1)));
                missed - late.min(value)
            }
            MinRest => self.short_rests(value, false),
            MinRestRound => self.short_rests(value, true),
            BuildingChangesPerDay => self.changes().map(|day| over(day.count() as u32)).sum(),
            BuildingChangesPerWeek => over(self.changes().flatten().count() as u32),
            MinPeriodsBetweenBuildings => self.changes().flatten().map(|free| value.saturating_sub(free)).sum(),
            EventsPerDay => self.by_day().map(|day| over(day.count() as u32)).sum(),
            EventsAtOnce => {
                let at = |day: &mut dyn Iterator<Item = Meeting>, at: usize| {
                    day.filter(|it| it.periods >> at & 1 == 1).count()
                };
                let busy = |day: &mut dyn Iterator<Item = Meeting>| day.fold(0, |busy, it| busy | it.periods);
                let loads =
                    self.by_day().flat_map(|day| bits(busy(&mut day.clone())).map(move |it| at(&mut day.clone(), it)));
                loads.map(|load| over(load as u32)).sum()
            }
            RoomsPerWeek => {
                over(sorted(self.by_day().flatten().filter_map(|it| it.room).flat_map(|it| &self.members[it])).len()
                    as u32)
            }
        }
    }

    /// How many days, runs or weeks break it. Each of them is one less amiss under a limit that is one laxer.
    pub fn breaches(&self, rule: LimitRule, value: u32) -> u32 {
        let eased = |laxer: u32| self.excess(rule, value) - self.excess(rule, laxer);
        match rule {
            MinPeriodsPerDay | MinDaysPerWeek | MinRest | MinRestRound | MinPeriodsBetweenBuildings => {
                eased(value.saturating_sub(1))
            }
            SpanPerDayButOne => {
                let [over, far_over] = [value, value + 1].map(|value| self.breaches(SpanPerDay, value));
                far_over.max(over.saturating_sub(1))
            }
            LateStartsPerWeek => {
                let days = |missed: u32| self.open_among(before_first).filter(|&it| it > missed).count() as u32;
                days(1) + u32::from(days(0) > value)
            }
            _ => eased(value + 1),
        }
    }

    /// The part of the excess which the events that are `out` could not mend, of `all` its events. A minimum that
    /// even all could not reach is lowered, so that it keeps out only the last of them.
    #[inline(always)]
    pub fn excess_beyond(&self, rule: LimitRule, value: u32, out: Size, all: Size) -> u32 {
        match rule {
            MinDaysPerWeek => {
                let value = value.min(all.meetings).min(self.days.len() as u32);
                self.excess(rule, value).saturating_sub(out.meetings)
            }
            MinPeriodsPerDay => self.excess(rule, value.min(all.periods)).saturating_sub(out.periods),
            LateStartsPerWeek => {
                let count = |(a, b): (u32, u32), missed: u32| (a + u32::from(missed == 1), b + u32::from(missed > 1));
                let (late, too_late) = self.open_among(before_first).fold((0, 0), count);
                (too_late + late.saturating_sub(value)).saturating_sub(out.meetings)
            }
            _ => self.excess(rule, value).saturating_sub(out.periods),
        }
    }
}

/// A workload's hard gaps, minimums and late starts, taken together: they all draw on the same events.
#[derive(Clone, Copy)]
pub struct Shape {
    least_periods: u32,
    least_days: u32,
    gaps_a_day: u32,
    gaps_a_week: u32,
    late_starts: Option<u32>,
}

impl Shape {
    /// From rules and their values. `None` where it would add nothing to each of them alone.
    pub fn of(limits: impl Iterator<Item = (LimitRule, u32)>) -> Option<Shape> {
        let (gaps_a_day, gaps_a_week, mut count) = (u32::MAX, u32::MAX, 0);
        let mut it = Shape { least_periods: 1, least_days: 0, gaps_a_day, gaps_a_week, late_starts: None };
        for (rule, value) in limits {
            match rule {
                MinPeriodsPerDay => it.least_periods = it.least_periods.max(value),
                MinDaysPerWeek => it.least_days = it.least_days.max(value),
                GapsPerDay | OpenGapsPerDay => it.gaps_a_day = it.gaps_a_day.min(value),
                GapsPerWeek | OpenGapsPerWeek => it.gaps_a_week = it.gaps_a_week.min(value),
                LateStartsPerWeek => it.late_starts = Some(it.late_starts.unwrap_or(value).min(value)),
                _ => continue,
            }
            count += 1;
        }
        (count > 1).then_some(it)
    }

    /// The periods that a week must still gain, beyond those of the events that are `out`.
    #[inline(always)]
    pub fn excess_beyond(&self, week: &Week, out: Size, all: Size) -> u32 {
        let least = self.least_periods.min(all.periods).max(1);
        let late = self.late_starts.unwrap_or(0);
        let holes = week.open_among(|day| if self.late_starts.is_some() { until_last(day) & !day } else { gaps(day) });
        let (mut by_days, mut by_week, mut days) = (0, 0, 0);
        for (day, holes) in week.busy().zip(holes).filter(|&(day, _)| day != 0) {
            let short = least.saturating_sub(day.count_ones());
            by_days += short.max(holes.saturating_sub(self.gaps_a_day.saturating_add(late.min(1))));
            by_week += short.max(holes);
            days += 1;
        }
        let new_days = self.least_days.min(all.periods / least).saturating_sub(days);
        let needed = by_days.max(by_week.saturating_sub(self.gaps_a_week.saturating_add(late))) + new_days * least;
        needed.saturating_sub(out.periods)
    }
}
