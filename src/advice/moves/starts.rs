//! The starts that an event is offered, and which of them is nearest to a time.

use crate::model::{Clock, Days, EventId, Project, Start, sorted};

/// Each row of the event's pattern, or else each period, in order of time. Unlike [`Project::options`], it has those
/// that the day does not hold, so that a hint can say so.
pub fn offered(project: &Project, event: EventId) -> Vec<Start> {
    match project.events[event].pattern {
        Some(pattern) => sorted(project.patterns[pattern].rows.iter().map(|row| Start::Row(row.time))),
        None => project.week.slots().map(Start::Period).collect(),
    }
}

/// Starts of one series differ only in their time of day: a day's periods, or a pattern's rows of the same days and length.
pub fn series(start: Start) -> (Days, u16) {
    (start.days(), if let Start::Row(row) = start { row.hours.minutes() } else { 0 })
}

/// The one with most nearly these days, and of those the one that begins nearest to `at`.
pub fn nearest(project: &Project, starts: impl Iterator<Item = Start>, days: Days, at: Clock) -> Option<Start> {
    starts.min_by_key(|&start| {
        let unshared = (start.days().bits() ^ days.bits()).count_ones();
        (unshared, start.days().first().abs_diff(days.first()), project.clock(start).0.abs_diff(at.0))
    })
}
