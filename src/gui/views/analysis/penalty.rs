//! The penalty in three columns: by rule, by who bears it, and wish by wish.

use egui::{Frame, Margin, Panel, Ui};

use super::{Study, barred, label, title};
use crate::advice::breakdown::{Bearer, Class, Share};
use crate::gui::action::Actions;
use crate::gui::views::violation;
use crate::gui::widgets::{self, Row};
use crate::gui::words;
use crate::model::{Project, SoftRule};

/// A choice that the timetable on screen has nothing for gives way to the first that it has.
#[derive(Default)]
pub struct Choice {
    rule: Option<SoftRule>,
    class: Option<Class>,
    bearer: Option<Bearer>,
}

impl Choice {
    pub fn show(&mut self, ui: &mut Ui, study: &Study, actions: &mut Actions) {
        if study.costs.is_empty() {
            return widgets::empty(ui, "Every wish is met.");
        }
        let rule = self.rule.filter(|&rule| study.costs.iter().any(|&(other, _)| other == rule));
        let column = |name: &'static str, width: f32| {
            let frame = Frame::new().inner_margin(Margin { right: 10, ..Default::default() });
            Panel::left(name).frame(frame).resizable(false).exact_size(width)
        };
        column("analysis rules", 270.0).show(ui, |ui| self.rules(ui, study, rule));
        let bearers = column("analysis bearers", 420.0).frame(Frame::new().inner_margin(Margin::symmetric(10, 0)));
        let Some(share) = bearers.show(ui, |ui| self.bearers(ui, study, rule)).inner else { return };
        Frame::new().inner_margin(Margin { left: 10, ..Default::default() }).show(ui, |ui| {
            let wishes = words::count(share.violations.len(), "unmet wish", "unmet wishes");
            title(ui, &format!("{}: {wishes}", names(share.bearer, &study.project).0));
            widgets::rows(ui, "wishes", share.violations.len(), "", None, |ui, index| {
                violation::row(ui, &study.verdict.violations[share.violations[index]], &study.project, actions);
            });
        });
    }

    fn rules(&mut self, ui: &mut Ui, study: &Study, chosen: Option<SoftRule>) {
        title(ui, "By rule");
        let total = study.costs.iter().map(|&(_, cost)| cost).fold(0, i64::saturating_add);
        widgets::rows(ui, "rules", 1 + study.costs.len(), "", None, |ui, index| {
            let (rule, cost) =
                index.checked_sub(1).map_or((None, total), |it| (Some(study.costs[it].0), study.costs[it].1));
            let row =
                Row { text: rule.map_or("All rules", SoftRule::label), selected: rule == chosen, ..Row::default() };
            let hint = rule.map_or("The whole penalty.", SoftRule::description);
            if barred(ui, row, cost, total).on_hover_text(hint).clicked() {
                self.rule = rule;
            }
        });
    }

    /// Returns the one that is chosen.
    fn bearers<'a>(&mut self, ui: &mut Ui, study: &'a Study, rule: Option<SoftRule>) -> Option<&'a Share> {
        let classes = Class::ALL.into_iter().filter(|&class| !study.breakdown.shares(rule, class).is_empty());
        let chosen = classes.clone().find(|&class| self.class == Some(class)).or(classes.clone().next())?;
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for class in classes {
                let mut chip = widgets::chip(ui, class == chosen, label(class));
                if class == Class::Events {
                    chip =
                        chip.on_hover_text("An event bears the whole cost of each unmet wish that it has a part in.");
                }
                if chip.clicked() {
                    self.class = Some(class);
                }
            }
        });
        let shares = study.breakdown.shares(rule, chosen);
        let open = self.bearer.and_then(|bearer| shares.iter().find(|it| it.bearer == bearer)).or(shares.first())?;
        widgets::rows(ui, &format!("{rule:?} {chosen:?}"), shares.len(), "", None, |ui, index| {
            let share = &shares[index];
            let (text, remark) = names(share.bearer, &study.project);
            let row = Row { text: &text, remark, selected: share.bearer == open.bearer, ..Row::default() };
            if barred(ui, row, share.cost, shares[0].cost).clicked() {
                self.bearer = Some(share.bearer);
            }
        });
        Some(open)
    }
}

/// Its name, and its title if it has one.
fn names(bearer: Bearer, project: &Project) -> (std::borrow::Cow<'_, str>, &str) {
    match bearer {
        Bearer::Who(who) => (who.name(project), ""),
        Bearer::Event(event) => (project.events[event].name.as_str().into(), &project.events[event].title),
    }
}
