//! Where in the week an event can start, and its time from there. Only this file reads an event's length.

use super::event::{Event, Length};
use super::project::Project;
use super::table::{EventId, sorted};
use super::time::{Days, PatternTime, Start, Time};
use super::week::{Clock, Period, Slot};
use super::weeks::Weeks;

impl Project {
    /// When the event meets if it takes `start`. Whole periods are cut off at the end of the day, and minutes at midnight.
    pub fn time(&self, event: EventId, start: Start) -> Time {
        let event = &self.events[event];
        match start {
            Start::Row(PatternTime { days, hours, weeks }) => Time { days, hours, weeks: weeks.unwrap_or(event.weeks) },
            Start::Period(slot) => {
                Time { days: Days::one(slot.day), hours: self.hours_from(event, slot), weeks: event.weeks }
            }
        }
    }

    /// Each set of weeks that the event may come to run in. There are several only if its pattern's rows have their own.
    pub fn possible_weeks(&self, event: EventId) -> Vec<Weeks> {
        let Event { pattern, weeks, .. } = self.events[event];
        let of_rows = |pattern| sorted(self.patterns[pattern].rows.iter().map(|it| it.time.weeks.unwrap_or(weeks)));
        pattern.map_or(vec![weeks], of_rows)
    }

    /// The weeks that are in any of those.
    pub fn widest_weeks(&self, event: EventId) -> Weeks {
        let Event { pattern, weeks, .. } = self.events[event];
        let rows = pattern.iter().flat_map(|&pattern| &self.patterns[pattern].rows);
        rows.map(|it| it.time.weeks.unwrap_or(weeks)).reduce(Weeks::with).unwrap_or(weeks)
    }

    /// The weeks in which it runs whatever time it takes. There may be none.
    pub fn certain_weeks(&self, event: EventId) -> Weeks {
        let all =
            || self.possible_weeks(event).into_iter().reduce(Weeks::shared_with).unwrap_or(self.events[event].weeks);
        self.events[event].pin.time.map_or_else(all, |start| self.time(event, start).weeks)
    }

    /// When it meets at its place in the project's timetable.
    pub fn time_of(&self, event: EventId) -> Option<Time> {
        self.timetable[event].time.map(|start| self.time(event, start))
    }

    pub fn hours_from(&self, event: &Event, slot: Slot) -> Period {
        let periods = &self.week.days[slot.day].periods;
        let start = periods[slot.period].start;
        let end = match event.length() {
            Length::Minutes(minutes) => Clock(start.0.saturating_add(minutes)).min(Clock::DAY_END),
            Length::Periods(count) => periods[slot.period.saturating_add(count).min(periods.len()) - 1].end,
            Length::Pattern(_) => periods[slot.period].end,
        };
        Period { start, end }
    }

    /// Every start that the week and the event's length allow, with the price of a pattern's row. Periods come in
    /// order of time, and rows in their pattern's order. Pins and unavailable times are not looked at.
    pub fn options(&self, event: EventId) -> Vec<(Start, u32)> {
        let (event, week) = (&self.events[event], &self.week);
        let length = event.length();
        if let Length::Pattern(pattern) = length {
            let rows = self.patterns[pattern].rows.iter();
            let rows = rows.filter(|row| row.time.days.iter().all(|day| week.days[day].holds(row.time.hours)));
            return rows.map(|row| (Start::Row(row.time), row.weight)).collect();
        }
        let fits = |&slot: &Slot| {
            let (day, hours) = (&week.days[slot.day], self.hours_from(event, slot));
            let is_whole = match length {
                Length::Minutes(minutes) => hours.minutes() == minutes && day.holds(hours),
                _ => day.covered(hours).len() == event.duration,
            };
            is_whole && day.longest_pause(hours).is_none_or(|pause| pause.minutes() <= self.rules.longest_break)
        };
        week.slots().filter(fits).map(|slot| (Start::Period(slot), 0)).collect()
    }

    /// As an office says it: "Mon 09:00", or "Mon/Wed/Fri 09:00".
    pub fn label(&self, start: Start) -> String {
        format!("{} {}", self.week.days_label(start.days()), self.week.start_label(self.clock(start)))
    }

    /// The same, with the end of a pattern's row, since two rows may differ in nothing else.
    pub fn choice_label(&self, start: Start) -> String {
        match start {
            Start::Period(_) => self.label(start),
            Start::Row(row) => format!("{}–{}", self.label(start), row.hours.end),
        }
    }

    /// The time of day at which it begins.
    pub fn clock(&self, start: Start) -> Clock {
        match start {
            Start::Period(slot) => self.week.start_of(slot),
            Start::Row(row) => row.hours.start,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Pattern, PatternRow, Week};

    /// 09:00 to 12:00, and 14:00 to 16:00.
    fn split_day() -> Project {
        let mut project = Project { week: Week::uniform(1, 7), ..Project::default() };
        project.week.days[0].periods.drain(3..5);
        project
    }

    fn starts(project: &mut Project, event: Event) -> Vec<String> {
        let event = project.add_event(event);
        project.options(event).into_iter().map(|(start, _)| project.clock(start).to_string()).collect()
    }

    #[test]
    fn no_option_runs_across_a_long_pause_or_past_the_day() {
        let project = &mut split_day();
        assert_eq!(starts(project, Event { duration: 2, ..Event::named("") }), ["09:00", "10:00", "14:00"]);
        assert_eq!(starts(project, Event { minutes: Some(200), ..Event::named("") }), ["09:00", "10:00"]);
        project.rules.longest_break = 120;
        assert_eq!(starts(project, Event { duration: 2, ..Event::named("") }), ["09:00", "10:00", "11:00", "14:00"]);
    }

    #[test]
    fn a_row_is_an_option_wherever_it_lies_within_the_day() {
        let project = &mut split_day();
        let row = |start: u16| PatternRow {
            time: PatternTime {
                days: Days::one(0),
                hours: Period { start: Clock(start), end: Clock(start + 170) },
                weeks: None,
            },
            weight: 0,
        };
        let pattern = project.patterns.push(Pattern { name: "p".into(), rows: [530, 690, 790, 795].map(row).into() });
        let event = Event { pattern: Some(pattern), minutes: Some(5), ..Event::named("") };
        assert_eq!(starts(project, event), ["11:30", "13:10"]);
    }
}
