//! Next term's project from this term's.

use crate::advice::dates::BOOKING;
use crate::model::{Id, Identity, Project, TermWeek, Wish};
use crate::schema::TableKind;

/// What it costs to leave last term's time, and its room. Under the usual rules, a class then keeps its time unless that
/// would give a seminar group a poor day.
pub const TIME_PRICE: u32 = 100;
pub const ROOM_PRICE: u32 = 10;

/// The same rooms, staff, groups, events, patterns and rules, on new dates. Nothing is placed but what is pinned, and
/// each event wishes for the place that it had. Returns it, and a sentence for each kind of thing that stays behind.
pub fn roll_over(project: &Project, term: Vec<TermWeek>, (weight, room_weight): (u32, u32)) -> (Project, Vec<String>) {
    let wish = |event| {
        let place = project.timetable[event];
        let time = place.time.map(|start| (start.days(), project.clock(start)));
        time.map(|_| Wish { event, time, rooms: place.rooms().collect(), weight, room_weight })
    };
    let mut next = Project {
        identity: Identity::fresh(),
        term,
        wishes: project.events.ids().filter_map(wish).collect(),
        timetable: crate::model::Timetable::of(project.events.iter().map(|it| it.pin.place())),
        exceptions: Default::default(),
        waivers: Default::default(),
        versions: Vec::new(),
        ..project.clone()
    };
    next.unavailable.rows_mut().retain(|row| row.date.is_none());
    next.events.rows_mut().iter_mut().for_each(|it| it.members.clear());
    let bookings: Vec<usize> =
        project.events.entries().filter(|it| it.1.kind == BOOKING).map(|it| it.0.index()).collect();
    let left = [
        (project.students.len(), "student", "students, with their enrolments"),
        (bookings.len(), "booking", "bookings"),
        (project.exceptions.len(), "exception", "exceptions"),
        (project.unavailable.len() - next.unavailable.len(), "unavailable date", "unavailable dates"),
        (project.waivers.len(), "accepted violation", "accepted violations"),
        (project.versions.len(), "version", "versions"),
    ];
    TableKind::Events.delete(&mut next, &bookings);
    TableKind::Students.delete(&mut next, &Vec::from_iter(0..project.students.len()));

    let left = left.into_iter().filter(|it| it.0 > 0);
    let mut remarks: Vec<_> = left
        .map(|(count, one, many)| format!("Left behind: {count} {}.", if count == 1 { one } else { many }))
        .collect();
    let kept = [
        (next.events.iter().filter(|it| it.pin != Default::default()).count(), "Pinned events"),
        (
            next.unavailable.iter().filter(|it| it.weeks != Default::default()).count(),
            "Unavailable times for some weeks",
        ),
    ];
    remarks.extend(
        kept.into_iter()
            .filter(|it| it.0 > 0)
            .map(|(count, what)| format!("{what} are kept: {count}. See that they still hold.")),
    );
    (next, remarks)
}
