//! The Problems list: what makes a complete timetable impossible, then the hard rules that this one breaks, then the
//! students who lack a section, then the violations that have been accepted.

use egui::{Align, Button, Label, Layout, Rect, Role, ScrollArea, Sense, Ui, Vec2, WidgetInfo, vec2};

use super::violation;
use crate::advice::explain::{Explanation, Finding};
use crate::gui::action::{Action, Actions};
use crate::gui::navigation::{Focus, Go};
use crate::gui::open_project::OpenProject;
use crate::gui::theme::{self, Palette};
use crate::gui::widgets::{self, Icon, Row};
use crate::gui::words;
use crate::model::Project;
use crate::rules::{Unsectioned, Who};

/// Faults differ in height, so each one listed is laid out, in sight or not.
const MOST_FAULTS: usize = 200;

pub fn show(ui: &mut Ui, open: &OpenProject, actions: &mut Actions) {
    let (answer, violations) = (&open.explainer.answer, open.findings.violations(None));
    let (unsectioned, accepted) = (&open.findings.verdict.unsectioned, &open.findings.verdict.accepted);
    let rows = violations.len() + unsectioned.len() + accepted.len();
    if open.findings.unplaced().is_empty() && answer.faults.is_empty() && rows == 0 {
        return widgets::empty(ui, if open.is_judged() { "No hard rule is broken." } else { "Not checked yet." });
    }
    ui.spacing_mut().item_spacing.y = 0.0;
    if !open.findings.unplaced().is_empty() || !answer.faults.is_empty() {
        header(ui, open, actions);
    }
    ScrollArea::vertical().id_salt("problems").auto_shrink(false).min_scrolled_height(0.0).animated(false).show(
        ui,
        |ui| {
            for (finding, explanation) in answer.faults.iter().take(MOST_FAULTS) {
                if card(ui, explanation) {
                    go_to(finding, &answer.project, open, actions);
                }
            }
            if answer.faults.len() > MOST_FAULTS {
                ui.label(widgets::muted(format!(
                    "{} more show as these are mended.",
                    answer.faults.len() - MOST_FAULTS
                )));
            }
            let row_at = |y: f32| (((y - ui.cursor().top()) / theme::ROW).max(0.0) as usize).min(rows);
            let (first, last) = (row_at(ui.clip_rect().top()), row_at(ui.clip_rect().bottom() + theme::ROW));
            ui.add_space(first as f32 * theme::ROW);
            ui.skip_ahead_auto_ids(first);
            for row in first..last {
                match violations.get(row) {
                    Some(it) => violation::open_row(ui, it, open, actions),
                    None if let Some(it) = unsectioned.get(row - violations.len()) => {
                        without_section(ui, it, &open.findings.project, actions)
                    }
                    None => violation::accepted_row(
                        ui,
                        &accepted[row - violations.len() - unsectioned.len()],
                        open,
                        actions,
                    ),
                }
            }
            ui.add_space((rows - last) as f32 * theme::ROW);
        },
    );
}

fn without_section(ui: &mut Ui, it: &Unsectioned, project: &Project, actions: &mut Actions) {
    let icon = Some((Icon::Warning, Palette::of(ui).warning));
    if (Row { text: &it.describe(project), figure: "No section", icon, ..Row::default() }).show(ui).clicked() {
        actions.send(Action::ShowSection(it.section, Some(it.learner)));
    }
}

fn header(ui: &mut Ui, open: &OpenProject, actions: &mut Actions) {
    let explainer = &open.explainer;
    let left_out = |events| words::count(events, "event", "events");
    let state = match (&explainer.crash, explainer.answer.faults.len(), explainer.answer.unexplained) {
        (Some(crash), ..) => format!("The check for impossible demands broke off: {crash}"),
        _ if explainer.is_searching() => "Searching for events that will not fit together…".to_owned(),
        (_, 0, None) => "Counting people, rooms and periods shows nothing impossible.".to_owned(),
        (_, 0, Some(0)) => "A complete timetable exists: a trial solve placed every event.".to_owned(),
        (_, 0, Some(out)) => format!(
            "Nothing is proved impossible. A trial solve left {} out; a longer one may do better.",
            left_out(out)
        ),
        (_, 1, _) => {
            "No complete timetable exists until this is mended. Solve still places all that it can.".to_owned()
        }
        _ => "No complete timetable exists until these are mended. Solve still places all that it can.".to_owned(),
    };
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if explainer.answer.unexplained.is_none() {
                let is_idle = !explainer.is_searching() && !open.is_solving();
                let hint = "Try a short solve, and look for a few events that cannot fit together. Your timetable stays as it is.";
                if ui.add_enabled(is_idle, Button::new("Search deeper")).on_hover_text(hint).clicked() {
                    actions.send(Action::SearchForFaults);
                }
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add_space(8.0);
                ui.add(Label::new(widgets::muted(state)).truncate());
            });
        });
    });
}

/// The whole sentence, and the remedy under it. Says whether it was clicked.
fn card(ui: &mut Ui, Explanation { sentence, remedy }: &Explanation) -> bool {
    let (palette, indent) = (Palette::of(ui), vec2(Icon::SIZE + 14.0, 5.0));
    let width = ui.available_width() - indent.x - 16.0;
    let first = ui.painter().layout(sentence.clone(), theme::regular(theme::BODY), palette.text, width);
    let second = ui.painter().layout(remedy.clone(), theme::regular(theme::SMALL), palette.muted, width);
    let below = vec2(0.0, first.size().y + 2.0);
    let size = vec2(ui.available_width(), below.y + second.size().y + 2.0 * indent.y);
    let (rect, response) = ui.allocate_exact_size(size, Sense::click());
    widgets::follow_focus(&response);
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Impossible: {sentence} {remedy}")));
    if response.hovered() || response.has_focus() {
        ui.painter().rect_filled(rect, theme::RADIUS, palette.hover);
    }
    Icon::Warning.paint(
        ui.painter(),
        Rect::from_min_size(rect.min + vec2(8.0, 6.0), Vec2::splat(Icon::SIZE)),
        palette.danger,
    );
    ui.painter().galley(rect.min + indent, first, palette.text);
    ui.painter().galley(rect.min + indent + below, second, palette.muted);
    response.clicked()
}

/// Turns to the week in which the fault shows, and selects one of its events: another with each click.
fn go_to(finding: &Finding, project: &Project, open: &OpenProject, actions: &mut Actions) {
    let people = finding.people.iter().map(|&person| Who::Person(person));
    let host = people.chain(finding.rooms.iter().map(|&room| Who::Room(room))).next();
    let mut events = finding.events.clone();
    events.sort_by_key(|&event| project.timetable[event].time.is_some());
    let next = events.iter().position(|&event| open.navigation.selected == Some(event)).map_or(0, |index| index + 1);
    let event = events.get(next).or(events.first()).copied();
    match host {
        // A room's week has no place for an unplaced event, and would be left for one that has.
        Some(room @ Who::Room(_)) if finding.rooms.len() == 1 => {
            actions.send(Go::Focus(Focus::Week(room)));
            actions.send(Go::Select(event));
        }
        _ => {
            host.into_iter().for_each(|who| actions.send(Go::Focus(Focus::Week(who))));
            actions.send(event.map_or(Go::Select(None), Go::Event));
        }
    }
}
