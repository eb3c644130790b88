//! Questions and messages that stand in front of the window. Each is a [`Dialog`] in a file of its own.

mod confirm;
mod export;
mod import;
mod keys;
mod manual;
mod message;
mod overwrite;
mod path_prompt;
mod recover;
mod unsaved;

use egui::{Align, Context, Frame, Id, Layout, Margin, Modal, ModalResponse, RichText, Ui};

pub use confirm::Confirm;
pub use export::Export;
pub use import::{Importer, Input};
pub use keys::Keys;
pub use manual::Manual;
pub use message::Message;
pub use overwrite::Overwrite;
pub use path_prompt::{Chooser, PathPrompt, Request};
pub use recover::Recover;
pub use unsaved::Unsaved;

use super::action::Actions;
use super::files::FileAction;
use super::open_project::OpenProject;
use super::theme::Palette;
use super::widgets;

pub trait Dialog {
    /// A new dialog replaces an open one of the same title.
    fn title(&self) -> &str;

    /// Draws what is under the title. `ui.close()` ends the dialog, as Escape does.
    fn show(&mut self, ui: &mut Ui, open: Option<&OpenProject>, actions: &mut Actions);

    /// Whether Escape, a click beside the dialog or `ui.close()` ends it now.
    fn may_close(&self) -> bool {
        true
    }

    fn width(&self) -> f32 {
        480.0
    }
}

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

fn modal(ctx: &Context, title: &str, width: f32, body: impl FnOnce(&mut Ui)) -> ModalResponse<()> {
    let frame = Frame::popup(&ctx.global_style()).inner_margin(Margin::same(22)).corner_radius(12);
    let backdrop = Palette::for_theme(ctx.theme()).backdrop;
    Modal::new(Id::unique(title)).frame(frame).backdrop_color(backdrop).show(ctx, |ui| {
        ui.set_width(width);
        ui.spacing_mut().item_spacing.y = 10.0;
        ui.label(RichText::new(title).heading());
        body(ui);
    })
}

/// A dialog's last row. Buttons are added from the right, the main one first.
fn buttons(ui: &mut Ui, add: impl FnOnce(&mut Ui)) {
    ui.add_space(6.0);
    ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), add));
}

fn cancel_button(ui: &mut Ui) {
    if ui.button("Cancel").clicked() {
        ui.close();
    }
}

fn close_button(ui: &mut Ui) {
    if ui.add(widgets::primary(ui, None, "Close")).clicked() {
        ui.close();
    }
}
