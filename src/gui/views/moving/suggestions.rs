//! The inspector's list of where else the selected event could go.

use egui::Ui;

use super::found::Found;
use super::{Basis, Hint, Moving, plans};
use crate::gui::action::Actions;
use crate::gui::job::Job;
use crate::gui::open_project::OpenProject;
use crate::gui::{widgets, words};
use crate::model::EventId;

impl Moving {
    /// One for each start that the event is offered, or none until its suggestions have been found.
    pub fn hints_for(&self, open: &OpenProject, event: EventId) -> &[Hint] {
        let is_current = self.suggestions.asked == Some((Basis::of(open), event));
        self.suggestions.found.as_ref().filter(|_| is_current).map_or(&[], |found| &found.hints)
    }

    pub fn suggest(&mut self, ui: &mut Ui, open: &OpenProject, event: EventId, actions: &mut Actions) {
        let project = open.project();
        ui.separator();
        if open.is_solving() {
            return remark(ui, "Other places are suggested when the solve has ended.");
        }
        self.search(ui, open, event);
        let Some(found) = &self.suggestions.found else {
            return remark(ui, if self.suggestions.search.is_some() { "Looking for other places…" } else { "" });
        };
        let is_placed = project.timetable[event].time.is_some();
        let is_held = is_placed && project.events[event].pin.time.is_some();
        if found.places.is_empty() {
            ui.label(widgets::strong(match () {
                _ if is_held => "Its time is pinned",
                _ if is_placed => "No other place is free",
                _ => "No place is free",
            }));
        }
        let places = if is_placed { "Best other places" } else { "Best places" };
        for (title, plans) in [(places, &found.places), ("Swaps", &found.swaps), ("Make room", &found.chains)] {
            if !plans.is_empty() {
                ui.add_space(-6.0);
                widgets::caption(ui, title);
                plans::choices(ui, project, plans, &mut self.preview, actions);
                ui.add_space(4.0);
            }
        }
        if found.places.is_empty() && found.swaps.is_empty() && found.chains.is_empty() && !is_held {
            remark(ui, "No short chain of moves was found. Most often in the way:");
            let (one, many) =
                if project.events[event].pattern.is_some() { ("row", "rows") } else { ("start", "starts") };
            let told = |(reason, starts): &(String, usize)| format!("{reason} ({})", words::count(*starts, one, many));
            plans::reasons(ui, &found.obstacles.iter().map(told).collect::<Vec<_>>());
        }
    }

    /// Leaves nothing found that is not about `event` on the present timetable.
    fn search(&mut self, ui: &Ui, open: &OpenProject, event: EventId) {
        let (wanted, suggestions) = ((Basis::of(open), event), &mut self.suggestions);
        if let Some(Ok((adviser, found))) = Job::take_ended(&mut suggestions.search) {
            suggestions.found = Some(found);
            if suggestions.asked.as_ref().is_some_and(|(basis, _)| *basis == wanted.0) {
                self.adviser = Some((wanted.0.revision, adviser));
            }
        }
        if suggestions.asked.as_ref() == Some(&wanted) {
            return;
        }
        suggestions.found = None;
        if suggestions.search.is_none() {
            let known =
                self.adviser.as_ref().filter(|(of, _)| *of == wanted.0.revision).map(|(_, adviser)| adviser.clone());
            let (project, attendance) = (open.project().clone(), open.attendance.clone());
            suggestions.search = Some(Job::spawn(ui.ctx(), move || {
                let mut adviser = super::adviser_on(&project, &attendance, known);
                let found = Found::of(&mut adviser, event);
                (adviser, found)
            }));
            suggestions.asked = Some(wanted);
        }
    }
}

fn remark(ui: &mut Ui, text: &str) {
    ui.label(widgets::muted(text).small());
}
