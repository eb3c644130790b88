//! A sheet's cells as a grid sees them: days, hours, numbers and other text, each with the block that it is merged in.

use std::ops::Range;

use jiff::civil::Weekday;

use super::super::spelling::{
    self, DateOrder, Look, counted, fold, is_error, is_nothing, named_day, plain_figures, stretches, tidy, weight,
    words,
};
use crate::formats::Sheet;
use crate::language::vocabulary::{is, means};
use crate::model::Clock;

/// A wider sheet is no week.
const WIDEST: usize = 1024;

/// A part of a day.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Slot {
    Hours(Clock, Option<Clock>),
    /// The numbers of the first period and the last.
    Periods(u32, u32),
}

#[derive(Clone, Debug, Default)]
pub struct Cell {
    pub text: String,
    pub day: Option<Weekday>,
    pub hours: Option<(Clock, Option<Clock>)>,
    /// `3`, `III` or `3-4`.
    pub number: Option<(u32, u32)>,
    pub rows: Range<usize>,
    pub columns: Range<usize>,
}

impl Cell {
    /// Where a sheet has `09-00`, its `12-10` is a time too, and no stretch.
    fn of(text: &str, has_dashed_times: bool) -> Cell {
        let text = tidy(text).into_owned();
        if text.len() > 90 {
            return Cell { text, ..Cell::default() };
        }
        let figures = plain_figures(&text).replace('_', "-");
        let figures =
            if has_dashed_times && dashed_minutes(&figures).is_some() { figures.replace('-', ":") } else { figures };
        let date = spelling::date(&figures, DateOrder::DayFirst)
            .filter(|_| figures.matches('-').count() == 2 && figures.len() == 10);
        let found = stretches(&figures);
        let stretch = found.iter().find(|it| it.look > Look::Bare).or(found.first());
        let mut rest = figures.clone();
        found
            .iter()
            .rev()
            .filter(|it| it.look > Look::Bare || found.len() == 1)
            .for_each(|it| rest.replace_range(it.at.clone(), " "));
        let mut rest = words(&rest);
        let part = rest
            .iter()
            .position(|word| PARTS.iter().any(|it| is(word, it.0) && (weight(word) > 2 || word.ends_with('m'))));
        let part = part.map(|at| rest.remove(at)).and_then(|word| PARTS.iter().find(|it| is(&word, it.0)));
        let hours =
            stretch.map(|it| (it.start, it.end)).or(part.map(|it| (Clock::at(it.1, 0), Some(Clock::at(it.2, 0)))));
        let day = named_day(&text)
            .filter(|_| stretch.is_none_or(|it| it.look < Look::Clock && it.end.is_none()) && part.is_none());
        let day =
            day.or(date.map(|it| it.weekday())).or_else(|| named_day(&rest.join(" ")).filter(|_| hours.is_some()));
        let is_label = rest.iter().all(|word| {
            weight(word) < 3
                || counted(word).is_some()
                || ["period_word", "times", "from"].iter().any(|it| is(word, it))
        });
        let is_code = stretch.is_some_and(|it| {
            it.look < Look::Clock && figures[..it.at.start].ends_with(|it: char| it.is_alphabetic() || it == '-')
        });
        // `204` and `1.10` alone are rooms.
        let is_room = |it: &spelling::Stretch| {
            it.look == Look::Figure
                && it.end.is_none()
                && !figures.starts_with('0')
                && (!figures.contains('.')
                    || !it.start.0.is_multiple_of(5)
                    || figures.len() < 5 && it.start.0 > 12 * 60 && !it.start.0.is_multiple_of(30))
        };
        let hours = hours.filter(|_| !stretch.is_some_and(is_room)).filter(|_| {
            (is_label || day.is_some() && named_day(&rest.join(" ")).is_some()) && !is_code && date.is_none()
        });
        let number = counted(&figures)
            .filter(|it| it.iter().all(|&it| it <= 20) && stretch.is_none_or(|it| it.look == Look::Bare));
        Cell { text, day, hours, number: number.map(|it| (it[0], it[it.len() - 1])), ..Cell::default() }
    }

    /// Lunch, a free hour, or one letter of `L U N C H`.
    pub fn is_break(&self) -> bool {
        let words = words(&self.text);
        let is_word = |word: &String| weight(word) > 4 && is(word, "break");
        let has_code = self.text.split_whitespace().any(super::super::looks::is_code);
        weight(&fold(&self.text)) < 2
            || means(&self.text, "break")
            || words.iter().filter(|it| weight(it) > 2).count() < 4 && words.iter().any(is_word) && !has_code
    }
}

fn dashed_minutes(text: &str) -> Option<u16> {
    let (hour, minutes) = text.trim().split_once('-').filter(|it| it.1.len() == 2)?;
    minutes
        .parse()
        .ok()
        .filter(|minutes| minutes % 5 == 0 && *minutes < 60 && hour.parse().is_ok_and(|it: u16| (6..24).contains(&it)))
}

const PARTS: [(&str, u16, u16); 3] = [("morning", 0, 13), ("afternoon", 13, 18), ("evening", 18, 24)];

pub struct Cells {
    /// Those that say something, in reading order. A merged block is one.
    pub all: Vec<Cell>,
    /// For each row and column, its cell's place among them, counted from 1.
    places: Vec<Vec<u32>>,
    pub width: usize,
}

impl Cells {
    /// Of the sheet's first `rows`.
    pub fn of(sheet: &Sheet, rows: usize) -> Cells {
        let (rows, width) = (rows.min(sheet.len()), sheet.width().min(WIDEST));
        let lines: Vec<usize> = sheet.rows().take(rows).map(|row| row.line()).collect();
        let blocks = sheet.marks.iter().flat_map(|marks| &marks.merged);
        let ends: std::collections::HashMap<_, _> =
            blocks.map(|&((row, column), last)| ((row as usize + 1, column as usize), last)).collect();
        let mut cells = Cells {
            all: Vec::new(),
            places: sheet.rows().take(rows).map(|row| vec![0; row.cells().count().min(width)]).collect(),
            width,
        };
        let mut known = std::collections::HashMap::new();
        let has_dashed_times = sheet
            .rows()
            .take(80)
            .flat_map(|row| row.cells())
            .filter_map(dashed_minutes)
            .filter(|it| !(1..=24).contains(it))
            .count()
            > 1;
        for row in 0..rows {
            for (column, text) in sheet.row(row).cells().take(width).enumerate() {
                if cells.places[row][column] > 0 || is_nothing(text.trim()) || is_error(text) {
                    continue;
                }
                let last = ends
                    .get(&(lines[row], column))
                    .map_or((0, 0), |&(row, column)| (row as usize + 1, column as usize));
                let rows = row..lines.partition_point(|&line| line <= last.0).max(row + 1);
                let columns = column..(last.1.max(column) + 1).min(width);
                for places in &mut cells.places[rows.clone()] {
                    places
                        .iter_mut()
                        .take(columns.end)
                        .skip(column)
                        .for_each(|place| *place = cells.all.len() as u32 + 1);
                }
                cells.all.push(Cell {
                    rows,
                    columns,
                    ..known.entry(text).or_insert_with(|| Cell::of(text, has_dashed_times)).clone()
                });
            }
        }
        cells
    }

    pub fn height(&self) -> usize {
        self.places.len()
    }

    pub fn at(&self, row: usize, column: usize) -> Option<&Cell> {
        self.all.get((*self.places.get(row)?.get(column)? as usize).checked_sub(1)?)
    }

    /// Each once, from left to right.
    pub fn in_row(&self, row: usize) -> impl Iterator<Item = &Cell> + Clone {
        let length = self.places.get(row).map_or(0, Vec::len);
        (0..length).filter_map(move |column| self.at(row, column).filter(|it| it.columns.start == column))
    }

    pub fn in_column(&self, column: usize) -> impl Iterator<Item = &Cell> + Clone {
        (0..self.height()).filter_map(move |row| self.at(row, column).filter(|it| it.rows.start == row))
    }
}
