//! Days, times and rooms, from their names.

use super::{Fault, Names, PlaceRecord};
use crate::model::{Clock, Id, Place, RoomId, Slot, Week};

pub struct PlaceReader<'a> {
    week: &'a Week,
    pub days: Names<'a>,
    pub rooms: Names<'a>,
}

impl<'a> PlaceReader<'a> {
    pub fn new(week: &'a Week, rooms: impl IntoIterator<Item = &'a String>) -> Self {
        Self { week, days: Names::new("day", week.days.iter().map(|day| &day.name)), rooms: Names::new("room", rooms) }
    }

    /// As much of the place as can be read. What cannot goes to `report`.
    pub fn read(&self, record: &PlaceRecord, mut report: impl FnMut(Fault)) -> Place {
        let time = self.time(record).map_err(&mut report).unwrap_or_default();
        let room = (!record.room.is_empty()).then(|| self.rooms.find(&record.room).map_err(report).ok());
        Place { time: time.map(crate::model::Start::Period), room: room.flatten().map(RoomId::new) }
    }

    fn time(&self, PlaceRecord { day, start, .. }: &PlaceRecord) -> Result<Option<Slot>, Fault> {
        match (day.is_empty(), start.is_empty()) {
            (true, true) => return Ok(None),
            (false, false) => {}
            _ => return Err(Fault::new("a time needs both a day and a start", "Fill in both, or clear both")),
        }
        let index = self.days.find(day)?;
        self.week.slot_at(index, clock(start)?).map(Some).ok_or_else(|| {
            let starts: Vec<String> = self.week.days[index].periods.iter().map(|it| it.start.to_string()).collect();
            Fault::new(format!("no period starts at {start} on {day}"), format!("Write one of: {}", starts.join(", ")))
        })
    }
}

pub fn clock(text: &str) -> Result<Clock, Fault> {
    text.parse().map_err(|message: String| Fault::new(message, "Write it as HH:MM, such as 09:00"))
}

/// The time in `text`, or `blank` if there is none.
pub fn clock_or(text: &str, blank: Clock) -> Result<Clock, Fault> {
    if text.is_empty() { Ok(blank) } else { clock(text) }
}
