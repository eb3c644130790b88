//! Asks why a broken hard rule is to be lived with.

use egui::{Key, Ui};

use super::form;
use super::frame::{buttons, cancel_button};
use crate::gui::action::{Actions, Dialog};
use crate::gui::open_project::OpenProject;
use crate::gui::widgets;
use crate::model::Waiver;

pub struct Accept {
    pub sentence: String,
    pub waiver: Waiver,
}

impl Dialog for Accept {
    fn title(&self) -> &str {
        "Accept this violation?"
    }

    fn show(&mut self, ui: &mut Ui, _: Option<&OpenProject>, actions: &mut Actions) {
        ui.label(&self.sentence);
        let mut is_entered = false;
        form::show(ui, "reason", |ui| {
            let field = form::text(ui, "Reason", &mut self.waiver.reason, "For whoever reads it later");
            is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
            if ui.memory(|memory| memory.focused().is_none()) {
                field.request_focus();
            }
        });
        ui.label(widgets::muted(
            "It stays listed, and Solve and Repair leave its events where they are. If it changes, it counts again.",
        ));
        buttons(ui, |ui| {
            let has_reason = !self.waiver.reason.trim().is_empty();
            if ui.add_enabled(has_reason, widgets::primary(ui, None, "Accept it")).clicked() || is_entered && has_reason
            {
                let waiver = Waiver { reason: self.waiver.reason.trim().to_owned(), ..self.waiver.clone() };
                actions.edit("Accept a violation", |project| _ = project.waivers.push(waiver));
                ui.close();
            }
            cancel_button(ui);
        });
    }
}
