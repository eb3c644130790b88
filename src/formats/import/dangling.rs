//! What an import leaves pointing at nothing.

use std::collections::{HashMap, HashSet};

use super::draft::{Draft, EARLIER};
use crate::model::list;
use crate::schema::{EventRecord, Names, PlaceRecord, TableKind, stem};

/// Takes out of the records whatever names a room, a time or an event that is gone. A row that is told apart by such a
/// name, as a link is, is dropped whole when the draft is settled.
pub fn drop_what_dangles(draft: &mut Draft) {
    let taught = |events: &[EventRecord]| events.iter().map(|it| it.course.clone()).collect::<HashSet<_>>();
    let ended = &taught(&draft.earlier.events) - &taught(&draft.records.events);
    let ended = draft.records.courses.iter().enumerate().filter(|(_, it)| ended.contains(&it.name));
    draft.remove(TableKind::Courses, &ended.map(|(row, _)| row).collect());

    let pins: Vec<(bool, bool)> = draft.records.events.iter().map(|it| it.pin.parts()).collect();
    let patterned: Vec<bool> = draft.records.events.iter().map(|it| !it.pattern.is_empty()).collect();
    let is_named = |table: &TableKind| TableKind::ALL.iter().any(|from| from.declaration().refers_to(*table));
    TableKind::ALL.into_iter().filter(is_named).for_each(|table| drop_names(draft, table));
    drop_times(draft);
    let bare = draft.records.events.iter().zip(patterned).filter(|(event, had)| *had && event.pattern.is_empty());
    let bare = list(bare.map(|(event, _)| event.name.as_str()).collect());
    if !bare.is_empty() {
        let message = format!("the pattern of {bare} is gone, which leaves one meeting a week");
        draft.doubt(EARLIER, message, "Import the patterns with the periods, or choose another pattern");
    }
    let broken = draft.records.events.iter().zip(pins).filter(|(event, was)| event.pin.parts() != *was);
    for event in broken.map(|(event, _)| event.name.clone()).collect::<Vec<_>>() {
        let message = format!("\"{event}\" was pinned to a time or a room that is gone");
        draft.note(EARLIER, message, "Give it another place");
    }

    let names = |table| draft.records.names(table).into_iter().cloned().collect::<HashSet<String>>();
    let (events, courses) = (names(TableKind::Events), names(TableKind::Courses));
    let stems = stems(draft);
    for enrolment in &mut draft.records.enrolments {
        enrolment.events.retain(|event| events.contains(event) || stems.contains(event));
        enrolment.open.retain(|event| events.contains(event));
        enrolment.courses.retain(|course| courses.contains(course));
    }
}

/// An event that has been divided into sections still has its name, which now stands for them.
fn stems(draft: &Draft) -> HashSet<String> {
    draft
        .records
        .events
        .iter()
        .filter(|it| !it.choice.is_empty())
        .filter_map(|it| stem(&it.name))
        .map(String::from)
        .collect()
}

/// Those that `table` had, and has no longer.
fn drop_names(draft: &mut Draft, table: TableKind) {
    let (was, is) = (Names::new("name", draft.earlier.names(table)), Names::new("name", draft.records.names(table)));
    let stems = if table == TableKind::Events { stems(draft) } else { HashSet::new() };
    let gone: HashSet<&str> =
        was.list().iter().copied().filter(|&it| is.get(it).is_none() && !stems.contains(it)).collect();
    if gone.is_empty() {
        return;
    }
    for from in TableKind::ALL {
        let (columns, records) = (from.declaration().columns.iter().enumerate(), draft.records.table_mut(from));
        for (index, column) in columns.filter(|(_, column)| column.refers_to(table) && !column.identifies) {
            for cell in 0..records.count() {
                let cell = records.row_mut(cell).cell_mut(index);
                if column.is_list && !cell.is_split() {
                    let text = cell.print().into_owned();
                    let kept: Vec<&str> = was.split(&text).into_iter().filter(|name| !gone.contains(name)).collect();
                    _ = cell.parse(&kept.join(";"));
                } else {
                    cell.retain(&|name| !gone.contains(name));
                }
            }
        }
    }
    for event in draft.records.events.iter_mut().filter(|_| table == TableKind::Rooms) {
        event.room_prices.retain(|item| !EventRecord::priced_room(item).is_ok_and(|it| gone.contains(it.0)));
    }
    draft.records.links.iter_mut().for_each(|link| link.drop_items(table, &was, |name| gone.contains(name)));
    for event in draft
        .records
        .events
        .iter_mut()
        .filter(|it| table == TableKind::Rooms && was.split(&it.pin.room).iter().any(|room| gone.contains(room)))
    {
        event.pin.room.clear();
    }
}

/// Those that the project had, and that its newer week, patterns or lengths no longer allow.
fn drop_times(draft: &mut Draft) {
    let Some(frame) = draft.week_and_patterns().ok().filter(|_| !draft.earlier.events.is_empty()) else { return };
    let patterns = Names::new("pattern", TableKind::Patterns.names_in(&frame));
    let earlier: HashMap<&String, &EventRecord> = draft.earlier.events.iter().map(|it| (&it.name, it)).collect();
    for event in &mut draft.records.events {
        let Some(was) = earlier.get(&event.name) else { continue };
        let kept = |place: &PlaceRecord, old: &PlaceRecord| {
            let is_old = (&place.day, &place.start) == (&old.day, &old.start);
            place.part((!is_old || event.time_at(place, &frame, &patterns).is_ok(), true))
        };
        (event.place, event.pin) = (kept(&event.place, &was.place), kept(&event.pin, &was.pin));
    }
}
