//! When and where an event meets, by the project's own names.

use std::fmt;

use crate::model::{self, Clock, EventId, Time};

/// A placed event. It meets from [`start`](Self::start) to [`end`](Self::end) on each of its [`days`](Self::days).
#[derive(Clone, Copy)]
pub struct Placement<'a> {
    project: &'a model::Project,
    event: EventId,
    time: Time,
}

impl<'a> Placement<'a> {
    pub(super) fn of(project: &'a model::Project, event: EventId) -> Option<Placement<'a>> {
        Some(Placement { project, event, time: project.time_of(event)? })
    }

    /// The event's name.
    pub fn event(self) -> &'a str {
        &self.project.events[self.event].name
    }

    /// In the week's order. There is one, or several for an event with a pattern.
    pub fn days(self) -> impl Iterator<Item = &'a str> {
        self.time.days.iter().map(move |day| self.project.week.days[day].name.as_str())
    }

    /// When each meeting starts.
    pub fn start(self) -> TimeOfDay {
        TimeOfDay(self.time.hours.start)
    }

    /// When each meeting ends.
    pub fn end(self) -> TimeOfDay {
        TimeOfDay(self.time.hours.end)
    }

    /// Whether it meets in this teaching week. The first is 1.
    pub fn meets_in_week(self, week: u32) -> bool {
        self.time.weeks.contains(week)
    }

    /// Every room that it is given. There may be none.
    pub fn rooms(self) -> impl Iterator<Item = &'a str> {
        self.project.timetable[self.event].rooms().map(move |room| self.project.rooms[room].name.as_str())
    }

    /// Everyone who teaches it in this timetable.
    pub fn staff(self) -> impl Iterator<Item = &'a str> {
        self.project.staff_of(self.event).map(move |staff| self.project.staff[staff].name.as_str())
    }
}

impl fmt::Debug for Placement<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Placement")
            .field("event", &self.event())
            .field("days", &Vec::from_iter(self.days()))
            .field("hours", &format_args!("{}-{}", self.start(), self.end()))
            .field("rooms", &Vec::from_iter(self.rooms()))
            .finish_non_exhaustive()
    }
}

/// A local clock time, from 00:00 to 24:00. It prints as `HH:MM`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TimeOfDay(Clock);

impl TimeOfDay {
    /// The minutes since midnight.
    pub fn minutes(self) -> u32 {
        self.0.0.into()
    }
}

impl fmt::Display for TimeOfDay {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.to_string())
    }
}
