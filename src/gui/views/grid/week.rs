//! One week, or several side by side: the days across, the hours down.

use egui::{Align2, Painter, Rangef, Rect, ScrollArea, Ui, pos2, vec2};

use super::card::{Card, Setting};
use super::cells::{self, Ruler};
use super::colours::{Colours, Line};
use super::drawing::Drawn;
use super::edges::Axis;
use super::lanes::{self, Booking};
use super::sheet::Sheet;
use super::shown::{self, Shown};
use super::targets::{self, Cell};
use crate::advice::moves::Target;
use crate::gui::action::Actions;
use crate::gui::diaries;
use crate::gui::open_project::OpenProject;
use crate::gui::theme::{self, Palette};
use crate::gui::views::moving::{self, Moving};
use crate::gui::widgets;
use crate::model::{EventId, Place};
use crate::rules::Who;

const GUTTER: f32 = 52.0;
const HEADER: f32 = 28.0;
/// Under the day's name, where several weeks are shown.
const NAMES: f32 = 18.0;
const LEAST_LANE: f32 = 48.0;
/// For a day of one of several weeks: if it is empty, and if it has cards to be read.
const LEAST_COLUMN: [f32; 2] = [36.0, 64.0];
const LEAST_PERIOD: f32 = 32.0;
/// The cell of a pattern's row has space for a line of text.
const LEAST_ROW: f32 = 18.0;

struct Diary {
    who: Who,
    events: Vec<EventId>,
    shown: Vec<Shown>,
}

/// One day of one diary.
struct Column<'a> {
    day: usize,
    diary: &'a Diary,
    across: Rangef,
    bookings: Vec<Booking<usize>>,
}

pub fn show<'a>(
    ui: &mut Ui,
    open: &'a OpenProject,
    reveal: Option<EventId>,
    moving: &mut Moving,
    actions: &mut Actions,
) -> (Colours<'a>, Option<Drawn>) {
    let (project, palette) = (open.project(), Palette::of(ui));
    let diary = |who: Who| {
        let events = diaries::events_of(who, project, &open.attendance);
        Diary { who, shown: shown::of_week(open, who, &events), events }
    };
    let diaries: Vec<Diary> = open.navigation.weeks().into_iter().map(diary).collect();
    let (header, least) = if diaries.len() > 1 { (HEADER + NAMES, LEAST_COLUMN) } else { (HEADER, [0.0, 0.0]) };
    let (room, headings) = (ui.available_size() - vec2(GUTTER, header), vec2(GUTTER, header));
    let mut columns = Vec::new();
    for (day, diary) in (0..project.week.days.len()).flat_map(|day| diaries.iter().map(move |it| (day, it))) {
        let bookings = shown::book(&diary.shown, (0..diary.shown.len()).filter(|&at| diary.shown[at].day == day));
        columns.push(Column { day, diary, across: Rangef::NOTHING, bookings });
    }
    let line = |it: &Column| Line::from_iter(it.bookings.iter().map(|at| (it.diary.shown[at.event].event, at.hours)));
    let lines: Vec<Line> = columns.iter().map(line).collect();
    let colours = Colours::of(project, open.navigation.colour_by, &lines);
    let ruler = Ruler::fit(&project.week.days, lines.iter().flatten().map(|it| it.1), room.y - 0.5, LEAST_PERIOD);
    // A class of 50 minutes has space for two lines, and so has the cell of its row.
    let ruler = if project.patterns.is_empty() { ruler } else { ruler.with_at_least(LEAST_PERIOD, 50) };
    let least = columns.iter().map(|it| match &it.bookings[..] {
        [] => least[0],
        bookings => least[1].max(lanes::widest(bookings) as f32 * LEAST_LANE),
    });
    let widths = share(room.x - 0.5, &least.collect::<Vec<_>>());

    let scroll = ScrollArea::both().id_salt("week").auto_shrink(false).animated(false);
    let drawn = scroll.show_viewport(ui, |ui, viewport| {
        let origin = ui.max_rect().min;
        let sight = viewport.translate(origin.to_vec2());
        let (mut right, top) = (origin.x + GUTTER, origin.y + header);
        for (column, width) in columns.iter_mut().zip(widths) {
            column.across = Rangef::new(right, right + width);
            right += width;
        }
        let whole = Rect::from_min_max(origin, pos2(right, top + ruler.length()));
        let mut sheet = Sheet::new(ui, whole, "Week grid", sight, headings);
        paint_names(ui.painter(), palette, open, &columns, sight);
        paint_times(&ui.painter_at(sight.with_min_y(sight.top() + header)), palette, open, ruler, top, sight);

        ui.shrink_clip_rect(Rect::from_min_max(sight.min + headings - vec2(1.0, 1.0), sight.max));
        let setting = Setting { colours: &colours, axis: Axis { ruler, origin: top, runs_down: true } };
        let held = moving.hand.as_ref().map(|hand| hand.event);
        let is_in_any = |event: EventId| diaries.iter().any(|it| it.events.contains(&event));
        // A room's week takes any event. The others take their own, or one that none of them has.
        let takes = |diary: &Diary, event: EventId| {
            matches!(diary.who, Who::Room(_)) || diary.events.contains(&event) || !is_in_any(event)
        };
        for &Column { day, diary, across, ref bookings } in &columns {
            let (cell, whose) = (|hours| Rect::from_x_y_ranges(across, ruler.span(hours, top)), Some(diary.who));
            cells::paint_day(ui, open, whose, (day, open.week()), ruler, cell);
            sheet.add_blanks(project, (day, whose), cell);
            if let Some(hand) = moving.hand.as_ref().filter(|hand| takes(diary, hand.event)) {
                let room = moving::room_shown(open, diary.who, hand.event);
                for start in targets::on_day(project, hand, day, ruler.minutes(LEAST_ROW)) {
                    let place = |hours| Rect::from_x_y_ranges(start.across(across), ruler.span(hours, top));
                    sheet.cells.push(Cell::new(&start, Target { time: start.event, room }, place));
                }
            }
            for booking in bookings {
                let cell = Rect::from_x_y_ranges(booking.across(across.shrink(1.0)), ruler.span(booking.hours, top));
                let shown = &diary.shown[booking.event];
                sheet.card(ui, open, Card { shown, among: &diary.shown, whose, cell }, setting, moving, actions);
                if reveal == Some(shown.event) && open.navigation.day_of(shown.event, project) == Some(day) {
                    ui.scroll_to_rect(Rect::from_min_max(cell.min - headings, cell.max), None);
                }
            }
        }
        for first in columns.iter().step_by(diaries.len()).skip(1).filter(|_| diaries.len() > 1) {
            ui.painter().vline(first.across.min, whole.y_range(), (1.5, palette.outline));
        }
        let lead = held.or(moving.preview.as_ref().map(|plan| plan.event));
        let locate = |event: EventId, place: Place| {
            let has = |diary: &Diary| match diary.who {
                Who::Room(shown) => place.rooms().any(|room| diaries::share_a_part(project, shown, room)),
                _ => diary.events.contains(&event),
            };
            let is_stray = lead == Some(event) && !diaries.iter().any(has);
            let Some(time) = place.time.map(|start| project.time(event, start)) else { return Vec::new() };
            let own = columns.iter().filter(|it| time.days.contains(it.day) && (is_stray || has(it.diary)));
            own.map(|it| Rect::from_x_y_ranges(it.across, ruler.span(time.hours, top))).collect()
        };
        sheet.finish(ui, open, &locate, moving, actions)
    });
    (colours, drawn.inner)
}

/// Equal widths that fill `room`, except for days so crowded that their `least` is more.
pub fn share(room: f32, least: &[f32]) -> Vec<f32> {
    let mut widest_first = least.to_vec();
    widest_first.sort_by(|a, b| b.total_cmp(a));
    let even = |crowded: usize| (room - widest_first[..crowded].iter().sum::<f32>()) / (least.len() - crowded) as f32;
    let even = (0..least.len()).map(even).fold(f32::INFINITY, f32::min);
    least.iter().map(|least| least.max(even)).collect()
}

/// Those of the days, and of whose weeks they are. They stay in `sight` as the grid scrolls.
fn paint_names(painter: &Painter, palette: &Palette, open: &OpenProject, columns: &[Column], sight: Rect) {
    let painter = painter.with_clip_rect(sight.with_min_x(sight.left() + GUTTER));
    for day in columns.chunk_by(|a, b| a.day == b.day) {
        let across = day[0].across.min..=day[day.len() - 1].across.max;
        let rect = Rect::from_x_y_ranges(across, sight.top()..=sight.top() + HEADER);
        let (name, font) = (shown::day_name(open, day[0].day), theme::strong(theme::BODY));
        widgets::paint_line(&painter, rect, Align2::CENTER_CENTER, &name, font, palette.muted);
        for column in day.iter().filter(|_| day.len() > 1) {
            let rect = Rect::from_x_y_ranges(column.across.shrink(3.0), rect.bottom()..=rect.bottom() + NAMES);
            let (name, font) = (column.diary.who.name(open.project()), theme::regular(theme::TINY));
            widgets::paint_line(&painter, rect, Align2::CENTER_TOP, &name, font, palette.text);
        }
    }
}

fn paint_times(times: &Painter, palette: &Palette, open: &OpenProject, ruler: Ruler, top: f32, sight: Rect) {
    let week = &open.project().week;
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
