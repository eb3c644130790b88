//! Prints what the grid shows, or a sheet for each door. The system's PDF viewer does the printing.

use egui::Ui;

use super::running::{Pdf, Task, run};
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
        let paper = if self.is_letter { Paper::Letter } else { Paper::A4 };
        let options = Options { week: open.week(), paper, ..Options::new(Format::Pdf) };
        // A room and a group can have one name.
        let numbered = |(index, (name, whose)): (usize, (String, Whose))| {
            (
                format!("{} {}.pdf", index + 1, words::fit_for_a_file(&name)),
                Options { only: Some(whose), ..options.clone() },
            )
        };
        let pdfs: Vec<Pdf> = match self.is_doors {
            true => vec![("doors.pdf".to_owned(), Options { by: Some(By::Room), ..options.clone() })],
            false => shown.into_iter().enumerate().map(numbered).collect(),
        };
        buttons(ui, |ui| {
            if ui.add(widgets::primary(ui, None, "Open to print")).on_hover_text("In your PDF viewer").clicked() {
                actions.send(run(Task::Print(pdfs), "timetable.pdf".into()));
                ui.close();
            } else if ui.button("Save as PDF…").clicked() {
                let (task, ending, extension) = match &pdfs[..] {
                    [(_, one)] => {
                        (Task::Export(one.clone()), if self.is_doors { " doors" } else { " page" }, Some("pdf"))
                    }
                    _ => (Task::Pdfs(pdfs), " pages", None),
                };
                let write = move |path| run(task.clone(), path);
                actions.send(FileAction::Choose(Request::export(Some(open), ending, extension, write)));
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
