//! The preset, and the settings that the rules read.

use egui::{Align, ComboBox, Frame, Layout, Margin, Ui};

use crate::gui::action::Actions;
use crate::gui::widgets;
use crate::model::{Clock, Period, Preset, Project, RuleSet, SoftRule, bounds};

pub fn presets(ui: &mut Ui, project: &Project, actions: &mut Actions) {
    let (rules, of) = (&project.rules, |preset: Preset| preset.rules_for(&project.week));
    ui.label(widgets::strong("Preset"));
    for preset in Preset::ALL {
        if ui.radio(*rules == of(preset), preset.label()).clicked() {
            actions.edit(format!("Use the {} rules", preset.label()), move |project| {
                project.rules = preset.rules_for(&project.week)
            });
        }
        note(
            ui,
            match preset {
                Preset::Humane => "Lunch, few gaps, and a course's meetings on different days.",
                Preset::University => "Lighter on lunch, and a course may meet twice in a day.",
                Preset::PostEnrolment => "The student rules of the 2002 and 2007 timetabling competitions.",
                Preset::Curriculum => "The course and room rules of the 2007 competition.",
            },
        );
    }
    if Preset::ALL.iter().all(|preset| *rules != of(*preset)) {
        ui.label(widgets::muted("You are using your own weights or settings."));
    }
}

/// Small print under a radio button or a checkbox.
fn note(ui: &mut Ui, text: &str) {
    ui.add_space(-8.0);
    Frame::new()
        .inner_margin(Margin { left: 22, ..Margin::ZERO })
        .show(ui, |ui| ui.label(widgets::muted(text).small()));
}

pub fn settings(ui: &mut Ui, rules: &RuleSet, actions: &mut Actions) {
    ui.label(widgets::strong("Settings"));
    const RUN: &str = "Periods in a row, at most";
    ui.horizontal(|ui| {
        ui.label(RUN);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if let Some(run) = widgets::number(ui, RUN, rules.longest_run, 1..=bounds::PERIODS_A_DAY as u32) {
                actions.edit("Change the longest run", move |project| project.rules.longest_run = run);
            }
        });
    });
    const BREAK: &str = "Longest break in a class";
    ui.horizontal(|ui| {
        ui.label(BREAK);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if let Some(minutes) = widgets::number(ui, BREAK, rules.longest_break.into(), 0..=Clock::DAY_END.0.into()) {
                actions.edit("Change the longest break", move |project| project.rules.longest_break = minutes as u16);
            }
        });
    });
    ui.add_space(-6.0);
    ui.label(widgets::muted("In minutes. No class of several periods runs across a longer one.").small());
    ui.horizontal(|ui| {
        let Period { start, end } = rules.lunch;
        ui.label("Lunch from");
        let start = clock_menu(ui, "Lunch from", start, |clock| clock < end);
        ui.label("to");
        let lunch = Period { start, end: clock_menu(ui, "Lunch until", end, |clock| clock > start) };
        if lunch != rules.lunch {
            actions.edit("Change the lunch hours", move |project| project.rules.lunch = lunch);
        }
    });
    let mut overfull = rules.overfull_rooms;
    if ui.checkbox(&mut overfull, "Allow overfull rooms").changed() {
        actions.edit("Change the rule on overfull rooms", move |project| project.rules.overfull_rooms = overfull);
    }
    note(ui, "Too small a room then costs a penalty, and is no longer forbidden.");
    let mut priced = rules.priced_clashes;
    if ui.checkbox(&mut priced, "Allow student clashes").changed() {
        actions.edit("Change the rule on student clashes", move |project| {
            const USUAL_PRICE: u32 = 100;
            project.rules.priced_clashes = priced;
            project.rules[SoftRule::StudentClash] = if priced { USUAL_PRICE } else { 0 };
        });
    }
    note(ui, "A single student's clash then costs the weight of Student clashes. A whole group's stays forbidden.");
    ui.add_space(6.0);
    ui.separator();
    ui.label(widgets::strong("Always kept"));
    let hard = "Nobody and no room is in two events at once. Rooms suit their events. Patterns and pins hold, and so does \
                every unavailable time, link, limit, venue and travel time that has no weight.";
    ui.label(widgets::muted(hard).small());
}

fn clock_menu(ui: &mut Ui, name: &str, mut chosen: Clock, allows: impl Fn(Clock) -> bool) -> Clock {
    let quarters = (Clock::at(10, 0).0..=Clock::at(17, 0).0).step_by(15).map(Clock);
    let menu = ComboBox::from_id_salt(name).width(70.0).selected_text(chosen.to_string()).show_ui(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for clock in quarters.filter(|&clock| allows(clock)) {
            ui.selectable_value(&mut chosen, clock, clock.to_string());
        }
    });
    menu.response.accessible_name(name);
    chosen
}
