//! The Progress tab: how far the solve has come, its plots, and its advanced settings.

use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{Align, Button, Frame, Layout, Margin, PopupCloseBehavior, ScrollArea, Ui};

use super::{outlook, plots};
use crate::gui::action::{Action, Actions};
use crate::gui::command::Command;
use crate::gui::navigation::Tab;
use crate::gui::open_project::OpenProject;
use crate::gui::preferences::SolveOptions;
use crate::gui::theme::Palette;
use crate::gui::{widgets, words};
use crate::solver::Method;

#[derive(Default)]
pub struct Progress {
    /// Whether the temperature and the acceptance rate are plotted too.
    shows_workings: bool,
}

impl Progress {
    pub fn show(&mut self, ui: &mut Ui, open: &OpenProject, options: SolveOptions, actions: &mut Actions) {
        Frame::new().inner_margin(Margin::symmetric(16, 12)).show(ui, |ui| {
            ui.horizontal(|ui| {
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    buttons(ui, open, options, &mut self.shows_workings, actions);
                    let (title, remark) = status(open);
                    ui.with_layout(Layout::left_to_right(Align::Center), |ui| widgets::heading(ui, title, &remark));
                });
            });
            let Some(record) = &open.record else {
                return widgets::empty(ui, "Press Solve, and watch the timetable improve here.");
            };
            let palette = Palette::of(ui);
            let (done, colour) =
                open.solve.as_ref().map_or((1.0, palette.outline), |solve| (solve.progress(), palette.accent));
            widgets::progress_bar(ui, "Time spent", done, ui.available_width(), colour);
            ui.add_space(4.0);
            ui.scope(|ui| outlook::show(ui, open, record));
            ui.add_space(6.0);
            plots::show(ui, record, self.shows_workings);
        });
    }
}

fn status(open: &OpenProject) -> (&'static str, String) {
    let Some(record) = &open.record else { return ("Not solved yet", String::new()) };
    let method = if record.method.is_auto() { String::new() } else { format!("with {}", record.method) };
    if !open.is_solving() {
        let time = words::duration(record.elapsed.as_secs_f32().round() as u32);
        return (
            "Finished",
            format!("{}. Solve again to go on from this timetable.", format!("after {time} {method}").trim_end()),
        );
    }
    let is_complete = record.samples.items().last().is_some_and(|sample| sample.best_unplaced == 0);
    (
        if is_complete { "Improving the timetable" } else { "Placing events" },
        if method.is_empty() { "Stop at any time to keep the best so far.".into() } else { method },
    )
}

/// From right to left.
fn buttons(ui: &mut Ui, open: &OpenProject, options: SolveOptions, shows_workings: &mut bool, actions: &mut Actions) {
    let stays_open = MenuConfig::new()
        .close_behavior(PopupCloseBehavior::CloseOnClickOutside)
        .style(egui::style::StyleModifier::default());
    MenuButton::new("Advanced").config(stays_open).ui(ui, |ui| {
        ui.checkbox(shows_workings, "Plot the temperature and the acceptance rate");
        advanced(ui, options, actions);
        method(ui, &open.method, actions);
    });
    widgets::command_button(ui, Button::new(Command::SolveAfresh.label()), Command::SolveAfresh, Some(open), actions);
    if open.record.is_some() {
        widgets::command_button(
            ui,
            Button::new("See the timetable"),
            Command::Show(Tab::Timetable),
            Some(open),
            actions,
        );
    }
}

fn advanced(ui: &mut Ui, was: SolveOptions, actions: &mut Actions) {
    let mut options = was;
    ui.set_width(310.0);
    ui.label(widgets::muted("For the next solve. None needs changing."));
    setting(ui, |ui| {
        options.seconds = widgets::number(ui, "Seconds", was.seconds, 1..=86_400).unwrap_or(was.seconds);
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.label("Time, in seconds"));
    });
    optional(ui, "Use fewer cores", "Cores", &mut options.threads, SolveOptions::cores());
    optional(ui, "Fix the random seed", "Seed", &mut options.seed, u32::MAX);
    if options != was {
        actions.send(Action::SetSolveOptions(options));
    }
}

fn method(ui: &mut Ui, was: &Method, actions: &mut Actions) {
    let mut method = was.clone();
    widgets::caption(ui, "Method");
    widgets::method_choice(ui, &mut method);
    let room = (ui.ctx().content_rect().bottom() - ui.cursor().top() - 24.0).max(80.0);
    ScrollArea::vertical()
        .max_height(room)
        .min_scrolled_height(room)
        .show(ui, |ui| widgets::method_parameters(ui, &mut method));
    if method != *was {
        actions.send(Action::SetMethod(method));
    }
}

fn setting(ui: &mut Ui, add: impl FnOnce(&mut Ui)) {
    ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), add));
}

fn optional(ui: &mut Ui, label: &str, name: &str, value: &mut Option<u32>, most: u32) {
    setting(ui, |ui| {
        if let Some(number) = value {
            *number = widgets::number(ui, name, *number, 1..=most).unwrap_or(*number);
        }
        let mut is_set = value.is_some();
        if ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.checkbox(&mut is_set, label)).inner.changed() {
            *value = is_set.then_some(1);
        }
    });
}
