//! The keys, and the program's version.

use egui::{Grid, Ui};

use super::Dialog;
use crate::gui::action::Actions;
use crate::gui::command::Command;
use crate::gui::open_project::OpenProject;
use crate::gui::widgets;

pub struct Keys;

impl Dialog for Keys {
    fn title(&self) -> &str {
        concat!("Horarium ", env!("CARGO_PKG_VERSION"))
    }

    fn show(&mut self, ui: &mut Ui, _: Option<&OpenProject>, _: &mut Actions) {
        let key = |command: Command| {
            let key = ui.ctx().format_shortcut(&command.shortcut()?);
            Some((command.label().trim_end_matches('…'), key))
        };
        let (on_events, others): (Vec<_>, Vec<_>) = Command::all().partition(|it| matches!(it, Command::Selection(_)));
        let others: Vec<_> = others.into_iter().filter_map(key).collect();
        let on_grid = ON_THE_GRID.into_iter().map(|(what, key)| (what, key.to_owned()));
        let on_grid: Vec<_> = on_events.into_iter().filter_map(key).chain(on_grid).collect();
        let (first, second) = others.split_at(others.len().div_ceil(2));
        super::scrolling(ui, |ui| {
            ui.horizontal_top(|ui| {
                for (index, keys) in [first, second, &on_grid].into_iter().enumerate() {
                    ui.add_space(if index > 0 { 20.0 } else { 0.0 });
                    Grid::new(index).min_row_height(20.0).spacing([16.0, 4.0]).show(ui, |ui| {
                        for (what, key) in keys {
                            ui.label(*what);
                            ui.label(widgets::muted(key));
                            ui.end_row();
                        }
                    });
                }
            });
        });
        super::buttons(ui, super::close_button);
    }

    fn outlives_the_project(&self) -> bool {
        true
    }

    fn width(&self) -> f32 {
        690.0
    }
}

/// The keys of the Timetable tab that are in no menu.
const ON_THE_GRID: [(&str, &str); 7] = [
    ("Next event, or next cell", "Arrows"),
    ("Select the next event too", "Shift+Arrows"),
    ("Pick up, put down", "Enter"),
    ("Next best place", "N"),
    ("Other day, in All rooms", "Page Up, Down"),
    ("Put back, select none", "Escape"),
    ("Next control", "Tab"),
];
