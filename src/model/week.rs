//! The shape of the teaching week: days, periods and clock times.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;
use std::str::FromStr;

/// A time of day, in minutes after midnight, up to 24:00.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Clock(pub u16);

impl Clock {
    pub const DAY_START: Clock = Clock(0);
    pub const DAY_END: Clock = Clock::at(24, 0);

    pub const fn at(hour: u16, minute: u16) -> Clock {
        Clock(hour * 60 + minute)
    }
}

impl fmt::Display for Clock {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:02}:{:02}", self.0 / 60, self.0 % 60)
    }
}

impl FromStr for Clock {
    type Err = String;

    fn from_str(text: &str) -> Result<Clock, String> {
        let parts = text.trim().split_once(':').and_then(|(h, m)| Some((h.parse::<u8>().ok()?, m.parse::<u8>().ok()?)));
        parts
            .filter(|&(_, minute)| minute < 60)
            .map(|(hour, minute)| Clock::at(hour.into(), minute.into()))
            .filter(|&clock| clock <= Clock::DAY_END)
            .ok_or_else(|| format!("\"{text}\" is not a time of day"))
    }
}

/// A stretch of one day, from `start` up to `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Period {
    pub start: Clock,
    pub end: Clock,
}

impl Period {
    pub const WHOLE_DAY: Period = Period { start: Clock::DAY_START, end: Clock::DAY_END };

    pub fn minutes(self) -> u16 {
        self.end.0 - self.start.0
    }

    pub fn overlaps(self, other: Period) -> bool {
        self.start < other.end && other.start < self.end
    }
}

/// A teaching day. It has at least one period, and its periods are in order and do not overlap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Day {
    pub name: String,
    pub periods: Vec<Period>,
}

impl Day {
    /// A break this long, in minutes, is time enough to eat.
    const LUNCH_MINUTES: u16 = 30;

    /// From the start of its first period to the end of its last.
    pub fn hours(&self) -> Period {
        Period { start: self.periods[0].start, end: self.periods[self.periods.len() - 1].end }
    }

    pub fn holds(&self, hours: Period) -> bool {
        self.hours().start <= hours.start && hours.end <= self.hours().end
    }

    /// The periods that `hours` overlap. For hours inside a break it is empty, and starts at the period after that.
    pub fn covered(&self, hours: Period) -> Range<usize> {
        let first = self.periods.partition_point(|period| period.end <= hours.start);
        first..self.periods.partition_point(|period| period.start < hours.end)
    }

    /// The longest break between two periods that `hours` both overlap.
    pub fn longest_pause(&self, hours: Period) -> Option<Period> {
        let pauses =
            self.periods[self.covered(hours)].windows(2).map(|it| Period { start: it[0].end, end: it[1].start });
        pauses.max_by_key(|pause| pause.minutes())
    }

    /// The periods, as bits, of which one must stay free for lunch. There are none where the day
    /// itself leaves a break in the `lunch` hours.
    pub fn lunch_periods(&self, lunch: Period) -> u64 {
        let (mut periods, mut free_from, mut longest_break) = (0, lunch.start.0, 0);
        for (index, period) in self.periods.iter().enumerate().filter(|(_, period)| period.overlaps(lunch)) {
            periods |= 1 << index;
            longest_break = longest_break.max(period.start.0.saturating_sub(free_from));
            free_from = period.end.0;
        }
        if longest_break.max(lunch.end.0.saturating_sub(free_from)) >= Self::LUNCH_MINUTES { 0 } else { periods }
    }
}

/// One period of the week, by its day and its position in that day.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Slot {
    pub day: usize,
    pub period: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Week {
    pub days: Vec<Day>,
    /// What the periods that start at these times are called, on any day.
    pub names: BTreeMap<Clock, String>,
}

impl Week {
    pub const DAY_NAMES: [&str; 7] = crate::language::days::DAY_NAMES;

    pub const USUAL_LUNCH: Period = Period { start: Clock::at(12, 0), end: Clock::at(14, 0) };

    pub fn of(days: Vec<Day>) -> Week {
        Week { days, names: BTreeMap::new() }
    }

    /// Equal days from Monday on, for data that counts its periods and gives no times. Periods last
    /// an hour from 09:00, or are shortened and start earlier where the day would not hold them.
    pub fn uniform(days: usize, periods: usize) -> Week {
        let (first, minutes) = match periods {
            0..=13 => (Clock::at(9, 0).0, 60),
            14..=30 => (Clock::at(8, 0).0, 30),
            _ => (Clock::at(7, 0).0, 15),
        };
        let start = |period: usize| Clock(first + minutes * period as u16);
        let day = |day: usize| Day {
            name: if day < 7 {
                Week::DAY_NAMES[day].to_owned()
            } else {
                format!("{} {}", Week::DAY_NAMES[day % 7], day / 7 + 1)
            },
            periods: (0..periods).map(|period| Period { start: start(period), end: start(period + 1) }).collect(),
        };
        Week::of((0..days).map(day).collect())
    }

    /// The usual hours, unless hours a little earlier or later let more days eat in a break of their own. A school that
    /// stops at 14:00 has lunch then, and needs no free period before.
    pub fn lunch_hours(&self) -> Period {
        let Period { start, end } = Week::USUAL_LUNCH;
        let wider = [0, 30, 60, 90].into_iter().flat_map(|later| {
            [0, 30, 60].map(|earlier| Period { start: Clock(start.0 - earlier), end: Clock(end.0 + later) })
        });
        let without_break = |&hours: &Period| self.days.iter().filter(|day| day.lunch_periods(hours) != 0).count();
        let usual = without_break(&Week::USUAL_LUNCH);
        // One short day is no reason to widen the hours for all.
        let fitting = wider.filter(|hours| 2 * without_break(hours) < usual);
        fitting.min_by_key(|hours| (without_break(hours), hours.minutes())).unwrap_or(Week::USUAL_LUNCH)
    }

    /// Every period of the week, in order.
    pub fn slots(&self) -> impl Iterator<Item = Slot> + Clone {
        self.days.iter().enumerate().flat_map(|(day, it)| (0..it.periods.len()).map(move |period| Slot { day, period }))
    }

    /// The clock times of `duration` periods from `start`, or `None` if the day does not hold them.
    pub fn span(&self, start: Slot, duration: usize) -> Option<Period> {
        let periods = self.days.get(start.day)?.periods.get(start.period..start.period.checked_add(duration)?)?;
        Some(Period { start: periods.first()?.start, end: periods.last()?.end })
    }

    /// Whether every period has a name. Its clock times are then only stand-ins.
    pub fn is_named(&self) -> bool {
        self.days.iter().flat_map(|day| &day.periods).all(|period| self.names.contains_key(&period.start))
    }

    /// "09:00", or the name of the period that starts then.
    pub fn start_label(&self, start: Clock) -> String {
        self.names.get(&start).cloned().unwrap_or_else(|| start.to_string())
    }

    /// "10:00", or in a named week the name of the period that ends then.
    pub fn end_label(&self, end: Clock) -> String {
        let period = self.days.iter().flat_map(|day| &day.periods).find(|it| it.end == end).filter(|_| self.is_named());
        period.map_or_else(|| end.to_string(), |it| self.start_label(it.start))
    }

    /// "09:00–11:00", or in a named week the names of its first and last period.
    pub fn hours_label(&self, hours: Period) -> String {
        let mut names = self.names.range(hours.start..hours.end.max(hours.start)).map(|(_, name)| name);
        match (names.next(), names.next_back()) {
            (Some(first), Some(last)) if self.is_named() => format!("{first} to {last}"),
            (Some(only), None) if self.is_named() => only.clone(),
            _ => format!("{}–{}", hours.start, hours.end),
        }
    }

    /// Forgets the names that no period bears any more.
    pub fn prune_names(&mut self) {
        self.names.retain(|&start, _| self.days.iter().any(|day| day.periods.iter().any(|it| it.start == start)));
    }

    pub fn start_of(&self, slot: Slot) -> Clock {
        self.days[slot.day].periods[slot.period].start
    }

    pub fn slot_at(&self, day: usize, start: Clock) -> Option<Slot> {
        let period = self.days.get(day)?.periods.iter().position(|period| period.start == start)?;
        Some(Slot { day, period })
    }
}

impl Default for Week {
    fn default() -> Week {
        Week::uniform(5, 9)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clock_times_read_and_print() {
        assert_eq!("9:05".parse::<Clock>().unwrap().to_string(), "09:05");
        assert_eq!("24:00".parse(), Ok(Clock::DAY_END));
        for bad in ["24:01", "9:60", "9", "", "300:00", "-1:00"] {
            assert!(bad.parse::<Clock>().is_err(), "{bad}");
        }
    }

    #[test]
    fn the_longest_uniform_day_ends_before_midnight() {
        for periods in 1..=64 {
            assert!(Week::uniform(1, periods).days[0].periods.last().unwrap().end < Clock::DAY_END);
        }
    }

    #[test]
    fn lunch_hours_take_in_the_weeks_own_break() {
        let lunch = |change: fn(usize, &mut Day)| {
            let mut week = Week::default();
            week.days.iter_mut().enumerate().for_each(|(index, day)| change(index, day));
            week.hours_label(week.lunch_hours())
        };
        assert_eq!(lunch(|_, _| ()), "12:00–14:00");
        assert_eq!(lunch(|_, day| _ = day.periods.remove(4)), "12:00–14:00");
        assert_eq!(lunch(|_, day| _ = day.periods.remove(5)), "12:00–14:30");
        assert_eq!(lunch(|_, day| _ = day.periods.remove(2)), "11:30–14:00");
        assert_eq!(lunch(|_, day| day.periods.truncate(5)), "12:00–14:30");
        assert_eq!(lunch(|index, day| day.periods.truncate(if index == 4 { 5 } else { 9 })), "12:00–14:00");
    }

    #[test]
    fn a_built_in_break_is_lunch_enough() {
        let lunch = Period { start: Clock::at(12, 0), end: Clock::at(14, 0) };
        let mut day = Week::default().days.remove(0);
        assert_eq!(day.lunch_periods(lunch), 0b11000);
        day.periods.remove(4);
        assert_eq!(day.lunch_periods(lunch), 0);
    }
}
