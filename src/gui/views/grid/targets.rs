//! The cells in which a held event can be put down. No two overlap, so the pointer is always on one start.

use egui::Rect;

use crate::advice::moves::{Target, starts};
use crate::gui::views::moving::Hand;
use crate::model::lanes::{self, Booking};
use crate::model::{Clock, Pattern, PatternTime, Period, Project, Slot, Start};

/// A period, or one meeting of a pattern's row.
pub struct Cell {
    pub target: Target,
    pub rect: Rect,
    /// For a row, the whole of the meeting, in the cell's lane.
    pub meeting: Option<Rect>,
}

impl Cell {
    /// `place` says where some hours lie in the booking's lane.
    pub fn new(booking: &Booking<Start>, target: Target, place: impl Fn(Period) -> Rect) -> Cell {
        let meeting = if let Start::Row(row) = booking.event { Some(place(row.hours)) } else { None };
        Cell { target, rect: place(booking.hours), meeting }
    }
}

/// The event's starts on a day, each with the hours and the lane of its cell. A cell lasts `least` minutes if its row does.
pub fn on_day(project: &Project, hand: &Hand, day: usize, least: u16) -> Vec<Booking<Start>> {
    // On one date, a meeting is not bound to its pattern.
    let mut all = match project.events[hand.event].pattern.filter(|_| hand.meeting().is_none()) {
        Some(pattern) => rows_on_day(&project.patterns[pattern], day, least),
        None => {
            let periods = project.week.days[day].periods.iter().enumerate();
            lanes::side_by_side(periods.map(|(period, &hours)| (Start::Period(Slot { day, period }), hours)))
        }
    };
    all.retain(|it| hand.reaches(it.event));
    all
}

/// A row's cell ends early where the next of its series starts. Cells that still overlap stand side by side.
pub fn rows_on_day(pattern: &Pattern, day: usize, least: u16) -> Vec<Booking<Start>> {
    let mut rows: Vec<PatternTime> =
        pattern.rows.iter().map(|row| row.time).filter(|it| it.days.contains(day)).collect();
    let series = |row: &PatternTime| starts::series(Start::Row(*row));
    rows.sort_by_key(|row| (series(row), row.hours));
    let cell = |(index, row): (usize, &PatternTime)| {
        let Period { start, end } = row.hours;
        let next = rows.get(index + 1).filter(|next| series(next) == series(row)).map_or(end, |it| it.hours.start);
        (Start::Row(*row), Period { start, end: next.max(Clock(start.0.saturating_add(least))).min(end) })
    };
    lanes::side_by_side(rows.iter().enumerate().map(cell))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{random, sorted};

    #[test]
    fn each_meeting_of_each_row_has_a_cell_to_itself() {
        for project in (0..100).map(random::term) {
            for (pattern, day) in
                project.patterns.iter().flat_map(|it| (0..project.week.days.len()).map(move |day| (it, day)))
            {
                let cells = rows_on_day(pattern, day, 20);
                let rows = pattern.rows.iter().map(|row| Start::Row(row.time)).filter(|it| it.days().contains(day));
                assert_eq!(sorted(cells.iter().map(|it| it.event)), sorted(rows));
                for (index, a) in cells.iter().enumerate() {
                    assert_eq!(a.hours.start, project.clock(a.event));
                    let mut beside = cells[..index].iter().filter(|b| a.hours.overlaps(b.hours));
                    assert!(beside.all(|b| a.lane != b.lane && a.lanes == b.lanes));
                }
            }
        }
    }
}
