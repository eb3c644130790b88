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
        if let Some(teacher) = project.teacher(&project.timetable.chosen, id).filter(|it| event.staff_from.contains(it))
        {
            event.pinned_teacher = Some(teacher);
        }
        if place.time.is_none() {
            event.rooms = RoomChoice::OneOf(Vec::new());
        }
    }
    for &(learner, section) in project.timetable.chosen.sections.all() {
        if is_held[section] && project.events[section].is_section() {
            held.pin_learner(learner, section, true);
        }
    }
    held
}
