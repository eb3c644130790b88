//! Buttons, tabs and menu items.

use egui::{Button, Response, Role, Sense, Stroke, Ui, WidgetInfo, vec2};

use super::{Icon, strong};
use crate::gui::action::Actions;
use crate::gui::command::Command;
use crate::gui::open_project::OpenProject;
use crate::gui::theme::{self, Palette};

/// The one button in a view that most people want next.
pub fn primary(ui: &Ui, icon: Option<Icon>, label: &str) -> Button<'static> {
    let palette = Palette::of(ui);
    let text = strong(label).color(palette.on_accent);
    let button = match icon {
        Some(icon) => Button::new((icon.atom(palette.on_accent), text)),
        None => Button::new(text),
    };
    button.fill(palette.accent)
}

/// A button with no frame until the pointer is over it.
pub fn quiet_button(label: &str) -> Button<'_> {
    Button::new(label).frame_when_inactive(false)
}

/// Adds a button that runs `command`, with the command's tooltip and key.
pub fn command_button(
    ui: &mut Ui,
    button: Button,
    command: Command,
    open: Option<&OpenProject>,
    actions: &mut Actions,
) {
    let tooltip = match command.shortcut() {
        Some(key) => format!("{} ({})", command.tooltip(), ui.ctx().format_shortcut(&key)),
        None => command.tooltip().to_owned(),
    };
    if ui.add_enabled(command.is_available(open), button).on_hover_text(tooltip).clicked() {
        actions.send(command);
    }
}

/// A command's line in a menu.
pub fn command_item(ui: &mut Ui, command: Command, open: Option<&OpenProject>, actions: &mut Actions) {
    let step = open.and_then(|open| match command {
        Command::Undo => open.document.undo_label(),
        Command::Redo => open.document.redo_label(),
        _ => None,
    });
    let label = step.map_or(command.label().to_owned(), |step| format!("{}: {step}", command.label()));
    let key = command.shortcut().map(|key| ui.ctx().format_shortcut(&key)).unwrap_or_default();
    command_button(ui, Button::new(label).shortcut_text(key), command, open, actions);
}

/// One of a few choices that sit side by side.
pub fn chip(ui: &mut Ui, selected: bool, label: &str) -> Response {
    let padding = std::mem::replace(&mut ui.spacing_mut().button_padding, vec2(8.0, 4.0));
    let response = ui.add(Button::selectable(selected, label));
    ui.spacing_mut().button_padding = padding;
    response
}

/// A tab as high as its bar, underlined while it is open.
pub fn tab(ui: &mut Ui, selected: bool, label: &str) -> Response {
    let palette = Palette::of(ui);
    let galley = ui.painter().layout_no_wrap(label.to_owned(), theme::strong(theme::BODY), egui::Color32::PLACEHOLDER);
    let (rect, response) = ui.allocate_exact_size(vec2(galley.size().x + 20.0, ui.available_height()), Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::Tab, true, selected, label));
    let is_lit = response.hovered() || response.has_focus();
    if is_lit {
        ui.painter().rect_filled(
            rect.shrink2(vec2(0.0, (rect.height() - theme::ROW) / 2.0)),
            theme::RADIUS,
            palette.hover,
        );
    }
    if selected {
        ui.painter().hline(rect.x_range().shrink(8.0), rect.bottom() - 1.0, Stroke::new(2.0, palette.accent));
    }
    let colour = if selected || is_lit { palette.text } else { palette.muted };
    ui.painter().galley(rect.center() - galley.size() / 2.0, galley, colour);
    response
}
