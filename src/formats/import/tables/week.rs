//! Proposes a week from the times at which classes meet, and fits classes to a week.

use std::collections::BTreeSet;

use jiff::civil::Weekday;

use super::super::spelling::short_name;
use crate::model::{Clock, Day, Period, Week, bounds};

/// A gap up to this long inside a class is the break between two periods. No even period is shorter.
const BREAK: u16 = 30;

/// A week in which each meeting starts and ends with a period, as far as a day can hold that many.
pub fn propose(days: &[Weekday], meetings: &BTreeSet<Period>) -> Week {
    let (starts, ends): (BTreeSet<u16>, BTreeSet<u16>) = meetings.iter().map(|it| (it.start.0, it.end.0)).unzip();
    let cuts: Vec<u16> = starts.union(&ends).copied().collect();
    let (Some(&first), Some(&last)) = (cuts.first(), cuts.last()) else { return Week::default() };
    let even = |first: u16, step: u16| {
        let period = |start: u16| Period { start: Clock(start), end: Clock(start + step).min(Clock::DAY_END) };
        (first..last).step_by(step.into()).map(period).collect::<Vec<_>>()
    };
    let divides = |step: &u16| cuts.iter().all(|cut| (cut - first).is_multiple_of(*step));
    let usual = Week::default().days.remove(0).periods;
    let is_usual = |cut: &u16| usual.iter().any(|it| it.start.0 == *cut || it.end.0 == *cut);
    let mut periods = match [60, 90, 45, 50, 55, 40, BREAK].into_iter().find(divides) {
        _ if cuts.iter().all(is_usual) => usual.clone(),
        Some(step) => even(first, step),
        None => {
            let pieces = cuts.windows(2).map(|cut| Period { start: Clock(cut[0]), end: Clock(cut[1]) });
            let is_taught = |piece: &Period| {
                starts.contains(&piece.start.0)
                    || ends.contains(&piece.end.0)
                    || piece.end.0 - piece.start.0 > BREAK && meetings.iter().any(|it| it.overlaps(*piece))
            };
            pieces.filter(is_taught).collect()
        }
    };
    for step in [15, 30] {
        if periods.len() > bounds::PERIODS_A_DAY {
            periods = even(first - first % step, step);
        }
    }
    let day = |day: Weekday| Day { name: short_name(day).to_owned(), periods: periods.clone() };
    Week { days: teaching_days(days).into_iter().map(day).collect() }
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

/// The first period of `day` that `hours` touch, and how many they touch.
pub fn fit(day: &Day, hours: Period) -> Option<(Clock, usize)> {
    let mut touched = day.periods.iter().filter(|period| period.overlaps(hours));
    Some((touched.next()?.start, 1 + touched.count()))
}

/// How many periods a class of this length takes, where it has no time. The breaks between them count.
pub fn periods_for(week: &Week, minutes: u32) -> u32 {
    let length = |it: &[Period]| it.get(1).map_or(it[0].end, |next| next.start).0 - it[0].start.0;
    let mut steps: Vec<u16> = week.days.iter().flat_map(|day| day.periods.chunks(2)).map(length).collect();
    steps.sort_unstable();
    minutes.div_ceil(steps.get(steps.len() / 2).map_or(60, |&step| step.max(1).into()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn proposed(days: &[Weekday], hours: &str) -> String {
        let period = |it: &str| Period { start: it[..5].parse().unwrap(), end: it[6..].parse().unwrap() };
        let week = propose(days, &hours.split(' ').map(period).collect());
        let periods = week.days[0].periods.iter().map(|it| format!(" {}-{}", it.start, it.end));
        week.days.iter().map(|day| day.name.clone()).chain(periods).collect()
    }

    #[test]
    fn periods_follow_the_classes_and_leave_their_breaks_out() {
        assert_eq!(
            proposed(&[Weekday::Saturday], "08:00-08:50 08:00-09:50 09:00-09:50 10:30-11:20"),
            "MonTueWedThuFriSat 08:00-08:50 09:00-09:50 10:30-11:20"
        );
        assert_eq!(
            proposed(&[Weekday::Sunday, Weekday::Monday], "08:00-09:30 11:00-12:30"),
            "SunMonTueWedThu 08:00-09:30 09:30-11:00 11:00-12:30"
        );
    }

    #[test]
    fn too_many_different_times_are_rounded() {
        let meetings = (0..200).map(|it| Period { start: Clock(480 + 3 * it), end: Clock(531 + 3 * it) }).collect();
        assert_eq!(propose(&[], &meetings).days[0].periods.len(), 44);
    }
}
