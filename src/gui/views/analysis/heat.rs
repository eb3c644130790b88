//! Room use and seat use as two heat maps: hours against days, and rooms against days. Each cell has its figure.

use egui::{Align2, Rect, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use super::{Study, title};
use crate::gui::action::Actions;
use crate::gui::navigation::{Focus, Go};
use crate::gui::theme::{self, Palette};
use crate::gui::{diaries, widgets, words};
use crate::model::usage::Use;
use crate::model::{Clock, Week};
use crate::rules::Who;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Measure {
    Time,
    Seats,
}

/// The columns of one map: a heading, a day each, and the whole week.
struct Map<'a> {
    week: &'a Week,
    measure: Measure,
    gutter: f32,
}

pub fn show(ui: &mut Ui, study: &Study, measure: Measure, actions: &mut Actions) {
    let (project, usage) = (&study.project, &study.usage);
    if project.rooms.is_empty() {
        return widgets::empty(ui, "This project has no rooms.");
    }
    let week = &project.week;
    let mut starts: Vec<Clock> = week.slots().map(|slot| week.start_of(slot)).collect();
    starts.sort_unstable();
    starts.dedup();
    ui.spacing_mut().item_spacing.x = 28.0;
    ui.columns_const(|[left, right]| {
        let map = Map { week, measure, gutter: 72.0 };
        map.header(left, "By time, over all rooms");
        widgets::rows(left, "by time", starts.len() + 1, "", None, |ui, index| {
            let start = starts.get(index);
            let of_day = |day: usize| match start {
                Some(&start) => week.slot_at(day, start).map_or(Use::default(), |slot| usage.periods[day][slot.period]),
                None => usage.periods[day].iter().sum(),
            };
            let days: Vec<Use> = (0..week.days.len()).map(of_day).collect();
            if let Some(day) = map.row(ui, &start.map_or("All day".into(), |&it| week.start_label(it)), "", &days) {
                actions.send(Go::Focus(Focus::AllRooms { day: day.min(week.days.len() - 1) }));
            }
        });
        let map = Map { gutter: (right.available_width() / 3.0).min(200.0), ..map };
        map.header(right, "By room");
        let rooms = diaries::rooms_in_order(project);
        widgets::rows(right, "by room", rooms.len(), "", None, |ui, index| {
            let (id, room) = (rooms[index], &project.rooms[rooms[index]]);
            if map.row(ui, &room.name, &words::seats(room), &usage.rooms[id]).is_some() {
                actions.send(Go::Focus(Focus::Week(Who::Room(id))));
            }
        });
    });
}

impl Map<'_> {
    fn columns(&self) -> impl Iterator<Item = &str> {
        self.week.days.iter().map(|day| day.name.as_str()).chain(["Week"])
    }

    fn cell(&self, line: Rect, column: usize) -> Rect {
        // The week's column stands a little apart, and clear of the scroll bar.
        let days = self.week.days.len();
        let width = (line.width() - self.gutter - 18.0) / (days + 1) as f32;
        let left = line.left() + self.gutter + width * column as f32 + if column == days { 6.0 } else { 0.0 };
        line.with_min_x(left).with_max_x(left + width).shrink(1.0)
    }

    fn header(&self, ui: &mut Ui, text: &str) {
        title(ui, text);
        let (line, _) = ui.allocate_exact_size(vec2(ui.available_width(), 14.0), Sense::hover());
        for (column, name) in self.columns().enumerate() {
            let (font, colour) = (theme::strong(theme::SMALL), Palette::of(ui).muted);
            widgets::paint_line(ui.painter(), self.cell(line, column), Align2::CENTER_CENTER, name, font, colour);
        }
    }

    /// Returns the column that was clicked.
    fn row(&self, ui: &mut Ui, name: &str, remark: &str, days: &[Use]) -> Option<usize> {
        let palette = Palette::of(ui);
        let (line, row) = ui.allocate_exact_size(vec2(ui.available_width(), theme::ROW), Sense::hover());
        let mut gutter = line.with_max_x(line.left() + self.gutter).shrink2(vec2(8.0, 0.0));
        let small = theme::regular(theme::SMALL);
        let seats =
            widgets::paint_line(ui.painter(), gutter, Align2::RIGHT_CENTER, remark, small.clone(), palette.muted);
        gutter.max.x -= seats.size().x + 4.0;
        widgets::paint_line(ui.painter(), gutter, Align2::LEFT_CENTER, name, theme::regular(theme::BODY), palette.text);

        let mut clicked = None;
        for (column, (day, used)) in self.columns().zip(days.iter().copied().chain([days.iter().sum()])).enumerate() {
            let (share, of, if_none) = match self.measure {
                Measure::Time => (used.time_in_use(), "of open hours in use", "closed"),
                Measure::Seats => (used.seats_filled(), "of seats filled", "no class with a known capacity"),
            };
            let (cell, percent) = (self.cell(line, column), share.map(|share| format!("{:.0}", 100.0 * share)));
            let meaning = percent.as_ref().map_or(if_none.to_owned(), |percent| format!("{percent}% {of}"));
            let label = format!("{name}, {day}: {meaning}");
            let response = ui.interact(cell, row.id.with(column), Sense::click());
            widgets::follow_focus(&response);
            response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &label));
            let (fill, ink) =
                share.map_or((palette.panel, palette.muted), |share| (palette.heat(share as f32), palette.text));
            let is_lit = response.hovered() || response.has_focus();
            let outline = if is_lit { Stroke::new(1.5, palette.text) } else { Stroke::NONE };
            ui.painter().rect(cell, 3, fill, outline, StrokeKind::Inside);
            let figure =
                percent.map_or("–".to_owned(), |percent| percent + if cell.width() > 36.0 { "%" } else { "" });
            let font = if column == days.len() { theme::strong(theme::SMALL) } else { small.clone() };
            widgets::paint_line(ui.painter(), cell, Align2::CENTER_CENTER, &figure, font, ink);
            if response.on_hover_text(&label).clicked() {
                clicked = Some(column);
            }
        }
        clicked
    }
}
