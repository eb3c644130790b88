//! The verdict, always in sight, and the tabs of the lists behind it.

use egui::{Align, Button, Color32, Frame, Label, Layout, Margin, Panel, Response, Stroke, Ui};

use crate::gui::action::Actions;
use crate::gui::navigation::{Drawer, Go};
use crate::gui::open_project::OpenProject;
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, Icon};
use crate::gui::words;

pub fn show(ui: &mut Ui, open: &OpenProject, news: &str, actions: &mut Actions) {
    let frame = Frame::new().fill(Palette::of(ui).panel).inner_margin(Margin::symmetric(10, 0));
    Panel::bottom("status bar").frame(frame).exact_size(38.0).show(ui, |ui| {
        ui.horizontal_centered(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            let counted = |name: &str, count: usize| format!("{name} ({})", words::figure(count));
            let faults = open.explainer.answer.faults.len();
            let mut tabs = vec![
                (Drawer::Unplaced, counted("Unplaced", open.findings.unplaced().len())),
                (
                    Drawer::Problems,
                    counted("Problems", open.findings.clashes + open.findings.verdict.unsectioned.len() + faults),
                ),
                (Drawer::Doubts, counted("Doubts", open.findings.doubts.open.len())),
                (Drawer::Penalties, "Penalties".to_owned()),
            ];
            if !open.findings.course_pairs.is_empty() || open.navigation.drawer == Some(Drawer::StudentClashes) {
                let clashes: i64 = open.findings.course_pairs.iter().map(|it| it.clashes).sum();
                tabs.push((Drawer::StudentClashes, counted("Student clashes", clashes as usize)));
            }
            if !open.warnings.is_empty() {
                tabs.push((Drawer::Warnings, counted("File warnings", open.warnings.len())));
            }
            for (drawer, label) in tabs {
                let is_open = open.navigation.drawer == Some(drawer);
                if widgets::chip(ui, is_open, &label).clicked() {
                    actions.send(Go::Drawer((!is_open).then_some(drawer)));
                }
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                verdict(ui, open, actions);
                if faults > 0 {
                    ui.add_space(4.0);
                    impossible(ui, actions);
                }
                ui.add_space(14.0);
                ui.add(Label::new(widgets::muted(news)).truncate());
            });
        });
    });
}

fn verdict(ui: &mut Ui, open: &OpenProject, actions: &mut Actions) {
    let (palette, findings) = (Palette::of(ui), &open.findings);
    if open.cannot_be_judged() {
        pill(ui, Icon::Warning, palette.danger, "Not checked")
            .on_hover_text("The check broke off. Any edit starts it again.");
        return;
    }
    if findings.project.events.is_empty() {
        ui.label(widgets::muted("No events yet"));
        return;
    }
    let (doubts, accepted) = (findings.doubts.open.len(), findings.verdict.accepted.len());
    let (icon, colour, drawer) = match (findings.clashes, findings.unplaced().len()) {
        (0, 0) if !findings.is_complete() => (Icon::Warning, palette.warning, Drawer::Problems),
        (0, 0) if doubts > 0 => (Icon::Warning, palette.warning, Drawer::Doubts),
        // The figures are those from before the last edit.
        (0, 0) if !open.is_judged() => (Icon::Info, palette.muted, Drawer::Problems),
        (0, 0) if accepted > 0 => (Icon::Info, palette.accent, Drawer::Problems),
        (0, 0) => (Icon::Check, palette.good, Drawer::Penalties),
        (0, _) => (Icon::Warning, palette.warning, Drawer::Unplaced),
        _ => (Icon::Warning, palette.danger, Drawer::Problems),
    };
    let events = findings.project.events.len();
    let text = words::dotted(&[
        &format!("{} of {} placed", words::figure(events - findings.unplaced().len()), words::figure(events)),
        &if findings.waiting > 0 {
            format!("{} without a section", words::figure(findings.waiting))
        } else {
            String::new()
        },
        &words::count(findings.clashes, "clash", "clashes"),
        &if accepted > 0 { format!("{} accepted", words::figure(accepted)) } else { String::new() },
        &format!("penalty {}", words::figure(findings.penalty)),
        &if doubts > 0 { words::count(doubts, "doubt", "doubts") } else { String::new() },
    ]);
    let hint = "A clash is any broken hard rule. The penalty adds up the wishes that are not met: lower is better. \
                A doubt is something in the data that could hide a clash, or too small a room.";
    if pill(ui, icon, colour, &text).on_hover_text(hint).clicked() {
        actions.send(Go::Drawer(Some(drawer)));
    }
}

fn impossible(ui: &mut Ui, actions: &mut Actions) {
    let pill = pill(ui, Icon::Warning, Palette::of(ui).danger, "Cannot be completed");
    if pill.on_hover_text("No solve can place every event until the data is changed. See why.").clicked() {
        actions.send(Go::Drawer(Some(Drawer::Problems)));
    }
}

fn pill(ui: &mut Ui, icon: Icon, colour: Color32, text: &str) -> Response {
    let button = Button::new((icon.atom(colour), widgets::strong(text).color(colour)));
    ui.add(button.fill(Palette::of(ui).tinted(colour)).stroke(Stroke::NONE).corner_radius(13))
}
