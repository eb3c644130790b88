//! A question that stands beside a place on the grid, and leaves the grid in sight.

use egui::{Align2, Area, Color32, Context, Frame, Id, Modal, Order, Rect, Sense, Ui, UiKind, vec2};

/// To the right of `cell` if there is room. `choices` returns whether the user has decided, and this whether the question is
/// still open.
pub fn ask_beside(
    ctx: &Context,
    cell: Rect,
    name: &str,
    (frame, width): (Frame, f32),
    choices: impl FnOnce(&mut Ui) -> bool,
) -> bool {
    let (id, screen) = (Id::unique(name), ctx.content_rect());
    let (pivot, corner) = match cell.right() + width + 48.0 < screen.right() {
        true => (Align2::LEFT_TOP, cell.right_top() + vec2(6.0, 0.0)),
        false => (Align2::RIGHT_TOP, cell.left_top() - vec2(6.0, 0.0)),
    };
    let area = Area::new(id).kind(UiKind::Modal).sense(Sense::hover()).order(Order::Foreground);
    let modal = Modal::new(id).area(area.pivot(pivot).fixed_pos(corner).constrain_to(screen.shrink(8.0)));
    let response = modal.frame(frame).backdrop_color(Color32::TRANSPARENT).show(ctx, |ui| {
        ui.set_width(width);
        choices(ui)
    });
    !response.inner && !response.should_close()
}
