//! Solving some of the events, with the others held where they are.

use crate::model::{EventId, Pin, Project, RoomChoice};

/// The project as a solve of `events` alone must see it. [`reconcile`](super::reconcile) then leaves the others as they were.
pub fn holding_all_but(project: &Project, events: &[EventId]) -> Project {
    let mut is_held = project.events.filled(true);
    events.iter().for_each(|&event| is_held[event] = false);
    let mut held = project.clone();
    for id in project.events.ids().filter(|&id| is_held[id]) {
        let (event, place) = (&mut held.events[id], project.timetable[id]);
        event.pin = Pin::to(place.in_rooms(place.rooms().filter(|_| event.may_have_room())));
        if place.time.is_none() {
            event.rooms = RoomChoice::OneOf(Vec::new());
        }
    }
    held
}
