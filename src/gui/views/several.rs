//! What the inspector shows of several selected events.

use egui::{Button, Ui};

use super::grid;
use super::note::Note;
use super::selection::{is_adding, pin, unpin};
use crate::gui::action::Actions;
use crate::gui::command::{Command, OnEvents};
use crate::gui::navigation::Go;
use crate::gui::open_project::OpenProject;
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, Icon, Row};
use crate::gui::words;
use crate::model::{EventId, Pin};

pub fn show(ui: &mut Ui, open: &OpenProject, note: &mut Note, actions: &mut Actions) {
    let (project, events) = (open.project(), open.navigation.selection());
    let is_pinned = |event: EventId| project.events[event].pin != Pin::default();
    let placed = events.iter().filter(|&&event| project.timetable[event].time.is_some()).count();
    let pinned = events.iter().filter(|&&event| is_pinned(event)).count();
    widgets::fact(ui, "Placed", &words::figure(placed));
    widgets::fact(ui, "Pinned", &words::figure(pinned));
    ui.separator();
    ui.horizontal(|ui| {
        if !open.shows_latest_places() {
            ui.disable();
        }
        if ui.add_enabled(placed > 0, Button::new("Pin")).on_hover_text("Hold them where they are").clicked() {
            pin(open, actions);
        }
        if ui.add_enabled(pinned > 0, Button::new("Unpin")).on_hover_text("Let Solve move them").clicked() {
            unpin(open, actions);
        }
        let command = Command::from(OnEvents::Unplace);
        widgets::command_button(ui, Button::new(command.label()), command, Some(open), actions);
    });
    note.show(ui, open);
    ui.horizontal(|ui| {
        for command in [OnEvents::PickUp, OnEvents::SolveOnly].map(Command::from) {
            widgets::command_button(ui, Button::new(command.label()), command, Some(open), actions);
        }
    });
    ui.separator();
    widgets::rows(ui, "selection", events.len(), "", None, |ui, index| {
        let id = events[index];
        let row = Row {
            text: &project.events[id].name,
            figure: &project.timetable[id].time.map_or("Not placed".to_owned(), |time| project.label(time)),
            dot: Some(grid::colour(project, id)),
            icon: is_pinned(id).then_some((Icon::Pin, Palette::of(ui).text)),
            ..Row::default()
        };
        if row.show(ui).clicked() {
            actions.send(if is_adding(ui.ctx()) { Go::Toggle(id) } else { Go::Event(id) });
        }
    });
}
