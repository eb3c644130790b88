//! The Rules tab: the general wishes with their weights, and the project's own rules as sentences.

mod adding;
mod binding;
mod choices;
mod listing;
mod picker;
mod rows;
mod sentence;
mod settings;
mod strength;

use egui::{Align, Frame, Label, Layout, Margin, Panel, RichText, ScrollArea, Ui};

use crate::gui::action::Actions;
use crate::gui::open_project::OpenProject;
use crate::gui::rule_rows::{Family, RuleRow};
use crate::gui::theme::{self, Palette};
use crate::gui::{widgets, words};
use crate::model::{Project, SoftRule, bounds};
use crate::schema::TableKind;
pub use binding::Binding;
use listing::Listing;
use rows::cell;
pub use sentence::Sentence;
pub use strength::WISH;

#[derive(Default)]
pub struct Rules {
    /// `None` is the general wishes.
    page: Option<Family>,
    listing: Listing,
}

impl Rules {
    pub fn turn_to(&mut self, row: RuleRow, project: &Project) {
        let text = Sentence::of(project, &row.stated(project)).text();
        *self = Rules { page: Some(row.family), listing: Listing::searching(text) };
    }

    pub fn show(&mut self, ui: &mut Ui, open: &OpenProject, actions: &mut Actions) {
        let project = open.project();
        let bar = Frame::new().fill(Palette::of(ui).panel).inner_margin(Margin::symmetric(16, 6));
        Panel::top("rule pages").frame(bar).resizable(false).show(ui, |ui| {
            ui.horizontal(|ui| {
                for page in [None].into_iter().chain(Family::ALL.map(Some)) {
                    let counted =
                        |table: TableKind| format!("{} · {}", table.label(), words::figure(table.count(project)));
                    let name = page.map_or("General wishes".to_owned(), |family| counted(family.table()));
                    if widgets::chip(ui, self.page == page, &name).clicked() {
                        self.page = page;
                    }
                }
            });
        });
        let Some(family) = self.page else { return wishes(ui, open, actions) };
        Frame::new().inner_margin(Margin { bottom: 0, ..Margin::symmetric(16, 10) }).show(ui, |ui| {
            ui.set_max_width(ui.available_width().min(1560.0));
            let (is_empty, mut is_added) = (family.table().count(project) == 0, false);
            ui.horizontal(|ui| {
                is_added = adding::menu(ui, family, project, actions);
                if !is_empty {
                    self.listing.controls(ui);
                }
                ui.add(Label::new(widgets::muted(family.table().declaration().purpose)).truncate());
            });
            if is_added {
                self.listing = Listing::default();
            }
            match self.listing.rows(family, open) {
                [] if is_empty => {}
                [] => widgets::empty(ui, "No rule fits."),
                shown => rows::show(ui, open, shown, is_added, actions),
            }
        });
    }
}

fn wishes(ui: &mut Ui, open: &OpenProject, actions: &mut Actions) {
    let rules = &open.project().rules;
    let frame = Frame::new().fill(Palette::of(ui).panel).inner_margin(16);
    Panel::left("rule settings").frame(frame).resizable(false).exact_size(304.0).show(ui, |ui| {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            settings::presets(ui, open.project(), actions);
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
    for rule in
        SoftRule::ALL.into_iter().filter(|&it| it != SoftRule::StudentClash || open.project().rules.priced_clashes)
    {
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
