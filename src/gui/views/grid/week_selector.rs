//! Chooses between the usual week and the weeks of the term, with their dates.

use egui::{Align, Button, ComboBox, Layout, Ui};

use crate::gui::action::Actions;
use crate::gui::command::Command;
use crate::gui::navigation::Go;
use crate::gui::open_project::OpenProject;
use crate::gui::{widgets, words};
use crate::model::sorted;

pub fn show(ui: &mut Ui, open: &OpenProject, actions: &mut Actions) {
    let (calendar, project) = (&open.calendar, open.project());
    let weeks: Vec<Option<u32>> = [None].into_iter().chain(calendar.mondays().iter().map(|it| Some(it.1))).collect();
    let at = weeks.iter().position(|&it| it == open.week()).unwrap_or(0);
    let label = |week: Option<u32>| {
        week.map_or("The usual week".to_owned(), |it| format!("Week {it} · {}", calendar.span_label(it)))
    };
    let remark = |week: Option<u32>| {
        let weeks = |date| calendar.day(date).map(|it| it.week);
        let touched = project
            .exceptions
            .iter()
            .filter(|it| week.is_none() || weeks(it.date) == week || it.moved_to.and_then(weeks) == week);
        let closed = sorted(calendar.all().filter(|it| Some(it.1.week) == week && calendar.is_closed(it.1))).len();
        let counts = [(touched.count(), "exception", "exceptions"), (closed, "closed day", "closed days")];
        let counts =
            counts.map(|(number, one, many)| if number == 0 { String::new() } else { words::count(number, one, many) });
        words::dotted(&[&counts[0], &counts[1]])
    };
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        let step = |ui: &mut Ui, sign, name, to: Option<&Option<u32>>| {
            ui.add_enabled(to.is_some(), Button::new(sign))
                .accessible_name(name)
                .on_hover_text(name)
                .clicked()
                .then(|| to.copied())?
        };
        let mut chosen = step(ui, "‹", "The week before", at.checked_sub(1).map(|at| &weeks[at]));
        let menu = ComboBox::from_id_salt("teaching week")
            .width((ui.available_width() - 220.0).clamp(120.0, 236.0))
            .height(420.0)
            .truncate()
            .selected_text(label(open.week()));
        let menu = menu.show_ui(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
            for &week in &weeks {
                let text = words::dotted(&[&label(week), &week.map(|_| remark(week)).unwrap_or_default()]);
                chosen = ui.selectable_label(week == open.week(), text).clicked().then_some(week).or(chosen);
            }
        });
        menu.response.accessible_name("Teaching week");
        chosen = step(ui, "›", "The week after", weeks.get(at + 1)).or(chosen);
        chosen.into_iter().for_each(|week| actions.send(Go::Week(week)));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            for (label, command) in [("Book…", Command::Book), ("Unavailable…", Command::Absence)] {
                widgets::command_button(ui, widgets::quiet_button(label), command, Some(open), actions);
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add_space(6.0);
                ui.add(egui::Label::new(widgets::muted(remark(open.week()))).truncate());
            });
        });
    });
}
