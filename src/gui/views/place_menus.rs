//! The menus from which an event is given a day, a start and a room.

use egui::{ComboBox, RichText, Ui};

use crate::gui::open_project::OpenProject;
use crate::gui::theme::{self, Palette};
use crate::gui::widgets::{self, Icon, Row};
use crate::gui::words;
use crate::model::{EventId, Project, RoomId, Slot, Table, Week};

fn menu(ui: &mut Ui, name: &str, width: f32, chosen: Option<String>, items: impl FnOnce(&mut Ui)) {
    let text = chosen.map_or(widgets::muted(name), RichText::new);
    let menu = ComboBox::from_id_salt(name).width(width).truncate().selected_text(text).show_ui(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        items(ui);
    });
    menu.response.accessible_name(name);
}

/// Keeps the time of day where the new day has it.
pub fn day(ui: &mut Ui, week: &Week, duration: usize, time: &mut Option<Slot>) {
    let was = *time;
    menu(ui, "Day", 104.0, was.map(|slot| week.days[slot.day].name.clone()), |ui| {
        for (index, day) in week.days.iter().enumerate() {
            let Some(last) = day.periods.len().checked_sub(duration) else { continue };
            if ui.selectable_label(was.is_some_and(|slot| slot.day == index), &day.name).clicked() {
                let same_time = was.and_then(|slot| week.slot_at(index, week.start_of(slot)));
                *time = Some(Slot { day: index, period: same_time.or(was).map_or(0, |slot| slot.period.min(last)) });
            }
        }
    });
}

pub fn start(ui: &mut Ui, week: &Week, duration: usize, time: &mut Option<Slot>) {
    let was = *time;
    menu(ui, "Start", ui.available_width(), was.map(|slot| week.start_of(slot).to_string()), |ui| {
        for slot in week.slots().filter(|slot| was.is_some_and(|it| it.day == slot.day)) {
            let Some(span) = week.span(slot, duration) else { continue };
            ui.selectable_value(time, Some(slot), format!("{}–{}", span.start, span.end));
        }
    });
}

pub fn room(ui: &mut Ui, open: &OpenProject, event: EventId, room: &mut Option<RoomId>) {
    let (project, palette) = (open.project(), Palette::of(ui));
    menu(ui, "Room", ui.available_width(), room.map(|room| project.rooms[room].name.clone()), |ui| {
        let choices = room_choices(project, event, open.attendance.size(event));
        ui.set_width(300.0);
        ui.set_height(theme::ROW * (choices.len() + 1).min(12) as f32);
        widgets::rows(ui, "rooms", choices.len() + 1, "", None, |ui, index| {
            let Some(&(id, drawback)) = index.checked_sub(1).map(|index| &choices[index]) else {
                if (Row { text: "No room", selected: room.is_none(), ..Row::default() }).show(ui).clicked() {
                    *room = None;
                }
                return;
            };
            let row = Row {
                text: &project.rooms[id].name,
                remark: drawback.unwrap_or_default(),
                figure: &words::seats(&project.rooms[id]),
                icon: Some(drawback.map_or((Icon::Check, palette.good), |_| (Icon::Warning, palette.warning))),
                selected: *room == Some(id),
                ..Row::default()
            };
            if row.show(ui).clicked() {
                *room = Some(id);
            }
        });
    });
}

/// Every room with what speaks against it: first the free ones that suit, the smallest on top.
/// This only orders the menu. The judge has the last word on the room that is chosen.
fn room_choices(project: &Project, id: EventId, size: u32) -> Vec<(RoomId, Option<&'static str>)> {
    let (event, busy) = (&project.events[id], busy_rooms(project, id));
    let choice = |id: RoomId| {
        let room = &project.rooms[id];
        let drawbacks = [
            (!event.rooms.allows(id), "not allowed"),
            (event.features.iter().any(|feature| !room.features.contains(feature)), "lacks a feature"),
            (room.capacity.is_some_and(|seats| seats < size), "too small"),
            (project.rooms_within(id).into_iter().any(|part| busy[part]), "in use"),
        ];
        (id, drawbacks.into_iter().find(|&(holds, _)| holds).map(|(_, words)| words))
    };
    let mut choices: Vec<_> = project.rooms.ids().map(choice).collect();
    choices.sort_by_key(|&(room, drawback)| (drawback, project.rooms[room].capacity.unwrap_or(u32::MAX)));
    choices
}

/// The rooms that other events occupy while this one meets.
fn busy_rooms(project: &Project, id: EventId) -> Table<RoomId, bool> {
    let mut busy = project.rooms.filled(false);
    let (event, Some(slot)) = (&project.events[id], project.timetable[id].time) else { return busy };
    for (other_id, other) in
        project.events.entries().filter(|&(other, it)| other != id && it.weeks.overlaps(event.weeks))
    {
        let place = project.timetable[other_id];
        let overlaps = |it: Slot| {
            it.day == slot.as_period().day
                && it.period < slot.as_period().period + event.duration
                && slot.as_period().period < it.period + other.duration
        };
        if let Some(room) = place.room.filter(|_| place.time.is_some_and(|it| overlaps(it.as_period()))) {
            project.rooms_within(room).into_iter().for_each(|part| busy[part] = true);
        }
    }
    busy
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Event, Pin, Room};

    #[test]
    fn the_smallest_free_room_that_suits_comes_first() {
        let mut project = Project::default();
        let [tiny, taken, large, snug] =
            [10, 30, 90, 40].map(|seats| project.rooms.push(Room { capacity: Some(seats), ..Room::default() }));
        let hall = project.rooms.push(Room { parts: vec![taken, snug], ..Room::default() });
        let pin = |period, room| Pin { time: Some(Slot { day: 0, period }.into()), room };
        project.add_event(Event { duration: 2, pin: pin(0, Some(taken)), ..Event::named("a") });
        let event = project.add_event(Event { pin: pin(1, Some(snug)), ..Event::named("b") });
        let expected =
            [(snug, None), (large, None), (taken, Some("in use")), (hall, Some("in use")), (tiny, Some("too small"))];
        assert_eq!(room_choices(&project, event, 25), expected);
    }
}
