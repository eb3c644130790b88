//! The menus from which an event is given a day and a start or a row of its pattern, and a room.

use egui::{ComboBox, Id, RichText, Ui};

use super::moving::{self, Hint};
use crate::advice::moves::starts;
use crate::gui::open_project::OpenProject;
use crate::gui::theme::{self, Palette};
use crate::gui::widgets::{self, Icon, Row};
use crate::gui::words;
use crate::model::{Clock, Days, EventId, Place, Project, RoomId, Start, Table, Venues};

fn menu(ui: &mut Ui, name: &str, width: f32, chosen: Option<String>, items: impl FnOnce(&mut Ui)) {
    let text = chosen.map_or(widgets::muted(name), RichText::new);
    let menu = ComboBox::from_id_salt(name).width(width).truncate().selected_text(text).show_ui(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        items(ui);
    });
    menu.response.accessible_name(name);
}

/// A menu takes a few frames to find its size.
fn has_just_opened(ui: &Ui) -> bool {
    let now = ui.ctx().cumulative_frame_nr();
    ui.data_mut(|data| {
        let (opened, last) = data.get_temp_mut_or(Id::unique("open row menu"), (now, now));
        *opened = if *last + 1 < now { now } else { *opened };
        *last = now;
        now < *opened + 3
    })
}

fn options_on(project: &Project, event: EventId, day: usize) -> impl Iterator<Item = Start> {
    project.options(event).into_iter().map(|(start, _)| start).filter(move |start| start.days().contains(day))
}

/// Keeps as near to the time of day as the new day allows.
pub fn day(ui: &mut Ui, project: &Project, event: EventId, time: &mut Option<Start>) {
    let was = *time;
    menu(ui, "Day", 104.0, was.map(|start| project.week.days_label(start.days())), |ui| {
        let at = was.map_or(Clock::DAY_START, |start| project.clock(start));
        for (index, day) in project.week.days.iter().enumerate() {
            let Some(start) = starts::nearest(project, options_on(project, event, index), Days::one(index), at) else {
                continue;
            };
            if ui.selectable_label(was.is_some_and(|it| it.days().contains(index)), &day.name).clicked() {
                *time = Some(start);
            }
        }
    });
}

pub fn start(ui: &mut Ui, project: &Project, event: EventId, time: &mut Option<Start>) {
    let was = *time;
    menu(ui, "Start", ui.available_width(), was.map(|start| project.week.start_label(project.clock(start))), |ui| {
        for start in was.into_iter().flat_map(|it| options_on(project, event, it.days().first())) {
            ui.selectable_value(time, Some(start), project.week.hours_label(project.time(event, start).hours));
        }
    });
}

/// `hints` are for the pattern's rows, if they are known. A row that fits comes with the room that its cost is for.
pub fn row(ui: &mut Ui, project: &Project, event: EventId, hints: &[Hint], place: &mut Place) {
    menu(ui, "Row", ui.available_width(), place.time.map(|start| project.choice_label(start)), |ui| {
        let rows = starts::offered(project, event);
        ui.set_width(440.0);
        ui.set_height(theme::ROW * rows.len().min(12) as f32);
        let reveal = rows.iter().position(|&row| place.time == Some(row)).filter(|_| has_just_opened(ui));
        widgets::rows(ui, "rows", rows.len(), "", reveal, |ui, index| {
            let (time, hint) = (Some(rows[index]), hints.get(index));
            if moving::row_line(ui, project, rows[index], hint, place.time == time, false).clicked() {
                let fitting = hint.filter(|it| it.plan.fits() || it.plan.breaks_only_its_pin());
                *place = fitting.map_or(Place { time, ..*place }, |it| it.plan.to);
            }
        });
    });
}

/// A menu for each room that the event needs, or has.
pub fn rooms(ui: &mut Ui, open: &OpenProject, event: EventId, place: &mut Place) {
    let mut rooms: Vec<Option<RoomId>> = place.rooms().map(Some).collect();
    rooms.resize(rooms.len().max(open.project().events[event].rooms_needed), None);
    for (index, own) in rooms.iter_mut().enumerate() {
        room(ui, &if index == 0 { "Room".to_owned() } else { format!("Room {}", index + 1) }, open, event, own);
    }
    *place = place.in_rooms(rooms.into_iter().flatten());
}

fn room(ui: &mut Ui, name: &str, open: &OpenProject, event: EventId, room: &mut Option<RoomId>) {
    let (project, palette) = (open.project(), Palette::of(ui));
    menu(ui, name, ui.available_width(), room.map(|room| project.rooms[room].name.clone()), |ui| {
        let choices = room_choices(project, &Venues::of(project, &open.attendance), event, open.attendance.size(event));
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
fn room_choices(project: &Project, venues: &Venues, id: EventId, size: u32) -> Vec<(RoomId, Option<&'static str>)> {
    let (event, busy) = (&project.events[id], busy_rooms(project, id));
    let (hard, size) = (venues.hard(project, id), size.div_ceil(event.rooms_needed as u32));
    let choice = |id: RoomId| {
        let room = &project.rooms[id];
        let drawbacks = [
            (!event.rooms.allows(id), "not allowed"),
            (hard.clone().any(|venue| !venues.has(venue, id)), "outside its venue"),
            (project.reserved_against(event, id).is_some(), "reserved"),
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
    let Some(time) = project.time_of(id) else { return busy };
    for (other, place) in project.timetable.entries().filter(|&(other, _)| other != id) {
        for room in place.rooms().filter(|_| project.time_of(other).is_some_and(|it| it.overlaps(time))) {
            project.rooms_held(room).into_iter().for_each(|part| busy[part] = true);
        }
    }
    busy
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Attendance, Event, Pin, Room, Slot};

    #[test]
    fn the_smallest_free_room_that_suits_comes_first() {
        let mut project = Project::default();
        let [tiny, taken, large, snug] =
            [10, 30, 90, 40].map(|seats| project.rooms.push(Room { capacity: Some(seats), ..Room::default() }));
        let hall = project.rooms.push(Room { parts: vec![taken, snug], ..Room::default() });
        let pin = |period, room| Pin::new(Some(Slot { day: 0, period }.into()), room);
        project.add_event(Event { duration: 2, pin: pin(0, Some(taken)), ..Event::named("a") });
        let event = project.add_event(Event { pin: pin(1, Some(snug)), ..Event::named("b") });
        let expected =
            [(snug, None), (large, None), (taken, Some("in use")), (hall, Some("in use")), (tiny, Some("too small"))];
        assert_eq!(room_choices(&project, &Venues::of(&project, &Attendance::of(&project)), event, 25), expected);
    }
}
