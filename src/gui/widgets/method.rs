//! A method and its parameters, for choosing and setting.

use egui::{Align, ComboBox, Layout, TextEdit, Ui};

use super::muted;
use crate::gui::theme::Palette;
use crate::solver::{Method, Parameter, Range};

const FIELD: f32 = 104.0;

/// The methods as a row of choices that wraps. A menu inside a menu would close the outer one.
pub fn method_choice(ui: &mut Ui, method: &mut Method) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = egui::vec2(2.0, 2.0);
        for other in Method::all() {
            let is_chosen = other.name() == method.name();
            if super::chip(ui, is_chosen, other.name()).on_hover_text(other.about()).clicked() && !is_chosen {
                *method = other;
            }
        }
    });
}

pub fn method_menu(ui: &mut Ui, name: &str, method: &mut Method) {
    let menu = ComboBox::from_id_salt(name).width(130.0).height(400.0).selected_text(method.name()).show_ui(ui, |ui| {
        for other in Method::all() {
            let is_chosen = other.name() == method.name();
            if ui.selectable_label(is_chosen, other.name()).on_hover_text(other.about()).clicked() && !is_chosen {
                *method = other;
            }
        }
    });
    menu.response.accessible_name(name);
}

pub fn method_parameters(ui: &mut Ui, method: &mut Method) {
    ui.add(egui::Label::new(muted(method.about())).wrap());
    for &parameter in method.parameters() {
        match parameter.range {
            Range::Choice(words) => choice(ui, method, parameter, words),
            _ => number(ui, method, parameter),
        }
    }
}

fn choice(ui: &mut Ui, method: &mut Method, parameter: &Parameter, words: &[&str]) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = egui::vec2(2.0, 2.0);
        ui.label(parameter.name).on_hover_text(parameter.about);
        ui.add_space(6.0);
        for &word in words {
            if super::chip(ui, parameter.write(method.value(parameter)) == word, word).clicked() {
                // One of its own words is always right.
                let _ = method.set(parameter.name, word);
            }
        }
    });
}

/// A value that is wrong stays in its field, with what would be right, and the last right one holds.
fn number(ui: &mut Ui, method: &mut Method, parameter: &Parameter) {
    let id = ui.make_persistent_id((method.name(), parameter.name));
    let mut text = ui.data_mut(|data| data.remove_temp(id)).unwrap_or_else(|| parameter.write(method.value(parameter)));
    let field = ui.horizontal(|ui| {
        ui.label(parameter.name).on_hover_text(parameter.about);
        let edit = TextEdit::singleline(&mut text).desired_width(FIELD).align(egui::Align2::RIGHT_CENTER);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| ui.add(edit)).inner.accessible_name(parameter.name)
    });
    let is_wrong =
        parameter.read(text.trim()).is_none() || field.inner.changed() && method.set(parameter.name, &text).is_err();
    if is_wrong {
        ui.colored_label(Palette::of(ui).danger, format!("Write {}.", parameter.allowed()));
    }
    if is_wrong || field.inner.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, text));
    }
}
