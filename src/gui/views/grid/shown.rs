//! The meetings that a grid draws: those of the usual week, or those of one teaching week as it really is.

use super::lanes::Booking;
use crate::gui::diaries;
use crate::gui::open_project::OpenProject;
use crate::model::{EventId, Fate, Period, Person, RoomId, Sitting, TermDay, lanes};
use crate::rules::Who;

pub struct Shown {
    pub event: EventId,
    pub day: usize,
    pub hours: Period,
    pub rooms: Vec<RoomId>,
    /// In a week with dates.
    pub dated: Option<(Sitting, Fate)>,
}

fn usual(open: &OpenProject, events: impl Iterator<Item = EventId>, days: impl Fn(usize) -> bool) -> Vec<Shown> {
    let (project, mut all) = (open.project(), Vec::new());
    for (event, time) in events.filter_map(|event| Some((event, project.time_of(event)?))) {
        let rooms = || project.timetable[event].rooms().collect();
        all.extend(time.days.iter().filter(|&day| days(day)).map(|day| Shown {
            event,
            day,
            hours: time.hours,
            rooms: rooms(),
            dated: None,
        }));
    }
    all
}

/// `is_over` says whether a changed meeting is drawn where it would hide its usual place.
fn dated(
    open: &OpenProject,
    week: u32,
    is_here: impl Fn(&Sitting) -> bool,
    is_over: impl Fn(&Sitting, &Sitting) -> bool,
) -> Vec<Shown> {
    let mut all = open.project().sittings_in(&open.calendar, week);
    all.retain(|it| is_here(&it.0));
    let changed: Vec<Sitting> = all.iter().filter(|it| it.1 == Fate::Changed).map(|it| it.0.clone()).collect();
    let is_hidden = |usual: &Sitting| {
        changed.iter().any(|it| {
            it.key() == usual.key() && it.on == usual.on && it.hours.overlaps(usual.hours) && is_over(it, usual)
        })
    };
    all.retain(|(sitting, fate)| *fate != Fate::Left || !is_hidden(sitting));
    let shown = |(it, fate): (Sitting, Fate)| Shown {
        event: it.event,
        day: it.on.day,
        hours: it.hours,
        rooms: it.rooms.clone(),
        dated: Some((it, fate)),
    };
    all.into_iter().map(shown).collect()
}

/// `events` are those of the usual week, in order.
pub fn of_week(open: &OpenProject, who: Who, events: &[EventId]) -> Vec<Shown> {
    let is_here = |it: &Sitting| match who {
        Who::Person(Person::Staff(staff)) => it.staff.contains(&staff),
        Who::Room(room) => it.rooms.iter().any(|&it| diaries::share_a_part(open.project(), room, it)),
        Who::Person(_) | Who::Course(_) => events.binary_search(&it.event).is_ok(),
    };
    match open.week() {
        Some(week) => dated(open, week, is_here, |_, _| true),
        None => usual(open, events.iter().copied(), |_| true),
    }
}

pub fn of_day(open: &OpenProject, day: usize) -> Vec<Shown> {
    match open.week() {
        Some(week) => dated(open, week, |it| it.on.day == day, |changed, usual| changed.rooms == usual.rooms),
        None => usual(open, open.project().events.ids(), |it| it == day),
    }
}

/// Lanes for those at these positions.
pub fn book(all: &[Shown], positions: impl IntoIterator<Item = usize>) -> Vec<Booking<usize>> {
    lanes::side_by_side(positions.into_iter().map(|at| (at, all[at].hours)))
}

/// "Mon", or in a week with dates "Mon 8 Mar".
pub fn day_name(open: &OpenProject, day: usize) -> String {
    let date = open.week().and_then(|week| open.calendar.date(TermDay { week, day }));
    open.project().week.days[day].name.clone() + &date.map(|it| it.strftime(" %-d %b").to_string()).unwrap_or_default()
}
