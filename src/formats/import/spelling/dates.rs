//! Dates: `2022-12-02`, `2/12/22`, `2 de diciembre de 2022`, or a spreadsheet's day number.

use jiff::ToSpan;
use jiff::civil::{Date, date as known_date};

use crate::language::days::month;
use crate::language::text::words;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum DateOrder {
    DayFirst,
    MonthFirst,
}

/// `order` decides only where the year comes last and the month is a number.
pub fn date(cell: &str, order: DateOrder) -> Option<Date> {
    // A time may follow.
    let before_time = cell.split_once(':').map(|(before, _)| before.trim_end_matches(|it: char| it.is_ascii_digit()));
    let words = words(before_time.unwrap_or(cell));
    let digits: Vec<&str> = words.iter().map(String::as_str).filter(|it| it.parse::<u32>().is_ok()).collect();
    let numbers: Vec<i32> = digits.iter().filter_map(|it| it.parse().ok()).collect();
    // The last, because a weekday in front may read as a month.
    // `24 Aug 9 Dec` is two dates with no year.
    if words.iter().skip_while(|it| it.parse::<u32>().is_err()).filter(|it| month(it).is_some()).count() > 1 {
        return None;
    }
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
        for cell in ["", "31/02/2022", "12/25/2022", "1.2.3", "Mon", "40"] {
            assert_eq!(date(cell, DateOrder::DayFirst), None, "{cell}");
        }
    }
}
