//! Asks before unsaved work is put away.

use egui::Ui;

use super::Dialog;
use crate::gui::action::Actions;
use crate::gui::files::{FileAction, Leave};
use crate::gui::open_project::OpenProject;
use crate::gui::widgets;

pub struct Unsaved(pub Leave);

impl Dialog for Unsaved {
    fn title(&self) -> &str {
        "Save your work?"
    }

    fn show(&mut self, ui: &mut Ui, open: Option<&OpenProject>, actions: &mut Actions) {
        let Some(open) = open else { return ui.close() };
        ui.label(match open.is_solving() && open.project().published().is_none() {
            true => format!("{} is being solved. Saving stops the solve and keeps its best timetable.", open.name()),
            false => format!("{} has changes that will be lost unless you save them.", open.name()),
        });
        super::buttons(ui, |ui| {
            if ui.add(widgets::primary(ui, None, "Save")).clicked() {
                actions.send(FileAction::Save { then: Some(self.0.clone()) });
                ui.close();
            }
            super::cancel_button(ui);
            if ui.button("Don't save").clicked() {
                actions.send(FileAction::LeaveUnsaved(self.0.clone()));
                ui.close();
            }
        });
    }
}
