//! Proposes a week from the times at which classes meet.

use std::collections::BTreeSet;

use jiff::civil::Weekday;

use super::super::spelling::short_name;
use crate::model::{Clock, Day, Period, Week, sorted};

/// A gap up to this long inside a class is the break between two periods. No even period is shorter.
const BREAK: u16 = 30;

/// The engine is fastest with no more periods a day than this.
const FEW: usize = 14;

fn even(first: u16, last: u16, step: u16) -> Vec<Period> {
    let period = |start: u16| Period { start: Clock(start), end: Clock(start + step).min(Clock::DAY_END) };
    (first..last).step_by(step.into()).map(period).collect()
}

/// Periods of one length with which each class starts and ends, if there are such. `hours` gives the classes' hours,
/// where those that are counted in periods have periods of so many minutes.
pub fn grid(hours: impl Fn(u16) -> BTreeSet<Period>) -> Option<Vec<Period>> {
    let cuts = |step: u16| sorted(hours(step).iter().flat_map(|it| [it.start.0, it.end.0]));
    let stepped = |step: u16| {
        let cuts = cuts(step);
        let (first, last) = (*cuts.first()?, *cuts.last()?);
        cuts.iter().all(|cut| (cut - first).is_multiple_of(step)).then(|| even(first, last, step))
    };
    let usual = Week::default().days.remove(0).periods;
    if cuts(60).iter().all(|cut| usual.iter().any(|it| it.start.0 == *cut || it.end.0 == *cut)) {
        return Some(usual);
    }
    let with_breaks = || {
        let meetings = hours(60);
        let (starts, ends): (BTreeSet<Clock>, BTreeSet<Clock>) = meetings.iter().map(|it| (it.start, it.end)).unzip();
        let is_taught = |piece: &Period| {
            starts.contains(&piece.start)
                || ends.contains(&piece.end)
                || piece.minutes() > BREAK && meetings.iter().any(|it| it.overlaps(*piece))
        };
        let cuts = cuts(60);
        let pieces: Vec<Period> =
            cuts.windows(2).map(|cut| Period { start: Clock(cut[0]), end: Clock(cut[1]) }).filter(is_taught).collect();
        pieces.iter().all(|it| it.minutes() > BREAK && it.minutes() == pieces[0].minutes()).then_some(pieces)
    };
    // Almost any list lies on half hours, so that is a grid only in a short day.
    let halves = || stepped(BREAK).filter(|periods| periods.len() <= FEW);
    [60, 90, 45, 50, 55, 40].into_iter().find_map(stepped).or_else(with_breaks).or_else(halves)
}

/// Hours from before the first class to after the last, and for at least `minutes`. They start at half past where that
/// keeps them few.
pub fn plain_hours(meetings: &BTreeSet<Period>, minutes: u16) -> Vec<Period> {
    let first = meetings.iter().map(|it| it.start.0).min().unwrap_or(0);
    let last = meetings.iter().map(|it| it.end.0).fold(first + minutes, u16::max).min(Clock::DAY_END.0);
    let [whole, half_past] = [60, 30].map(|unit| even(first - first % unit, last, 60));
    if whole.len() > FEW && half_past.len() <= FEW { half_past } else { whole }
}

pub fn of(days: &[Weekday], periods: Vec<Period>) -> Week {
    let day = |day: Weekday| Day { name: short_name(day).to_owned(), periods: periods.clone() };
    Week::of(teaching_days(days).into_iter().map(day).collect())
}

/// The days in use, in order. Weekdays with no class yet are there too.
fn teaching_days(used: &[Weekday]) -> Vec<Weekday> {
    let first = first_day(used);
    let is_usual = |day: &Weekday| day.since(first) < 5;
    first.cycle_forward().take(7).filter(|day| used.contains(day) || is_usual(day)).collect()
}

/// A week with classes on Sunday and none on Friday starts after Friday.
pub fn first_day(used: &[Weekday]) -> Weekday {
    match [Weekday::Friday, Weekday::Saturday, Weekday::Sunday].map(|day| used.contains(&day)) {
        [false, true, true] if used.len() > 2 => Weekday::Saturday,
        [false, false, true] => Weekday::Sunday,
        _ => Weekday::Monday,
    }
}

fn median(values: impl Iterator<Item = u16>) -> u16 {
    let mut values: Vec<u16> = values.collect();
    values.sort_unstable();
    values.get(values.len() / 2).map_or(60, |&value| value.max(1))
}

/// How long a period lasts.
pub fn usual_minutes(week: &Week) -> u16 {
    median(week.days.iter().flat_map(|day| &day.periods).map(|period| period.minutes()))
}

/// The same, with the break after it.
pub fn usual_step(week: &Week) -> u16 {
    let step = |it: &[Period]| it.get(1).map_or(it[0].end, |next| next.start).0 - it[0].start.0;
    median(week.days.iter().flat_map(|day| day.periods.chunks(2)).map(step))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn meetings(hours: &str) -> BTreeSet<Period> {
        hours.split(' ').map(|it| Period { start: it[..5].parse().unwrap(), end: it[6..].parse().unwrap() }).collect()
    }

    fn text(periods: &[Period]) -> String {
        periods.iter().map(|it| format!("{}-{}", it.start, it.end)).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn times_on_a_regular_grid_give_that_grid_without_its_breaks() {
        for (hours, periods) in [
            ("08:00-08:50 08:00-09:50 09:00-09:50 10:30-11:20", Some("08:00-08:50 09:00-09:50 10:30-11:20")),
            ("08:00-09:30 11:00-12:30", Some("08:00-09:30 09:30-11:00 11:00-12:30")),
            ("09:00-10:30 10:30-12:00 14:00-15:30", Some("09:00-10:30 10:30-12:00 14:00-15:30")),
            ("09:00-10:30 09:30-10:30", Some("09:00-09:30 09:30-10:00 10:00-10:30")),
            ("09:00-10:30 09:30-10:30 18:00-19:00", None),
            ("09:00-09:50 09:30-10:45", None),
        ] {
            assert_eq!(grid(|_| meetings(hours)).map(|it| text(&it)).as_deref(), periods, "{hours}");
        }
    }

    #[test]
    fn any_other_times_give_few_plain_hours() {
        assert_eq!(text(&plain_hours(&meetings("09:35-10:25 10:00-11:15"), 0)), "09:00-10:00 10:00-11:00 11:00-12:00");
        let long = plain_hours(&meetings("08:30-09:20 21:00-22:30"), 0);
        assert_eq!((long.len(), long[0].start), (FEW, Clock::at(8, 30)));
        let many = (0..200).map(|it| Period { start: Clock(480 + 3 * it), end: Clock(531 + 3 * it) }).collect();
        assert_eq!((grid(|_| BTreeSet::clone(&many)), plain_hours(&many, 0).len()), (None, 11));
    }

    #[test]
    fn the_week_has_the_days_in_use_and_the_usual_five() {
        let names = |days: &[Weekday]| of(days, Vec::new()).days.into_iter().map(|day| day.name).collect::<String>();
        assert_eq!(names(&[Weekday::Saturday]), "MonTueWedThuFriSat");
        assert_eq!(names(&[Weekday::Sunday, Weekday::Monday]), "SunMonTueWedThu");
    }
}
