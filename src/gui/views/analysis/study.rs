//! What the pages of the analysis show, and the parts that they share.

use std::sync::Arc;

use egui::{Label, Rect, Response, Sense, Ui, UiBuilder, Vec2, vec2};

use crate::advice::breakdown::{Breakdown, Class};
use crate::gui::theme::{self, Palette};
use crate::gui::widgets::{self, Row};
use crate::gui::words;
use crate::model::usage::Usage;
use crate::model::{Project, SoftRule};
use crate::rules::Verdict;

/// All that the tab shows about one timetable.
pub struct Study {
    pub project: Project,
    pub verdict: Arc<Verdict>,
    pub costs: Vec<(SoftRule, i64)>,
    pub breakdown: Breakdown,
    pub usage: Usage,
}

pub fn label(class: Class) -> &'static str {
    match class {
        Class::Groups => "Groups",
        Class::Staff => "Staff",
        Class::Students => "Students",
        Class::Courses => "Courses",
        Class::Rooms => "Rooms",
        Class::Events => "Events",
    }
}

/// A row that ends in its cost, and then a bar as long as that is a share of `most`.
pub fn barred(ui: &mut Ui, row: Row, cost: i64, most: i64) -> Response {
    const BAR: Vec2 = vec2(44.0, 6.0);
    let figure = words::figure(cost);
    let (line, _) = ui.allocate_exact_size(vec2(ui.available_width(), theme::ROW), Sense::hover());
    let rest = UiBuilder::new().max_rect(line.with_max_x(line.right() - BAR.x - 20.0));
    let response = Row { figure: &figure, ..row }.show(&mut ui.new_child(rest));
    let track = Rect::from_min_size(response.rect.right_center() + vec2(4.0, -BAR.y / 2.0), BAR);
    let length = (BAR.x * cost as f32 / most.max(1) as f32).max(2.0);
    ui.painter().rect_filled(track, 2, Palette::of(ui).line);
    ui.painter().rect_filled(track.with_max_x(track.left() + length), 2, Palette::of(ui).accent);
    response
}

/// A column's heading, in line with the text of its rows.
pub fn title(ui: &mut Ui, text: &str) {
    ui.horizontal(|ui| {
        ui.add_space(8.0);
        ui.add(Label::new(widgets::strong(text)).truncate());
    });
}
