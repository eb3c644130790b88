//! Days, times and rooms, from their names.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::cell::Cell;
use super::checks::Checks;
use super::declaration::is_default;
use super::fault::{Fault, clock, keyword};
use super::kind::name_of;
use super::names::Names;
use crate::model::{Place, Project, Start, Week};

/// Where an event is, or what it is pinned to.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct PlaceRecord {
    #[serde(skip_serializing_if = "is_default")]
    pub day: String,
    #[serde(skip_serializing_if = "is_default")]
    pub start: String,
    #[serde(skip_serializing_if = "is_default")]
    pub room: String,
}

impl PlaceRecord {
    pub fn of(project: &Project, Place { time, room }: Place) -> PlaceRecord {
        PlaceRecord {
            day: time.map(|start| project.week.days_cell(start.days())).unwrap_or_default(),
            start: time.map(|start| project.clock(start).to_string()).unwrap_or_default(),
            room: name_of(project, room),
        }
    }

    /// As much of the place as can be read.
    pub fn resolve(&self, project: &Project, checks: &mut Checks) -> Place {
        Place { time: checks.ok(self.time(&project.week)).flatten(), room: checks.optional_id(&self.room) }
    }

    pub fn time(&self, week: &Week) -> Result<Option<Start>, Fault> {
        let PlaceRecord { day, start, room: _ } = self;
        match (day.is_empty(), start.is_empty()) {
            (true, true) => return Ok(None),
            (false, false) => {}
            _ => return Err(Fault::new("a time needs both a day and a start", "Fill in both, or clear both")),
        }
        let index = day_names(week).find(day)?;
        week.slot_at(index, clock(start)?).map(|slot| Some(slot.into())).ok_or_else(|| {
            let starts: Vec<String> = week.days[index].periods.iter().map(|it| it.start.to_string()).collect();
            Fault::new(format!("no period starts at {start} on {day}"), format!("Write one of: {}", starts.join(", ")))
        })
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
