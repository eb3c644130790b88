//! A workbook's numbers, dates and times as text.

use jiff::civil::{Date, date};
use jiff::{SignedDuration, Span};

const MINUTES_A_DAY: i64 = 24 * 60;

/// What stands in the cell of a formula that was saved with no value.
pub const NO_VALUE: &str = "#FORMULA!";

/// How many digits a number is filled up to with zeros, before its point and after it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Digits(usize, usize);

impl Digits {
    /// Those of a number format such as `00000` or `0.00`.
    pub fn of_format(format: &str) -> Digits {
        let format = format.split(';').next().unwrap_or_default().trim_start_matches('#');
        let (before, after) = format.split_once('.').unwrap_or((format, ""));
        let is_plain = format.len() <= 32 && before.bytes().chain(after.bytes()).all(|byte| byte == b'0');
        // Three decimals would be read as thousands.
        if is_plain { Digits(before.len(), if after.len() > 2 { 0 } else { after.len() }) } else { Digits::default() }
    }

    /// Those of a number as it is shown.
    pub fn of_text(shown: &str) -> Digits {
        Digits::of_format(&shown.replace(',', ".").replace(|it: char| it.is_ascii_digit(), "0"))
            .fewer_unless(shown.starts_with('0'))
    }

    fn fewer_unless(self, is_padded: bool) -> Digits {
        Digits(if is_padded { self.0 } else { 0 }, self.1)
    }
}

/// With as many digits as a spreadsheet keeps, and the zeros that it shows: room `1.10` is not room `1.1`.
pub fn number(value: f64, Digits(before, after): Digits) -> String {
    let text = match value.fract() == 0.0 && value.abs() < 1e18 {
        true => format!("{:0before$}", value as i64),
        false => format!("{value:.14e}").parse().unwrap_or(value).to_string(),
    };
    match text.split_once('.') {
        _ if after == 0 => text,
        Some((whole, decimals)) => format!("{whole:0>before$}.{decimals:0<after$}"),
        None => format!("{text}.{:0<after$}", ""),
    }
}

pub fn truth(value: bool) -> &'static str {
    if value { "TRUE" } else { "FALSE" }
}

pub fn duration(days: f64) -> String {
    clock(minutes(days))
}

/// Excel counts days from its epoch. A time of day is a moment of day zero.
pub fn serial(days: f64, from_1904: bool) -> String {
    let epoch = if from_1904 { date(1904, 1, 1) } else { date(1899, 12, 30) };
    match minutes(days) {
        minutes @ ..=MINUTES_A_DAY => clock(minutes),
        minutes => moment(epoch, minutes).unwrap_or_else(|| number(days, Digits::default())),
    }
}

/// An ISO 8601 date, time, both, or duration. Anything else stays as it is.
pub fn iso(text: &str) -> String {
    let read = || {
        if let Some(length) = text.strip_prefix('P') {
            return iso_minutes(length).map(clock);
        }
        let (day, time) = text.split_once('T').unwrap_or(if text.contains(':') { ("", text) } else { (text, "0:0") });
        let mut parts = time.split(['Z', '+', '-']).next()?.split(':').map(|part| part.parse::<f64>().ok());
        let seconds = parts.next()?? * 3600.0 + parts.next()?? * 60.0 + parts.next().unwrap_or(Some(0.0))?;
        let minutes = (seconds / 60.0).round() as i64;
        match day {
            "" | "1899-12-30" | "1899-12-31" | "1904-01-01" => Some(clock(minutes)),
            _ => moment(day.parse().ok()?, minutes),
        }
    };
    read().unwrap_or_else(|| text.to_owned())
}

/// Reads `1DT08H30M00.5S`, with more decimals than a date library allows.
fn iso_minutes(length: &str) -> Option<i64> {
    let mut seconds = 0.0;
    for part in length.replace('T', "").split_inclusive(char::is_alphabetic) {
        let units = [('D', 86_400.0), ('H', 3600.0), ('M', 60.0), ('S', 1.0)];
        let (amount, unit) = units.iter().find_map(|&(letter, unit)| Some((part.strip_suffix(letter)?, unit)))?;
        seconds += amount.parse::<f64>().ok()? * unit;
    }
    Some((SignedDuration::try_from_secs_f64(seconds + 30.0).ok()?).as_mins())
}

fn minutes(days: f64) -> i64 {
    (days * MINUTES_A_DAY as f64).round() as i64
}

fn clock(minutes: i64) -> String {
    let (sign, minutes) = (if minutes < 0 { "-" } else { "" }, minutes.unsigned_abs());
    format!("{sign}{:02}:{:02}", minutes / 60, minutes % 60)
}

fn moment(midnight: Date, minutes: i64) -> Option<String> {
    let day = midnight.checked_add(Span::new().try_days(minutes / MINUTES_A_DAY).ok()?).ok()?;
    Some(match minutes % MINUTES_A_DAY {
        0 => day.to_string(),
        minutes => format!("{day} {}", clock(minutes)),
    })
}
