//! What shows a move on a grid.

use egui::{Painter, Pos2, Rect, Shape, Stroke, Vec2};

pub fn paint_arrow(painter: &Painter, tail: Pos2, tip: Pos2, stroke: Stroke) {
    let back = (6.0 + 2.0 * stroke.width) * (tail - tip).normalized();
    let (base, side) = (tip + back, 0.5 * back.rot90());
    painter.line_segment([tail, base], stroke);
    painter.add(Shape::convex_polygon(vec![tip, base + side, base - side], stroke.color, Stroke::NONE));
}

/// The point nearest to `other` that lies `margin` inside `rect`, or as far inside as a narrow one allows.
pub fn nearest_inside(rect: Rect, margin: f32, other: Pos2) -> Pos2 {
    let reach = (rect.size() / 2.0 - Vec2::splat(margin)).max(Vec2::ZERO);
    other.max(rect.center() - reach).min(rect.center() + reach)
}

pub fn paint_dashed_outline(painter: &Painter, rect: Rect, stroke: Stroke) {
    let corners = [rect.left_top(), rect.right_top(), rect.right_bottom(), rect.left_bottom(), rect.left_top()];
    painter.extend(Shape::dashed_line(&corners, stroke, 2.0 + 2.0 * stroke.width, 2.0 + stroke.width));
}

#[cfg(test)]
mod tests {
    use egui::pos2;

    use super::*;

    #[test]
    fn an_arrow_starts_in_the_middle_of_a_card_that_is_narrower_than_its_margins() {
        let card = Rect::from_min_max(pos2(0.0, 0.0), pos2(8.0, 40.0));
        assert_eq!(nearest_inside(card, 8.0, pos2(100.0, 100.0)), pos2(4.0, 32.0));
    }
}
