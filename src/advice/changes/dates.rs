//! How one event's single dates differ between two versions.

use jiff::civil::Date;

use crate::model::{DateEntry, Entry, Held, list, sorted, wording};

/// `None` is as usual.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DateChange {
    pub date: Date,
    pub before: Option<DateEntry>,
    pub after: Option<DateEntry>,
}

impl DateChange {
    /// In order. A note alone is no change, nor is it one that a class which has moved loses other dates to holidays.
    pub fn between(before: &Entry, after: &Entry) -> Vec<DateChange> {
        let weeks = |it: &Entry| it.particulars.as_ref().map(|it| it.weeks);
        let has_moved = (&before.day, weeks(before)) != (&after.day, weeks(after));
        let on =
            |entry: &Entry, date| entry.dates.iter().find(|it| it.date == date && !(has_moved && it.is_lost)).cloned();
        let dates = sorted(before.dates.iter().chain(&after.dates).map(|it| it.date));
        let all = dates.into_iter().map(|date| DateChange { date, before: on(before, date), after: on(after, date) });
        all.filter(|it| it.before.as_ref().map(|it| &it.held) != it.after.as_ref().map(|it| &it.held)).collect()
    }

    /// A line for each, or for each run of dates on which the same happens. `entry` is the later side.
    pub fn describe_all(all: &[DateChange], entry: &Entry) -> Vec<String> {
        let line = |run: &[DateChange]| {
            let dates: Vec<_> = run.iter().map(|it| wording::date(it.date)).collect();
            let dates = match &dates[..] {
                [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
                _ => dates.concat(),
            };
            format!("on {dates}: {}", run[0].outcome(entry, run.len() > 1))
        };
        all.chunk_by(|a, b| {
            a.is_in_its_week() && b.is_in_its_week() && a.outcome(entry, true) == b.outcome(entry, true)
        })
        .map(line)
        .collect()
    }

    fn is_in_its_week(&self) -> bool {
        let week = |date: Date| date.iso_week_date().week();
        self.after.iter().flat_map(|it| &it.held).all(|it| week(it.date) == week(self.date))
    }

    /// "moved to Tue 9 Mar 09:00–10:00, in A1 (HALL is unavailable)". In a run, a weekday stands for each date.
    fn outcome(&self, entry: &Entry, is_in_run: bool) -> String {
        let Some(DateEntry { date, held, is_lost, note }) = &self.after else { return "as usual again".to_owned() };
        let what = match held {
            None if *is_lost => "no teaching".to_owned(),
            None => "cancelled".to_owned(),
            Some(Held { date: to, hours, room, staff }) => {
                let day = match is_in_run {
                    _ if to == date => String::new(),
                    true => to.strftime("%a ").to_string(),
                    false => wording::date(*to) + " ",
                };
                let is_moved = (to, *hours) != (date, entry.hours);
                let is_restaffed = entry.particulars.as_ref().is_some_and(|it| it.staff != *staff);
                let parts = [
                    is_moved.then(|| format!("moved to {day}{}–{}", hours.start, hours.end)),
                    (!room.is_empty() && (is_moved || *room != entry.room)).then(|| format!("in {room}")),
                    is_restaffed.then(|| format!("with {}", list(staff.iter().map(String::as_str).collect()))),
                ];
                Some(parts.into_iter().flatten().collect::<Vec<_>>().join(", "))
                    .filter(|it| !it.is_empty())
                    .unwrap_or("as usual".into())
            }
        };
        if note.is_empty() { what } else { format!("{what} ({note})") }
    }

    /// For someone who teaches the event on single dates alone. `None` if this is not one of those.
    pub fn for_substitute(&self, name: &str) -> Option<String> {
        let [before, after] = [&self.before, &self.after]
            .map(|it| it.as_ref()?.held.as_ref().filter(|it| it.staff.iter().any(|it| it == name)));
        let (verb, Held { date, hours, room, .. }) =
            after.map(|it| ("teaches it", it)).or(before.map(|it| ("no longer teaches it", it)))?;
        let room = if room.is_empty() { String::new() } else { format!(" in {room}") };
        Some(format!("{verb} on {} {}–{}{room}", wording::date(*date), hours.start, hours.end))
    }
}
