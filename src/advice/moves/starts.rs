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

/// Where a placed event goes if it takes the same step as another does: by days, and by periods or else by the clock.
pub fn shifted(project: &Project, event: EventId, (from, to): (Start, Start)) -> Option<Start> {
    let (own, starts) = (project.timetable[event].time?, offered(project, event).into_iter());
    let day = |day: usize| {
        (day + to.days().first()).checked_sub(from.days().first()).filter(|&it| it < project.week.days.len())
    };
    let days = Days::of(own.days().iter().map(day).collect::<Option<Vec<_>>>()?)?;
    let mut starts = starts.filter(|it| it.days() == days);
    if let (Some(own), Some(from), Some(to)) = (own.slot(), from.slot(), to.slot()) {
        return starts.find(|it| it.slot().is_some_and(|it| it.period + from.period == own.period + to.period));
    }
    let at = (project.clock(own).0 + project.clock(to).0).checked_sub(project.clock(from).0)?;
    starts.min_by_key(|&it| (project.clock(it).0.abs_diff(at), series(it).1 != series(own).1))
}
