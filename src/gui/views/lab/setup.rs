//! The instances, methods and budget of an experiment.

use std::time::Duration;

use egui::{Align, Button, Frame, Layout, Panel, ScrollArea, Ui};

use super::form::{number, row};
use super::generator::Generator;
use crate::gui::action::{Action, Actions};
use crate::gui::dialogs::Request;
use crate::gui::experiment::{Experiment, LabAction};
use crate::gui::files::FileAction;
use crate::gui::open_project::OpenProject;
use crate::gui::widgets::{self, Icon};
use crate::gui::words;
use crate::lab::{self, Bench, Case};
use crate::solver::{Budget, Method, Settings};

pub struct Setup {
    uses_project: bool,
    generator: Generator,
    methods: Vec<Method>,
    /// The method whose parameters are in view.
    opened: Option<usize>,
    runs: u32,
    seconds: u32,
}

impl Default for Setup {
    fn default() -> Setup {
        let methods = Method::all().take(2).collect();
        Setup { uses_project: true, generator: Generator::default(), methods, opened: None, runs: 6, seconds: 1 }
    }
}

impl Setup {
    const ROUNDS: u32 = 20;

    pub fn show(&mut self, ui: &mut Ui, open: &OpenProject, experiment: &Experiment, actions: &mut Actions) {
        let frame = Frame::new().inner_margin(egui::Margin { top: 10, ..Default::default() });
        Panel::bottom("lab start").frame(frame).show(ui, |ui| self.start(ui, open, experiment, actions));
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            if experiment.progress().is_some() {
                ui.disable();
            }
            self.instances(ui, open, experiment, actions);
            self.methods(ui, open, experiment, actions);
            widgets::caption(ui, "Runs");
            number(ui, "Runs on each instance", &mut self.runs, 1..=1000);
            number(ui, "Seconds a run", &mut self.seconds, 1..=86_400);
            folder(ui, experiment, actions);
        });
    }

    fn instances(&mut self, ui: &mut Ui, open: &OpenProject, experiment: &Experiment, actions: &mut Actions) {
        widgets::caption(ui, "Instances");
        if !open.project().events.is_empty() {
            ui.checkbox(&mut self.uses_project, format!("This project, {}", open.name()));
        }
        for (index, case) in experiment.cases.iter().enumerate() {
            row(ui, &case.name, |ui| {
                if remove(ui, &case.name) {
                    actions.send(Action::Lab(LabAction::Remove(index)));
                }
                // Only a generated instance has no name of its own.
                if case.project.name.is_empty() && ui.add(widgets::quiet_button("Save…")).clicked() {
                    let then = move |path| Action::Lab(LabAction::Write(index, path));
                    actions.send(FileAction::Choose(Request::instance_to_write(&case.name, then)));
                }
            });
        }
        if ui.button("Add files…").clicked() {
            actions.send(FileAction::Choose(Request::instances(|paths| Action::Lab(LabAction::Read(paths)))));
        }
        self.generator.show(ui, actions);
    }

    fn methods(&mut self, ui: &mut Ui, open: &OpenProject, experiment: &Experiment, actions: &mut Actions) {
        widgets::caption(ui, "Methods");
        let (mut removed, mut tuned) = (None, None);
        let has_cases = self.cases(open, experiment) > 0;
        for (index, method) in self.methods.iter_mut().enumerate() {
            let (name, is_open) = (format!("Method {}", index + 1), self.opened == Some(index));
            ui.horizontal(|ui| {
                widgets::method_menu(ui, &name, method);
                if !method.is_auto() && widgets::chip(ui, is_open, "Settings").clicked() {
                    self.opened = (!is_open).then_some(index);
                }
                if ui.with_layout(Layout::right_to_left(Align::Center), |ui| remove(ui, &name)).inner {
                    removed = Some(index);
                }
            });
            if is_open && !method.is_auto() {
                ui.indent(index, |ui| {
                    widgets::method_parameters(ui, method);
                    let candidates = lab::candidates(method, &[]).unwrap_or_default();
                    let button = ui.add_enabled(has_cases && !candidates.is_empty(), Button::new("Tune"));
                    let hint = format!("Race {} settings of the parameters that you have not set", candidates.len());
                    tuned = button.on_hover_text(hint).clicked().then_some(candidates);
                });
            }
        }
        if let Some(candidates) = tuned {
            actions.send(Action::Lab(LabAction::Tune(self.bench(open, experiment), candidates, Self::ROUNDS)));
        }
        if let Some(index) = removed {
            self.methods.remove(index);
            self.opened = None;
        }
        if ui.button("Add a method").clicked() {
            let unused = Method::all().find(|method| self.methods.iter().all(|it| it.name() != method.name()));
            self.methods.push(unused.unwrap_or_default());
        }
    }

    fn start(&self, ui: &mut Ui, open: &OpenProject, experiment: &Experiment, actions: &mut Actions) {
        let distinct = self.methods.iter().enumerate().filter(|&(index, it)| !self.methods[..index].contains(it));
        let methods: Vec<Method> = distinct.map(|(_, method)| method.clone()).collect();
        let runs = self.cases(open, experiment) * methods.len() * self.runs as usize;
        ui.horizontal(|ui| {
            if experiment.progress().is_some() {
                if ui.add(widgets::primary(ui, Some(Icon::Stop), "Stop the runs")).clicked() {
                    actions.send(Action::Lab(LabAction::Stop));
                }
                return;
            }
            if ui.add_enabled(runs > 0, widgets::primary(ui, Some(Icon::Play), "Compare")).clicked() {
                actions.send(Action::Lab(LabAction::Compare(self.bench(open, experiment), methods, self.runs)));
            }
            let seconds = (runs.div_ceil(Settings::default().threads) as u32).saturating_mul(self.seconds);
            ui.label(widgets::muted(match runs {
                0 => "Add an instance and a method.".to_owned(),
                _ => format!("{}, at most {}", words::count(runs, "run", "runs"), words::duration(seconds)),
            }));
        });
    }

    fn includes_project(&self, open: &OpenProject) -> bool {
        self.uses_project && !open.project().events.is_empty()
    }

    fn cases(&self, open: &OpenProject, experiment: &Experiment) -> usize {
        usize::from(self.includes_project(open)) + experiment.cases.len()
    }

    fn bench(&self, open: &OpenProject, experiment: &Experiment) -> Bench {
        let own = || Case { name: open.name(), project: open.project().clone(), extension: "csv" };
        let cases = self.includes_project(open).then(own).into_iter().chain(experiment.cases.clone()).collect();
        let (budget, default) = (Budget::Time(Duration::from_secs(self.seconds.into())), Settings::default());
        Bench { cases, jobs: default.threads, settings: Settings { budget, threads: 1, ..default } }
    }
}

fn folder(ui: &mut Ui, experiment: &Experiment, actions: &mut Actions) {
    let Some(folder) = &experiment.folder else {
        let hint =
            "The folder gets the runs as CSV and the charts as SVG. An experiment that was stopped goes on from it.";
        if ui.button("Keep in a folder…").on_hover_text(hint).clicked() {
            let then = |path| Action::Lab(LabAction::KeepIn(Some(path)));
            actions.send(FileAction::Choose(Request::lab_folder(then)));
        }
        return;
    };
    row(ui, &format!("Kept in {}", words::file_name(folder)), |ui| {
        if remove(ui, "the folder") {
            actions.send(Action::Lab(LabAction::KeepIn(None)));
        }
    });
}

fn remove(ui: &mut Ui, what: &str) -> bool {
    ui.add(widgets::quiet_button("×")).accessible_name(format!("Leave out {what}")).on_hover_text("Leave out").clicked()
}
