//! The Rules tab: the general wishes with their weights, and the project's own rules as sentences.

mod rows;
mod sentence;
mod settings;
mod strength;

use egui::{Align, Frame, Label, Layout, Margin, Panel, RichText, ScrollArea, Ui};

use crate::gui::action::Actions;
use crate::gui::findings::RuleRow;
use crate::gui::open_project::OpenProject;
use crate::gui::theme::{self, Palette};
use crate::gui::{widgets, words};
use crate::model::{Id, SoftRule, bounds};
use rows::cell;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Page {
    #[default]
    Wishes,
    Limits,
    Links,
    Unavailable,
}

pub fn show(ui: &mut Ui, page: &mut Page, open: &OpenProject, actions: &mut Actions) {
    let project = open.project();
    let bar = Frame::new().fill(Palette::of(ui).panel).inner_margin(Margin::symmetric(16, 6));
    Panel::top("rule pages").frame(bar).resizable(false).show(ui, |ui| {
        ui.horizontal(|ui| {
            let counted = |name: &str, count: usize| format!("{name} · {}", words::figure(count));
            for (other, name) in [
                (Page::Wishes, "General wishes".to_owned()),
                (Page::Limits, counted("Limits", project.limits.len())),
                (Page::Links, counted("Links", project.links.len())),
                (Page::Unavailable, counted("Unavailable times", project.unavailable.len())),
            ] {
                if widgets::chip(ui, *page == other, &name).clicked() {
                    *page = other;
                }
            }
        });
    });
    let (count, row, remark): (_, fn(usize) -> RuleRow, _) = match page {
        Page::Wishes => return wishes(ui, open, actions),
        Page::Limits => (
            project.limits.len(),
            |row| RuleRow::Limit(Id::new(row)),
            "A limit bounds someone's day or week. The Data tab can narrow it to some hours or a tag.",
        ),
        Page::Links => (
            project.links.len(),
            |row| RuleRow::Link(Id::new(row)),
            "A link ties two events together, or keeps them apart. Add one in the Data tab.",
        ),
        Page::Unavailable => (
            project.unavailable.len(),
            |row| RuleRow::Unavailable(Id::new(row)),
            "These times are kept free. Add one in the Data tab.",
        ),
    };
    Frame::new().inner_margin(Margin { bottom: 0, ..Margin::symmetric(16, 10) }).show(ui, |ui| {
        ui.set_max_width(ui.available_width().min(1240.0));
        ui.horizontal(|ui| {
            if *page == Page::Limits {
                rows::add_limit(ui, project, actions);
            }
            ui.add(Label::new(widgets::muted(remark)).truncate());
        });
        if count > 0 {
            rows::show(ui, open, count, row, actions);
        }
    });
}

fn wishes(ui: &mut Ui, open: &OpenProject, actions: &mut Actions) {
    let rules = &open.project().rules;
    let frame = Frame::new().fill(Palette::of(ui).panel).inner_margin(16);
    Panel::left("rule settings").frame(frame).resizable(false).exact_size(304.0).show(ui, |ui| {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            settings::presets(ui, rules, actions);
            ui.add_space(6.0);
            ui.separator();
            settings::settings(ui, rules, actions);
        });
    });
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        Frame::new().inner_margin(Margin::symmetric(24, 8)).show(ui, |ui| {
            ui.set_max_width(ui.available_width().min(940.0));
            ui.horizontal(|ui| {
                widgets::heading(ui, "Wishes", "Solve avoids most what weighs most. A weight of 0 turns a rule off.")
            });
            weights(ui, open, actions);
        });
    });
}

fn weights(ui: &mut Ui, open: &OpenProject, actions: &mut Actions) {
    let palette = Palette::of(ui);
    ui.spacing_mut().item_spacing.y = 0.0;
    let header = |text: &str| widgets::muted(text).font(theme::strong(theme::SMALL));
    line(ui, header("Rule"), header("It counts each time that"), header("Penalty now"), |ui| {
        drop(ui.label(header("Weight")))
    });
    for rule in SoftRule::ALL {
        let weight = open.project().rules[rule];
        let (colour, cost) = match weight {
            0 => (palette.muted, widgets::muted("off")),
            _ => (palette.text, words::figure(open.findings.cost_of(rule)).into()),
        };
        line(ui, widgets::strong(rule.label()).color(colour), widgets::muted(rule.description()), cost, |ui| {
            if let Some(weight) =
                widgets::number(ui, &format!("Weight of {}", rule.label()), weight, 0..=bounds::RULE_WEIGHT)
            {
                actions.edit(format!("Change the weight of {}", rule.label()), move |project| {
                    project.rules[rule] = weight
                });
            }
        });
    }
}

fn line(ui: &mut Ui, name: RichText, description: RichText, cost: RichText, weight: impl FnOnce(&mut Ui)) {
    let row = ui.horizontal_top(|ui| {
        cell(ui, 140.0, |ui| drop(ui.label(name)));
        cell(ui, (ui.available_width() - 180.0).max(0.0), |ui| drop(ui.add(Label::new(description).truncate())));
        cell(ui, 68.0, weight);
        cell(ui, 92.0, |ui| drop(ui.with_layout(Layout::right_to_left(Align::Center), |ui| ui.label(cost))));
    });
    ui.painter().hline(row.response.rect.x_range(), row.response.rect.bottom(), Palette::of(ui).hairline());
}
