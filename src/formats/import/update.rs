//! What a project keeps when newer tables come in.

use std::collections::HashSet;

use super::Field;
use super::draft::{Draft, EARLIER};
use super::rows::Rows;
use crate::formats::records::{EventRecord, PlaceRecord, RoomsRecord, TableKind};

/// Adds the project's own rows of a table: all of them if no sheet `replaces` it, and else those that must not be lost.
pub fn carry_over(draft: &mut Draft, table: TableKind, replaces: bool) {
    let keeps_all = !replaces || draft.options.keep_unlisted && !matches!(table, TableKind::Periods | TableKind::Term);
    macro_rules! carry {
        ($rows:ident) => {{
            let listed: HashSet<_> = draft.records.$rows.iter().collect();
            let kept = draft.earlier.$rows.iter().filter(|it| keeps_all && !listed.contains(it));
            let kept: Vec<_> = kept.cloned().collect();
            kept.into_iter().for_each(|it| draft.from(table, EARLIER).$rows.push(it));
        }};
        ($rows:ident, |$it:ident| $name:expr, $always:expr) => {{
            let listed: HashSet<&String> = draft.records.$rows.iter().map(|$it| $name).collect();
            let is_kept = |name: &String| keeps_all || $always || draft.unread.contains(&(table, name.clone()));
            let kept = draft.earlier.$rows.iter().filter(|$it| !listed.contains($name) && is_kept($name));
            let kept: Vec<_> = kept.cloned().collect();
            kept.into_iter().for_each(|it| draft.from(table, EARLIER).$rows.push(it));
        }};
    }
    match table {
        TableKind::Periods => carry!(periods),
        TableKind::Term => carry!(term),
        TableKind::Unavailable => carry!(unavailable),
        TableKind::Links => carry!(links),
        TableKind::Versions => carry!(versions, |it| &it.version, true),
        TableKind::Limits => carry!(limits),
        TableKind::Rules => carry!(rules, |it| &it.rule, true),
        TableKind::Rooms => carry!(rooms, |it| &it.name, false),
        TableKind::Staff => carry!(staff, |it| it, false),
        TableKind::Groups => carry!(groups, |it| &it.name, false),
        TableKind::Courses => carry!(courses, |it| &it.name, false),
        TableKind::Events => carry!(events, |it| &it.name, false),
        TableKind::Students => carry!(students, |it| it, false),
        TableKind::Enrolments => carry!(enrolments, |it| &it.student, false),
    }
}

/// Gives a newer version of an event what its sheet has no column for, and the planner's own work on it.
pub fn inherit(draft: &mut Draft, event: &mut EventRecord, earlier: &EventRecord, rows: &Rows) {
    use Field::*;
    macro_rules! keep {
        ($($part:ident unless $fields:expr;)*) => {$(
            if !rows.has_any(&$fields) && event.$part == EventRecord::default().$part {
                event.$part = earlier.$part.clone();
            }
        )*};
    }
    keep! {
        title unless [Title];
        course unless [Course];
        kind unless [Type];
        duration unless [Duration, Minutes, Hours, End, Times];
        size unless [Size];
        staff unless [Staff];
        groups unless [Groups];
        features unless [Features, Mark];
        rooms unless [Rooms];
        weeks unless [Weeks, Date, LastDate];
    }
    if earlier.note.contains(&event.note) {
        event.note = earlier.note.clone();
    } else if !event.note.contains(&earlier.note) {
        event.note = format!("{}\n{}", earlier.note, event.note);
    }

    let (is_pinned, is_placed) = (earlier.pin != PlaceRecord::default(), !earlier.place.day.is_empty());
    let is_newly_pinned = !is_pinned && event.pin != PlaceRecord::default();
    let (new, old) = (&event.place, &earlier.place);
    let is_elsewhere = !new.day.is_empty()
        && ((&new.day, &new.start) != (&old.day, &old.start) || !new.room.is_empty() && new.room != old.room);
    if is_placed && is_elsewhere && !is_pinned && !is_newly_pinned {
        draft.other_places += 1;
    }
    if is_pinned {
        event.pin = earlier.pin.clone();
    }
    let is_moved = is_newly_pinned || !is_pinned && is_elsewhere && (draft.options.take_places || !is_placed);
    if !is_moved && *old != PlaceRecord::default() {
        event.place = old.clone();
    }
}

/// Takes out of the records whatever names a room, a time or an event that is gone. Rows of links, limits and
/// unavailable times that do so are dropped whole when the draft is settled.
pub fn drop_what_dangles(draft: &mut Draft) {
    let taught = |events: &[EventRecord]| events.iter().map(|it| it.course.clone()).collect::<HashSet<_>>();
    let ended = &taught(&draft.earlier.events) - &taught(&draft.records.events);
    let ended = draft.records.courses.iter().enumerate().filter(|(_, it)| ended.contains(&it.name));
    draft.remove(TableKind::Courses, &ended.map(|(row, _)| row).collect());

    let names = |table| draft.records.names(table).into_iter().cloned().collect::<HashSet<String>>();
    let (rooms, events, courses) = (names(TableKind::Rooms), names(TableKind::Events), names(TableKind::Courses));
    let was = |table| draft.earlier.names(table).into_iter().cloned().collect::<HashSet<String>>();
    let gone: HashSet<String> = &was(TableKind::Rooms) - &rooms;
    let times = |periods: &[crate::formats::records::PeriodRecord]| {
        periods.iter().map(|it| (it.day.clone(), it.start.clone())).collect::<HashSet<_>>()
    };
    let gone_times = &times(&draft.earlier.periods) - &times(&draft.records.periods);

    let mut broken_pins = Vec::new();
    for event in &mut draft.records.events {
        let pin = event.pin.clone();
        for place in [&mut event.place, &mut event.pin] {
            if gone.contains(&place.room) {
                place.room.clear();
            }
            if gone_times.contains(&(place.day.clone(), place.start.clone())) {
                (place.day, place.start) = Default::default();
            }
        }
        if event.pin != pin {
            broken_pins.push(event.name.clone());
        }
        if let RoomsRecord::OneOf(allowed) = &mut event.rooms {
            allowed.retain(|room| !gone.contains(room));
        }
    }
    draft.records.rooms.iter_mut().for_each(|room| room.parts.retain(|part| !gone.contains(part)));
    for enrolment in &mut draft.records.enrolments {
        enrolment.events.retain(|event| events.contains(event));
        enrolment.courses.retain(|course| courses.contains(course));
    }
    for event in broken_pins {
        let message = format!("\"{event}\" was pinned to a time or a room that is gone");
        draft.note(EARLIER, message, "Give it another place");
    }
}
