//! One week: the days across, the hours down.

use egui::{Align2, Painter, Rangef, Rect, ScrollArea, Ui, pos2, vec2};

use super::cells::{self, Ruler};
use super::lanes::{self, Booking};
use super::sheet::Sheet;
use super::shown;
use super::targets::{self, Cell};
use crate::advice::moves::Target;
use crate::gui::action::Actions;
use crate::gui::navigation;
use crate::gui::open_project::OpenProject;
use crate::gui::theme::{self, Palette};
use crate::gui::views::moving::{self, Moving};
use crate::gui::widgets;
use crate::model::{EventId, Place};
use crate::rules::Who;

const GUTTER: f32 = 52.0;
const HEADER: f32 = 28.0;
const LEAST_LANE: f32 = 48.0;
const LEAST_PERIOD: f32 = 32.0;
/// The cell of a pattern's row has space for a line of text.
const LEAST_ROW: f32 = 18.0;

/// A day on screen.
struct Column {
    across: Rangef,
    bookings: Vec<Booking<usize>>,
}

pub fn show(
    ui: &mut Ui,
    open: &OpenProject,
    who: Who,
    events: &[EventId],
    reveal: Option<EventId>,
    moving: &mut Moving,
    actions: &mut Actions,
) {
    let (project, palette) = (open.project(), Palette::of(ui));
    let room = ui.available_size() - vec2(GUTTER, HEADER);
    let all = shown::of_week(open, who, events);
    let on_day = |day: usize| shown::book(&all, (0..all.len()).filter(|&at| all[at].day == day));
    let days: Vec<_> = (0..project.week.days.len()).map(on_day).collect();
    let ruler = Ruler::fit(&project.week.days, days.iter().flatten().map(|it| it.hours), room.y - 0.5, LEAST_PERIOD);
    // A class of 50 minutes has space for two lines, and so has the cell of its row.
    let ruler = if project.patterns.is_empty() { ruler } else { ruler.with_at_least(LEAST_PERIOD, 50) };
    let least: Vec<f32> = days.iter().map(|day| lanes::widest(day) as f32 * LEAST_LANE).collect();
    let widths = share(room.x - 0.5, &least);

    ScrollArea::both().id_salt("week").auto_shrink(false).animated(false).show_viewport(ui, |ui, viewport| {
        let origin = ui.max_rect().min;
        let sight = viewport.translate(origin.to_vec2());
        let (mut right, top) = (origin.x + GUTTER, origin.y + HEADER);
        let column = |(bookings, width): (Vec<Booking<usize>>, f32)| {
            right += width;
            Column { across: Rangef::new(right - width, right), bookings }
        };
        let columns: Vec<Column> = days.into_iter().zip(widths).map(column).collect();
        let whole = Rect::from_min_max(origin, pos2(right, top + ruler.length()));
        let mut sheet = Sheet::new(ui, whole, "Week grid", sight, vec2(GUTTER, HEADER));
        paint_headings(ui.painter(), palette, open, &columns, ruler, top, sight);

        ui.shrink_clip_rect(Rect::from_min_max(sight.min + vec2(GUTTER - 1.0, HEADER - 1.0), sight.max));
        let known_room = if let Who::Room(room) = who { Some(room) } else { None };
        let held = moving.hand.as_ref().map(|hand| hand.event);
        let room = held.and_then(|event| moving::room_shown(open, event));
        for (day, column) in columns.iter().enumerate() {
            let cell = |hours| Rect::from_x_y_ranges(column.across, ruler.span(hours, top));
            cells::paint_day(ui, open, Some(who), (day, open.week()), ruler, cell);
            for start in
                moving.hand.iter().flat_map(|hand| targets::on_day(project, hand, day, ruler.minutes(LEAST_ROW)))
            {
                let place = |hours| Rect::from_x_y_ranges(start.across(column.across), ruler.span(hours, top));
                sheet.cells.push(Cell::new(&start, Target { time: start.event, room }, place));
            }
            for booking in &column.bookings {
                let rect =
                    Rect::from_x_y_ranges(booking.across(column.across.shrink(1.0)), ruler.span(booking.hours, top));
                let it = &all[booking.event];
                sheet.card(ui, open, (it, rect), known_room, moving, actions);
                if reveal == Some(it.event) && open.navigation.day_of(it.event, project) == Some(day) {
                    ui.scroll_to_rect(Rect::from_min_max(rect.min - vec2(GUTTER, HEADER), rect.max), None);
                }
            }
        }
        let lead = held.or(moving.preview.as_ref().map(|plan| plan.event));
        let locate = |event: EventId, place: Place| {
            let is_here = match known_room {
                Some(shown) => place.rooms().any(|room| navigation::share_a_part(project, shown, room)),
                None => events.contains(&event),
            };
            let time = place.time.filter(|_| is_here || lead == Some(event)).map(|start| project.time(event, start));
            let meetings = time.into_iter().flat_map(|time| time.days.iter().map(move |day| (day, time.hours)));
            meetings.map(|(day, hours)| Rect::from_x_y_ranges(columns[day].across, ruler.span(hours, top))).collect()
        };
        sheet.finish(ui, open, &locate, moving, actions);
    });
}

/// Equal widths that fill `room`, except for days so crowded that their `least` is more.
pub fn share(room: f32, least: &[f32]) -> Vec<f32> {
    let mut widest_first = least.to_vec();
    widest_first.sort_by(|a, b| b.total_cmp(a));
    let even = |crowded: usize| (room - widest_first[..crowded].iter().sum::<f32>()) / (least.len() - crowded) as f32;
    let even = (0..least.len()).map(even).fold(f32::INFINITY, f32::min);
    least.iter().map(|least| least.max(even)).collect()
}

/// The days' names and the times, which stay in `sight` as the grid scrolls.
fn paint_headings(
    painter: &Painter,
    palette: &Palette,
    open: &OpenProject,
    columns: &[Column],
    ruler: Ruler,
    top: f32,
    sight: Rect,
) {
    let week = &open.project().week;
    let names = painter.with_clip_rect(sight.with_min_x(sight.left() + GUTTER));
    for (day, column) in columns.iter().enumerate() {
        let rect = Rect::from_x_y_ranges(column.across, sight.top()..=sight.top() + HEADER);
        widgets::paint_line(
            &names,
            rect,
            Align2::CENTER_CENTER,
            &shown::day_name(open, day),
            theme::strong(theme::BODY),
            palette.muted,
        );
    }
    let times = painter.with_clip_rect(sight.with_min_y(sight.top() + HEADER));
    let periods: std::collections::BTreeSet<_> = week.days.iter().flat_map(|day| &day.periods).collect();
    let mut free_from = f32::NEG_INFINITY;
    for &period in periods {
        let y = ruler.span(period, top).min;
        if y >= free_from {
            let (label, font) = (week.start_label(period.start), theme::regular(theme::TINY));
            let mut job = egui::text::LayoutJob::simple(label, font, palette.muted, GUTTER - 10.0);
            (job.halign, job.wrap.max_rows) = (egui::Align::RIGHT, 2);
            let galley = times.layout_job(job);
            free_from = y + 2.0 + galley.size().y;
            times.galley(pos2(sight.left() + GUTTER - 8.0, y + 2.0), galley, palette.muted);
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn days_are_equal_until_one_needs_more() {
        assert_eq!(super::share(300.0, &[50.0, 100.0, 50.0]), [100.0, 100.0, 100.0]);
        assert_eq!(super::share(300.0, &[50.0, 160.0, 50.0]), [70.0, 160.0, 70.0]);
        assert_eq!(super::share(300.0, &[50.0, 400.0, 50.0]), [50.0, 400.0, 50.0]);
    }
}
