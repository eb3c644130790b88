//! The standings of a comparison or a race.

use egui::{Align, Grid, Layout, RichText, ScrollArea, Ui, vec2};

use super::charts;
use crate::gui::action::{Action, Actions};
use crate::gui::experiment::Comparison;
use crate::gui::{theme, widgets, words};
use crate::lab::{self, Analysis, Race, SIGNIFICANT};

pub fn comparison(ui: &mut Ui, comparison: &Comparison, case: &mut Option<usize>) {
    let analysis = &comparison.analysis;
    let runs = words::count(analysis.blocks.len(), "run", "runs");
    let remark = match analysis.blocks.len() < analysis.planned {
        true => format!("stopped after {runs} of each method, out of {}", analysis.planned),
        false => format!("{runs} of each method"),
    };
    ui.horizontal(|ui| widgets::heading(ui, "Comparison", &remark));
    if analysis.blocks.is_empty() {
        return;
    }
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        standings(ui, analysis);
        if analysis.methods.len() > 1 {
            let (statistic, p) = (analysis.friedman.statistic, analysis.friedman.p);
            let verdict = if p < SIGNIFICANT { "The methods differ" } else { "The differences could be chance" };
            ui.label(widgets::muted(format!(
                "{verdict}: Friedman test, chi-square {statistic:.2}, p {}.",
                lab::chance(p)
            )));
        }
        ui.add_space(6.0);
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            let names = analysis.cases.iter().enumerate().map(|(index, name)| (Some(index), name.as_str()));
            for (choice, name) in [(None, "Ranks on all instances")].into_iter().chain(names) {
                if widgets::chip(ui, *case == choice, name).clicked() {
                    *case = choice;
                }
            }
        });
        match case.and_then(|case| comparison.charts.get(case)) {
            None => charts::box_plot(ui, &comparison.ranks),
            Some((boxes, curves)) => {
                charts::box_plot(ui, boxes);
                charts::curves(ui, curves);
            }
        }
    });
}

fn table(ui: &mut Ui, headings: &[(&str, &str)], rows: impl FnOnce(&mut Ui)) {
    Grid::new(headings[0].0).spacing(vec2(24.0, 2.0)).min_row_height(22.0).show(ui, |ui| {
        for (heading, hint) in headings {
            ui.label(widgets::muted(*heading).font(theme::strong(theme::SMALL))).on_hover_text(*hint);
        }
        ui.end_row();
        rows(ui);
    });
}

fn figure(ui: &mut Ui, text: String) {
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| ui.label(text));
}

fn standings(ui: &mut Ui, analysis: &Analysis) {
    let headings = [
        ("Method", "With the parameters that were set"),
        ("Mean rank", "Among the methods, on one instance with one seed. 1 is best."),
        ("Complete", "Runs that placed every event"),
        ("Mean penalty", "Of the complete runs"),
        ("Mean seconds", "A run ends early when its timetable is perfect or its schedule ends"),
        ("Better than", "By Wilcoxon's signed-rank test at 5%, with Holm's correction. Point at it for the p-values."),
    ];
    table(ui, &headings, |ui| {
        for standing in analysis.standings() {
            let name = analysis.methods[standing.method].as_str();
            ui.horizontal(|ui| {
                ui.label(RichText::new("●").color(theme::hue(standing.method)));
                ui.label(widgets::strong(name));
            });
            figure(ui, format!("{:.2}", standing.mean_rank));
            figure(ui, format!("{} of {}", standing.complete, analysis.blocks.len()));
            figure(ui, standing.mean_penalty.map_or("–".to_owned(), |mean| format!("{mean:.1}")));
            figure(ui, format!("{:.1}", standing.mean_seconds));
            let pairs = analysis.pairs.iter().filter(|pair| pair.methods.contains(&standing.method));
            let pairs: Vec<_> = pairs.map(|pair| (analysis.better_first(pair), pair.corrected_p)).collect();
            let beaten = pairs.iter().filter(|([better, _], p)| *better == name && *p < SIGNIFICANT);
            let beaten: Vec<&str> = beaten.map(|([_, worse], _)| *worse).collect();
            let tests =
                pairs.iter().map(|([better, worse], p)| format!("{better} ahead of {worse}: p {}", lab::chance(*p)));
            let label =
                ui.add(egui::Label::new(if beaten.is_empty() { "–".to_owned() } else { beaten.join(", ") }).wrap());
            label.on_hover_text(tests.collect::<Vec<_>>().join("\n"));
            ui.end_row();
        }
    });
}

pub fn race(ui: &mut Ui, race: &Race, actions: &mut Actions) {
    let (rounds, runs) = (words::count(race.rounds, "round", "rounds"), words::count(race.runs, "run", "runs"));
    ui.horizontal(|ui| widgets::heading(ui, "Race", &format!("{rounds}, {runs}")));
    let Some(winner) = race.finishers.first().filter(|_| race.rounds > 0) else { return };
    let left = race.finishers.iter().filter(|it| it.dropped.is_none()).count();
    ui.label(match left {
        1 => format!("The winner is {}.", winner.method),
        _ => format!("{left} settings cannot be told apart. The best by mean rank is {}.", winner.method),
    });
    ui.horizontal(|ui| {
        if ui.button("Use it for this project").clicked() {
            actions.send(Action::SetMethod(winner.method.clone()));
            actions.tell(format!("The next solve uses {}.", winner.method));
        }
        if ui.button("Copy it for the command line").clicked() {
            ui.ctx().copy_text(format!("--method {}", winner.method));
        }
    });
    let headings = [
        ("Setting", "The parameters that differ from the defaults"),
        ("Mean rank", "Among those that were left in its last round"),
        ("Outcome", "A setting is dropped when the Friedman test shows it to be worse than the leader"),
    ];
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        table(ui, &headings, |ui| {
            for finisher in &race.finishers {
                ui.label(finisher.method.to_string());
                figure(ui, format!("{:.2}", finisher.mean_rank));
                ui.label(
                    finisher.dropped.map_or("Still in the race".to_owned(), |it| format!("Dropped after round {it}")),
                );
                ui.end_row();
            }
        });
    });
}
