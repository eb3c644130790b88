//! A thin bar that says how far something has come.

use egui::{Color32, ProgressBar, Ui};

use crate::gui::theme::Palette;

pub fn progress_bar(ui: &mut Ui, name: &str, share: f32, width: f32, colour: Color32) {
    ui.scope(|ui| {
        ui.visuals_mut().extreme_bg_color = Palette::of(ui).line;
        ui.add(ProgressBar::new(share).desired_width(width).desired_height(6.0).fill(colour)).accessible_name(name);
    });
}
