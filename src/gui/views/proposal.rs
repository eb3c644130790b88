//! The bar that asks whether a result is to replace a published timetable.

use egui::{Align, Button, Frame, Label, Layout, Margin, Panel, Ui};

use crate::gui::action::Actions;
use crate::gui::command::Command;
use crate::gui::navigation::{Go, Tab};
use crate::gui::open_project::OpenProject;
use crate::gui::theme::Palette;
use crate::gui::widgets;

pub fn show(ui: &mut Ui, open: &OpenProject, actions: &mut Actions) {
    let Some(proposal) = &open.proposal else { return };
    let palette = Palette::of(ui);
    let frame = Frame::new().fill(palette.tinted(palette.accent)).inner_margin(Margin::symmetric(14, 0));
    Panel::top("proposal").frame(frame).exact_size(48.0).show(ui, |ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let (keep, refuse) = (Command::KeepResult, Command::RefuseResult);
            widgets::command_button(ui, widgets::primary(ui, None, keep.label()), keep, Some(open), actions);
            widgets::command_button(ui, Button::new(refuse.label()), refuse, Some(open), actions);
            if open.navigation.tab != Tab::Changes && ui.button("See the changes").clicked() {
                actions.send(Go::Tab(Tab::Changes));
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(Label::new(proposal).wrap()));
        });
    });
}
