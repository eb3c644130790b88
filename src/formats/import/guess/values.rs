//! What a column's values look like.

use crate::formats::Sheet;
use crate::formats::import::headings::breadth;
use crate::formats::import::looks;
use crate::formats::import::spelling::{
    DateOrder, DayReader, Look, after_days, date, decimal, has_digit, is_ditto, is_error, is_nothing, minutes,
    patterns, period_numbers, rough, tick, tidy, time, whole, words,
};
use crate::language::vocabulary::means;

/// A guess looks at this many rows, spread over the sheet.
const SAMPLE: usize = 150;

/// Each flag holds for most of the cells that say anything.
#[derive(Default)]
pub struct Values {
    pub is_empty: bool,
    /// The share of them that differ.
    pub distinct: f32,
    /// The share of the rows that have one.
    pub filled: f32,
    /// Many rows all have the same.
    pub is_constant: bool,
    /// How many different ones there are.
    pub kinds: usize,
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
    /// Before five in the morning, as lengths are.
    pub are_brief: bool,
    pub mean_time: f32,
    pub are_stretches: bool,
    pub are_dates: bool,
    pub have_digits: bool,
    pub are_phrases: bool,
    pub name_rooms: bool,
    /// Days with their hours, or with their periods.
    pub have_days: bool,
    pub have_rooms: bool,
    pub are_periods: bool,
    pub are_half_days: bool,
    pub are_loads: bool,
    pub are_codes: bool,
    pub are_capitals: bool,
    /// By titles or initials.
    pub are_people: bool,
    pub could_be_people: bool,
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
        let mut cells: Vec<&str> =
            first_lines.filter(|cell| !is_nothing(cell) && !is_error(cell) && !is_ditto(cell)).collect();
        if cells.is_empty() {
            return Values { is_empty: true, are_ticks: true, ..Values::default() };
        }
        cells.sort_unstable();
        let alike: Vec<&[&str]> = cells.chunk_by(|a, b| a == b).collect();
        let share = |test: &dyn Fn(&str) -> bool| {
            alike.iter().filter(|it| test(it[0])).map(|it| it.len()).sum::<usize>() as f32 / cells.len() as f32
        };
        let are_ticks = share(&|cell| tick(cell).is_some()) >= 0.9;
        let most = |test: &dyn Fn(&str) -> bool| share(test) >= 0.6;
        let number = |cell: &str| {
            whole(cell)
                .or_else(|| Some(rough(cell).filter(|_| !cell.contains('-'))?.0))
                .map(|it| it as f64)
                .or_else(|| decimal(cell))
        };
        let mut numbers: Vec<f64> = cells.iter().filter_map(|cell| number(cell)).collect();
        numbers.sort_by(f64::total_cmp);
        let times: Vec<f32> = cells.iter().filter_map(|cell| time(cell, true)).map(|it| it.0.into()).collect();
        let is_date =
            |cell: &str| [DateOrder::DayFirst, DateOrder::MonthFirst].iter().any(|&it| date(cell, it).is_some());
        let days = DayReader::for_cells(&Vec::from_iter(alike.iter().map(|it| it[0]).step_by(alike.len() / 24 + 1)));
        // `Arts` is no run of days' letters.
        let is_word = |cell: &str| {
            cell.len() > 3
                && cell.is_ascii()
                && cell[1..].chars().all(|it| it.is_ascii_lowercase())
                && !cell.starts_with(char::is_lowercase)
        };
        let is_days = |cell: &str| days.days(cell).is_some_and(|it| it.len() == 1 || !is_word(cell));
        let is_untimed = |cell: &str| cell == "0" || means(cell, "no_room");
        let has_days = |cell: &str| {
            patterns(cell).is_some_and(|it| !it[0].days.is_empty())
                || after_days(cell).is_some()
                    && cell.chars().count() > 1
                    && !looks::is_code(cell)
                    && (!cell.is_ascii() || cell.contains(char::is_lowercase))
        };
        let is_stretch = |cell: &str| {
            patterns(cell).is_some_and(|it| {
                it[0].end.is_some()
                    && (it[0].look > Look::Figure || it[0].rest.is_empty() && it[0].end > Some(it[0].start))
            })
        };
        Values {
            is_empty: false,
            kinds: alike.len(),
            filled: cells.len() as f32 / all.len() as f32,
            is_constant: alike.len() == 1 && cells.len() > 11,
            distinct: alike.len() as f32 / cells.len() as f32,
            mean_length: cells.iter().map(|cell| cell.chars().count()).sum::<usize>() as f32 / cells.len() as f32,
            are_numbers: 2 * numbers.len() >= cells.len(),
            median: numbers.get(numbers.len() / 2).copied().unwrap_or(0.0),
            are_padded: share(&|cell| cell.len() > 2 && cell.starts_with('0') && whole(cell).is_some()) > 0.0,
            have_fractions: share(&|cell| {
                has_digit(cell) && cell.contains([':', 'h', 'm']) || whole(cell).is_none() && decimal(cell).is_some()
            }) > 0.0,
            are_lengths: most(&|cell| minutes(cell, 1).is_some() && !is_stretch(cell)),
            are_ticks,
            are_crosses: most(&|cell| cell.eq_ignore_ascii_case("x")),
            are_days: share(&is_days) >= 0.6 * (1.0 - share(&is_untimed))
                && share(&is_days) > 0.0
                && (alike.len() > 1 || cells[0].len() > 1 || cells.len() < 3),
            are_times: most(&|cell| time(cell, true).is_some()),
            are_clock_times: most(&|cell| cell.contains([':', 'h']) && time(cell, true).is_some_and(|it| it.0 > 0)),
            mean_time: times.iter().sum::<f32>() / times.len().max(1) as f32,
            are_stretches: share(&|cell| is_stretch(cell) || has_days(cell)) >= 0.5,
            have_days: share(&has_days) >= 0.5,
            have_rooms: most(&|cell| patterns(cell).is_some_and(|it| !it[0].room().is_empty())),
            are_brief: most(&|cell| time(cell, false).is_some_and(|it| it.0 < 5 * 60) && cell.contains(':')),
            are_periods: most(&|cell| period_numbers(cell).is_some_and(|it| it[0] <= 20)),
            are_half_days: most(&|cell| ["am", "pm"].contains(&words(cell).concat().as_str())),
            are_loads: most(&|cell| {
                words(cell).len() > 2 && words(cell).iter().all(|it| it.len() < 3 && has_digit(it))
            }),
            are_codes: most(&looks::is_code),
            are_capitals: most(&|cell| {
                cell.len() < 9 && cell.contains(char::is_uppercase) && !cell.contains(char::is_lowercase)
            }),
            are_people: share(&looks::is_person) >= 0.5,
            could_be_people: most(&looks::could_be_person) && alike.len() > 1,
            are_dates: most(&is_date),
            have_digits: most(&has_digit),
            are_phrases: most(&|cell| cell.contains(' ')),
            name_rooms: share(&|cell| looks::is_room(cell)) >= 0.3,
        }
    }
}
