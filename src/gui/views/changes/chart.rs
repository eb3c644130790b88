//! The changes on a week's grid: an outline where each event was, a card where it is, and an arrow between them.

use egui::{Align2, Rangef, Rect, Role, ScrollArea, Sense, Stroke, StrokeKind, Ui, WidgetInfo, pos2, vec2};

use super::grid::{self, Ruler};
use crate::advice::changes::Change;
use crate::gui::action::Actions;
use crate::gui::navigation::Go;
use crate::gui::open_project::OpenProject;
use crate::gui::theme::{self, Palette};
use crate::gui::widgets;
use crate::model::Entry;
use crate::model::lanes::{self, Booking};

const GUTTER: f32 = 52.0;
const HEADER: f32 = 26.0;
const LEAST_LANE: f32 = 44.0;
const LEAST_PERIOD: f32 = 32.0;
/// Past this many changes, arrows would hide the cards, so only the chosen one has its arrow.
const MOST_ARROWS: usize = 12;

/// A change by its position, and whether this is where it is now.
type Side = (usize, bool);

pub fn show(ui: &mut Ui, open: &OpenProject, changes: &[Change], selected: &mut Option<usize>, actions: &mut Actions) {
    let (week, palette) = (&open.project().week, Palette::of(ui));
    let on_day = |name: &String| {
        let sides = changes.iter().enumerate().flat_map(|(index, change)| {
            let before = change.before.as_ref().filter(|_| change.has_new_time());
            [before.map(|it| ((index, false), it)), change.after.as_ref().map(|it| ((index, true), it))]
        });
        let meets = |it: &Entry| it.day == *name || it.day.split(';').any(|day| day == name);
        lanes::side_by_side(sides.flatten().filter(|(_, it)| meets(it)).map(|(side, it)| (side, it.hours)))
    };
    let days: Vec<Vec<Booking<Side>>> = week.days.iter().map(|day| on_day(&day.name)).collect();
    let room = ui.available_size() - vec2(GUTTER, HEADER);
    let ruler = Ruler::fit(&week.days, days.iter().flatten().map(|it| it.hours), room.y - 0.5, LEAST_PERIOD);
    let widths =
        grid::share(room.x - 0.5, &days.iter().map(|day| lanes::widest(day) as f32 * LEAST_LANE).collect::<Vec<_>>());

    ScrollArea::both().id_salt("changes").auto_shrink(false).show(ui, |ui| {
        let size = vec2(GUTTER + widths.iter().sum::<f32>(), HEADER + ruler.length());
        let (whole, _) = ui.allocate_exact_size(size, Sense::hover());
        let (top, mut left) = (whole.top() + HEADER, whole.left() + GUTTER);
        let mut free_from = f32::NEG_INFINITY;
        for &period in week.days.iter().max_by_key(|day| day.periods.len()).map_or(&[][..], |day| &day.periods) {
            let corner = pos2(left - 8.0, ruler.span(period, top).min + 2.0);
            if corner.y >= free_from {
                let font = theme::regular(theme::TINY);
                free_from = ui.painter().text(corner, Align2::RIGHT_TOP, period.start, font, palette.muted).bottom();
            }
        }
        let mut centres = vec![[None; 2]; changes.len()];
        for (day, (bookings, width)) in days.iter().zip(widths).enumerate() {
            let across = Rangef::new(left, left + width);
            left += width;
            let heading = Rect::from_x_y_ranges(across, whole.top()..=top);
            let font = theme::strong(theme::BODY);
            widgets::paint_line(
                ui.painter(),
                heading,
                Align2::CENTER_CENTER,
                &week.days[day].name,
                font,
                palette.muted,
            );
            grid::paint_day(ui, open, None, (day, None), ruler, |hours| {
                Rect::from_x_y_ranges(across, ruler.span(hours, top))
            });
            for booking in bookings {
                let (index, is_now) = booking.event;
                let rect = Rect::from_x_y_ranges(booking.across(across), ruler.span(booking.hours, top)).shrink(2.0);
                // One arrow, between first meetings, stands for all.
                centres[index][usize::from(is_now)].get_or_insert(rect);
                if ui.is_rect_visible(rect) {
                    let response = card(ui, open, &changes[index], (is_now, day), rect, *selected == Some(index));
                    choose(&response, &changes[index], index, selected, actions);
                }
            }
        }
        for (index, sides) in centres.into_iter().enumerate() {
            if let ([Some(from), Some(to)], true) = (sides, changes.len() <= MOST_ARROWS || *selected == Some(index)) {
                let is_chosen = *selected == Some(index);
                let stroke = if is_chosen { Stroke::new(2.0, palette.accent) } else { Stroke::new(1.0, palette.muted) };
                let [tail, tip] =
                    [(from, to), (to, from)].map(|(it, other)| widgets::nearest_inside(it, 0.0, other.center()));
                widgets::paint_arrow(ui.painter(), tail, tip, stroke);
            }
        }
    });
}

fn card(
    ui: &mut Ui,
    open: &OpenProject,
    change: &Change,
    (is_now, day): (bool, usize),
    rect: Rect,
    is_chosen: bool,
) -> egui::Response {
    let palette = Palette::of(ui);
    let response = ui.interact(rect, ui.make_persistent_id((&change.name, is_now, day)), Sense::click());
    let name = format!("{} {}", change.name, if is_now { "is here" } else { "was here" });
    response.widget_info(|| WidgetInfo::selected(Role::Button, true, is_chosen, &name));
    let hue = change.event.map_or(palette.muted, |event| grid::colour(open.project(), event));
    let stroke =
        if is_chosen || response.has_focus() { Stroke::new(2.0, palette.accent) } else { Stroke::new(1.0, hue) };
    let painter = ui.painter();
    if is_now {
        painter.rect(rect, 4, palette.tinted(hue), stroke, StrokeKind::Inside);
    } else {
        widgets::paint_dashed_outline(painter, rect, stroke);
    }
    let room = |entry: &Option<Entry>| entry.as_ref().map(|it| it.room.clone()).unwrap_or_default();
    let remark = match () {
        _ if !change.has_new_time() && !change.has_new_room() => change.describe(),
        _ if !change.has_new_time() => format!("{} → {}", room(&change.before), room(&change.after)),
        _ if is_now => room(&change.after),
        _ => format!("was in {}", room(&change.before)).trim_end_matches(" in ").to_owned(),
    };
    let text = rect.shrink2(vec2(5.0, 1.0));
    let colour = if is_now { palette.text } else { palette.muted };
    widgets::paint_line(painter, text, Align2::LEFT_TOP, &change.name, theme::strong(theme::SMALL), colour);
    if text.height() > 24.0 {
        let below = text.with_min_y(text.top() + 13.0);
        widgets::paint_line(painter, below, Align2::LEFT_TOP, &remark, theme::regular(theme::TINY), palette.muted);
    }
    response.on_hover_text(format!("{}: {}", change.name, change.describe()))
}

/// A click picks a change out, and a second one goes to its event.
pub fn choose(
    response: &egui::Response,
    change: &Change,
    index: usize,
    selected: &mut Option<usize>,
    actions: &mut Actions,
) {
    if response.clicked() && selected.replace(index) == Some(index) {
        change.event.into_iter().for_each(|event| actions.send(Go::Event(event)));
    }
}
