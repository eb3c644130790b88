//! The timetable as a calendar: someone's week, or all rooms for a day.

mod card;
mod cells;
mod hints;
mod lanes;
mod rooms;
mod sheet;
mod shown;
mod targets;
mod week;
mod week_selector;

use egui::{Align, Frame, Layout, Margin, Ui};

pub use card::colour;
pub use cells::{Ruler, paint_day};
pub use week::share;

use super::moving::Moving;
use crate::gui::action::Actions;
use crate::gui::command::{Command, OnEvents};
use crate::gui::navigation::{self, Focus, Go, Kind};
use crate::gui::open_project::OpenProject;
use crate::gui::{widgets, words};
use crate::model::{EventId, Person};
use crate::rules::Who;

#[derive(Default)]
pub struct TimetableView {
    seen_moves: u64,
}

impl TimetableView {
    pub fn show(&mut self, ui: &mut Ui, open: &OpenProject, moving: &mut Moving, actions: &mut Actions) {
        let has_moved = std::mem::replace(&mut self.seen_moves, open.navigation.moves) != open.navigation.moves;
        let reveal = open.navigation.selected.filter(|_| has_moved);
        match open.navigation.focus {
            Focus::Week(who) => {
                let events = navigation::events_of(who, open.project(), &open.attendance);
                let name = who.name(open.project());
                self.header(ui, open, actions, |ui, _| widgets::heading(ui, &name, &about(who, &events, open)));
                week::show(ui, open, who, &events, reveal, moving, actions);
            }
            Focus::AllRooms { day } => {
                let previewed = moving.preview.as_ref().and_then(|plan| plan.to.time).map(|start| start.days());
                let day = previewed.filter(|days| !days.contains(day)).map_or(day, |days| days.first());
                self.header(ui, open, actions, |ui, actions| days(ui, open, day, moving.is_dragging(), actions));
                rooms::show(ui, open, day, reveal, moving, actions);
            }
        }
    }

    fn header(
        &self,
        ui: &mut Ui,
        open: &OpenProject,
        actions: &mut Actions,
        title: impl FnOnce(&mut Ui, &mut Actions),
    ) {
        let project = open.project();
        let is_week = matches!(open.navigation.focus, Focus::Week(_));
        Frame::new().inner_margin(Margin { left: 14, right: 10, top: 10, bottom: 0 }).show(ui, |ui| {
            ui.horizontal(|ui| {
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    ui.spacing_mut().item_spacing.x = 2.0;
                    if widgets::chip(ui, !is_week, "All rooms").clicked() && is_week {
                        let day = open.navigation.selected.and_then(|event| open.navigation.day_of(event, project));
                        actions.send(Go::Focus(Focus::AllRooms { day: day.unwrap_or(0) }));
                    }
                    if widgets::chip(ui, is_week, "Week").clicked() {
                        let who = open.navigation.last_week.or(Kind::Room.members(project).next());
                        who.into_iter().for_each(|who| actions.send(Go::Focus(Focus::Week(who))));
                    }
                    ui.spacing_mut().item_spacing.x = 10.0;
                    ui.separator();
                    let all = Command::from(OnEvents::SelectAll);
                    widgets::command_button(ui, widgets::quiet_button(all.label()), all, Some(open), actions);
                    ui.with_layout(Layout::left_to_right(Align::Center), |ui| title(ui, actions));
                });
            });
            if !open.calendar.is_empty() {
                week_selector::show(ui, open, actions);
            }
        });
    }
}

fn days(ui: &mut Ui, open: &OpenProject, shown: usize, is_dragging: bool, actions: &mut Actions) {
    egui::ScrollArea::horizontal().id_salt("days").show(ui, |ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        for day in 0..open.project().week.days.len() {
            let chip = widgets::chip(ui, day == shown, &shown::day_name(open, day));
            if chip.clicked() || is_dragging && day != shown && chip.contains_pointer() {
                actions.send(Go::Focus(Focus::AllRooms { day }));
            }
        }
    });
}

/// The line after a week's title.
fn about(who: Who, events: &[EventId], open: &OpenProject) -> String {
    let project = open.project();
    let what = match who {
        Who::Room(room) => {
            let room = &project.rooms[room];
            words::dotted(&[&room.building, &words::seats(room), &words::listed(room.features.iter())])
        }
        Who::Person(Person::Group(group)) => project.groups[group]
            .size
            .map(|size| words::count(size as usize, "student", "students"))
            .unwrap_or_default(),
        Who::Course(_) => events.first().map(|&event| project.events[event].title.clone()).unwrap_or_default(),
        Who::Person(_) => String::new(),
    };
    let unplaced = events.iter().filter(|&&event| project.timetable[event].time.is_none()).count();
    let unplaced = if unplaced == 0 { String::new() } else { format!("{} not placed", words::figure(unplaced)) };
    words::dotted(&[&what, &words::count(events.len(), "event", "events"), &unplaced])
}
