//! Reads a timetable that may have been edited in a spreadsheet: new places for events that are known.

use std::collections::HashMap;

use super::super::Field;
use super::super::draft::Draft;
use super::super::rows::{Row, Rows};
use super::super::spelling::tick;
use super::lookup::Lookup;
use super::times::{Meeting, Times};
use crate::formats::FormatError;
use crate::model::Week;
use crate::schema::{EventRecord, Fault, Names, PlaceRecord, RoomsRecord, pinned_parts as pin_parts};

/// An event with a blank day becomes unplaced, and one with no row stays where it is.
pub fn read<'a>(draft: &mut Draft<'a>, rows: &Rows<'a>, week: &Week) -> Result<(), FormatError> {
    let events = Lookup::of(draft.records.events.iter().map(|it| &it.name));
    let rooms = Lookup::of(draft.records.rooms.iter().map(|it| &it.name));
    let (names, room_names) = (Names::new("event", events.names()), Names::new("room", rooms.names()));
    let (times, mut lines) = (Times::new(rows, week), HashMap::new());
    draft.each(rows, |draft, row| {
        let name = row.name(Field::Event);
        let index = events.position(&name).map_or_else(|| names.find(&name), Ok)?;
        if let Some(line) = lines.insert(index, row.origin().line.unwrap_or(0)) {
            return Err(Fault::new(format!("\"{name}\" already has a row, in line {line}"), "Keep one of the rows"));
        }
        let [meeting] = <[Meeting; 1]>::try_from(times.meetings(row)?)
            .map_err(|_| Fault::new("an event meets once a week", "Write one day and one start"))?;
        let start = meeting.start.filter(|_| !meeting.day.is_empty()).map(|it| it.to_string()).unwrap_or_default();
        let mut place = PlaceRecord { day: meeting.day.clone(), start, room: rooms.spell(meeting.room.clone()) };
        let unknown_room = Some(&place.room).filter(|it| !it.is_empty()).and_then(|it| room_names.find(it).err());
        let mut faults: Vec<Fault> = place.time(week).err().into_iter().chain(unknown_room).collect();
        if let Some(last) = faults.pop() {
            faults.into_iter().for_each(|fault| draft.leave_out(row.origin(), fault));
            return Err(last);
        }

        let event = &mut draft.records.events[index];
        if !rows.has(Field::Room) {
            place.room = event.place.room.clone();
        }
        // Whoever moves a pinned event means the promise to move too. With no place to move to, it stands.
        let was = (!event.pin.day.is_empty(), !event.pin.room.is_empty());
        let (time, room) = if rows.has(Field::Pinned) { pin_word(row)? } else { was };
        if !time || !place.day.is_empty() {
            (event.pin.day, event.pin.start) =
                if time { (place.day.clone(), place.start.clone()) } else { Default::default() };
        }
        if !room || !place.room.is_empty() {
            event.pin.room = if room { place.room.clone() } else { String::new() };
        }
        if rows.has(Field::Note) {
            event.note = row.text(Field::Note).into_owned();
        }
        event.place = place;
        Ok(())
    })
}

fn pin_word(row: Row) -> Result<(bool, bool), Fault> {
    let cell = row.text(Field::Pinned);
    tick(&cell).map_or_else(|| pin_parts(&cell), |both| Ok((both, both)))
}

/// Whether a row of classes pins the time, and the room. A plain tick pins whatever the row has.
pub fn pinned_parts(row: Row, meeting: &Meeting, event: &EventRecord) -> Result<(bool, bool), Fault> {
    let (time, room) = pin_word(row)?;
    let lacks_time = time && meeting.day.is_empty() && meeting.start.is_none();
    let lacks_room = room && meeting.room.is_empty() && event.rooms != RoomsRecord::NoRoom;
    match (lacks_time, lacks_room) {
        (true, false) | (false, true) if tick(&row.text(Field::Pinned)).is_some() => Ok((time, room)),
        (true, _) => Err(Fault::new("the time is pinned, but there is none", "Fill in day and start, or unpin it")),
        (_, true) => Err(Fault::new("the room is pinned, but there is none", "Fill in room, or unpin it")),
        _ => Ok((time, room)),
    }
}
