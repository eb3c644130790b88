//! Says that something failed, where, and what to do about it.

use egui::{ScrollArea, Ui};

use super::{Dialog, Request};
use crate::crash::Crash;
use crate::formats::FormatError;
use crate::gui::action::Actions;
use crate::gui::files::{FileAction, Leave};
use crate::gui::open_project::OpenProject;
use crate::gui::{widgets, words};

pub struct Message {
    title: String,
    error: FormatError,
    /// For a save that failed: what was to follow it.
    unsaved: Option<Option<Leave>>,
}

impl Message {
    /// More than anyone reads. The copy has them all.
    const SHOWN: usize = 200;

    pub fn problems(title: impl Into<String>, error: FormatError) -> Message {
        Message { title: title.into(), error, unsaved: None }
    }

    /// It offers to save elsewhere.
    pub fn failed_save(title: impl Into<String>, error: FormatError, then: Option<Leave>) -> Message {
        Message { unsaved: Some(then), ..Message::problems(title, error) }
    }

    pub fn crash(title: impl Into<String>, crash: Crash) -> Message {
        Message::problems(title, crash.into())
    }
}

impl Dialog for Message {
    fn title(&self) -> &str {
        &self.title
    }

    fn show(&mut self, ui: &mut Ui, open: Option<&OpenProject>, actions: &mut Actions) {
        let problems = &self.error.problems;
        ScrollArea::vertical().max_height(300.0).auto_shrink([false, true]).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            for problem in problems.iter().take(Self::SHOWN) {
                ui.label(widgets::strong(words::whereabouts(problem)));
                ui.label(words::sentence(&problem.message));
                ui.label(widgets::muted(words::sentence(&problem.remedy)));
                ui.add_space(8.0);
            }
            if problems.len() > Self::SHOWN {
                ui.label(format!(
                    "And {} more. Copy the text to see them all.",
                    words::figure(problems.len() - Self::SHOWN)
                ));
            }
        });
        super::buttons(ui, |ui| {
            super::close_button(ui);
            if let (Some(then), Some(open)) = (&self.unsaved, open)
                && ui.button("Save elsewhere…").clicked()
            {
                actions.send(FileAction::Choose(Request::save(open, then.clone())));
                ui.close();
            }
            if ui.button("Copy the text").clicked() {
                ui.ctx().copy_text(self.error.to_string());
            }
        });
    }

    fn outlives_the_project(&self) -> bool {
        true
    }

    fn width(&self) -> f32 {
        560.0
    }
}
