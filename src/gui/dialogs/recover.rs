//! Offers the work that a crash left unsaved, and the earlier saves.

use egui::{Align, Label, Layout, ScrollArea, Ui};

use super::Dialog;
use crate::document::backups::{Backups, Kept};
use crate::gui::action::Actions;
use crate::gui::files::{FileAction, Leave, Source};
use crate::gui::open_project::OpenProject;
use crate::gui::widgets;

pub struct Recover {
    unsaved: Vec<Kept>,
    /// `None` at the start, when only unsaved work is worth an interruption.
    earlier: Option<Vec<Kept>>,
    /// The copy whose Discard has been pressed once.
    doomed: Option<Kept>,
}

impl Recover {
    pub fn at_start(backups: &Backups) -> Option<Recover> {
        Some(Recover { unsaved: backups.unsaved(), earlier: None, doomed: None }).filter(|it| !it.unsaved.is_empty())
    }

    pub fn everything(backups: &Backups) -> Recover {
        Recover { unsaved: backups.unsaved(), earlier: Some(backups.earlier_saves()), doomed: None }
    }

    fn unsaved_work(&mut self, ui: &mut Ui, actions: &mut Actions) {
        for kept in self.unsaved.clone() {
            row(ui, &kept, |ui| {
                let name = &kept.label.name;
                if ui.add(widgets::primary(ui, None, "Recover")).accessible_name(format!("Recover {name}")).clicked() {
                    open(ui, Source::Unsaved(kept.clone()), actions);
                }
                let is_sure = self.doomed.as_ref() == Some(&kept);
                let verb = if is_sure { "Discard for good" } else { "Discard" };
                if ui.button(verb).accessible_name(format!("{verb} {name}")).clicked()
                    && self.doomed.replace(kept.clone()).is_some_and(|_| is_sure)
                    && std::fs::remove_file(&kept.file).is_ok()
                {
                    self.unsaved.retain(|other| *other != kept);
                }
            });
        }
    }
}

impl Dialog for Recover {
    fn title(&self) -> &str {
        if self.earlier.is_some() { "Recover work" } else { "Recover unsaved work?" }
    }

    fn show(&mut self, ui: &mut Ui, _: Option<&OpenProject>, actions: &mut Actions) {
        ScrollArea::vertical().max_height(380.0).auto_shrink([false, true]).show(ui, |ui| {
            if !self.unsaved.is_empty() {
                ui.label("Horarium ended before this work was saved.");
                self.unsaved_work(ui, actions);
            }
            let Some(earlier) = &self.earlier else { return };
            widgets::caption(ui, "Earlier saves");
            ui.label(widgets::muted(match earlier.is_empty() {
                true => "None yet. Each time you save over a project, the file as it was is kept here.",
                false => "Each opens as a copy, and leaves the project's own file as it is.",
            }));
            for kept in earlier {
                row(ui, kept, |ui| {
                    if ui
                        .button("Open")
                        .accessible_name(format!("Open the {} of {}", kept.label.name, when(kept)))
                        .clicked()
                    {
                        open(ui, Source::EarlierSave(kept.clone()), actions);
                    }
                });
            }
        });
        super::buttons(ui, |ui| {
            let later = if self.earlier.is_some() { "Close" } else { "Later" };
            let hint = "File ▸ Recover… lists these again";
            if ui.button(later).on_hover_text(hint).clicked() || self.earlier.is_none() && self.unsaved.is_empty() {
                ui.close();
            }
        });
    }

    fn outlives_the_project(&self) -> bool {
        true
    }

    fn width(&self) -> f32 {
        560.0
    }
}

fn row(ui: &mut Ui, kept: &Kept, buttons: impl FnOnce(&mut Ui)) {
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            buttons(ui);
            ui.label(widgets::muted(when(kept)));
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                let file = kept.label.path.as_ref().map_or("Never saved".into(), |path| path.to_string_lossy());
                ui.add(Label::new(widgets::strong(&kept.label.name)).truncate()).on_hover_text(file);
            });
        });
    });
}

fn when(kept: &Kept) -> String {
    jiff::Zoned::try_from(kept.written).map(|it| it.strftime("%-d %b %Y, %H:%M:%S").to_string()).unwrap_or_default()
}

fn open(ui: &Ui, source: Source, actions: &mut Actions) {
    actions.send(FileAction::Leave(Leave::Open(source)));
    ui.close();
}
