//! Who has the worst week: a column each for groups, staff and students.

use egui::Ui;

use super::{Study, barred, label, title};
use crate::advice::breakdown::{Class, WeekCost};
use crate::gui::action::Actions;
use crate::gui::navigation::{Focus, Go};
use crate::gui::widgets::{self, Row};
use crate::gui::words;
use crate::rules::Who;

pub fn show(ui: &mut Ui, study: &Study, actions: &mut Actions) {
    let mut classes = vec![Class::Groups, Class::Staff, Class::Students];
    classes.retain(|&class| !study.breakdown.worst_weeks(class).is_empty());
    if classes.is_empty() {
        return widgets::empty(ui, "Nobody's week costs anything.");
    }
    ui.columns(classes.len(), |columns| {
        for (ui, &class) in columns.iter_mut().zip(&classes) {
            let weeks = study.breakdown.worst_weeks(class);
            title(ui, label(class));
            widgets::rows(ui, label(class), weeks.len(), "", None, |ui, index| {
                let WeekCost { person, cost, rules } = &weeks[index];
                let rules: Vec<_> =
                    rules.iter().map(|(rule, cost)| format!("{} {}", rule.label(), words::figure(cost))).collect();
                let row = Row { text: &study.project.name_of(*person), remark: &rules.join(" · "), ..Row::default() };
                if barred(ui, row, *cost, weeks[0].cost).clicked() {
                    actions.send(Go::Focus(Focus::Week(Who::Person(*person))));
                }
            });
        }
    });
}
