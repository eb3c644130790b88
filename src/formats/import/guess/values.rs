//! What a column's values look like.

use std::collections::HashSet;

use crate::formats::Sheet;
use crate::formats::import::headings::breadth;
use crate::formats::import::spelling::{
    DateOrder, DayReader, date, decimal, is_nothing, minutes, patterns, tick, tidy, time, whole, words,
};
use crate::formats::import::vocabulary::means;

/// A guess looks at this many rows, spread over the sheet.
const SAMPLE: usize = 150;

/// Each flag holds for most of the cells that say anything.
#[derive(Default)]
pub struct Values {
    pub is_empty: bool,
    /// The share of them that differ.
    pub distinct: f32,
    pub mean_length: f32,
    pub are_numbers: bool,
    pub median: f64,
    /// Some have a leading zero, as codes have and counts have not.
    pub are_padded: bool,
    pub have_fractions: bool,
    pub are_lengths: bool,
    pub are_ticks: bool,
    /// Ticked with an X or not at all, as opposed to yes and no.
    pub are_crosses: bool,
    pub are_days: bool,
    pub are_times: bool,
    /// Times that no number could be mistaken for.
    pub are_clock_times: bool,
    pub mean_time: f32,
    pub are_stretches: bool,
    pub are_dates: bool,
    pub have_digits: bool,
    pub are_phrases: bool,
    pub name_rooms: bool,
}

impl Values {
    pub fn of(sheet: &Sheet, first: usize, column: usize) -> Values {
        let rows = (first..sheet.len()).step_by(sheet.len() / SAMPLE + 1).map(|row| sheet.row(row));
        // Titles and totals are not values.
        let is_total = |cell: &str| means(cell.trim().trim_end_matches(':'), "total");
        let rows = rows.filter(|row| !row.cells().take(2).any(is_total));
        let rows = rows.skip_while(|&row| first == 0 && sheet.width() > 1 && breadth(row) < 2);
        let all: Vec<_> = rows.map(|row| tidy(row.cell(column))).collect();
        let first_lines = all.iter().map(|cell| cell.lines().next().unwrap_or_default());
        let cells: Vec<&str> = first_lines.filter(|cell| !is_nothing(cell)).collect();
        if cells.is_empty() {
            return Values { is_empty: true, are_ticks: true, ..Values::default() };
        }
        let share =
            |test: &dyn Fn(&str) -> bool| cells.iter().filter(|cell| test(cell)).count() as f32 / cells.len() as f32;
        let most = |test: &dyn Fn(&str) -> bool| share(test) >= 0.6;
        let number = |cell: &str| whole(cell).map(|it| it as f64).or_else(|| decimal(cell));
        let mut numbers: Vec<f64> = cells.iter().filter_map(|cell| number(cell)).collect();
        numbers.sort_by(f64::total_cmp);
        let times: Vec<f32> = cells.iter().filter_map(|cell| time(cell, true)).map(|it| it.0.into()).collect();
        let is_date =
            |cell: &str| [DateOrder::DayFirst, DateOrder::MonthFirst].iter().any(|&it| date(cell, it).is_some());
        let has_digit = |cell: &str| cell.contains(|it: char| it.is_ascii_digit());
        let stretches = |cell: &str| patterns(cell).or_else(|| patterns(cell.rsplit_once('|')?.0));
        let days = DayReader::for_cells(&cells[..cells.len().min(30)]);
        Values {
            is_empty: false,
            distinct: cells.iter().collect::<HashSet<_>>().len() as f32 / cells.len() as f32,
            mean_length: cells.iter().map(|cell| cell.chars().count()).sum::<usize>() as f32 / cells.len() as f32,
            are_numbers: 2 * numbers.len() >= cells.len(),
            median: numbers.get(numbers.len() / 2).copied().unwrap_or(0.0),
            are_padded: share(&|cell| cell.len() > 2 && cell.starts_with('0') && whole(cell).is_some()) > 0.0,
            have_fractions: share(&|cell| {
                cell.contains([':', 'h', 'm']) || whole(cell).is_none() && decimal(cell).is_some()
            }) > 0.0,
            are_lengths: most(&|cell| minutes(cell, 1).is_some()),
            are_ticks: share(&|cell| tick(cell).is_some()) >= 0.9,
            are_crosses: most(&|cell| cell.eq_ignore_ascii_case("x")),
            are_days: most(&|cell| days.days(cell).is_some()),
            are_times: most(&|cell| time(cell, true).is_some()),
            are_clock_times: most(&|cell| cell.contains([':', 'h']) && time(cell, true).is_some_and(|it| it.0 > 0)),
            mean_time: times.iter().sum::<f32>() / times.len().max(1) as f32,
            are_stretches: most(&|cell| {
                stretches(cell).is_some_and(|it| it[0].end.is_some() || days.days(&it[0].days).is_some())
            }),
            are_dates: most(&is_date),
            have_digits: most(&has_digit),
            are_phrases: most(&|cell| cell.contains(' ')),
            name_rooms: share(&|cell| words(cell).iter().any(|word| means(word, "room_word"))) >= 0.3,
        }
    }
}
