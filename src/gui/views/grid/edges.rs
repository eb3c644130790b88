//! The edges of a card, by which it is made longer or shorter.

use egui::{Align2, CursorIcon, Id, LayerId, Order, Rangef, Rect, Sense, StrokeKind, Ui};

use super::cells::Ruler;
use super::shown::Shown;
use crate::document::data::{Edit, stretched};
use crate::gui::action::Actions;
use crate::gui::navigation::Go;
use crate::gui::open_project::OpenProject;
use crate::gui::theme::{self, Palette};
use crate::gui::views::data;
use crate::gui::widgets;
use crate::model::{Period, Project};

const GRIP: f32 = 5.0;

/// How the hours run on a grid.
#[derive(Clone, Copy)]
pub struct Axis {
    pub ruler: Ruler,
    pub origin: f32,
    pub runs_down: bool,
}

impl Axis {
    fn with(self, rect: Rect, along: Rangef) -> Rect {
        if self.runs_down {
            Rect::from_x_y_ranges(rect.x_range(), along)
        } else {
            Rect::from_x_y_ranges(along, rect.y_range())
        }
    }
}

pub fn show(ui: &Ui, open: &OpenProject, axis: Axis, (shown, card, id): (&Shown, Rect, Id), actions: &mut Actions) {
    let (project, span) = (open.project(), axis.ruler.span(shown.hours, axis.origin));
    if shown.dated.is_some() || span.span() < 4.0 * GRIP || !can_stretch(project, shown) {
        return;
    }
    let edges = [("Earlier edge", span.min..=span.min + GRIP), ("Later edge", span.max - GRIP..=span.max)];
    for (is_end, (name, along)) in [false, true].into_iter().zip(edges) {
        let (id, ctx) = (id.with(name), ui.ctx());
        if !ui.rect_contains_pointer(card) && !ctx.is_being_dragged(id) && ctx.drag_stopped_id() != Some(id) {
            continue;
        }
        let cursor = if axis.runs_down { CursorIcon::ResizeVertical } else { CursorIcon::ResizeHorizontal };
        let edge = ui.interact(axis.with(card, along.into()), id, Sense::DRAG).accessible_name(name);
        let edge = edge.on_hover_and_drag_cursor(cursor);
        let Some(pointer) = ctx.pointer_latest_pos().filter(|_| edge.dragged() || edge.drag_stopped()) else {
            continue;
        };
        let at = axis.ruler.clock(if axis.runs_down { pointer.y } else { pointer.x } - axis.origin);
        let wanted = if is_end { Period { end: at, ..shown.hours } } else { Period { start: at, ..shown.hours } };
        let Some(hours) = stretched(project, shown.event, wanted) else { continue };
        if edge.dragged() {
            paint(ui, axis.with(card, axis.ruler.span(hours, axis.origin)), &project.week.hours_label(hours));
        // Escape ends a drag with the button still down.
        } else if ui.input(|input| input.pointer.primary_released()) {
            data::submit_or_tell(Edit::Resize(shown.event, wanted), open, actions);
            actions.send(Go::Select(Some(shown.event)));
        }
    }
}

/// With a pattern, it takes a row of another length on the same days.
fn can_stretch(project: &Project, shown: &Shown) -> bool {
    let (Some(pattern), Some(start)) = (project.events[shown.event].pattern, project.timetable[shown.event].time)
    else {
        return true;
    };
    let mut rows = project.patterns[pattern].rows.iter().map(|row| row.time);
    rows.any(|it| it.days == start.days() && it.hours.minutes() != shown.hours.minutes())
}

/// Over the cards that are drawn later.
fn paint(ui: &Ui, rect: Rect, hours: &str) {
    let (palette, layer) = (Palette::of(ui), LayerId::new(Order::Foreground, Id::unique("stretched card")));
    let painter = ui.ctx().layer_painter(layer).with_clip_rect(ui.clip_rect());
    painter.rect(rect.shrink(1.5), 4, palette.tinted(palette.accent), (2.0, palette.accent), StrokeKind::Inside);
    widgets::paint_line(&painter, rect, Align2::CENTER_CENTER, hours, theme::strong(theme::SMALL), palette.text);
}
