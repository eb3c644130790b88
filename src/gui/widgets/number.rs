//! A field for a whole number.

use std::ops::RangeInclusive;

use egui::{DragValue, Ui, vec2};

use crate::gui::theme;

/// Returns a new value only when the drag or the typing ends, so that one gesture is one edit.
pub fn number(ui: &mut Ui, name: &str, value: u32, range: RangeInclusive<u32>) -> Option<u32> {
    let id = ui.make_persistent_id(name);
    let mut draft = ui.data_mut(|data| data.remove_temp(id)).unwrap_or(value);
    let field =
        DragValue::new(&mut draft).range(range).clamp_existing_to_range(false).speed(0.1).update_while_editing(false);
    let response = ui.add_sized(vec2(64.0, theme::ROW), field).accessible_name(name);
    if response.dragged() {
        ui.data_mut(|data| data.insert_temp(id, draft));
        return None;
    }
    (draft != value).then_some(draft)
}
