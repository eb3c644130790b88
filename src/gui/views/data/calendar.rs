//! The forms that make a whole week or a whole term at once.

use egui::{Align, Layout, TextEdit, Ui, vec2};

use super::submit::submit;
use crate::document::data::{Edit, Regular};
use crate::gui::action::Actions;
use crate::gui::open_project::OpenProject;
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, TermFields};
use crate::gui::words;
use crate::model::{Week, bounds};

/// The fields, and the week from which they were filled in.
#[derive(Default)]
pub struct WeekForm(Option<(Week, Regular)>);

impl WeekForm {
    pub fn show(&mut self, ui: &mut Ui, open: &OpenProject, actions: &mut Actions) {
        let now = &open.project().week;
        self.0.take_if(|(week, _)| week != now);
        let (_, regular) = self.0.get_or_insert_with(|| (now.clone(), Regular::like(now)));
        ui.label(widgets::strong("A regular week"));
        field(ui, "Teaching days", &mut regular.days, "Mon, Tue, Wed");
        labelled(ui, "First period starts", |ui, name| {
            ui.add(TextEdit::singleline(&mut regular.start).desired_width(64.0).margin(vec2(6.0, 5.0)))
                .accessible_name(name);
        });
        let (periods, day) = (bounds::PERIODS_A_DAY as u32, 24 * 60);
        for (name, value, range) in [
            ("Periods a day", &mut regular.periods, 1..=periods),
            ("Minutes a period", &mut regular.minutes, 1..=day),
            ("Minutes between periods", &mut regular.pause, 0..=day),
            ("Lunch after period (0: none)", &mut regular.lunch_after, 0..=periods),
            ("Minutes for lunch", &mut regular.lunch_minutes, 0..=day),
        ] {
            labelled(ui, name, |ui, name| *value = widgets::number(ui, name, *value, range).unwrap_or(*value));
        }
        let week = regular.week().map_err(|refusal| refusal.to_string());
        let summary = week.as_ref().map(|week| {
            let periods = &week.days[0].periods;
            format!(
                "{} of {}, from {} to {}. Events keep their day and clock time where they still fit.",
                words::count(week.days.len(), "day", "days"),
                words::count(periods.len(), "period", "periods"),
                periods[0].start,
                periods[periods.len() - 1].end,
            )
        });
        if verdict(ui, summary, "Use this week", week.as_ref().is_ok_and(|week| week != now)) {
            make(Edit::Week(regular.clone()), open, actions);
        }
    }
}

pub fn term_form(ui: &mut Ui, fields: &mut TermFields, open: &OpenProject, actions: &mut Actions) {
    ui.label(widgets::strong("The whole term"));
    fields.each().into_iter().for_each(|(name, text, hint)| field(ui, name, text, hint));
    let term = fields.term(&open.project().week).map_err(|fault| words::sentence(&fault));
    let summary = match fields.is_blank() {
        true => Ok("Write a break as 2027-03-29 to 2027-04-02. A week with no teaching is not counted.".to_owned()),
        false => term.as_deref().map(TermFields::summary),
    };
    let is_new = term.as_ref().is_ok_and(|term| *term != open.project().term);
    if let (true, Ok(term)) = (verdict(ui, summary, "Use these dates", is_new), term) {
        make(Edit::Term(term), open, actions);
    }
}

fn make(edit: Edit, open: &OpenProject, actions: &mut Actions) {
    if let Err(refusal) = submit(edit, open, actions) {
        actions.tell(refusal.to_string());
    }
}

/// Says what the fields come to, or what is wrong with them. Returns whether the button was pressed.
fn verdict(ui: &mut Ui, summary: Result<String, &String>, button: &str, is_enabled: bool) -> bool {
    ui.add_space(4.0);
    match summary {
        Ok(summary) => ui.label(widgets::muted(summary)),
        Err(fault) => ui.colored_label(Palette::of(ui).danger, fault),
    };
    ui.add_space(4.0);
    ui.add_enabled(is_enabled, widgets::primary(ui, None, button)).clicked()
}

fn field(ui: &mut Ui, name: &str, text: &mut String, hint: &str) {
    ui.add_space(2.0);
    ui.label(name);
    ui.add(TextEdit::singleline(text).hint_text(hint).desired_width(f32::INFINITY).margin(vec2(6.0, 5.0)))
        .accessible_name(name);
}

fn labelled(ui: &mut Ui, name: &str, add: impl FnOnce(&mut Ui, &str)) {
    ui.horizontal(|ui| {
        ui.label(name);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| add(ui, name));
    });
}
