//! Asks what to export, and says first if the timetable is not fit to send.

mod banner;
mod choice;
mod dates;
mod print;
mod running;

use egui::{Ui, vec2};

use super::{Dialog, Request};
use crate::formats::export::{By, Format, Options, Paper, Separator};
use crate::gui::action::{Action, Actions};
use crate::gui::files::FileAction;
use crate::gui::open_project::OpenProject;
use crate::gui::widgets;
use crate::gui::words;
use choice::{CHOICES, Choice, Content};
use dates::Dates;
pub use print::Print;
use running::{Task, run};

pub struct Export {
    choice: &'static Choice,
    by: Option<By>,
    is_file_each: bool,
    /// Of web pages.
    has_students: bool,
    separator: Separator,
    paper: Paper,
    dates: Dates,
}

impl Default for Export {
    fn default() -> Export {
        let Options { by, separator, paper, .. } = Options::new(Format::Xlsx);
        Export {
            choice: &CHOICES[0].1[0],
            by,
            is_file_each: false,
            has_students: false,
            separator,
            paper,
            dates: Dates::default(),
        }
    }
}

impl Export {
    /// The template needs no project, and no choices.
    pub fn template() -> Request {
        Request::export(None, "Horarium template", Some("xlsx"), |path| run(Task::Template, path))
    }

    pub fn changes(changes: std::sync::Arc<[crate::advice::changes::Change]>, path: std::path::PathBuf) -> Action {
        run(Task::Changes(changes), path)
    }

    pub fn messages(changes: std::sync::Arc<[crate::advice::changes::Change]>, folder: std::path::PathBuf) -> Action {
        run(Task::Messages(changes), folder)
    }

    fn choices(&mut self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.spacing_mut().interact_size.y = 24.0;
        for (purpose, choices) in CHOICES {
            widgets::caption(ui, purpose);
            ui.add_space(3.0);
            for choice in choices {
                ui.radio_value(&mut self.choice, choice, choice.label);
            }
        }
    }

    fn settings(&mut self, ui: &mut Ui, open: &OpenProject) {
        let project = open.project();
        ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
        ui.add_space(8.0);
        ui.label(self.choice.about);
        let Content::Timetable(format) = self.choice.content else { return };
        if format == Format::Html {
            ui.add_space(8.0);
            ui.checkbox(&mut self.has_students, "Also a page for each student");
            return self.dates.show(ui, project);
        }
        let is_paged = matches!(format, Format::Xlsx | Format::Pdf);
        let kinds = [
            (By::Group, project.groups.len()),
            (By::Staff, project.staff.len()),
            (By::Room, project.rooms.len()),
            (
                By::Student,
                project.students.len()
                    + project.groups.ids().map(|it| open.attendance.members(it).count()).sum::<usize>(),
            ),
            (By::Class, project.events.len()),
        ];
        let kinds = kinds.into_iter().filter(|&(_, names)| names > 0);
        let whole = (None, if is_paged { "All but students" } else { "Everything in one" });
        let whose: Vec<_> = [whole].into_iter().chain(kinds.clone().map(|(by, _)| (Some(by), by.words().1))).collect();
        chips(ui, "Whose timetables, or who is in each class", &mut self.by, &whose);
        if let Some((_, names)) = kinds.clone().find(|&(by, _)| Some(by) == self.by) {
            let files = format!("A file for each, in a folder: {}", words::count(names, "file", "files"));
            if format.holds_all(self.by) {
                ui.checkbox(&mut self.is_file_each, files);
            } else {
                ui.label(widgets::muted(files));
            }
        }
        match format {
            Format::Xlsx | Format::Pdf => {
                chips(ui, "Paper", &mut self.paper, &[(Paper::A4, "A4"), (Paper::Letter, "Letter")])
            }
            Format::Csv => {
                let separators =
                    [(Separator::Comma, "Comma"), (Separator::Semicolon, "Semicolon"), (Separator::Tab, "Tab")];
                chips(ui, "Between the cells", &mut self.separator, &separators);
                ui.label(widgets::muted("Excel expects a semicolon where one and a half is written 1,5."));
            }
            Format::Ics | Format::Html => self.dates.show(ui, project),
        }
    }

    /// Stores a newly typed term, and goes on to ask where.
    fn proceed(&self, open: &OpenProject, actions: &mut Actions) {
        let (task, ending, extension) = match self.choice.content {
            Content::Template => return actions.send(FileAction::Choose(Export::template())),
            Content::Saved { ending, extension, .. } => (Task::Save, ending.to_owned(), extension),
            Content::Timetable(format @ Format::Html) => {
                self.dates.store(open.project(), actions);
                let (by, zone) = (self.has_students.then_some(By::Student), self.dates.zone().ok());
                (Task::Export(Options { by, zone, ..Options::new(format) }), " web pages".to_owned(), None)
            }
            Content::Timetable(format) => {
                if format == Format::Ics {
                    self.dates.store(open.project(), actions);
                }
                let Export { by, separator, paper, .. } = *self;
                let is_folder = by.is_some() && (self.is_file_each || !format.holds_all(by));
                let ending = by.map_or(" timetable".to_owned(), |by| format!(" {}", by.words().1.to_lowercase()));
                let options = Options { by, separator, paper, zone: self.dates.zone().ok(), ..Options::new(format) };
                (Task::Export(options), ending, (!is_folder).then_some(format.extension()))
            }
        };
        let request = Request::export(Some(open), &ending, extension, move |path| run(task.clone(), path));
        actions.send(FileAction::Choose(request));
    }
}

impl Dialog for Export {
    fn title(&self) -> &str {
        "Export"
    }

    fn show(&mut self, ui: &mut Ui, open: Option<&OpenProject>, actions: &mut Actions) {
        let Some(open) = open else { return ui.close() };
        banner::verdict(ui, open);
        super::scrolling(ui, |ui| {
            ui.horizontal_top(|ui| {
                ui.vertical(|ui| {
                    ui.set_width(230.0);
                    self.choices(ui);
                });
                ui.vertical(|ui| self.settings(ui, open));
            });
        });
        super::buttons(ui, |ui| {
            let is_fit = open.findings.is_complete() || !self.choice.content.needs_timetable();
            let is_ready =
                self.choice.content != Content::Timetable(Format::Ics) || self.dates.is_ready(open.project());
            let button = widgets::primary(ui, None, if is_fit { "Choose where…" } else { "Export anyway…" });
            if ui.add_enabled(open.is_judged() && is_ready, button).clicked() {
                self.proceed(open, actions);
                ui.close();
            }
            super::cancel_button(ui);
        });
    }

    fn width(&self) -> f32 {
        660.0
    }
}

fn chips<T: Copy + PartialEq>(ui: &mut Ui, caption: &str, chosen: &mut T, choices: &[(T, &str)]) {
    widgets::caption(ui, caption);
    ui.horizontal_wrapped(|ui| {
        for &(choice, label) in choices {
            if widgets::chip(ui, *chosen == choice, label).clicked() {
                *chosen = choice;
            }
        }
    });
}
