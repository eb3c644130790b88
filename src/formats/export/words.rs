//! What pages and sheets say about an event, and text made fit for them.

use super::diary::Diary;
use super::{By, look};
use crate::model::wording::{self, dotted};
use crate::model::{Event, EventId, Project, RoomId, StaffId};

/// What is said about an event in someone's week. Each text is one line, and may be blank.
pub struct Card {
    pub hue: u32,
    pub title: String,
    /// The hours, the room and the weeks: what a reader cannot do without.
    pub place: String,
    /// The name and the type.
    pub what: String,
    /// The staff and the groups.
    pub who: String,
}

impl Card {
    pub fn of(project: &Project, diary: &Diary, id: EventId) -> Card {
        let event = &project.events[id];
        let [room, staff, groups] =
            where_and_who(project, diary, event, project.timetable[id].rooms(), project.staff_of(id));
        let hours = project.time_of(id).map(|it| project.week.hours_label(it.hours)).unwrap_or_default();
        Card {
            hue: look::hue(project, id),
            title: one_line(wording::title(project, event)),
            place: one_line(&dotted(&[
                &hours,
                &room,
                &wording::weeks(project.weeks_of(id)),
                diary.shares.get(&id).map_or("", String::as_str),
            ])),
            what: one_line(&dotted(&[wording::code(project, event), &event.kind])),
            who: one_line(&dotted(&[&staff, &groups])),
        }
    }

    /// All of it, for an event that is listed under the grid.
    pub fn sentence(project: &Project, diary: &Diary, event: EventId) -> String {
        let Card { title, place, what, who, .. } = Card::of(project, diary, event);
        let when = match project.time_of(event) {
            Some(time) => format!("{} {place}", one_line(&project.week.days_label(time.days))),
            None => dotted(&["Not placed", &place]),
        };
        dotted(&[&when, &title, &what, &who])
    }
}

/// The rooms, the staff and the groups of a meeting, without the room or the person whose week it is.
pub fn where_and_who(
    project: &Project,
    diary: &Diary,
    event: &Event,
    rooms: impl Iterator<Item = RoomId>,
    staff: impl Iterator<Item = StaffId>,
) -> [String; 3] {
    let listed = |by, names: Vec<&str>| {
        if diary.by == Some(by) && names == [&*diary.name] { String::new() } else { names.join(", ") }
    };
    // A section has only some of the members of the groups that it lists.
    let groups = event.groups.iter().filter(|_| !event.is_section());
    [
        listed(By::Room, rooms.map(|it| &*project.rooms[it].name).collect()),
        listed(By::Staff, staff.map(|it| &*project.staff[it].name).collect()),
        listed(By::Group, groups.map(|&it| &*project.groups[it].name).collect()),
    ]
}

/// With no line ends, and no longer than any page has room for.
pub fn one_line(text: &str) -> String {
    const LONGEST: usize = 1000;
    let words = text.split(|it: char| it.is_control() || it == ' ').filter(|word| !word.is_empty());
    shortened(&words.collect::<Vec<_>>().join(" "), LONGEST)
}

pub fn shortened(text: &str, letters: usize) -> String {
    text.char_indices().nth(letters).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}
