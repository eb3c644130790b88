//! Asks before a save writes over someone else's work.

use std::path::PathBuf;

use egui::Ui;

use super::{Dialog, Request};
use crate::formats::sharing::{Conflict, open_elsewhere};
use crate::gui::action::Actions;
use crate::gui::files::{FileAction, Leave};
use crate::gui::open_project::OpenProject;
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, Icon};
use crate::gui::words;

pub struct Overwrite {
    pub path: PathBuf,
    pub conflict: Conflict,
    pub then: Option<Leave>,
}

impl Dialog for Overwrite {
    fn title(&self) -> &str {
        "Write over someone else's work?"
    }

    fn show(&mut self, ui: &mut Ui, open: Option<&OpenProject>, actions: &mut Actions) {
        let Some(open) = open else { return ui.close() };
        ui.label(format!("{} has not been saved.", words::file_name(&self.path)));
        let Conflict { is_changed, holders } = &self.conflict;
        let changed = is_changed.then(|| "it has been changed since you opened or saved it".to_owned());
        for reason in changed.into_iter().chain((!holders.is_empty()).then(|| open_elsewhere(holders))) {
            widgets::banner(ui, Icon::Warning, Palette::of(ui).warning, &words::sentence(&reason));
        }
        ui.label(widgets::muted("Save under another name to keep both. If you replace it, the file as it is now stays under File ▸ Recover…"));
        super::buttons(ui, |ui| {
            if ui.add(widgets::primary(ui, None, "Save as…")).clicked() {
                actions.send(FileAction::Choose(Request::save(open, self.then.clone())));
                ui.close();
            }
            super::cancel_button(ui);
            if ui.button("Replace it").clicked() {
                actions.send(FileAction::Replace { path: self.path.clone(), then: self.then.clone() });
                ui.close();
            }
        });
    }
}
