//! Says what else an edit affects, and asks before it is made.

use egui::Ui;

use super::Dialog;
use crate::gui::action::{Action, Actions};
use crate::gui::open_project::OpenProject;
use crate::gui::widgets::{self, Icon};
use crate::gui::{theme, words};
use crate::model::Project;

pub struct Confirm {
    pub title: String,
    pub effects: Vec<String>,
    /// On the button that goes ahead.
    pub verb: &'static str,
    pub then: Vec<Action>,
}

impl Confirm {
    /// Of a timetable that is published.
    pub fn full_solve(project: &Project, solve: Action) -> Confirm {
        let all = project.published().map_or(0, |it| it.entries.len());
        let movable = format!(
            "{} of the {}",
            words::figure(project.movable_published()),
            words::count(all, "published event", "published events")
        );
        let effects = vec![
            format!("A full solve may move {movable}. Repair moves only what it must"),
            "You will see what would change before it replaces the timetable".to_owned(),
        ];
        Confirm { title: "Solve a published timetable?".to_owned(), effects, verb: "Solve it all", then: vec![solve] }
    }
}

impl Dialog for Confirm {
    fn title(&self) -> &str {
        &self.title
    }

    fn show(&mut self, ui: &mut Ui, _: Option<&OpenProject>, actions: &mut Actions) {
        for effect in &self.effects {
            ui.horizontal_top(|ui| {
                Icon::Warning.show(ui, theme::Palette::of(ui).warning);
                ui.add(egui::Label::new(words::sentence(effect)).wrap());
            });
        }
        ui.label(widgets::muted("Undo takes all of it back."));
        super::buttons(ui, |ui| {
            let button = ui.add(widgets::primary(ui, None, self.verb));
            if ui.memory(|memory| memory.focused().is_none()) {
                button.request_focus();
            }
            if button.clicked() {
                self.then.drain(..).for_each(|action| actions.send(action));
                ui.close();
            }
            super::cancel_button(ui);
        });
    }
}
