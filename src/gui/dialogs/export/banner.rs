//! Says whether the timetable is fit to send.

use egui::Ui;

use crate::gui::open_project::OpenProject;
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, Icon};
use crate::gui::words;

pub fn verdict(ui: &mut Ui, open: &OpenProject) {
    let (palette, findings) = (Palette::of(ui), &open.findings);
    if !open.is_judged() {
        return widgets::banner(ui, Icon::Info, palette.muted, "The last change has not been checked yet.");
    }
    let doubts = findings.doubts.open.len();
    if doubts > 0 {
        let text = format!(
            "The data raises {}, so a clash or too small a room may go unseen. See Doubts, at the bottom of the window.",
            words::count(doubts, "doubt", "doubts")
        );
        widgets::banner(ui, Icon::Warning, palette.warning, &text);
    } else if findings.is_complete() && !findings.verdict.accepted.is_empty() {
        let accepted = words::count(findings.verdict.accepted.len(), "accepted violation", "accepted violations");
        widgets::banner(ui, Icon::Info, palette.accent, &format!("Every event is placed, with {accepted}."));
    } else if findings.is_complete() {
        widgets::banner(ui, Icon::Check, palette.good, "Every event is placed, and nothing clashes.");
    }
    if !findings.is_complete() {
        let unplaced = words::count(findings.unplaced().len(), "event", "events");
        let clashes = words::count(findings.clashes, "clash", "clashes");
        let text = match findings.waiting {
            0 => format!("This timetable is incomplete: it has {unplaced} without a place, and {clashes}."),
            students => {
                let students = words::count(students, "student", "students");
                format!(
                    "This timetable is incomplete: it has {unplaced} without a place, {students} without a section, and {clashes}."
                )
            }
        };
        widgets::banner(ui, Icon::Warning, palette.warning, &text);
    }
    if open.proposal.is_some() {
        ui.label("You will get the result that is on screen, which you have not kept yet.");
    } else if open.is_solving() {
        ui.label("The solve is still running: you will get its best timetable so far.");
    }
}
