//! Days, times and rooms, from their names.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::cell::Cell;
use super::checks::Checks;
use super::declaration::is_default;
use super::fault::{Fault, clock, keyword, stretch};
use super::names::Names;
use crate::model::{Clock, Days, Event, Pattern, PatternTime, Place, Project, RoomId, Start, Week, Weeks, bounds};

/// Where an event is, or what it is pinned to.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct PlaceRecord {
    /// A list, for an event with a pattern.
    #[serde(skip_serializing_if = "is_default")]
    pub day: String,
    #[serde(skip_serializing_if = "is_default")]
    pub start: String,
    /// It must agree with the event's length. It is needed only to tell apart rows of a pattern.
    #[serde(skip_serializing_if = "is_default")]
    pub end: String,
    /// A list, for an event in several.
    #[serde(skip_serializing_if = "is_default")]
    pub room: String,
    /// They are needed only to tell apart rows of a pattern.
    #[serde(skip_serializing_if = "is_default")]
    pub weeks: String,
}

impl PlaceRecord {
    pub fn of(project: &Project, event: &Event, place: Place) -> PlaceRecord {
        let time = place.time;
        let (end, weeks) = match (time, event.pattern) {
            (Some(Start::Row(row)), Some(pattern)) => {
                let (pattern, from) = (&project.patterns[pattern], (row.days, row.hours.start));
                let is_other = |end, weeks| row_at(pattern, event, from, end, weeks).ok() != Some(row);
                let weeks = is_other(Some(row.hours.end), None).then(|| row.weeks.unwrap_or(event.weeks));
                let is_rowless = pattern.row(row).is_none();
                ((is_rowless || is_other(None, weeks)).then(|| row.hours.end.to_string()), weeks.map(weeks_cell))
            }
            _ => (None, None),
        };
        PlaceRecord {
            day: time.map(|start| project.week.days_cell(start.days())).unwrap_or_default(),
            start: time.map(|start| project.clock(start).to_string()).unwrap_or_default(),
            end: end.unwrap_or_default(),
            weeks: weeks.unwrap_or_default(),
            room: project.room_names(place.rooms(), ";"),
        }
    }

    /// As much of the place as can be read.
    pub fn resolve(&self, project: &Project, event: &Event, checks: &mut Checks) -> Place {
        let time = checks.ok(self.time(project, event)).flatten();
        Place::new(time, None).in_rooms(rooms_at_once(std::slice::from_ref(&self.room), checks))
    }

    /// Of `project`, it reads the week and the patterns. A time that is no row of the event's pattern is left for the
    /// judge to find.
    pub fn time(&self, project: &Project, event: &Event) -> Result<Option<Start>, Fault> {
        let (PlaceRecord { day, start, end, room: _, weeks }, week) = (self, &project.week);
        match (day.is_empty(), start.is_empty()) {
            (true, true) => return Ok(None),
            (false, false) => {}
            _ => return Err(Fault::new("a time needs both a day and a start", "Fill in both, or clear both")),
        }
        let (days, start, end) = (days(week, day)?, clock(start)?, (!end.is_empty()).then(|| clock(end)).transpose()?);
        if let Some(pattern) = event.pattern {
            return row_at(&project.patterns[pattern], event, (days, start), end, own_weeks(weeks)?)
                .map(|it| Some(Start::Row(it)));
        }
        if days.count() > 1 {
            let message = format!("\"{}\" has no pattern, so it meets once a week", event.name);
            return Err(Fault::new(message, "Write one day, or give it a pattern"));
        }
        let Some(slot) = week.slot_at(days.first(), start) else {
            let starts: Vec<String> = week.days[days.first()].periods.iter().map(|it| it.start.to_string()).collect();
            let remedy = format!("Write one of: {}", starts.join(", "));
            return Err(Fault::new(format!("no period starts at {start} on {day}"), remedy));
        };
        match end.map(|end| (end, project.hours_from(event, slot).end)) {
            Some((end, own)) if end != own => Err(Fault::new(
                format!("from {start}, \"{}\" lasts until {own}, not {end}", event.name),
                "Correct the end or clear it, or change the event's length",
            )),
            _ => Ok(Some(slot.into())),
        }
    }

    /// Only its time, or its room, or both, or neither.
    pub fn part(&self, (time, room): (bool, bool)) -> PlaceRecord {
        let room = if room { self.room.clone() } else { String::new() };
        PlaceRecord { room, ..if time { self.clone() } else { PlaceRecord::default() } }
    }

    /// Whether it has a time, and a room.
    pub fn parts(&self) -> (bool, bool) {
        (!self.day.is_empty(), !self.room.is_empty())
    }
}

/// The rooms of one meeting.
pub fn rooms_at_once(cells: &[String], checks: &mut Checks) -> Vec<RoomId> {
    let rooms: Vec<RoomId> = checks.ids(cells);
    if rooms.len() > bounds::ROOMS_AT_ONCE {
        let message = format!("an event is in at most {} rooms at once", bounds::ROOMS_AT_ONCE);
        checks.report(Fault::new(message, "List fewer, or join some of them into a hall"));
    }
    rooms
}

/// The first row that agrees with all that is given, or else a time that is no row.
fn row_at(
    pattern: &Pattern,
    event: &Event,
    (days, start): (Days, Clock),
    end: Option<Clock>,
    weeks: Option<Weeks>,
) -> Result<PatternTime, Fault> {
    let agrees = |it: &PatternTime| {
        (it.days, it.hours.start, it.hours.end) == (days, start, end.unwrap_or(it.hours.end))
            && weeks.is_none_or(|weeks| weeks == it.weeks.unwrap_or(event.weeks))
    };
    pattern.rows.iter().map(|row| row.time).find(agrees).map_or_else(
        || {
            let hours = stretch(start, end.unwrap_or_else(|| usual_end(pattern, days, start)))?;
            Ok(PatternTime { days, hours, weeks: weeks.filter(|&weeks| weeks != event.weeks) })
        },
        Ok,
    )
}

/// Where a blank cell means that none are given.
pub fn weeks_cell(weeks: Weeks) -> String {
    if weeks == Weeks::ALL { "all".to_owned() } else { weeks.to_string() }
}

pub fn own_weeks(cell: &str) -> Result<Option<Weeks>, Fault> {
    let weeks = (!cell.is_empty()).then(|| cell.parse()).transpose();
    weeks.map_err(|why: String| Fault::new(why, "Write all, odd, even or spans such as 1-6;9"))
}

/// That of the first row with these days and this start. With none, it lasts as long as the row most like it.
fn usual_end(pattern: &Pattern, days: Days, start: Clock) -> Clock {
    let times = pattern.rows.iter().map(|row| row.time);
    let alike = times.min_by_key(|it| (it.days != days, it.hours.start != start, it.days.count() != days.count()));
    Clock(start.0 + alike.map_or(1, |it| it.hours.minutes().max(1))).min(Clock::DAY_END)
}

/// Reads one day, or a list of them.
pub fn days(week: &Week, cell: &str) -> Result<Days, Fault> {
    let names = day_names(week);
    let days = names.split(cell).into_iter().map(|name| names.find(name)).collect::<Result<Vec<_>, _>>()?;
    Days::of(days).ok_or_else(|| Fault::new(format!("\"{cell}\" names no day"), "Write a day of the week"))
}

pub fn day_names(week: &Week) -> Names<'_> {
    Names::new("day", week.days.iter().map(|day| &day.name))
}

pub const PINS: [(&str, (bool, bool)); 3] = [("time", (true, false)), ("room", (false, true)), ("both", (true, true))];

/// Whether a `pinned` cell pins the time, and the room.
pub fn pinned_parts(cell: &str) -> Result<(bool, bool), Fault> {
    if cell.is_empty() { Ok((false, false)) } else { keyword("pin", cell, &PINS) }
}

/// A pin's cell says only which parts of the place it holds.
impl Cell for PlaceRecord {
    fn print(&self) -> Cow<'_, str> {
        PINS.iter().find(|(_, parts)| *parts == self.parts()).map_or("", |(word, _)| word).into()
    }

    fn parse(&mut self, text: &str) -> Result<(), Fault> {
        pinned_parts(text).map(|parts| *self = self.part(parts))
    }
}
