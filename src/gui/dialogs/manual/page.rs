//! Draws a page of the manual.

use egui::{Align, Frame, Label, Layout, RichText, Ui, vec2};

use super::markdown::{Block, Span, anchor};
use crate::gui::theme::{self, Palette};
use crate::gui::widgets;

const LINE: f32 = 19.0;
const GAP: f32 = 12.0;

/// Scrolls to `heading`, and returns the link that was clicked. A link that does not `lead` anywhere is plain text.
pub fn show<'a>(
    ui: &mut Ui,
    blocks: &'a [Block],
    heading: Option<&str>,
    leads: &dyn Fn(&str) -> bool,
) -> Option<&'a str> {
    let (width, mut clicked) = (ui.available_width() - GAP, None);
    let mut text = |ui: &mut Ui, width: f32, spans: &'a [Span]| clicked = wrapped(ui, width, spans, leads).or(clicked);
    ui.spacing_mut().item_spacing = vec2(GAP, 8.0);
    ui.spacing_mut().interact_size.y = LINE;
    ui.style_mut().interaction.selectable_labels = true;
    for block in blocks {
        match block {
            Block::Heading { is_title, text } => {
                ui.add_space(if *is_title { 0.0 } else { 8.0 });
                let label = ui.label(RichText::new(text).font(theme::strong(if *is_title {
                    theme::DISPLAY
                } else {
                    theme::HEADING
                })));
                if heading.is_some_and(|it| it == anchor(text) || it.is_empty() && *is_title) {
                    label.scroll_to_me(Some(Align::Min));
                }
            }
            Block::Text { marker: None, spans } => text(ui, width, spans),
            Block::Text { marker: Some(marker), spans } => {
                ui.horizontal_top(|ui| {
                    ui.add_sized([GAP, LINE], Label::new(marker));
                    text(ui, width - 2.5 * GAP, spans);
                });
            }
            Block::Code(code) => {
                Frame::new().fill(Palette::of(ui).panel).corner_radius(theme::RADIUS).inner_margin(8).show(ui, |ui| {
                    ui.set_width(width - 16.0);
                    ui.label(RichText::new(code).monospace());
                });
            }
            Block::Table(rows) => {
                let widths = column_widths(rows, width);
                for row in rows {
                    let row = ui
                        .horizontal_top(|ui| row.iter().zip(&widths).for_each(|(cell, &width)| text(ui, width, cell)));
                    let rect = row.response.rect;
                    ui.painter().hline(
                        rect.left()..=rect.left() + width,
                        rect.bottom() + 4.0,
                        Palette::of(ui).hairline(),
                    );
                }
            }
        }
    }
    clicked
}

fn wrapped<'a>(ui: &mut Ui, width: f32, spans: &'a [Span], leads: &dyn Fn(&str) -> bool) -> Option<&'a str> {
    let mut clicked = None;
    ui.allocate_ui_with_layout(vec2(width, LINE), Layout::left_to_right(Align::Center).with_main_wrap(true), |ui| {
        ui.set_width(width);
        ui.spacing_mut().item_spacing = vec2(0.0, 0.0);
        for span in spans {
            let text = match span {
                Span { is_code: true, .. } => {
                    RichText::new(&span.text).monospace().background_color(Palette::of(ui).panel)
                }
                Span { is_strong: true, .. } => widgets::strong(&span.text),
                _ => RichText::new(&span.text),
            };
            let text = text.line_height(Some(LINE));
            match span.link.as_deref().filter(|link| leads(link)) {
                Some(link) => {
                    // The second line of a broken link would be a control without a name.
                    let usual = ui.style_mut().wrap_mode.replace(egui::TextWrapMode::Extend);
                    clicked = ui.link(text).clicked().then_some(link).or(clicked);
                    ui.style_mut().wrap_mode = usual;
                }
                None => drop(ui.label(text)),
            }
        }
    });
    clicked
}

/// A column with more text is wider, but less than in proportion, so that short ones do not break their words.
fn column_widths(rows: &[Vec<Vec<Span>>], width: f32) -> Vec<f32> {
    let length = |cell: &Vec<Span>| cell.iter().map(|span| span.text.len()).sum::<usize>();
    let share =
        |column: usize| (rows.iter().filter_map(|row| row.get(column)).map(length).max().unwrap_or(1) as f32).sqrt();
    let shares: Vec<f32> = (0..rows.first().map_or(0, Vec::len)).map(share).collect();
    let unit = (width - GAP * (shares.len() as f32 - 1.0)) / shares.iter().sum::<f32>();
    shares.iter().map(|share| share * unit).collect()
}
