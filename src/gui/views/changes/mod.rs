//! Named versions of the timetable, and how two of them differ.

use egui::Ui;

use crate::gui::action::Actions;
use crate::gui::desk::Desk;

#[derive(Default)]
pub struct Changes {}

impl Changes {
    pub fn show(&mut self, _: &mut Ui, _: &Desk, _: &mut Actions) {}
}
