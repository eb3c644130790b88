//! Text in the window's few styles.

use std::sync::Arc;

use egui::text::{LayoutJob, TextWrapping};
use egui::{Align2, Color32, FontId, Frame, Galley, Label, Margin, Painter, Rect, RichText, Ui};

use super::Icon;
use crate::gui::theme::{self, Palette};

pub fn strong(text: impl Into<String>) -> RichText {
    RichText::new(text).font(theme::strong(theme::BODY))
}

pub fn muted(text: impl Into<String>) -> RichText {
    RichText::new(text).weak()
}

/// A view's title, with a quieter remark after it.
pub fn heading(ui: &mut Ui, title: &str, remark: &str) {
    ui.add(Label::new(RichText::new(title).heading()).truncate());
    ui.add(Label::new(muted(remark)).truncate());
}

/// The title of a section within a view.
pub fn caption(ui: &mut Ui, text: &str) {
    ui.add_space(8.0);
    ui.label(muted(text).font(theme::strong(theme::SMALL)));
}

/// What a list says in place of rows.
pub fn empty(ui: &mut Ui, text: &str) {
    ui.centered_and_justified(|ui| ui.label(muted(text)));
}

pub fn banner(ui: &mut Ui, icon: Icon, colour: Color32, text: &str) {
    let frame = Frame::new().fill(Palette::of(ui).tinted(colour)).corner_radius(theme::RADIUS);
    frame.inner_margin(Margin::symmetric(10, 8)).show(ui, |ui| {
        ui.set_width(ui.available_width());
        ui.horizontal_top(|ui| {
            icon.show(ui, colour);
            ui.add(Label::new(text).wrap());
        });
    });
}

/// Paints one line in `rect`, cut with an ellipsis if it is too long.
pub fn paint_line(
    painter: &Painter,
    rect: Rect,
    align: Align2,
    text: &str,
    font: FontId,
    colour: Color32,
) -> Arc<Galley> {
    let mut job = LayoutJob::simple_singleline(text.to_owned(), font, colour);
    job.wrap = TextWrapping::truncate_at_width(rect.width().max(0.0));
    let galley = painter.layout_job(job);
    painter.galley(align.align_size_within_rect(galley.size(), rect).min, Arc::clone(&galley), colour);
    galley
}

/// A labelled line, left out if there is nothing to say.
pub fn fact(ui: &mut Ui, name: &str, value: &str) {
    if value.is_empty() {
        return;
    }
    ui.horizontal_top(|ui| {
        let label = ui.label(muted(name));
        ui.add_space(60.0 - label.rect.width());
        ui.add(Label::new(value).wrap());
    });
}
