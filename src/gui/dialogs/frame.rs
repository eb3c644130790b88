//! What all dialogs are drawn with.

use egui::{Align, Context, Frame, Id, Layout, Margin, Modal, ModalResponse, RichText, ScrollArea, Ui};

use crate::gui::action::{Actions, Dialog};
use crate::gui::files::FileAction;
use crate::gui::open_project::OpenProject;
use crate::gui::theme::Palette;
use crate::gui::widgets;

pub fn show_front(
    ctx: &Context,
    dialogs: &mut Vec<Box<dyn Dialog>>,
    open: Option<&OpenProject>,
    actions: &mut Actions,
) {
    let Some(dialog) = dialogs.last_mut() else { return };
    let title = dialog.title().to_owned();
    if modal(ctx, &title, dialog.width(), |ui| dialog.show(ui, open, actions)).should_close() && dialog.may_close() {
        dialogs.pop();
        ctx.request_repaint();
    }
}

/// Holds edits off while another project is on its way in.
pub fn opening(ctx: &Context, name: &str, actions: &mut Actions) {
    modal(ctx, &format!("Opening {name}"), 320.0, |ui| {
        buttons(ui, |ui| {
            if ui.button("Cancel").clicked() {
                actions.send(FileAction::CancelOpening);
            }
            ui.spinner();
        });
    });
}

pub fn modal(ctx: &Context, title: &str, width: f32, body: impl FnOnce(&mut Ui)) -> ModalResponse<()> {
    let frame = Frame::popup(&ctx.global_style()).inner_margin(Margin::same(22)).corner_radius(12);
    let backdrop = Palette::for_theme(ctx.theme()).backdrop;
    Modal::new(Id::unique(title)).frame(frame).backdrop_color(backdrop).show(ctx, |ui| {
        ui.set_width(width);
        ui.spacing_mut().item_spacing.y = 10.0;
        ui.label(RichText::new(title).heading());
        body(ui);
    })
}

/// The last part before the buttons. On a low screen it scrolls, so that they stay in sight.
pub fn scrolling(ui: &mut Ui, add: impl FnOnce(&mut Ui)) {
    const MARGINS_AND_BUTTONS: f32 = 120.0;
    let most = (ui.ctx().content_rect().height() - ui.min_rect().height() - MARGINS_AND_BUTTONS).max(80.0);
    ui.spacing_mut().scroll.dormant_handle_opacity = 0.5;
    ScrollArea::vertical().max_height(most).min_scrolled_height(most).show(ui, add);
}

/// A dialog's last row. Buttons are added from the right, the main one first.
pub fn buttons(ui: &mut Ui, add: impl FnOnce(&mut Ui)) {
    ui.add_space(6.0);
    ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), add));
}

pub fn cancel_button(ui: &mut Ui) {
    if ui.button("Cancel").clicked() {
        ui.close();
    }
}

pub fn close_button(ui: &mut Ui) {
    if ui.add(widgets::primary(ui, None, "Close")).clicked() {
        ui.close();
    }
}
