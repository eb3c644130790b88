//! The Doubts list: each kind with its remedy, and for each doubt a way to its rows, a fix, and a way to let it stand.

use std::sync::Arc;

use egui::{Align, Button, Frame, Label, Layout, Margin, Panel, Response, Ui, vec2};

use super::data::submit;
use crate::advice::doubts::{self, Doubt, Doubts, Kind};
use crate::document::data::{Edit, Sheet};
use crate::formats::FormatError;
use crate::gui::action::{Action, Actions};
use crate::gui::dialogs::Message;
use crate::gui::open_project::OpenProject;
use crate::gui::theme::{self, Palette};
use crate::gui::widgets::{self, Icon, Row};
use crate::gui::words;

/// Doubts of one kind, or with `None` those that were said to be fine.
type Section<'a> = (Option<Kind>, &'a [Arc<Doubt>]);

#[derive(Default)]
pub struct List {
    /// The section that was clicked. Once it is empty, the first is shown.
    chosen: Option<Option<Kind>>,
}

impl List {
    pub fn show(&mut self, ui: &mut Ui, open: &OpenProject, actions: &mut Actions) {
        let sections = sections(&open.findings.doubts);
        let Some(&(kind, doubts)) = sections.iter().find(|it| Some(it.0) == self.chosen).or(sections.first()) else {
            return widgets::empty(ui, "Nothing in the data looks doubtful.");
        };
        let frame = Frame::new().inner_margin(Margin { right: 10, ..Default::default() });
        Panel::left("kinds of doubt").frame(frame).resizable(false).exact_size(214.0).show(ui, |ui| {
            widgets::rows(ui, "kinds", sections.len(), "", None, |ui, index| {
                let (other, doubts) = sections[index];
                let (text, figure) = (other.map_or("Said to be fine", Kind::label), &words::figure(doubts.len()));
                if (Row { text, figure, selected: other == kind, ..Row::default() }).show(ui).clicked() {
                    self.chosen = Some(other);
                }
            });
        });
        ui.spacing_mut().button_padding = vec2(8.0, 2.0);
        ui.spacing_mut().interact_size.y = theme::ROW - 4.0;
        ui.spacing_mut().item_spacing = vec2(6.0, 2.0);
        header(ui, (kind, doubts), open, actions);
        widgets::rows(ui, kind.map_or("fine", Kind::key), doubts.len(), "", None, |ui, index| {
            line(ui, |ui| row(ui, &doubts[index], kind.is_some(), open, actions));
        });
    }
}

fn sections(doubts: &Doubts) -> Vec<Section<'_>> {
    let accepted = (!doubts.accepted.is_empty()).then_some((None, &doubts.accepted[..]));
    doubts.by_kind().map(|(kind, doubts)| (Some(kind), doubts)).chain(accepted).collect()
}

/// From right to left, clear of the scroll bar.
fn line(ui: &mut Ui, add: impl FnOnce(&mut Ui)) {
    ui.allocate_ui_with_layout(vec2(ui.available_width(), theme::ROW), Layout::right_to_left(Align::Center), |ui| {
        ui.set_min_height(theme::ROW);
        ui.add_space(12.0);
        add(ui);
    });
}

/// After the first click of two, the next doubt lies under the pointer, and nobody has read it.
fn is_pressed(button: Response) -> bool {
    button.clicked() && !button.double_clicked() && !button.triple_clicked()
}

fn header(ui: &mut Ui, (kind, doubts): Section, open: &OpenProject, actions: &mut Actions) {
    line(ui, |ui| {
        if kind.is_some() && doubts.len() > 1 {
            if is_pressed(ui.button("All are fine").on_hover_text("Stop doubting these. The project remembers it.")) {
                accept(doubts, actions);
            }
            let mut fixes = doubts.iter().filter_map(|it| it.fix.as_ref());
            if let Some(first) = fixes.next() {
                let (count, is_mixed) =
                    fixes.fold((1, false), |(count, mixed), it| (count + 1, mixed || it.verb() != first.verb()));
                let label = format!("{}: all {}", if is_mixed { "Mend" } else { first.verb() }, words::figure(count));
                if count > 1 && is_pressed(ui.button(label).on_hover_text("One step to undo")) {
                    mend(doubts, open, actions);
                }
            }
            if ui.button("Show rows").on_hover_text("Open their table, with only these rows").clicked() {
                show_rows(doubts, actions);
            }
        }
        let text = match kind {
            Some(kind) => format!("{} {}", kind.summary(doubts.len()), kind.remedy()),
            None => "These no longer count. Each comes back if its names or its numbers change.".to_owned(),
        };
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.add_space(8.0);
            ui.add(Label::new(widgets::muted(text).small()).wrap());
        });
    });
}

fn row(ui: &mut Ui, doubt: &Arc<Doubt>, is_open: bool, open: &OpenProject, actions: &mut Actions) {
    let (palette, one) = (Palette::of(ui), std::slice::from_ref(doubt));
    let button = |ui: &mut Ui, label: &str, name: String| {
        is_pressed(ui.add(Button::new(label).min_size(vec2(76.0, 0.0))).accessible_name(&name).on_hover_text(name))
    };
    if !is_open {
        if button(ui, "Doubt again", format!("Doubt again: {}", doubt.sentence)) {
            let accepted = doubt.accepted();
            actions.edit("Doubt again", move |project| project.accepted.rows_mut().retain(|it| *it != accepted));
        }
    } else {
        if button(ui, "It is fine", format!("It is fine, and the project remembers that: {}", doubt.sentence)) {
            accept(one, actions);
        }
        if doubt.fix.as_ref().is_some_and(|fix| button(ui, fix.verb(), fix.describe(&doubt.names[0]))) {
            mend(one, open, actions);
        }
    }
    let icon = Some(if is_open { (Icon::Warning, palette.warning) } else { (Icon::Check, palette.muted) });
    if (Row { text: &doubt.sentence, icon, ..Row::default() }).show(ui).clicked() {
        show_rows(one, actions);
    }
}

fn accept(doubts: &[Arc<Doubt>], actions: &mut Actions) {
    let (label, doubts) = (format!("Accept {}", words::count(doubts.len(), "doubt", "doubts")), doubts.to_vec());
    actions.edit(label, move |project| doubts::accept(project, &doubts));
    actions.tell("Listed under Said to be fine.");
}

fn mend(doubts: &[Arc<Doubt>], open: &OpenProject, actions: &mut Actions) {
    // For a moment after an edit the list is the earlier one.
    if open.is_judged()
        && let Err(refusal) =
            submit(Edit::Mend(doubts.iter().filter(|it| it.fix.is_some()).cloned().collect()), open, actions)
    {
        let error = FormatError::new("The project", None, refusal.message, refusal.remedy);
        actions.ask(Message::problems("The change was not made", error));
    }
}

/// Those in the table of the first.
fn show_rows(doubts: &[Arc<Doubt>], actions: &mut Actions) {
    let Some(first) = doubts.first() else { return };
    let names = doubts.iter().filter(|it| it.place == first.place).flat_map(|it| it.names.clone());
    actions.send(Action::ShowRows {
        sheet: Sheet::of(first.place),
        names: names.collect(),
        column: first.kind.column(),
    });
}
