//! Finds the rows and columns that hold a grid's days and hours, and reads them.

use std::collections::HashSet;

use jiff::civil::Weekday;

use super::super::spelling::{is_turn, weekdays};
use super::cells::{Cell, Cells, Slot};
use crate::language::vocabulary::means;
use crate::model::Clock;

const NOON: u16 = 12 * 60;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Axis {
    pub has_days: bool,
    pub has_hours: bool,
    /// The numbers of periods.
    pub has_numbers: bool,
    pub has_weeks: bool,
}

impl Axis {
    pub fn is_any(self) -> bool {
        self != Axis::default()
    }

    pub fn has_slots(self) -> bool {
        self.has_hours || self.has_numbers
    }
}

pub struct Axes {
    pub rows: Vec<Axis>,
    pub columns: Vec<Axis>,
}

/// The day of each cell of a line. `Mo Di Mi` are too short to be days alone, but not in a row.
pub fn days(line: &[&Cell]) -> Vec<Option<Weekday>> {
    let short: Vec<&str> = line.iter().map(|it| it.text.as_str()).filter(|it| it.chars().count() < 4).collect();
    let read = weekdays(short.iter().copied());
    let in_order = read.iter().flatten().zip(read.iter().flatten().skip(1)).filter(|(a, b)| b.since(**a) == 1).count();
    let short = |cell: &Cell| read[short.iter().position(|it| *it == cell.text).filter(|_| in_order > 2)?];
    line.iter().map(|cell| cell.day.or_else(|| short(cell))).collect()
}

fn axis(line: &[&Cell], is_row: bool) -> Axis {
    let said = line
        .iter()
        .filter(|it| it.number.is_some() || it.day.is_some() || it.hours.is_some() || !it.is_break())
        .count();
    // A row may have a few corner cells, and a column has titles above it and notes below.
    let is_most = |count: usize| {
        if is_row { 2 * count + 1 >= said } else { 5 * count >= 2 * said || count > 5 && 4 * count > said }
    };
    let days: Vec<Weekday> =
        if line.len() > 2 && line.len() < 400 { days(line) } else { line.iter().map(|it| it.day).collect() }
            .into_iter()
            .flatten()
            .collect();
    let starts: Vec<Clock> = line.iter().filter_map(|it| Some(it.hours?.0)).collect();
    let numbers: Vec<(u32, u32)> = line.iter().filter_map(|it| it.number).collect();
    let rising = starts.windows(2).filter(|it| it[0] < it[1]).count();
    let has_days = HashSet::<&Weekday>::from_iter(&days).len() > 1 || !is_row && days.len() == 1 && said < 4;
    // Headings that each give a day and its hours may come in any order.
    let are_whole = has_days && line.iter().filter(|it| it.day.is_some()).all(|it| it.hours.is_some());
    let is_run = if is_row { are_whole || rising > 1 && 2 * rising + 1 >= starts.len() } else { rising > 0 };
    let steps = numbers.windows(2).filter(|it| it[0].1 + 1 == it[1].0).count();
    // `1-2`, `3-4` are periods, and `9-10`, `10-11` hours.
    let has_numbers = steps > 1
        && 2 * steps >= numbers.len()
        && numbers[0].0 < 2
        && numbers.iter().any(|it| it.1 > 2)
        && is_most(numbers.len());
    let is_week =
        |cell: &&&Cell| is_turn(&cell.text) || means(&cell.text, "odd_weeks") || means(&cell.text, "even_weeks");
    let weeks = line.iter().filter(is_week).count();
    Axis {
        has_days: has_days && is_most(days.len()),
        has_hours: is_run && is_most(starts.len()) && !(has_numbers && numbers.len() >= starts.len()),
        has_numbers,
        has_weeks: !is_row && weeks > 3 && 4 * weeks >= 3 * said && !has_numbers,
    }
}

impl Axes {
    pub fn of(cells: &Cells) -> Axes {
        // A list's columns of days and hours do not make an axis of one of its rows.
        let is_timed = |column: usize| {
            let timed = cells.in_column(column).filter(|it| it.hours.is_some() || it.day.is_some()).count();
            timed > 3 && 3 * timed > 2 * cells.in_column(column).count() && 2 * timed > cells.height()
        };
        let are_timed: Vec<bool> = (0..cells.width).map(is_timed).collect();
        let row = |row: usize| {
            axis(
                &Vec::from_iter(
                    cells
                        .in_row(row)
                        .filter(|it| !are_timed[it.columns.start] || it.day.is_some() && it.rows.start < 6),
                ),
                true,
            )
        };
        let rows: Vec<Axis> = (0..cells.height()).map(row).collect();
        let column = |column: usize| {
            let line: Vec<&Cell> =
                cells.in_column(column).filter(|it| !rows[it.rows.start].is_any() && it.columns.len() < 4).collect();
            // Titles stand above it, and notes below.
            let is_edge = |it: &&Cell| it.day.is_some() || it.hours.is_some() || it.number.is_some();
            let (first, last) =
                (line.iter().position(is_edge).unwrap_or(0), line.iter().rposition(is_edge).map_or(0, |it| it + 1));
            axis(if last > first + 2 { &line[first..last] } else { &line }, false)
        };
        let mut axes = Axes { columns: (0..cells.width).map(column).collect(), rows };
        let has_hours = axes.rows.iter().chain(&axes.columns).any(|it| it.has_hours);
        // Beside hours, numbers only repeat them. Away from those, they count rooms or rows.
        for line in [&mut axes.rows, &mut axes.columns] {
            let near: Vec<Axis> = line.clone();
            let is_beside_hours = |at: usize| near[at.saturating_sub(2)..].iter().take(5).any(|it| it.has_hours);
            for (at, axis) in line.iter_mut().enumerate() {
                axis.has_numbers &= !has_hours || is_beside_hours(at);
                axis.has_weeks &= at > 0 && near[at - 1].has_slots();
            }
        }
        if axes.rows.iter().any(|it| it.has_numbers) && axes.columns.iter().any(|it| it.has_days) {
            axes.columns.iter_mut().for_each(|it| it.has_numbers = false);
        } else if axes.columns.iter().any(|it| it.has_numbers) {
            axes.rows.iter_mut().for_each(|it| it.has_numbers = false);
        }
        axes
    }
}

/// The slots along an axis. `ends` is a second line, where starts and ends have one each.
pub fn slots(line: &[Option<&Cell>], ends: &[Option<&Cell>], axis: Axis) -> Vec<Option<Slot>> {
    if !axis.has_hours {
        return line.iter().map(|cell| (*cell)?.number.map(|(first, last)| Slot::Periods(first, last))).collect();
    }
    let own = |at: usize| {
        let (start, end) = line[at]?.hours?;
        Some((start.0, end.or_else(|| Some(ends.get(at).copied()??.hours?.0)).map(|it| it.0)))
    };
    let mut hours: Vec<Option<(u16, Option<u16>)>> = (0..line.len()).map(own).collect();
    // The order of the hours mends a missing or mistaken PM.
    let (first, mut last) = (hours.iter().flatten().next().map(|it| it.0), None::<u16>);
    for (start, end) in hours.iter_mut().flatten() {
        let follows = |time: u16| last.is_some_and(|last| time.abs_diff(last) <= 70);
        if *start >= NOON && follows(*start - NOON) {
            *start -= NOON;
        } else if *start < NOON && follows(*start + NOON) && Some(*start) != first {
            *start += NOON;
        }
        let ends = end.map(|end| [end, end + NOON, end.saturating_sub(NOON)]).into_iter().flatten();
        *end = ends.filter(|end| (*start + 1..=2 * NOON).contains(end) && (*start > 0 || *end >= NOON)).min();
        last = Some(end.unwrap_or(*start));
    }
    let starts: Vec<u16> = hours.iter().flatten().map(|it| it.0).collect();
    let mut steps: Vec<u16> =
        starts.windows(2).filter_map(|it| it[1].checked_sub(it[0])).filter(|&it| it > 0).collect();
    steps.sort_unstable();
    let step = steps.get(steps.len() / 3).copied().unwrap_or(60);
    let slot = |at: usize| {
        let (start, end) = hours[at]?;
        let next = || hours[at..].iter().flatten().map(|it| it.0).find(|&it| it != start).filter(|&it| it > start);
        let end = end.unwrap_or_else(|| next().unwrap_or(u16::MAX).min(start + step).min(2 * NOON));
        Some(Slot::Hours(Clock(start), Some(Clock(end))))
    };
    (0..line.len()).map(slot).collect()
}

/// Carries each value over the blanks after it, as a merged cell would. The last goes as far as the others do.
pub fn spread<T: Clone + PartialEq>(values: &mut [Option<T>], is_blank: impl Fn(usize) -> bool) {
    let Some(last) = values.iter().rposition(Option::is_some) else { return };
    let (mut longest, mut run) = (1, 0);
    for at in 1..values.len() {
        let goes_on = values[at].is_none() && is_blank(at) && (at < last || run < longest);
        if goes_on {
            values[at] = values[at - 1].clone();
        }
        run = if values[at].is_none() {
            0
        } else if values[at] == values[at - 1] {
            run.max(1) + 1
        } else {
            1
        };
        let is_in_last = values[at] == values[last]
            && values[at.min(last)..=last].iter().all(|it| it.is_none() || *it == values[last]);
        longest = if is_in_last { longest } else { longest.max(run) };
    }
}
