//! Placing and pinning by hand.

use crate::model::{EventId, Pin, Place, Project, Start};

/// Puts an event somewhere, and its pin with it.
pub fn place(project: &mut Project, event: EventId, place: Place) {
    project.timetable[event] = place;
    let pin = project.events[event].pin.moved_to(place);
    set_pin(project, event, pin);
}

/// Changes what is promised for an event, and moves the event to whatever is newly promised.
pub fn pin(project: &mut Project, event: EventId, pin: Pin) {
    project.timetable[event] = pin.imposed_on(project.timetable[event]);
    set_pin(project, event, pin);
}

/// Pins an event as it stands at `shown`, which during a solve is not yet the project's own place for it.
pub fn pin_at(project: &mut Project, event: EventId, shown: Place) {
    let was = project.events[event].pin;
    project.timetable[event] = shown;
    pin(project, event, Pin::to(Pin::to(shown).imposed_on(was.place())));
}

/// Gives an event the time and the pinned time that a change of the data leaves it. With its time it loses its room.
pub fn retime(project: &mut Project, event: EventId, time: Option<Start>, pinned: Option<Start>) {
    let (was, pin) = (project.timetable[event], project.events[event].pin);
    if was.time != time {
        project.timetable[event] = Place { time, ..if time.is_some() { was } else { pin.place() } };
    }
    set_pin(project, event, Pin { time: pinned, ..pin });
}

/// Writing to the events copies them all for undo, so it is done only for a real change.
fn set_pin(project: &mut Project, event: EventId, pin: Pin) {
    if project.events[event].pin != pin {
        project.events[event].pin = pin;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Event, Room, Slot};

    #[test]
    fn a_pin_follows_a_move_and_outlives_unplacing() {
        let mut project = Project::default();
        let room = Some(project.rooms.push(Room::default()));
        let event = project.add_event(Event::named("a"));
        let [monday, tuesday] = [0, 1].map(|day| Some(Slot { day, period: 0 }.into()));

        pin(&mut project, event, Pin::new(monday, None));
        assert_eq!(project.timetable[event].time, monday);
        place(&mut project, event, Place::new(tuesday, room));
        assert_eq!(project.events[event].pin, Pin::new(tuesday, None));
        place(&mut project, event, Place::default());
        assert_eq!(project.events[event].pin, Pin::new(tuesday, None));
    }
}
