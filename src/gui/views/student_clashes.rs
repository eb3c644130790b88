//! The student clashes that have a price: the pairs of courses, the largest first, and the classes of each pair.

use egui::{Frame, Margin, Panel, Ui};

use super::violation;
use crate::gui::action::Actions;
use crate::gui::findings::Findings;
use crate::gui::widgets::{self, Row};
use crate::gui::words;
use crate::model::SoftRule;

#[derive(Default)]
pub struct List {
    /// The pair that was clicked. Once it has no clash, the largest is shown.
    chosen: [String; 2],
}

impl List {
    pub fn show(&mut self, ui: &mut Ui, findings: &Findings, actions: &mut Actions) {
        let (pairs, violations) = (&findings.course_pairs, findings.violations(Some(SoftRule::StudentClash)));
        let Some(chosen) = pairs.iter().find(|it| it.names == self.chosen).or(pairs.first()) else {
            return widgets::empty(ui, "No student has two classes at once.");
        };
        let frame = Frame::new().inner_margin(Margin { right: 10, ..Default::default() });
        Panel::left("pairs of courses").frame(frame).resizable(false).exact_size(340.0).show(ui, |ui| {
            widgets::rows(ui, "pairs", pairs.len(), "", None, |ui, index| {
                let pair = &pairs[index];
                let text = match &pair.names {
                    [a, b] if a == b => format!("Within {a}"),
                    [a, b] => format!("{a} and {b}"),
                };
                let figure = format!(
                    "{} · costs {}",
                    words::count(pair.clashes as usize, "clash", "clashes"),
                    words::figure(pair.cost)
                );
                if (Row { text: &text, figure: &figure, selected: pair.names == chosen.names, ..Row::default() })
                    .show(ui)
                    .clicked()
                {
                    self.chosen = pair.names.clone();
                    violation::go_to(&violations[pair.violations[0]], actions);
                }
            });
        });
        widgets::rows(ui, "student clashes", chosen.violations.len(), "", None, |ui, index| {
            violation::row(ui, &violations[chosen.violations[index]], &findings.project, actions);
        });
    }
}
