//! What lies under the events on either grid: the scale of hours, and a cell for each period.

use egui::{Align2, Rangef, Rect, Stroke, StrokeKind, Ui, pos2, vec2};

use crate::gui::open_project::OpenProject;
use crate::gui::theme::{self, Palette};
use crate::gui::widgets::paint_line;
use crate::model::{Clock, Day, Period, Person, Subject, TermDay, Unavailable, Weeks, wording};
use crate::rules::Who;
use crate::schema::distinct;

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

    /// The time at a distance along it.
    pub fn clock(self, distance: f32) -> Clock {
        let minutes = f32::from(self.hours.start.0) + distance / self.per_minute;
        Clock(minutes.round().clamp(0.0, Clock::DAY_END.0.into()) as u16)
    }

    /// Where `period` lies, on a ruler that starts at `origin`.
    pub fn span(self, period: Period, origin: f32) -> Rangef {
        let at = |minutes: u16| origin + (f32::from(minutes) - f32::from(self.hours.start.0)) * self.per_minute;
        Rangef::new(at(period.start.0), at(period.end.0))
    }
}

/// One day of `who`'s week. Hours with no period are shaded, and those that are closed to `who` are hatched:
/// more thinly, and with a note, if that holds only in some weeks or only against starts.
pub fn paint_day(
    ui: &Ui,
    open: &OpenProject,
    who: Option<Who>,
    (day, week): (usize, Option<u32>),
    ruler: Ruler,
    cell: impl Fn(Period) -> Rect,
) {
    let (painter, palette) = (ui.painter(), Palette::of(ui));
    let closed = who.map(|who| closures(open, who, day, week)).unwrap_or_default();
    if week.is_some_and(|week| open.calendar.is_closed(TermDay { week, day })) {
        painter.rect_filled(cell(ruler.hours), 0, palette.panel);
        stripes(ui, cell(ruler.hours), 2.0 * STEP);
        let inner = cell(ruler.hours).shrink(4.0);
        paint_line(painter, inner, Align2::RIGHT_BOTTOM, "No teaching", theme::strong(theme::SMALL), palette.muted);
        return;
    }
    painter.rect_filled(cell(ruler.hours), 0, palette.panel);
    for &period in &open.project().week.days[day].periods {
        painter.rect_filled(cell(period), 0, palette.canvas);
        let rows: Vec<_> = closed.iter().filter(|row| row.hours.overlaps(period)).collect();
        let mut notes = Vec::new();
        for row in &rows {
            stripes(ui, cell(row.hours).intersect(cell(period)), if row.is_plain() { STEP } else { 3.0 * STEP });
            let weeks = (row.weeks != Weeks::ALL).then(|| wording::weeks(row.weeks));
            notes.extend(row.only_start.then(|| "no start".to_owned()).into_iter().chain(weeks));
        }
        if !notes.is_empty() && !rows.iter().any(|row| row.is_plain()) {
            let (inner, font) = (cell(period).shrink2(vec2(4.0, 2.0)), theme::regular(theme::TINY));
            paint_line(painter, inner, Align2::RIGHT_BOTTOM, &distinct(notes).join(", "), font, palette.muted);
        }
        painter.rect_stroke(cell(period), 0, palette.hairline(), StrokeKind::Middle);
    }
}

/// The hard `unavailable` rows that name `who`, or everyone. In one teaching week, a row holds or it does not.
fn closures(open: &OpenProject, who: Who, day: usize, week: Option<u32>) -> Vec<Unavailable> {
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
    let holds = |row: &Unavailable| match (row.date, week) {
        (Some(date), _) => week.is_some_and(|week| open.calendar.day(date) == Some(TermDay { week, day })),
        (None, _) => row.day == day && week.is_none_or(|week| row.weeks.contains(week)),
    };
    let rows =
        open.project().unavailable.iter().filter(|row| holds(row) && row.weight.is_none() && covers(row.subject));
    rows.map(|&row| Unavailable { weeks: if week.is_some() { Weeks::ALL } else { row.weeks }, ..row }).collect()
}

const STEP: f32 = 9.0;

pub fn hatch(ui: &Ui, rect: Rect) {
    stripes(ui, rect, STEP);
}

/// They run on from one cell into the next.
fn stripes(ui: &Ui, rect: Rect, step: f32) {
    let (painter, stroke) = (ui.painter_at(rect), Stroke::new(1.0, Palette::of(ui).outline));
    let stripes = ((rect.left() + rect.top()) / step) as i32..=((rect.right() + rect.bottom()) / step) as i32;
    for sum in stripes.map(|stripe| stripe as f32 * step) {
        painter.line_segment([pos2(sum - rect.top(), rect.top()), pos2(sum - rect.bottom(), rect.bottom())], stroke);
    }
}
