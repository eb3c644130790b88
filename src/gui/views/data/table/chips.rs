//! A list of names as chips, so that one name with a comma in it does not pass for two.

use egui::{Align2, Color32, Painter, Rect, vec2};

use crate::gui::theme::{self, Palette};
use crate::gui::widgets::paint_line;

const PADDING: f32 = 6.0;
const GAP: f32 = 3.0;
const HEIGHT: f32 = 18.0;
/// A chip that would be cut to less than this is counted instead.
const NARROWEST: f32 = 56.0;

/// Paints as many as fit in `rect`, and then how many more there are. Returns whether anything is cut or left out.
pub fn paint(painter: &Painter, rect: Rect, list: &str, colour: Color32, palette: &Palette) -> bool {
    let (font, mut rest, mut is_cut) = (theme::regular(theme::SMALL + 0.5), rect, false);
    let width = |text: &str| painter.layout_no_wrap(text.to_owned(), font.clone(), colour).size().x.ceil();
    let count = list.split("; ").count();
    for (index, name) in list.split("; ").enumerate() {
        let name: String = name.chars().take(100).map(|it| if it.is_control() { ' ' } else { it }).collect();
        let after = count - index - 1;
        let room = rest.width() - if after > 0 { GAP + width(&format!("+{after}")) } else { 0.0 };
        let wanted = width(&name) + 2.0 * PADDING;
        if index > 0 && room < wanted.min(NARROWEST) {
            paint_line(painter, rest, Align2::LEFT_CENTER, &format!("+{}", after + 1), font, palette.muted);
            return true;
        }
        let chip = Align2::LEFT_CENTER.align_size_within_rect(vec2(wanted.min(room).max(0.0), HEIGHT), rest);
        painter.rect_filled(chip, HEIGHT / 2.0, palette.muted.gamma_multiply(0.16));
        let inner = chip.shrink2(vec2(PADDING, 0.0));
        is_cut |= paint_line(
            painter,
            inner.with_max_x(inner.right() + 1.0),
            Align2::LEFT_CENTER,
            &name,
            font.clone(),
            colour,
        )
        .elided;
        rest.min.x = chip.right() + GAP;
    }
    is_cut
}
