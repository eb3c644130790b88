//! Where the penalty comes from, and how rooms and seats are used.

use egui::Ui;

use crate::gui::action::Actions;
use crate::gui::desk::Desk;

#[derive(Default)]
pub struct Analysis {}

impl Analysis {
    pub fn show(&mut self, _: &mut Ui, _: &Desk, _: &mut Actions) {}
}
