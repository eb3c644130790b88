//! What lies under the events on either grid: the scale of hours, and a cell for each period.

use egui::{Rangef, Rect, Stroke, StrokeKind, Ui, pos2};

use crate::gui::open_project::OpenProject;
use crate::gui::theme::Palette;
use crate::model::{Day, Period, Person, Subject};
use crate::rules::Who;

/// Turns clock times into distances along a grid, so that days with different periods line up.
#[derive(Clone, Copy)]
pub struct Ruler {
    hours: Period,
    per_minute: f32,
}

impl Ruler {
    /// A ruler for the days and the `meetings` on them, which may lie outside. It is as long as `room`, or longer if
    /// the shortest period would get less than `least`.
    pub fn fit(days: &[Day], meetings: impl Iterator<Item = Period>, room: f32, least: f32) -> Ruler {
        let periods = || days.iter().flat_map(|day| &day.periods).copied();
        let hours =
            periods().chain(meetings).reduce(|a, b| Period { start: a.start.min(b.start), end: a.end.max(b.end) });
        let hours = hours.unwrap_or(Period::WHOLE_DAY);
        let minutes = |period: Period| f32::from(period.end.0.saturating_sub(period.start.0).max(1));
        let shortest = periods().map(minutes).fold(f32::INFINITY, f32::min);
        Ruler { hours, per_minute: (room / minutes(hours)).max(least / shortest.max(15.0)) }
    }

    pub fn length(self) -> f32 {
        self.span(self.hours, 0.0).max
    }

    /// The same, stretched until `minutes` take up `length` at least.
    pub fn with_at_least(self, length: f32, minutes: u16) -> Ruler {
        Ruler { per_minute: self.per_minute.max(length / f32::from(minutes)), ..self }
    }

    /// How many minutes take up this length.
    pub fn minutes(self, length: f32) -> u16 {
        (length / self.per_minute).ceil() as u16
    }

    /// Where `period` lies, on a ruler that starts at `origin`.
    pub fn span(self, period: Period, origin: f32) -> Rangef {
        let at = |minutes: u16| origin + (f32::from(minutes) - f32::from(self.hours.start.0)) * self.per_minute;
        Rangef::new(at(period.start.0), at(period.end.0))
    }
}

/// One day of `who`'s week. Hours with no period are shaded, and those that are closed to `who` are hatched.
pub fn paint_day(
    ui: &Ui,
    open: &OpenProject,
    who: Option<Who>,
    day: usize,
    ruler: Ruler,
    cell: impl Fn(Period) -> Rect,
) {
    let (painter, palette) = (ui.painter(), Palette::of(ui));
    let closed = who.map(|who| closed_hours(open, who, day)).unwrap_or_default();
    painter.rect_filled(cell(ruler.hours), 0, palette.panel);
    for &period in &open.project().week.days[day].periods {
        painter.rect_filled(cell(period), 0, palette.canvas);
        for hours in closed.iter().filter(|hours| hours.overlaps(period)) {
            hatch(ui, cell(*hours).intersect(cell(period)));
        }
        painter.rect_stroke(cell(period), 0, palette.hairline(), StrokeKind::Middle);
    }
}

/// The hours of the hard `unavailable` rows that name `who`, or everyone.
fn closed_hours(open: &OpenProject, who: Who, day: usize) -> Vec<Period> {
    let within = if let Who::Room(room) = who { open.project().rooms_within(room) } else { Vec::new() };
    let covers = |subject: Subject| match (subject, who) {
        (Subject::All, _) => true,
        (Subject::Room(closed), _) => within.contains(&closed),
        (Subject::Course(closed), Who::Course(course)) => closed == course,
        (Subject::Staff(away), Who::Person(Person::Staff(staff))) => away == staff,
        (Subject::Group(away), Who::Person(Person::Group(group))) => {
            open.attendance.leaves(group).iter().all(|leaf| open.attendance.leaves(away).contains(leaf))
        }
        _ => false,
    };
    let rows = open
        .project()
        .unavailable
        .iter()
        .filter(|row| row.day == day && row.weight.is_none() && row.is_plain() && covers(row.subject));
    rows.map(|row| row.hours).collect()
}

/// Stripes that run on from one cell into the next.
pub fn hatch(ui: &Ui, rect: Rect) {
    const STEP: f32 = 9.0;
    let (painter, stroke) = (ui.painter_at(rect), Stroke::new(1.0, Palette::of(ui).outline));
    let stripes = ((rect.left() + rect.top()) / STEP) as i32..=((rect.right() + rect.bottom()) / STEP) as i32;
    for sum in stripes.map(|stripe| stripe as f32 * STEP) {
        painter.line_segment([pos2(sum - rect.top(), rect.top()), pos2(sum - rect.bottom(), rect.bottom())], stroke);
    }
}
