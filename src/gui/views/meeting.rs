//! One meeting in a week with dates: what has become of it, and what can be done about it.

use egui::{Button, Ui};

use crate::gui::action::Actions;
use crate::gui::dialogs::{Amend, Purpose};
use crate::gui::navigation::Go;
use crate::gui::open_project::OpenProject;
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, Icon};
use crate::gui::words;
use crate::model::{EventId, Exception, TermDay, wording};

pub fn ask(open: &OpenProject, key: (EventId, TermDay), purpose: Purpose, actions: &mut Actions) {
    Amend::new(open, key, purpose).into_iter().for_each(|dialog| actions.ask(dialog));
}

/// For the inspector.
pub fn show(ui: &mut Ui, open: &OpenProject, event: EventId, actions: &mut Actions) {
    let (project, palette) = (open.project(), Palette::of(ui));
    widgets::fact(ui, "Usually", &words::place(project, event));
    match open.meeting(event).and_then(|origin| Some((origin, open.calendar.date(origin)?))) {
        Some((origin, date)) => {
            ui.label(widgets::strong(wording::full_date(date)));
            match project.exception(event, date) {
                Some(it) => {
                    let text = words::sentence(&words::dotted(&[&project.describe_exception(it), &it.note]));
                    widgets::banner(ui, Icon::Info, palette.warning, &text);
                }
                None if open.calendar.is_closed(origin) => {
                    widgets::banner(ui, Icon::Info, palette.warning, "There is no teaching that day.")
                }
                None => {}
            }
            ui.horizontal_wrapped(|ui| buttons(ui, open, (event, origin), actions));
        }
        None => _ = ui.label(widgets::muted("It does not meet in this week.")),
    }
    if ui.link("Its place and pins in every week").clicked() {
        actions.send(Go::Week(None));
    }
}

/// Also for a card's menu.
pub fn buttons(ui: &mut Ui, open: &OpenProject, key @ (event, origin): (EventId, TermDay), actions: &mut Actions) {
    let Some(date) = open.calendar.date(origin) else { return };
    let exception = open.project().exception(event, date);
    let offered: &[_] = match exception.map_or(open.calendar.is_closed(origin), |it| it.cancelled) {
        true => &[("Make it up…", Purpose::Move)],
        false => &[("Move…", Purpose::Move), ("Teacher…", Purpose::Restaff), ("Cancel…", Purpose::Cancel)],
    };
    for &(label, purpose) in offered {
        if ui.add_enabled(!open.is_solving(), Button::new(label)).clicked() {
            ask(open, key, purpose, actions);
        }
    }
    if exception.is_some() && ui.add_enabled(!open.is_solving(), Button::new("As usual again")).clicked() {
        let label = format!("{} of {} as usual", open.project().events[event].name, wording::date(date));
        actions.edit(label, move |project| project.set_exception(Exception::on(event, date)));
    }
}
