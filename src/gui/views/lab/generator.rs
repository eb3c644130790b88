//! The generator's class, seed and eight parameters.

use egui::{CollapsingHeader, Ui};

use super::form::number;
use crate::gui::action::{Action, Actions};
use crate::gui::experiment::LabAction;
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, Icon};
use crate::lab::{self, Case, Class, Recipe};

pub struct Generator {
    recipe: Recipe,
    seed: u32,
    refusal: Option<(Recipe, String)>,
}

impl Default for Generator {
    fn default() -> Generator {
        Generator { recipe: Class::Small.recipe(), seed: 1, refusal: None }
    }
}

impl Generator {
    /// Small enough to be made within a frame or two. The command line goes further.
    const MOST: u32 = 10_000;

    pub fn show(&mut self, ui: &mut Ui, actions: &mut Actions) {
        let class = Class::ALL.into_iter().find(|class| class.recipe() == self.recipe);
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            if ui.button("Generate").on_hover_text("Add an invented instance that has a perfect timetable").clicked() {
                self.generate(class, actions);
            }
            ui.add_space(6.0);
            for other in Class::ALL {
                if widgets::chip(ui, class == Some(other), other.name()).clicked() {
                    self.recipe = other.recipe();
                }
            }
        });
        CollapsingHeader::new("The generator's parameters").show_unindented(ui, |ui| {
            let recipe = &mut self.recipe;
            for (label, value, most) in [
                ("Events", &mut recipe.events, Self::MOST),
                ("Rooms", &mut recipe.rooms, 1000),
                ("Features", &mut recipe.features, 100),
                ("Features a room, on average", &mut recipe.features_per_room, 100),
                ("Percentage of features used", &mut recipe.feature_use, 100),
                ("Students", &mut recipe.students, Self::MOST),
                ("Most events a student", &mut recipe.max_events_per_student, 40),
                ("Most students an event", &mut recipe.max_students_per_event, Self::MOST),
                ("Seed", &mut self.seed, u32::MAX),
            ] {
                number(ui, label, value, 0..=most);
            }
        });
        if let Some((_, reason)) = self.refusal.as_ref().filter(|(recipe, _)| *recipe == self.recipe) {
            widgets::banner(ui, Icon::Warning, Palette::of(ui).warning, &format!("{reason}."));
        }
    }

    fn generate(&mut self, class: Option<Class>, actions: &mut Actions) {
        match lab::generate(&self.recipe, self.seed.into()) {
            Ok(project) => {
                let name = format!("{}-{}", class.map_or("custom", Class::name), self.seed);
                actions.send(Action::Lab(LabAction::Add(Box::new(Case { name, project, extension: "sln" }))));
                self.seed = self.seed.wrapping_add(1);
            }
            Err(reason) => self.refusal = Some((self.recipe, reason)),
        }
    }
}
