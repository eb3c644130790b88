//! Changing the shape of the week, and carrying the timetable over to it.

use std::collections::{HashMap, HashSet};

use super::cell::{self, Checked, counted, refuse};
use super::patterns;
use crate::document::placing;
use crate::formats::import::spelling;
use crate::model::{Clock, Day, Days, EventId, Length, Named, PatternTime, Period, Project, Start, Week, bounds};

/// A week of equal days, as an office would describe it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Regular {
    /// Names, with commas between them.
    pub days: String,
    pub start: String,
    pub periods: u32,
    pub minutes: u32,
    /// The minutes between two periods.
    pub pause: u32,
    /// The period that lunch follows, or 0 for no such break.
    pub lunch_after: u32,
    pub lunch_minutes: u32,
}

impl Regular {
    /// As near to `week` as its longest day tells.
    pub fn like(week: &Week) -> Regular {
        let periods = week.days.iter().rev().map(|day| &day.periods[..]).max_by_key(|it| it.len()).unwrap_or_default();
        let first = periods.first().copied().unwrap_or(Period::WHOLE_DAY);
        let gaps = periods.windows(2).map(|pair| u32::from(pair[1].start.0 - pair[0].end.0));
        let pause = gaps.clone().min().unwrap_or(0);
        let lunch = gaps.zip(1..).filter(|&(gap, _)| gap > pause).max();
        Regular {
            days: week.days.iter().map(|day| day.name.as_str()).collect::<Vec<_>>().join(", "),
            start: first.start.to_string(),
            periods: periods.len() as u32,
            minutes: (first.end.0 - first.start.0).into(),
            pause,
            lunch_after: lunch.map_or(0, |(_, after)| after),
            lunch_minutes: lunch.map_or(60, |(minutes, _)| minutes),
        }
    }

    pub fn week(&self) -> Checked<Week> {
        let (mut periods, mut start) = (Vec::new(), u32::from(cell::clock(self.start.trim())?.0));
        for number in 1..=self.periods {
            let next = period(start, self.minutes)?;
            let pause = if number == self.lunch_after { self.lunch_minutes } else { self.pause };
            start = pause.saturating_add(next.end.0.into());
            periods.push(next);
        }
        let mut days: Vec<Day> = Vec::new();
        for name in self.days.split([',', ';']).map(str::trim).filter(|name| !name.is_empty()) {
            let name = cell::new_name("day", name, days.iter().any(|day| day.name == name))?;
            days.push(Day { name, periods: periods.clone() });
        }
        check(&days).map(|()| Week::of(days))
    }
}

pub fn period(start: u32, minutes: u32) -> Checked<Period> {
    match u16::try_from(start.saturating_add(minutes)).map(Clock) {
        Ok(end) if end <= Clock::DAY_END => cell::stretch(Clock(start as u16), end),
        _ => refuse("The day would run past midnight", "Start earlier, or use fewer or shorter periods"),
    }
}

pub fn check_day(day: &Day) -> Checked {
    if !(1..=bounds::PERIODS_A_DAY).contains(&day.periods.len()) {
        let message = format!("{} would have {} periods", day.name, day.periods.len());
        return refuse(message, format!("Give each day from 1 to {}", bounds::PERIODS_A_DAY));
    }
    match day.periods.windows(2).find(|pair| pair[1].start < pair[0].end) {
        Some([a, b]) => refuse(
            format!("On {}, {}–{} would run into {}–{}", day.name, a.start, a.end, b.start, b.end),
            "Shorten or delete the other period first",
        ),
        _ => Ok(()),
    }
}

fn check(days: &[Day]) -> Checked {
    if !(1..=bounds::DAYS).contains(&days.len()) {
        return refuse(format!("The week would have {} days", days.len()), format!("Keep from 1 to {}", bounds::DAYS));
    }
    days.iter().try_for_each(check_day)
}

/// Gives the project a new week. A day that is only spelt another way, as Monday for Mon, stays the same day.
pub fn replace(project: &mut Project, week: Week) -> Checked {
    for day in &week.days {
        let is_kept = |name: &str| week.days.iter().any(|it| it.name == name);
        let weekday = spelling::weekday(&day.name).filter(|_| project.week.days.iter().all(|it| it.name != day.name));
        let is_same =
            |old: &&mut Day| !is_kept(&old.name) && weekday.is_some() && spelling::weekday(&old.name) == weekday;
        if let Some(old) = project.week.days.iter_mut().find(is_same) {
            let old = std::mem::replace(&mut old.name, day.name.clone());
            project.rename_in_versions(Named::Day, &old, &day.name);
        }
    }
    change(project, |days| *days = week.days)
}

/// Places and pins are kept by the day's name and the clock, where the event still fits there.
pub fn change(project: &mut Project, change: impl FnOnce(&mut Vec<Day>)) -> Checked {
    let mut new = project.week.clone();
    change(&mut new.days);
    new.days.iter_mut().for_each(|day| day.periods.sort());
    check(&new.days)?;
    new.prune_names();
    let old = project.clone();
    project.week = new;
    let positions: Vec<_> =
        old.week.days.iter().map(|day| project.week.days.iter().position(|it| it.name == day.name)).collect();
    // A class never loses one of its meetings: a row goes with any of its days.
    let row_now = |time: PatternTime| {
        let days = time.days.iter().map(|day| positions[day]).collect::<Option<Vec<_>>>()?;
        Some(PatternTime { days: Days::of(days)?, ..time })
    };
    patterns::retain(project, |_, row| row_now(row.time).map(|time| row.time = time).is_some());
    let (mut fitted, mut fitting) = (Options::default(), Options::default());
    for id in old.events.ids() {
        let mut carry_over = |start: Start| {
            let now = match start {
                Start::Period(slot) => project.week.slot_at(positions[slot.day]?, old.week.start_of(slot))?.into(),
                Start::Row(time) => Start::Row(row_now(time)?),
            };
            (fitting.has(project, id, now) || !fitted.has(&old, id, start)).then_some(now)
        };
        let [time, pinned] = [old.timetable[id].time, old.events[id].pin.time].map(|it| carry_over(it?));
        placing::retime(project, id, time, pinned);
    }
    project
        .unavailable
        .rows_mut()
        .retain_mut(|row| row.date.is_some() || positions[row.day].map(|day| row.day = day).is_some());
    for wish in project.wishes.rows_mut() {
        let days_now = |days: Days| Days::of(days.iter().filter_map(|day| positions[day]));
        wish.time = wish.time.and_then(|(days, start)| Some((days_now(days)?, start)));
    }
    project.limits.rows_mut().retain_mut(|row| row.days.moved(&positions).map(|days| row.days = days).is_some());
    Ok(())
}

/// The starts that one project allows, worked out once for each length.
#[derive(Default)]
struct Options(HashMap<Length, HashSet<Start>>);

impl Options {
    fn has(&mut self, project: &Project, event: EventId, start: Start) -> bool {
        let options = || project.options(event).into_iter().map(|(start, _)| start).collect();
        self.0.entry(project.events[event].length()).or_insert_with(options).contains(&start)
    }
}

/// What a change of the week or of patterns costs, a sentence for each kind of loss.
pub fn losses(before: &Project, after: &Project) -> Vec<String> {
    let tally = |it: &Project| {
        let placed = it.timetable.iter().filter(|place| place.time.is_some()).count();
        let pinned = it.events.iter().filter(|event| event.pin.time.is_some()).count();
        let rows = patterns::times(it).filter(|&time| before.week != after.week && patterns::is_within_days(it, time));
        [placed, pinned, it.unavailable.len(), it.limits.len(), rows.count()]
    };
    let words = [
        ("event loses its time, and will need a new place", "events lose their times, and will need new places"),
        ("pinned time is let go", "pinned times are let go"),
        ("unavailable time is deleted", "unavailable times are deleted"),
        ("limit is deleted", "limits are deleted"),
        ("row of a pattern no longer fits in the week", "rows of patterns no longer fit in the week"),
    ];
    let lost = tally(before).into_iter().zip(tally(after)).map(|(was, is)| was.saturating_sub(is));
    lost.zip(words).filter(|&(lost, _)| lost > 0).map(|(lost, (one, many))| counted(lost, one, many)).collect()
}
