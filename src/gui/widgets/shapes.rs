//! What shows a move on a grid.

use egui::{Painter, Pos2, Rect, Shape, Stroke};

pub fn paint_arrow(painter: &Painter, tail: Pos2, tip: Pos2, stroke: Stroke) {
    let back = (6.0 + 2.0 * stroke.width) * (tail - tip).normalized();
    let (base, side) = (tip + back, 0.5 * back.rot90());
    painter.line_segment([tail, base], stroke);
    painter.add(Shape::convex_polygon(vec![tip, base + side, base - side], stroke.color, Stroke::NONE));
}

pub fn paint_dashed_outline(painter: &Painter, rect: Rect, stroke: Stroke) {
    let corners = [rect.left_top(), rect.right_top(), rect.right_bottom(), rect.left_bottom(), rect.left_top()];
    painter.extend(Shape::dashed_line(&corners, stroke, 2.0 + 2.0 * stroke.width, 2.0 + stroke.width));
}
