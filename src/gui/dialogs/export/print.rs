//! Prints what the grid shows, or a sheet for each door. The system's PDF viewer does the printing.

use egui::Ui;

use super::running::{Task, run};
use crate::formats::export::{By, Format, Options, Paper, Whose};
use crate::gui::action::{Actions, Dialog, Request};
use crate::gui::dialogs::frame::{buttons, cancel_button};
use crate::gui::files::FileAction;
use crate::gui::navigation::Focus;
use crate::gui::open_project::OpenProject;
use crate::gui::{widgets, words};
use crate::model::list;
use crate::rules::Who;

#[derive(Default)]
pub struct Print {
    is_doors: bool,
    is_letter: bool,
}

impl Dialog for Print {
    fn title(&self) -> &str {
        "Print"
    }

    fn show(&mut self, ui: &mut Ui, open: Option<&OpenProject>, actions: &mut Actions) {
        let Some((open, project)) = open.map(|it| (it, it.project())) else { return ui.close() };
        super::banner::verdict(ui, open);
        let shown = shown(open);
        let names = list(shown.iter().map(|it| it.0.as_str()).collect());
        ui.radio_value(&mut self.is_doors, false, format!("What is shown: {names}"));
        ui.add_enabled_ui(!project.rooms.is_empty(), |ui| {
            let rooms = words::count(project.rooms.len(), "room", "rooms");
            ui.radio_value(&mut self.is_doors, true, format!("A door sheet for every room ({rooms})"));
        });
        ui.horizontal(|ui| {
            ui.label("Paper");
            ui.radio_value(&mut self.is_letter, false, "A4");
            ui.radio_value(&mut self.is_letter, true, "Letter");
        });
        ui.label(widgets::muted(match open.week() {
            Some(week) => format!("Of week {week}, {}, as the grid has it.", open.calendar.span_label(week)),
            None => "Of the usual week, as the grid has it.".to_owned(),
        }));
        let options = Options {
            by: self.is_doors.then_some(By::Room),
            only: if self.is_doors { Vec::new() } else { shown.iter().map(|it| it.1).collect() },
            week: open.week(),
            paper: if self.is_letter { Paper::Letter } else { Paper::A4 },
            ..Options::new(Format::Pdf)
        };
        buttons(ui, |ui| {
            if ui.add(widgets::primary(ui, None, "Open to print")).on_hover_text("In your PDF viewer").clicked() {
                actions.send(run(Task::Print(options), "timetable.pdf".into()));
                ui.close();
            } else if ui.button("Save as PDF…").clicked() {
                let ending = match options.only.len() {
                    0 => " doors",
                    1 => " page",
                    _ => " pages",
                };
                let write = move |path| run(Task::Export(options.clone()), path);
                actions.send(FileAction::Choose(Request::export(Some(open), ending, Some("pdf"), write)));
                ui.close();
            }
            cancel_button(ui);
        });
    }
}

/// The day, or each of the weeks, that is on the grid, with its name.
fn shown(open: &OpenProject) -> Vec<(String, Whose)> {
    let project = open.project();
    if let Focus::AllRooms { day } = open.navigation.focus {
        return vec![(format!("all rooms on {}", project.week.days[day].name), Whose::Day(day))];
    }
    let whose = |who: Who| match who {
        Who::Room(room) => Whose::Room(room),
        Who::Course(course) => Whose::Course(course),
        Who::Person(person) => Whose::Person(person),
    };
    open.navigation.weeks().into_iter().map(|who| (who.name(project).into_owned(), whose(who))).collect()
}
