//! The field above a list that shortens it.

use egui::{Response, TextEdit, Ui, vec2};

use super::Icon;
use crate::gui::theme::Palette;

pub fn search_field(ui: &mut Ui, text: &mut String, name: &str) -> Response {
    let field = TextEdit::singleline(text).prefix(Icon::Search.atom(Palette::of(ui).muted)).hint_text(name);
    ui.add(field.desired_width(f32::INFINITY).margin(vec2(8.0, 6.0))).accessible_name(name)
}
