//! Lists of any length: only the rows in sight are built.

use egui::{Align2, Color32, Rect, Response, Role, ScrollArea, Sense, Ui, Vec2, WidgetInfo, vec2};

use super::{Icon, paint_line, text};
use crate::gui::theme::{self, Palette};

/// One clickable line: a mark, its text, a quieter remark, and a figure at the far end.
#[derive(Default)]
pub struct Row<'a> {
    pub text: &'a str,
    pub remark: &'a str,
    pub figure: &'a str,
    pub dot: Option<Color32>,
    pub icon: Option<(Icon, Color32)>,
    pub selected: bool,
}

impl Row<'_> {
    pub fn show(self, ui: &mut Ui) -> Response {
        let palette = Palette::of(ui);
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), theme::ROW), Sense::click());
        let name = || crate::gui::words::dotted(&[self.text, self.remark, self.figure]);
        response.widget_info(|| WidgetInfo::selected(Role::Button, true, self.selected, name()));
        follow_focus(&response);
        let painter = ui.painter();
        if self.selected {
            painter.rect_filled(rect, theme::RADIUS, palette.tinted(palette.accent));
        } else if response.hovered() || response.has_focus() {
            painter.rect_filled(rect, theme::RADIUS, palette.hover);
        }

        let mut rest = rect.shrink2(vec2(8.0, 0.0));
        let mark = Rect::from_center_size(rest.left_center() + vec2(Icon::SIZE / 2.0, 0.0), Vec2::splat(Icon::SIZE));
        if let Some((icon, colour)) = self.icon {
            icon.paint(painter, mark, colour);
            rest.min.x += Icon::SIZE + 6.0;
        } else if let Some(colour) = self.dot {
            painter.circle_filled(mark.center(), 4.0, colour);
            rest.min.x += Icon::SIZE + 4.0;
        }
        let small = theme::regular(theme::SMALL);
        let far_half = rest.with_min_x(rest.center().x);
        let figure = paint_line(painter, far_half, Align2::RIGHT_CENTER, self.figure, small.clone(), palette.muted);
        rest.max.x -= figure.size().x + 6.0;
        let font = if self.selected { theme::strong(theme::BODY) } else { theme::regular(theme::BODY) };
        let text = paint_line(painter, rest, Align2::LEFT_CENTER, self.text, font, palette.text);
        rest.min.x += text.size().x + 8.0;
        let is_remark_cut = !self.remark.is_empty()
            && (rest.width() < 24.0
                || paint_line(painter, rest, Align2::LEFT_CENTER, self.remark, small, palette.muted).elided);
        let is_cut = text.elided || figure.elided || is_remark_cut;
        if is_cut && !is_behind_dialog(ui) { response.on_hover_text(name()) } else { response }
    }
}

/// Scrolls to a control when Tab comes to it. In a long list, that builds the next row for Tab to go on to.
pub fn follow_focus(response: &Response) {
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
}

/// egui keeps a tooltip open until the pointer leaves, even over a dialog that a key has opened since.
pub fn is_behind_dialog(ui: &Ui) -> bool {
    !ui.memory(|memory| memory.is_above_modal_layer(ui.layer_id()))
}

/// A scrolling list of `count` [`Row`]s, or the words `if_none`. It scrolls just enough to bring row `reveal` into sight.
pub fn rows(
    ui: &mut Ui,
    name: &str,
    count: usize,
    if_none: &str,
    reveal: Option<usize>,
    mut row: impl FnMut(&mut Ui, usize),
) {
    if count == 0 {
        return text::empty(ui, if_none);
    }
    ui.spacing_mut().item_spacing.y = 0.0;
    ScrollArea::vertical().id_salt(name).auto_shrink(false).animated(false).show_rows(
        ui,
        theme::ROW,
        count,
        |ui, visible| {
            if let Some(index) = reveal {
                let corner = ui.max_rect().min + vec2(0.0, (index as f32 - visible.start as f32) * theme::ROW);
                ui.scroll_to_rect(Rect::from_min_size(corner, Vec2::splat(theme::ROW)), None);
            }
            visible.for_each(|index| row(ui, index));
        },
    );
}
