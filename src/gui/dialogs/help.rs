//! The keys, and the program's version.

use egui::{Grid, Ui};

use super::Dialog;
use crate::gui::action::Actions;
use crate::gui::command::Command;
use crate::gui::desk::Desk;
use crate::gui::widgets;

pub struct Help;

impl Dialog for Help {
    fn title(&self) -> &str {
        concat!("Horarium ", env!("CARGO_PKG_VERSION"))
    }

    fn show(&mut self, ui: &mut Ui, _: Option<&Desk>, _: &mut Actions) {
        let keys: Vec<_> = Command::all().filter_map(|command| Some((command, command.shortcut()?))).collect();
        ui.columns(2, |columns| {
            for (ui, keys) in columns.iter_mut().zip(keys.chunks(keys.len().div_ceil(2))) {
                Grid::new(keys[0].0.label()).min_row_height(20.0).spacing([16.0, 4.0]).show(ui, |ui| {
                    for (command, key) in keys {
                        ui.label(command.label().trim_end_matches('…')).on_hover_text(command.tooltip());
                        ui.label(widgets::muted(ui.ctx().format_shortcut(key)));
                        ui.end_row();
                    }
                });
            }
        });
        super::buttons(ui, super::close_button);
    }
}
