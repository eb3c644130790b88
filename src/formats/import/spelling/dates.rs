//! Dates: `2022-12-02`, `2/12/22`, `2 de diciembre de 2022`, or a spreadsheet's day number.

use jiff::ToSpan;
use jiff::civil::{Date, date as known_date};

use crate::language::days::month;
use crate::language::text::words;
use crate::language::vocabulary::is;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum DateOrder {
    DayFirst,
    MonthFirst,
}

/// `order` decides only where the year comes last and the month is a number.
pub fn date(cell: &str, order: DateOrder) -> Option<Date> {
    // A time may follow.
    let before_time = cell.split_once(':').map(|(before, _)| before.trim_end_matches(|it: char| it.is_ascii_digit()));
    let text = before_time.unwrap_or(cell);
    let words = words(text);
    let digits: Vec<&str> = words.iter().map(String::as_str).filter(|it| it.parse::<u32>().is_ok()).collect();
    let numbers: Vec<i32> = digits.iter().filter_map(|it| it.parse().ok()).collect();
    // `24 Aug 9 Dec` is two dates with no year.
    let months = words.iter().skip_while(|it| it.parse::<u32>().is_err()).filter(|it| month(it).is_some()).count();
    if months > 1 || is_span_of_days(text, &words) {
        return None;
    }
    // The last, because a weekday in front may read as a month.
    let named = (numbers.len() == 2).then(|| words.iter().rev().find_map(|word| month(word))).flatten();
    let (year, month, day) = match (&numbers[..], named) {
        (&[serial @ 30_000..70_000], _) if words.len() == 1 => {
            return known_date(1899, 12, 30).checked_add(serial.days()).ok();
        }
        (&[run], _) if words.len() == 1 && digits[0].len() == 8 => (run / 10_000, run / 100 % 100, run % 100),
        (&[year, day], Some(month)) if digits[0].len() == 4 => (year, month, day),
        (&[day, year], Some(month)) => (year, month, day),
        (&[year, month, day], _) if digits[0].len() == 4 => (year, month, day),
        (&[day, month, year], _) if order == DateOrder::DayFirst && digits[2].len() > 1 => (year, month, day),
        (&[month, day, year], _) if digits[2].len() > 1 => (year, month, day),
        _ => return None,
    };
    let year = Some(if year < 100 { year + 2000 } else { year }).filter(|year| (1900..2200).contains(year))?;
    Date::new(year as i16, month.try_into().ok()?, day.try_into().ok()?).ok()
}

/// `3-5 March 2027` and `March 12 to 16` have the numbers of a date, and are several.
fn is_span_of_days(text: &str, words: &[String]) -> bool {
    const DASHES: [char; 3] = ['-', '–', '—'];
    let is_digit = |it: char| it.is_ascii_digit();
    let is_dashed = text.split_once(DASHES).is_some_and(|(before, after)| {
        before.trim_end().ends_with(is_digit) && after.trim_start().starts_with(is_digit) && !after.contains(DASHES)
    });
    let is_worded = |it: &[String]| it[0].starts_with(is_digit) && is(&it[1], "until") && it[2].starts_with(is_digit);
    (is_dashed || words.windows(3).any(is_worded)) && words.iter().any(|it| month(it).is_some())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_are_read_however_they_are_spelt() {
        let spellings = "2022-12-02|2022/12/2|02/12/2022|2.12.22|2-Dec-22|December 2nd, 2022|2 de diciembre de 2022|\
                         Fr. 2. Dez. 2022|20221202|44897|2022-12-02T00:00:00|02/12/2022 13:00";
        for cell in spellings.split('|') {
            assert_eq!(date(cell, DateOrder::DayFirst), Some(known_date(2022, 12, 2)), "{cell}");
        }
        assert_eq!(date("2/3/2020", DateOrder::MonthFirst), Some(known_date(2020, 2, 3)));
        for cell in
            ["", "31/02/2022", "12/25/2022", "1.2.3", "Mon", "40", "3-5 March 2027", "12–16 March", "March 12 to 16"]
        {
            assert_eq!(date(cell, DateOrder::DayFirst), None, "{cell}");
        }
    }
}
