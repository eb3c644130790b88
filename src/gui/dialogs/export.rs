//! Asks what to export, and says first if the timetable is not fit to send.

use egui::Ui;

use super::{Dialog, Request};
use crate::formats::Output;
use crate::gui::action::Actions;
use crate::gui::desk::Desk;
use crate::gui::files::FileAction;
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, Icon};
use crate::gui::words;

#[derive(Clone, Copy, PartialEq)]
struct Format {
    output: Output,
    label: &'static str,
    /// `None` for a folder.
    extension: Option<&'static str>,
}

const FORMATS: [(&str, &[Format]); 2] = [
    (
        "For spreadsheets",
        &[
            Format { output: Output::Timetable, label: "The timetable, a row an event (.csv)", extension: Some("csv") },
            Format { output: Output::Tables, label: "All the data, as a folder of CSV tables", extension: None },
        ],
    ),
    (
        "For the International Timetabling Competition",
        &[
            Format { output: Output::Sln, label: "Post-enrolment solution (.sln)", extension: Some("sln") },
            Format { output: Output::Tim, label: "Post-enrolment instance (.tim)", extension: Some("tim") },
            Format { output: Output::Sol, label: "Curriculum solution (.sol)", extension: Some("sol") },
            Format { output: Output::Ctt, label: "Curriculum instance (.ctt)", extension: Some("ctt") },
        ],
    ),
];

pub struct Export {
    format: Format,
}

impl Default for Export {
    fn default() -> Export {
        Export { format: FORMATS[0].1[0] }
    }
}

impl Dialog for Export {
    fn title(&self) -> &str {
        "Export"
    }

    fn show(&mut self, ui: &mut Ui, desk: Option<&Desk>, actions: &mut Actions) {
        let Some(desk) = desk else { return ui.close() };
        let palette = Palette::of(ui);
        let (findings, is_complete) = (&desk.findings, desk.findings.is_complete());
        if is_complete {
            widgets::banner(ui, Icon::Check, palette.good, "Every event is placed, and nothing clashes.");
        } else {
            let unplaced = words::count(findings.unplaced().len(), "event", "events");
            let clashes = words::count(findings.clashes, "clash", "clashes");
            let text = format!("This timetable is incomplete: it has {unplaced} without a place, and {clashes}.");
            widgets::banner(ui, Icon::Warning, palette.warning, &text);
        }
        if desk.is_solving() {
            ui.label("The solve is still running: you will get its best timetable so far.");
        }
        ui.spacing_mut().item_spacing.y = 2.0;
        for (audience, formats) in FORMATS {
            widgets::caption(ui, audience);
            for &format in formats {
                ui.radio_value(&mut self.format, format, format.label);
            }
        }
        ui.add_space(8.0);
        super::buttons(ui, |ui| {
            let label = if is_complete || !self.format.output.holds_timetable() {
                "Choose where…"
            } else {
                "Export anyway…"
            };
            if ui.add_enabled(desk.is_judged(), widgets::primary(ui, None, label)).clicked() {
                actions.send(FileAction::Choose(Request::export(desk, self.format.extension)));
                ui.close();
            }
            super::cancel_button(ui);
        });
    }
}
