//! The labelled rows of the lab's forms.

use std::ops::RangeInclusive;

use egui::{Align, Label, Layout, Ui};

use crate::gui::widgets;

/// A label, and controls from the right.
pub fn row(ui: &mut Ui, label: &str, add: impl FnOnce(&mut Ui)) {
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            add(ui);
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(Label::new(label).truncate()));
        });
    });
}

pub fn number(ui: &mut Ui, label: &str, value: &mut u32, range: RangeInclusive<u32>) {
    row(ui, label, |ui| *value = widgets::number(ui, label, *value, range).unwrap_or(*value));
}
