//! The lists behind the verdict: unplaced events, broken hard rules, doubts, penalties, and the reader's warnings.

use egui::{Frame, Panel, Ui};

use super::{doubts, grid, problems, student_clashes, violation};
use crate::gui::action::Actions;
use crate::gui::findings::Findings;
use crate::gui::navigation::{Drawer, Go};
use crate::gui::open_project::OpenProject;
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, Icon, Row};
use crate::gui::words;
use crate::model::SoftRule;

#[derive(Default)]
pub struct Lists {
    /// The rule whose penalties are listed. Without one, the dearest.
    rule: Option<SoftRule>,
    doubts: doubts::List,
    student_clashes: student_clashes::List,
}

impl Lists {
    pub fn show(&mut self, ui: &mut Ui, drawer: Drawer, open: &OpenProject, actions: &mut Actions) {
        match drawer {
            Drawer::Unplaced => unplaced(ui, open, actions),
            Drawer::Problems => problems::show(ui, open, actions),
            Drawer::Doubts => self.doubts.show(ui, open, actions),
            Drawer::Penalties => self.penalties(ui, &open.findings, actions),
            Drawer::StudentClashes => self.student_clashes.show(ui, &open.findings, actions),
            Drawer::Warnings => warnings(ui, open),
        }
    }

    fn penalties(&mut self, ui: &mut Ui, findings: &Findings, actions: &mut Actions) {
        let chosen = self.rule.filter(|&rule| findings.cost_of(rule) > 0);
        let Some(chosen) = chosen.or(findings.costs.first().map(|&(rule, _)| rule)) else {
            return widgets::empty(ui, "Every wish is met.");
        };
        let frame = Frame::new().inner_margin(egui::Margin { right: 10, ..Default::default() });
        Panel::left("penalty rules").frame(frame).resizable(false).exact_size(214.0).show(ui, |ui| {
            widgets::rows(ui, "rules", findings.costs.len(), "", None, |ui, index| {
                let (rule, cost) = findings.costs[index];
                let row = Row {
                    text: rule.label(),
                    figure: &words::figure(cost),
                    selected: rule == chosen,
                    ..Row::default()
                };
                if row.show(ui).on_hover_text(rule.description()).clicked() {
                    self.rule = Some(rule);
                }
            });
        });
        let violations = findings.violations(Some(chosen));
        widgets::rows(ui, chosen.key(), violations.len(), "", None, |ui, index| {
            violation::row(ui, &violations[index], &findings.project, actions);
        });
    }
}

fn unplaced(ui: &mut Ui, open: &OpenProject, actions: &mut Actions) {
    let (project, events) = (&open.findings.project, open.findings.unplaced());
    widgets::rows(ui, "unplaced", events.len(), "Every event has a place.", None, |ui, index| {
        let (id, event) = (events[index], &project.events[events[index]]);
        let need = match project.timetable[id].time {
            Some(start) => format!("{}, needs a room", project.label(start)),
            None => words::length(project, id),
        };
        // What blocks an event is known only for the document's timetable, which a solve hides.
        let reason = open.explainer.answer.reason(id).filter(|&(_, is_proved)| is_proved || !open.is_solving());
        let (reason, is_proved) = reason.unwrap_or_default();
        let row = Row {
            text: words::title(project, event),
            remark: &words::dotted(&[words::code(project, event), &event.kind, &words::staff(project, id), &need]),
            figure: &reason,
            icon: is_proved.then_some((Icon::Warning, Palette::of(ui).danger)),
            dot: Some(grid::colour(project, id)),
            selected: open.navigation.is_selected(id),
        };
        if super::moving::unplaced_row(row.show(ui), open, id, actions) {
            actions.send(Go::Event(id));
        }
    });
}

fn warnings(ui: &mut Ui, open: &OpenProject) {
    widgets::rows(ui, "warnings", open.warnings.len(), "The files were read without a warning.", None, |ui, index| {
        let warning = &open.warnings[index];
        let row = Row {
            text: &words::sentence(&warning.message),
            remark: &words::sentence(&warning.remedy),
            figure: &words::whereabouts(warning),
            icon: Some((Icon::Warning, Palette::of(ui).warning)),
            ..Row::default()
        };
        row.show(ui);
    });
}
