//! Sizes and seats that let an event into a room that may be too small.

use super::doubt::{Doubt, Fix};
use super::groups::is_counted_by_groups;
use super::kind::Kind;
use crate::model::{Attendance, Event, EventId, Person, Pin, Project, bounds, count};
use crate::schema::{NameKind, TableKind};

pub fn of_events(project: &Project, attendance: &Attendance) -> Vec<Doubt> {
    // FET writes 0 for every size in a file that does not count its students.
    let is_uncounted = project.fet.is_some() && project.events.iter().all(|event| event.size == Some(0));
    let doubt = |(id, event): (EventId, &Event)| {
        let (name, size) = (&event.name, attendance.size(id));
        let new = |kind, sentence| Doubt::new(kind, NameKind::Row(TableKind::Events), &[name], sentence);
        let (mut enrolled, mut in_groups) = (0u32, 0u32);
        for person in attendance.people(id) {
            match *person {
                Person::Student(_) => enrolled += 1,
                Person::Group(group) => in_groups = in_groups.saturating_add(project.groups[group].size.unwrap_or(0)),
                Person::Staff(_) | Person::Member(_) => {}
            }
        }
        // Those who are enrolled may be the very members of the groups.
        let (most, how) = if enrolled >= in_groups { (enrolled, "enrolled") } else { (in_groups, "in its groups") };
        if most > size {
            let sentence = format!("\"{name}\" has {} {how}, and a size of {size}.", count(most.into(), "student"));
            let fix = (most <= bounds::HEADCOUNT).then_some(Fix::Size(most));
            Some(new(Kind::Oversize, sentence).with_figures(format!("{most} in {size}")).fixed_by(fix))
        } else if size == 0 && !is_uncounted && !is_counted_by_groups(project, attendance, id) {
            let lack = if event.size.is_some() { "a size of 0" } else { "no size, and no students to count" };
            Some(new(Kind::NoSize, format!("\"{name}\" has {lack}.")))
        } else {
            None
        }
    };
    project.events.entries().filter(|(_, event)| event.needs_room() && !event.is_section()).filter_map(doubt).collect()
}

/// The only doubts that the timetable has a part in.
pub fn of_rooms(project: &Project) -> Vec<Doubt> {
    let mut uses = project.rooms.filled(0);
    let rooms = project
        .events
        .iter()
        .zip(project.timetable.iter())
        .flat_map(|(event, &place)| Pin::to(place).imposed_on(event.pin.place()).rooms());
    rooms.for_each(|room| uses[room] += 1);
    let rooms = project.rooms.entries().filter(|&(id, room)| uses[id] > 0 && room.capacity.unwrap_or(0) == 0);
    let doubts = rooms.map(|(id, room)| {
        let seats = if room.capacity.is_some() { "a capacity of 0" } else { "no capacity" };
        let sentence = format!("The room \"{}\" has {} and {seats}.", room.name, count(uses[id], "event"));
        Doubt::new(Kind::NoSeats, NameKind::ROOM, &[&room.name], sentence)
    });
    doubts.collect()
}
