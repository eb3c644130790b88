//! Reads a timetable that may have been edited in a spreadsheet: new places for events that are known.

use std::collections::HashMap;

use super::super::Field;
use super::super::draft::Draft;
use super::super::rows::{self, Row, Rows};
use super::super::spelling::{self, tick, tidy};
use super::cells::known_names;
use super::lookup::Lookup;
use super::times::Times;
use crate::formats::FormatError;
use crate::formats::tables::timetable::PERIOD;
use crate::model::{Id, PatternId, Period, Week};
use crate::schema::{
    EventRecord, Fault, Names, PlaceRecord, RoomsRecord, TableKind, distinct, pinned_parts as pin_parts,
};

/// An event with a blank day becomes unplaced, and one with no row stays where it is.
pub fn read<'a>(draft: &mut Draft<'a>, rows: &Rows<'a>) -> Result<(), FormatError> {
    let frame = draft.week_and_patterns()?;
    let patterns = Names::new("pattern", TableKind::Patterns.names_in(&frame));
    let events = Lookup::of(draft.records.events.iter().map(|it| &it.name));
    let rooms = Lookup::of(draft.records.rooms.iter().map(|it| &it.name));
    let (names, room_names) = (Names::new("event", events.names()), Names::new("room", rooms.names()));
    let staff = known_names(draft, TableKind::Staff);
    let staff = (&staff, &Names::new("teacher", staff.names()));
    let (mut times, mut lines) = (Times::new(draft, rows, &frame.week), HashMap::new());
    times.reads_ends = false;
    let period = rows.source.headings().iter().position(|it| it.trim().eq_ignore_ascii_case(PERIOD));
    let period = period.filter(|_| frame.week.is_named());
    let placed = draft.project.events.entries().filter_map(|(id, it)| Some((&it.name, draft.project.time_of(id)?)));
    let placed: HashMap<&String, Period> = placed.map(|(name, time)| (name, time.hours)).collect();
    draft.each(rows, |draft, row| {
        let name = row.name(Field::Event);
        let index = events.position(&name).map_or_else(|| names.find(&name), Ok)?;
        if let Some(line) = lines.insert(index, row.origin().line.unwrap_or(0)) {
            return Err(Fault::new(format!("\"{name}\" already has a row, in line {line}"), "Keep one of the rows"));
        }
        let place = match period {
            Some(column) => by_period(row, &tidy(row.raw_cell(column)), &frame.week)?,
            None => times.place(times.meetings(row)?)?,
        };
        let own: Vec<String> = room_names.split(&place.room).into_iter().map(|it| rooms.spell(it.to_owned())).collect();
        let mut place = PlaceRecord { room: own.join(";"), ..place.part((place.parts().0, false)) };
        if place.parts().0 && !row.text(Field::End).is_empty() {
            let end = rows::time(&row.text(Field::End), !rows.is_clean)?;
            let is_untouched = |was: &Period| was.end == end && was.start.to_string() != place.start;
            // Whoever types a new start into an exported timetable leaves the old end beside it.
            if placed.get(&draft.records.events[index].name).is_some_and(is_untouched) {
                let message = format!("\"{name}\" has a new start and its old end, so it keeps its length");
                draft.note(row.origin(), message, "Nothing needs doing if that is meant");
            } else {
                place.end = end.to_string();
            }
        }
        let pattern = patterns.get(&draft.records.events[index].pattern).map(PatternId::new);
        if place.parts().0
            && pattern.is_some_and(|it| frame.patterns[it].rows.iter().any(|row| row.time.weeks.is_some()))
        {
            place.weeks = spelling::weeks(&row.text(Field::Weeks));
        }
        let unknown_room = own.iter().find_map(|it| room_names.find(it).err());
        let mut faults: Vec<Fault> = draft.records.events[index]
            .time_at(&place, &frame, &patterns)
            .err()
            .into_iter()
            .chain(unknown_room)
            .collect();
        if let Some(last) = faults.pop() {
            faults.into_iter().for_each(|fault| draft.leave_out(row.origin(), fault));
            return Err(last);
        }

        if rows.has(Field::Staff) && !draft.records.events[index].staff_from.is_empty() {
            take_teacher(draft, row, index, staff)?;
        }
        let event = &mut draft.records.events[index];
        if !rows.has(Field::Room) {
            place.room = event.place.room.clone();
        }
        // Whoever moves a pinned event means the promise to move too. With no place to move to, it stands.
        let (time, room) = if rows.has(Field::Pinned) { pin_word(row)? } else { event.pin.parts() };
        let pinned_time = if !time || place.parts().0 { &place } else { &event.pin }.part((time, false));
        let pinned_room = if !room || place.parts().1 { &place } else { &event.pin }.part((false, room));
        event.pin = PlaceRecord { room: pinned_room.room, ..pinned_time };
        if rows.has(Field::Note) {
            event.note = row.text(Field::Note).into_owned();
        }
        event.place = place;
        Ok(())
    })
}

/// The cell names the event's own staff, and one more. If it names anything else, nobody is chosen.
fn take_teacher(draft: &mut Draft, row: Row, index: usize, (spelt, known): (&Lookup, &Names)) -> Result<(), Fault> {
    let (event, cell) = (&mut draft.records.events[index], row.name(Field::Staff));
    let named = distinct(known.split(&cell).into_iter().map(|it| spelt.spell(it.to_owned())).collect());
    let (own, others): (Vec<&String>, Vec<&String>) = named.iter().partition(|it| event.staff.contains(it));
    event.chosen_teacher.clear();
    let fault = match others[..] {
        [] => return Ok(()),
        [one] if known.get(one).is_none() => known.find(one).err(),
        [one] if own.len() == event.staff.len() => {
            event.chosen_teacher.clone_from(one);
            None
        }
        _ => Some(Fault::new(
            format!("\"{cell}\" is not the staff of \"{}\" and one teacher from its pool", event.name),
            "Name all of its own staff, and just one more",
        )),
    };
    match fault {
        // The pin would stand in, and the timetable pass for what it does not say.
        Some(fault) if !event.pinned_teacher.is_empty() => return Err(fault),
        Some(fault) => draft.doubt(row.origin(), fault.message + ", so the event has no teacher", fault.remedy),
        None => {}
    }
    Ok(())
}

/// The place in a row that gives its period by name. A start, if it has one too, must agree.
fn by_period(row: Row, period: &str, week: &Week) -> Result<PlaceRecord, Fault> {
    let (mut day, mut start) = (row.text(Field::Day).into_owned(), row.text(Field::Start).into_owned());
    day = week
        .days
        .iter()
        .find(|it| tidy(&it.name) == day && week.days_named(&day).is_none())
        .map_or(day.clone(), |it| it.name.clone());
    if !start.is_empty() {
        start = rows::time(&start, false)?.to_string();
    }
    if !day.is_empty() && !period.is_empty() {
        let own = week.names.iter().find(|(_, name)| *name == period);
        let Some((own, _)) = own.or_else(|| week.names.iter().find(|(_, name)| tidy(name) == period)) else {
            let remedy = Names::new("period", week.names.values()).remedy(period, "correct its name");
            return Err(Fault::new(format!("there is no period \"{period}\""), remedy));
        };
        if !start.is_empty() && start != own.to_string() {
            let message = format!("the period \"{period}\" does not start at {start}");
            return Err(Fault::new(message, "Clear the start and the end, or the period"));
        }
        start = own.to_string();
    }
    Ok(PlaceRecord { day, start, room: row.text(Field::Room).into_owned(), ..PlaceRecord::default() })
}

fn pin_word(row: Row) -> Result<(bool, bool), Fault> {
    let cell = row.text(Field::Pinned);
    tick(&cell).map_or_else(|| pin_parts(&cell), |both| Ok((both, both)))
}

/// Whether a row of classes pins the time, and the room. A plain tick pins whatever the row has.
pub fn pinned_parts(row: Row, place: &PlaceRecord, event: &EventRecord) -> Result<(bool, bool), Fault> {
    let (time, room) = pin_word(row)?;
    let lacks_time = time && place.day.is_empty() && place.start.is_empty();
    let lacks_room =
        room && place.room.is_empty() && !matches!(event.rooms, RoomsRecord::NoRoom | RoomsRecord::Optional);
    match (lacks_time, lacks_room) {
        (true, false) | (false, true) if tick(&row.text(Field::Pinned)).is_some() => Ok((time, room)),
        (true, _) => Err(Fault::new("the time is pinned, but there is none", "Fill in day and start, or unpin it")),
        (_, true) => Err(Fault::new("the room is pinned, but there is none", "Fill in room, or unpin it")),
        _ => Ok((time, room)),
    }
}
