//! A dialog's labelled fields, a row for each.

use egui::{ComboBox, Grid, TextEdit, Ui, vec2};

use crate::gui::theme::Palette;
use crate::gui::widgets::{self, Icon};
use crate::gui::words;

pub fn show(ui: &mut Ui, name: &str, rows: impl FnOnce(&mut Ui)) {
    Grid::new(name).num_columns(2).min_col_width(84.0).spacing(vec2(10.0, 6.0)).show(ui, rows);
}

pub fn text(ui: &mut Ui, name: &str, text: &mut String, hint: &str) -> egui::Response {
    ui.label(name);
    let field = TextEdit::singleline(text).hint_text(hint).desired_width(f32::INFINITY).margin(vec2(6.0, 4.0));
    let response = ui.add(field).accessible_name(name);
    ui.end_row();
    response
}

/// `choices` are asked for only while the menu is open.
pub fn menu<T: Clone + PartialEq>(
    ui: &mut Ui,
    name: &str,
    (chosen, label): (&mut T, String),
    choices: impl FnOnce() -> Vec<(T, String)>,
) {
    ui.label(name);
    let menu = ComboBox::from_id_salt(name).width(ui.available_width()).height(280.0).truncate().selected_text(label);
    let menu = menu.show_ui(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for (choice, label) in choices() {
            let response = ui.selectable_label(choice == *chosen, label);
            if response.clicked() {
                *chosen = choice;
            }
        }
    });
    menu.response.accessible_name(name);
    ui.end_row();
}

pub fn fault(ui: &mut Ui, text: &str) {
    widgets::banner(ui, Icon::Warning, Palette::of(ui).danger, &words::sentence(text));
}

/// The first few, as one text.
pub fn some(sentences: &[String]) -> String {
    const SHOWN: usize = 3;
    let more = sentences.len().checked_sub(SHOWN).filter(|&it| it > 0).map(|it| format!("And {it} more."));
    sentences.iter().take(SHOWN).cloned().chain(more).collect::<Vec<_>>().join("\n")
}
