//! The inspector's page of the rules that bind the selected events.

use egui::{CursorIcon, Label, Sense, Ui};

use super::rows::standing;
use super::sentence::Sentence;
use super::strength::{self, OFF};
use crate::document::Revision;
use crate::gui::action::{Action, Actions};
use crate::gui::job::Enquiry;
use crate::gui::open_project::OpenProject;
use crate::gui::rule_rows::{Family, RuleRow};
use crate::gui::theme::Palette;
use crate::gui::{widgets, words};
use crate::model::EventId;

/// Of each family.
const SHOWN: usize = 20;

#[derive(Default)]
pub struct Binding(Enquiry<(Revision, Vec<EventId>), Vec<RuleRow>>);

impl Binding {
    pub fn show(&mut self, ui: &mut Ui, open: &OpenProject, actions: &mut Actions) {
        let events = open.navigation.selection();
        let prepare = || {
            let (project, attendance, events) = (open.project().clone(), open.attendance.clone(), events.to_vec());
            move |is_wanted: &dyn Fn() -> bool| {
                let rows = Family::ALL.into_iter().flat_map(|family| family.rows(&project)).take_while(|_| is_wanted());
                rows.filter(|row| row.stated(&project).binds(&events, &project, &attendance)).collect()
            }
        };
        let Some(rows) = self.0.answer(ui.ctx(), (open.document.revision(), events.to_vec()), prepare) else {
            return drop(ui.label(widgets::muted("Looking…")));
        };
        ui.label(widgets::muted("These come on top of the rules about clashes, seats and features.").small());
        for family in rows.chunk_by(|a, b| a.family == b.family) {
            widgets::caption(ui, family[0].family.table().label());
            family.iter().take(SHOWN).for_each(|&row| line(ui, open, row, actions));
            if family.len() > SHOWN {
                ui.label(widgets::muted(format!("And {} more.", words::figure(family.len() - SHOWN))).small());
            }
        }
        if rows.is_empty() {
            ui.label("No limit, link, unavailable time, venue or travel time binds it.");
        }
    }
}

fn line(ui: &mut Ui, open: &OpenProject, row: RuleRow, actions: &mut Actions) {
    let rule = row.stated(open.project());
    let text = Label::new(Sentence::of(open.project(), &rule).text()).wrap().sense(Sense::click());
    if ui.add(text).on_hover_cursor(CursorIcon::PointingHand).on_hover_text("Change it on the Rules tab").clicked() {
        actions.send(Action::ShowRule(row));
    }
    ui.add_space(-5.0);
    ui.spacing_mut().interact_size.y = 14.0;
    ui.horizontal(|ui| {
        if rule.weight() != OFF {
            ui.label(widgets::muted(strength::word(rule.weight())).small());
        }
        ui.label(standing(Palette::of(ui), open, row, rule.weight()).small());
    });
}
