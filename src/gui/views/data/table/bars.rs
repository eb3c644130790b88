//! The search field and the buttons above a table, and the line of help under it.

use egui::{Align, Button, Frame, Key, Label, Layout, Margin, Panel, RichText, Stroke, TextEdit, Ui, vec2};

use super::Table;
use crate::gui::action::Actions;
use crate::gui::open_project::OpenProject;
use crate::gui::theme::Palette;
use crate::gui::widgets::{self, Icon};
use crate::gui::words;

type Run = fn(&mut Table, &OpenProject, &mut Actions);

impl Table {
    pub(super) fn top_bar(&mut self, ui: &mut Ui, open: &OpenProject, actions: &mut Actions) {
        let frame = Frame::new().inner_margin(Margin::symmetric(12, 0));
        Panel::top("table buttons").frame(frame).exact_size(46.0).show(ui, |ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                self.buttons(ui, open, actions);
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    if ui.available_width() > 260.0 {
                        ui.label(RichText::new(self.sheet.title()).heading());
                        ui.add_space(4.0);
                    }
                    self.search(ui);
                });
            });
        });
    }

    /// From right to left.
    fn buttons(&mut self, ui: &mut Ui, open: &OpenProject, actions: &mut Actions) {
        if let Some(name) = super::super::guide::side_name(self.sheet) {
            let button = Button::new(name).selected(self.shows_side);
            self.shows_side ^= ui.add(button).on_hover_text("Show or hide the panel beside the table").clicked();
            ui.add_space(6.0);
        }
        // While they are listed afresh, those on screen may stand for other rows.
        let has_rows = !self.listing.is_busy() && self.selection().next().is_some();
        let mut buttons: Vec<(_, _, _, Run)> = vec![
            ("Delete", "Delete the selected rows", has_rows, Table::delete),
            ("Duplicate", "Add a copy of each selected row", has_rows && self.sheet.can_duplicate(), Table::duplicate),
            ("Add", "Start a new row", true, |table, open, _| table.add(open)),
        ];
        if self.sheet.mergeable().is_some() {
            let help = "Make one name of the selected rows, or of this one and another";
            buttons.insert(1, ("Merge…", help, has_rows && self.listing.total > 1, Table::merge));
        }
        for (label, help, is_enabled, run) in buttons {
            if ui.add_enabled(is_enabled, Button::new(label)).on_hover_text(help).clicked() {
                self.finish_typing(open, actions);
                if self.asked.is_none() {
                    run(self, open, actions);
                }
                self.focus();
            }
        }
    }

    fn search(&mut self, ui: &mut Ui) {
        self.query.only.take_if(|_| self.wants_search);
        if self.query.only.is_some() {
            let colour = Palette::of(ui).warning;
            let button = Button::new((RichText::new("Doubtful rows").color(colour), Icon::Cross.atom(colour)));
            let button = ui.add(button.fill(Palette::of(ui).tinted(colour)).stroke(Stroke::NONE).corner_radius(13));
            if button.accessible_name("Show all rows").on_hover_text("Show all rows").clicked() {
                self.query.only = None;
                self.focus();
            }
            return;
        }
        let name = format!("Search {}", self.sheet.title());
        let field = TextEdit::singleline(&mut self.query.search).id_salt(&name).hint_text("Search");
        let field = field.prefix(Icon::Search.atom(Palette::of(ui).muted)).margin(vec2(8.0, 5.0));
        let field = ui.add(field.desired_width(ui.available_width().min(220.0))).accessible_name(name);
        if std::mem::take(&mut self.wants_search) {
            self.query.search.clear();
            field.request_focus();
        }
        let ended_by = |key| field.lost_focus() && ui.input(|input| input.key_pressed(key));
        if ended_by(Key::Escape) {
            self.query.search.clear();
        }
        if ended_by(Key::Escape) || ended_by(Key::Enter) {
            self.focus();
        }
    }

    pub(super) fn bottom_bar(&self, ui: &mut Ui) {
        let palette = Palette::of(ui);
        let refusal = self.refusal.as_ref().filter(|_| self.editor.is_none());
        let fill = if refusal.is_some() { palette.tinted(palette.danger) } else { palette.canvas };
        let frame = Frame::new().fill(fill).inner_margin(Margin::symmetric(12, 0));
        Panel::bottom("table help").frame(frame).exact_size(28.0).show(ui, |ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if refusal.is_none() {
                    ui.label(widgets::muted(self.tally()).small());
                }
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    let is_unfinished = self.draft.iter().any(|cell| !cell.is_empty());
                    let text = match refusal {
                        Some(refusal) => RichText::new(refusal),
                        None if is_unfinished => {
                            RichText::new(format!("The new {} needs {}.", self.sheet.nouns().0, self.sheet.needs()))
                                .small()
                        }
                        None => widgets::muted(self.sheet.columns()[self.cursor.column].help).small(),
                    };
                    ui.add(Label::new(text).truncate());
                });
            });
        });
    }

    /// "3 selected · 12 of 537 events".
    fn tally(&self) -> String {
        let ((one, many), listing) = (self.sheet.nouns(), &self.listing);
        let all = words::count(listing.total, one, many);
        let found = match listing.rows.len() {
            _ if listing.is_busy() => format!("Listing {many}…"),
            found if found == listing.total => all,
            found => format!("{} of {all}", words::figure(found)),
        };
        match self.selected.len() - usize::from(self.selected.contains(&self.blank_line())) {
            0 | 1 => found,
            selected => format!("{} selected · {found}", words::figure(selected)),
        }
    }
}
