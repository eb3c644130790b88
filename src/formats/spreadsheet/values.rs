//! A workbook's numbers, dates and times as text.

use jiff::civil::{Date, date};
use jiff::{SignedDuration, Span};

const MINUTES_A_DAY: i64 = 24 * 60;

/// With as many digits as a spreadsheet shows, and zeros in front up to `digits`.
pub fn number(value: f64, digits: usize) -> String {
    if value.fract() == 0.0 && value.abs() < 1e18 {
        return format!("{:0digits$}", value as i64);
    }
    format!("{value:.14e}").parse().unwrap_or(value).to_string()
}

/// How many digits a number format such as `00000` fills up to.
pub fn padding(format: &str) -> usize {
    let format = format.split(';').next().unwrap_or_default().trim_start_matches('#');
    if format.len() <= 32 && format.bytes().all(|byte| byte == b'0') { format.len() } else { 0 }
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
        minutes => moment(epoch, minutes).unwrap_or_else(|| number(days, 0)),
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
