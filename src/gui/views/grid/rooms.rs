//! All rooms for one day: the hours across, a row a room.

use egui::{Align2, Rangef, Rect, Role, ScrollArea, Sense, Ui, Vec2, WidgetInfo, pos2, vec2};

use super::card::{Card, Setting};
use super::cells::{self, Ruler};
use super::colours::Colours;
use super::drawing::Drawn;
use super::edges::Axis;
use super::lanes::{self, Booking};
use super::sheet::Sheet;
use super::shown::{self, Shown};
use super::targets::{self, Cell};
use crate::advice::moves::Target;
use crate::gui::action::Actions;
use crate::gui::diaries;
use crate::gui::navigation::{Focus, Go};
use crate::gui::open_project::OpenProject;
use crate::gui::theme::{self, Palette};
use crate::gui::views::moving::Moving;
use crate::gui::{widgets, words};
use crate::model::{EventId, Period, Place, Project, RoomId};
use crate::rules::Who;

const GUTTER: f32 = 116.0;
const HEADER: f32 = 24.0;
const LANE: f32 = 36.0;
const LEAST_PERIOD: f32 = 48.0;
/// The cell of a pattern's row has space for a figure, unless a room's line would need more than its tallest.
const LEAST_ROW: Vec2 = vec2(36.0, 16.0);
const TALLEST: f32 = 64.0;

struct Line {
    /// `None` for the events that have no room.
    room: Option<RoomId>,
    bookings: Vec<Booking<usize>>,
}

impl Line {
    fn height(&self, least: f32) -> f32 {
        least.max(lanes::widest(&self.bookings) as f32 * LANE)
    }
}

fn lines(project: &Project, shown: &[Shown]) -> Vec<Line> {
    let (mut in_room, mut roomless) = (project.rooms.filled(Vec::new()), Vec::new());
    for (at, it) in shown.iter().enumerate() {
        it.rooms.iter().for_each(|&room| in_room[room].push(at));
        roomless.extend(it.rooms.is_empty().then_some(at));
    }
    let rooms = diaries::rooms_in_order(project).into_iter().map(|room| (Some(room), &in_room[room]));
    let all = rooms.chain((!roomless.is_empty()).then_some((None, &roomless)));
    all.map(|(room, positions)| Line { room, bookings: shown::book(shown, positions.iter().copied()) }).collect()
}

pub fn show<'a>(
    ui: &mut Ui,
    open: &'a OpenProject,
    day: usize,
    reveal: Option<EventId>,
    moving: &mut Moving,
    actions: &mut Actions,
) -> (Colours<'a>, Option<Drawn>) {
    let (project, palette) = (open.project(), Palette::of(ui));
    let all = shown::of_day(open, day);
    let lines = lines(project, &all);
    let cards = |line: &Line| line.bookings.iter().map(|it| (all[it.event].event, it.hours)).collect();
    let colours = Colours::of(project, open.navigation.colour_by, &lines.iter().map(cards).collect::<Vec<_>>());
    if lines.is_empty() {
        widgets::empty(ui, "This project has no rooms.");
        return (colours, None);
    }
    let meetings = lines.iter().flat_map(|line| &line.bookings).map(|it| it.hours);
    let ruler = Ruler::fit(&project.week.days[day..=day], meetings, ui.available_width() - GUTTER - 0.5, LEAST_PERIOD);
    // The lines are ready for any pattern, so that none shifts under the pointer when a drag begins.
    let row_lanes =
        project.patterns.iter().map(|it| lanes::widest(&targets::rows_on_day(it, day, ruler.minutes(LEAST_ROW.x))));
    let least = (row_lanes.max().unwrap_or(1) as f32 * LEAST_ROW.y).min(TALLEST);
    let held = moving.hand.iter().flat_map(|hand| targets::on_day(project, hand, day, ruler.minutes(LEAST_ROW.x)));
    let starts: Vec<_> = held.collect();
    let scroll = ScrollArea::both().id_salt("all rooms").auto_shrink(false).animated(false);
    let drawn = scroll.show_viewport(ui, |ui, viewport| {
        let origin = ui.max_rect().min;
        let sight = viewport.translate(origin.to_vec2());
        let size = vec2(GUTTER + ruler.length(), HEADER + lines.iter().map(|line| line.height(least)).sum::<f32>());
        let mut sheet = Sheet::new(ui, Rect::from_min_size(origin, size), "Rooms grid", sight, vec2(GUTTER, HEADER));
        let along = |hours: Period| ruler.span(hours, origin.x + GUTTER);
        let setting = Setting { colours: &colours, axis: Axis { ruler, origin: origin.x + GUTTER, runs_down: false } };
        let times = ui.painter_at(sight.with_min_x(sight.left() + GUTTER));
        let mut free_from = f32::NEG_INFINITY;
        for &period in &project.week.days[day].periods {
            let corner = pos2(along(period).min + 3.0, sight.top() + HEADER / 2.0);
            if corner.x >= free_from {
                let font = theme::regular(theme::TINY);
                free_from = times
                    .text(corner, Align2::LEFT_CENTER, project.week.start_label(period.start), font, palette.muted)
                    .right()
                    + 6.0;
            }
        }

        let below_times = ui.clip_rect().with_min_y(sight.top() + HEADER - 1.0);
        let (mut top, mut rows) = (origin.y + HEADER, Vec::new());
        for line in &lines {
            let down = Rangef::new(top, top + line.height(least));
            top = down.max;
            rows.push((line.room, down));
            let place = |booking: &Booking<usize>| Rect::from_x_y_ranges(along(booking.hours), booking.across(down));
            if let Some(rect) = line.bookings.iter().find(|booking| reveal == Some(all[booking.event].event)).map(place)
            {
                ui.scroll_to_rect(Rect::from_min_max(rect.min - vec2(GUTTER, HEADER), rect.max), None);
            }
            if !down.intersects(sight.y_range()) {
                continue;
            }
            ui.set_clip_rect(below_times);
            name(ui, project, line.room, Rect::from_x_y_ranges(sight.left()..=sight.left() + GUTTER, down), actions);
            ui.set_clip_rect(below_times.with_min_x(sight.left() + GUTTER - 1.0));
            let (cell, whose) = (|hours| Rect::from_x_y_ranges(along(hours), down), line.room.map(Who::Room));
            cells::paint_day(ui, open, whose, (day, open.week()), ruler, cell);
            sheet.add_blanks(project, (day, whose), cell);
            if let Some(room) = line.room {
                let taken = lines.iter().filter(|other| {
                    other.room.is_some_and(|it| it != room && diaries::share_a_part(project, room, it))
                });
                for booking in taken
                    .flat_map(|other| &other.bookings)
                    .filter(|it| all[it.event].dated.as_ref().is_none_or(|it| it.1.is_held()))
                {
                    cells::hatch(ui, cell(booking.hours));
                }
            }
            for start in &starts {
                let place = |hours| Rect::from_x_y_ranges(along(hours), start.across(down));
                sheet.cells.push(Cell::new(start, Target { time: start.event, room: line.room }, place));
            }
            for booking in &line.bookings {
                let card = Card { shown: &all[booking.event], among: &all, whose, cell: place(booking) };
                sheet.card(ui, open, card, setting, moving, actions);
            }
        }
        let locate = |event: EventId, place: Place| {
            let time = place.time.filter(|start| start.days().contains(day)).map(|start| project.time(event, start));
            let own = rows.iter().filter(|&&(room, _)| room == place.room || place.rooms().any(|it| Some(it) == room));
            Vec::from_iter(own.filter_map(|&(_, down)| Some(Rect::from_x_y_ranges(along(time?.hours), down))))
        };
        sheet.finish(ui, open, &locate, moving, actions)
    });
    (colours, drawn.inner)
}

/// A row's heading, which leads to the room's week.
fn name(ui: &mut Ui, project: &Project, room: Option<RoomId>, rect: Rect, actions: &mut Actions) {
    let palette = Palette::of(ui);
    let name = room.map_or("No room", |room| &project.rooms[room].name);
    let seats = room.map(|room| words::seats(&project.rooms[room])).unwrap_or_default();
    if let Some(room) = room {
        let response = ui.interact(rect, ui.make_persistent_id(("room", room)), Sense::click());
        widgets::follow_focus(&response);
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Week of {name}")));
        if response.hovered() || response.has_focus() {
            ui.painter().rect_filled(rect, 0, palette.hover);
        }
        if response.on_hover_text(format!("See the week of {name}")).clicked() {
            actions.send(Go::Focus(Focus::Week(Who::Room(room))));
        }
    }
    let text = Rect::from_min_size(rect.min + vec2(14.0, 4.0), vec2(GUTTER - 18.0, LANE - 8.0));
    let painter = ui.painter();
    painter.hline(rect.x_range(), rect.top(), palette.hairline());
    widgets::paint_line(painter, text, Align2::LEFT_TOP, name, theme::strong(theme::SMALL), palette.text);
    widgets::paint_line(painter, text, Align2::LEFT_BOTTOM, &seats, theme::regular(theme::TINY), palette.muted);
}
