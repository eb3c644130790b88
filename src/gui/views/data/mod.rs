//! The project's tables, to look through and to edit.

use egui::Ui;

use crate::gui::action::Actions;
use crate::gui::desk::Desk;

#[derive(Default)]
pub struct Data {}

impl Data {
    pub fn show(&mut self, _: &mut Ui, _: &Desk, _: &mut Actions) {}
}
