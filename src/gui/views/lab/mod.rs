//! The Lab tab: what to run on the left, and what came of it on the right.

mod charts;
mod form;
mod generator;
mod results;
mod setup;

use egui::{CentralPanel, Frame, Margin, Panel, Ui};

use crate::gui::action::Actions;
use crate::gui::experiment::{Experiment, Results};
use crate::gui::open_project::OpenProject;
use crate::gui::theme::Palette;
use crate::gui::widgets;

#[derive(Default)]
pub struct Lab {
    setup: setup::Setup,
    /// The instance whose charts are shown, or `None` for the ranks over all.
    case: Option<usize>,
}

impl Lab {
    pub fn show(&mut self, ui: &mut Ui, open: &OpenProject, experiment: &Experiment, actions: &mut Actions) {
        let palette = Palette::of(ui);
        let side = Frame::new().fill(palette.panel).inner_margin(Margin::symmetric(14, 8));
        let left = Panel::left("lab setup").frame(side).resizable(false).exact_size(330.0);
        left.show(ui, |ui| self.setup.show(ui, open, experiment, actions));
        CentralPanel::default().frame(Frame::new().inner_margin(Margin::symmetric(16, 12))).show(ui, |ui| {
            if let Some(progress) = experiment.progress() {
                let (done, total) = progress.counts();
                ui.horizontal(|ui| widgets::heading(ui, "Running", &format!("{done} of {total} runs")));
                widgets::progress_bar(ui, "Runs made", progress.share(), ui.available_width(), palette.accent);
                return;
            }
            match &experiment.results {
                Some(Results::Comparison(comparison)) => results::comparison(ui, comparison, &mut self.case),
                Some(Results::Race(race)) => results::race(ui, race, actions),
                None => {
                    widgets::empty(ui, "Choose instances and methods, and press Compare. The project is not changed.")
                }
            }
        });
    }
}
