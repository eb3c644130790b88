//! What the grid says while an event is held or a plan is previewed. An icon and words carry all that colour does.

use std::rc::Rc;

use egui::text::LayoutJob;
use egui::{Align2, Color32, Rect, Role, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, pos2, vec2};

use super::targets::Cell;
use crate::advice::moves::Move;
use crate::gui::theme::{self, Palette};
use crate::gui::views::moving::{self, Hint};
use crate::gui::widgets::{self, Icon};
use crate::gui::words;
use crate::model::{EventId, Project, RoomId, Start};

const LINE: f32 = 13.0;
const TWO_LINES: f32 = 2.0 * LINE + 2.0;
const MARK: f32 = 11.0;
/// A cell narrower than this has a bare figure or a word, and no names.
const WIDE: f32 = 104.0;
/// One narrower than this may have space for only an icon or a figure.
const NARROW: f32 = 52.0;

pub fn paint_cells(ui: &Ui, project: &Project, cells: &[(&Cell, Rc<Hint>)]) {
    let palette = Palette::of(ui);
    let is_open = |hint: &Hint| hint.plan.fits() && !hint.plan.moves.is_empty();
    let costs = cells.iter().filter(|(.., hint)| is_open(hint)).map(|(.., hint)| hint.plan.cost());
    let mut sorted: Vec<i64> = costs.collect();
    sorted.sort_unstable();
    let least = sorted.first().copied().filter(|_| sorted.first() != sorted.last());
    for (Cell { target, rect: cell, .. }, hint) in cells {
        let (plan, rect) = (&hint.plan, cell.shrink(1.5));
        let is_wide = rect.width() >= WIDE;
        let room = &project.room_names(plan.to.rooms().filter(|&room| Some(room) != target.room), ", ");
        let cost = if plan.effect.is_some() { cost(plan.cost(), rect) } else { "free".to_owned() };
        let painter = ui.painter_at(*cell);
        // A row's cell does not follow the grid's lines, so it has its own.
        let row = if let Start::Row(row) = target.time { Some(row) } else { None };
        if row.is_some() {
            painter.rect(
                rect,
                4,
                palette.canvas.gamma_multiply(0.3),
                (1.0, palette.muted.gamma_multiply(0.5)),
                StrokeKind::Inside,
            );
        }
        if is_open(hint) {
            // The cheaper a cell is among the others, the stronger its colour.
            let dearer = sorted.len() - sorted.partition_point(|&cost| cost < plan.cost());
            let strength = 0.07 + 0.2 * (dearer as f32 / sorted.len() as f32).powi(2);
            painter.rect_filled(rect, 4, palette.good.gamma_multiply(strength));
            if Some(plan.cost()) == least {
                painter.rect_stroke(rect, 4, (1.5, palette.good), StrokeKind::Inside);
            }
            let colour = if plan.cost() < 0 { palette.good } else { palette.text };
            let rest = foot(ui, rect, (Icon::Check, palette.good), &cost, (theme::strong(theme::SMALL), colour));
            if is_wide && rest.height() >= 2.0 * LINE && row.is_none() {
                let font = theme::regular(theme::TINY);
                widgets::paint_line(&painter, rest, Align2::LEFT_BOTTOM, room, font, palette.muted);
            }
        } else if plan.breaks_only_its_pin() {
            painter.rect_filled(rect, 4, palette.warning.gamma_multiply(0.12));
            foot(ui, rect, (Icon::Pin, palette.warning), &cost, (theme::regular(theme::TINY), palette.text));
        } else if let Some(reason) = reason(hint, rect) {
            painter.rect_filled(*cell, 0, palette.panel.gamma_multiply(0.4));
            foot(ui, rect, (Icon::Cross, palette.danger), reason, (theme::regular(theme::TINY), palette.muted));
        } else if row.is_some() {
            foot(ui, rect, (Icon::Check, palette.accent), "as now", (theme::regular(theme::TINY), palette.text));
        }
        if let Some(row) = row.filter(|_| rect.height() >= TWO_LINES) {
            let days = words::day_letters(&project.week, row.days);
            let name = if is_wide { format!("{days} {}", project.week.hours_label(row.hours)) } else { days };
            // Cut short, it would name other days.
            let name = painter.layout_no_wrap(name, theme::regular(theme::TINY), palette.text);
            if name.size().x <= rect.width() - 3.0 {
                let indent = ((rect.width() - name.size().x) / 2.0).min(5.0);
                painter.galley(rect.min + vec2(indent, 1.0), name, palette.text);
            }
        }
        let id = ui.make_persistent_id((target, cell.left() as i32));
        ui.interact(*cell, id, Sense::hover()).widget_info(|| {
            let verdict =
                if plan.fits() { format!("fits, {}", moving::cost(plan.cost())) } else { hint.reasons.join("; ") };
            let cell = words::dotted(&[&project.choice_label(target.time), room_name(project, target.room)]);
            WidgetInfo::labeled(Role::Label, true, format!("At {cell}: {verdict}"))
        });
    }
}

fn cost(cost: i64, rect: Rect) -> String {
    if rect.width() >= WIDE { moving::cost(cost) } else { moving::signed(cost) }
}

fn reason(hint: &Hint, rect: Rect) -> Option<&str> {
    hint.reasons.first().map(|reason| if rect.width() >= WIDE { reason } else { hint.plan.brief_reason() })
}

/// An icon and some words at the foot of a cell, clear of the title of any card there. Returns the space above the words.
fn foot(
    ui: &Ui,
    rect: Rect,
    (icon, tint): (Icon, Color32),
    text: &str,
    (font, colour): (egui::FontId, Color32),
) -> Rect {
    let (painter, inner) = (ui.painter_at(rect), rect.shrink2(vec2(5.0, 2.0)));
    let alone = painter.layout_no_wrap(text.to_owned(), font.clone(), colour);
    let middle = (inner.bottom() - LINE / 2.0).max(rect.center().y);
    if rect.width() < NARROW && alone.size().x > inner.width() - MARK - 3.0 || rect.height() < LINE + 4.0 {
        // A figure has its sign to say that it fits, and a cross needs no word.
        let centre = pos2(rect.center().x, middle);
        match text.ends_with(|it: char| it.is_ascii_digit())
            && matches!(icon, Icon::Check)
            && alone.size().x <= rect.width()
        {
            true => painter.galley(centre - alone.size() / 2.0, alone, colour),
            false => icon.paint(&painter, Rect::from_center_size(centre, Vec2::splat(MARK)), tint),
        }
        return inner.with_max_y(middle - LINE / 2.0);
    }
    let words = inner.with_min_x(inner.left() + MARK + 3.0);
    let mut job = LayoutJob::simple(text.to_owned(), font, colour, words.width().max(0.0));
    job.wrap.max_rows = ((inner.height() / LINE) as usize).saturating_sub(1).clamp(1, 3);
    job.wrap.break_anywhere = job.wrap.max_rows == 1;
    let galley = painter.layout_job(job);
    let top = words.bottom() - galley.size().y;
    icon.paint(&painter, Rect::from_min_size(pos2(inner.left(), top + 1.5), Vec2::splat(MARK)), tint);
    painter.galley(pos2(words.left(), top), galley, colour);
    words.with_max_y(top)
}

/// The held event in the cell that is aimed at. `swap` is the cost of a swap that fits there.
pub fn paint_held(ui: &Ui, project: &Project, hint: &Hint, swap: Option<i64>, cell: Rect) {
    let (plan, palette) = (&hint.plan, Palette::of(ui));
    let (icon, colour, verdict) = match (reason(hint, cell), swap) {
        (None, _) if plan.moves.is_empty() => (Icon::Check, palette.accent, "as now".to_owned()),
        (None, _) => (Icon::Check, palette.good, cost(plan.cost(), cell)),
        (Some(_), Some(swap)) => (Icon::Check, palette.accent, format!("swap {}", cost(swap, cell))),
        (Some(reason), None) if plan.breaks_only_its_pin() => (Icon::Pin, palette.warning, reason.to_owned()),
        (Some(reason), None) => (Icon::Cross, palette.danger, reason.to_owned()),
    };
    let rect = cell.shrink(1.0);
    ui.painter().add(ui.visuals().popup_shadow.as_shape(rect, 4));
    let room = plan.to.room.filter(|_| plan.fits() && rect.height() >= 3.5 * LINE);
    if rect.height() >= TWO_LINES {
        paint_event(ui, project, plan.event, room, rect);
    } else {
        ui.painter().rect_filled(rect, 4, palette.tinted(palette.accent));
    }
    ui.painter().rect_stroke(rect, 4, (2.0, colour), StrokeKind::Inside);
    foot(ui, rect.shrink(1.5), (icon, colour), &verdict, (theme::regular(theme::TINY), palette.text));
}

/// Says in full which row a drop takes, just above one of its meetings.
pub fn paint_row_name(ui: &Ui, name: &str, meeting: Rect, sight: Rect) {
    let (painter, palette) = (ui.painter(), Palette::of(ui));
    let galley = painter.layout_no_wrap(name.to_owned(), theme::strong(theme::SMALL), palette.canvas);
    let size = galley.size() + vec2(12.0, 4.0);
    let top = if meeting.top() - size.y >= sight.top() { meeting.top() - size.y } else { meeting.bottom() };
    let rect = Rect::from_min_size(pos2(meeting.left().min(sight.right() - size.x).max(sight.left()), top), size);
    painter.rect_filled(rect, 4, palette.text);
    painter.galley(rect.min + vec2(6.0, 2.0), galley, palette.canvas);
}

/// An event where a move would put it.
pub fn paint_move(ui: &Ui, project: &Project, step: &Move, cell: Rect) {
    let rect = cell.shrink(2.0);
    paint_event(ui, project, step.event, step.to.room, rect);
    widgets::paint_dashed_outline(ui.painter(), rect, Stroke::new(2.0, Palette::of(ui).accent));
}

/// Fades a card that would leave.
pub fn veil(ui: &Ui, cell: Rect) {
    ui.painter().rect_filled(cell.shrink(1.0), 0, Palette::of(ui).canvas.gamma_multiply(0.65));
}

pub fn paint_arrow(ui: &Ui, from: Rect, to: Rect) {
    let (start, end) =
        (widgets::nearest_inside(from, 8.0, to.center()), widgets::nearest_inside(to, 4.0, from.center()));
    if !from.shrink(4.0).intersects(to) {
        widgets::paint_arrow(ui.painter(), start, end, Stroke::new(1.5, Palette::of(ui).accent));
    }
}

fn paint_event(ui: &Ui, project: &Project, event: EventId, room: Option<RoomId>, rect: Rect) {
    let (painter, palette) = (ui.painter_at(rect), Palette::of(ui));
    painter.rect_filled(rect, 4, palette.tinted(palette.accent));
    let (text, title) = (rect.shrink2(vec2(7.0, 3.0)), words::title(project, &project.events[event]));
    widgets::paint_line(&painter, text, Align2::LEFT_TOP, title, theme::strong(theme::SMALL), palette.text);
    let (below, font) = (text.with_min_y(text.top() + LINE + 1.0), theme::regular(theme::TINY));
    widgets::paint_line(&painter, below, Align2::LEFT_TOP, room_name(project, room), font, palette.muted);
}

fn room_name(project: &Project, room: Option<RoomId>) -> &str {
    room.map_or("", |room| &project.rooms[room].name)
}
