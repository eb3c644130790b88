//! Times of day, alone or in a pattern such as `TTH | 10:20 AM - 12:00 PM`.

use super::super::vocabulary::means;
use super::numbers::decimal;
use crate::model::Clock;

const NOON: u16 = 12 * 60;

/// A time as it is written.
#[derive(Clone, Copy)]
struct Written {
    minutes: u16,
    /// Whether it says PM, if it says AM or PM.
    is_pm: Option<bool>,
    /// `01:30` is on the 24-hour clock, and `1:30` need not be.
    is_padded: bool,
}

impl Written {
    fn of(text: &str) -> Option<Written> {
        let text = text.to_lowercase();
        // A spreadsheet may put a date in front.
        let has_date = |&(date, _): &(&str, &str)| date.matches(['-', '/']).count() == 2;
        let text = text.trim().split_once(['t', ' ']).filter(has_date).map_or(text.trim(), |(_, time)| time);
        if text == "noon" {
            return Some(Written { minutes: NOON, is_pm: None, is_padded: true });
        }
        let digits = text.trim_end_matches(|it: char| !it.is_ascii_digit());
        let is_pm = match text[digits.len()..].replace(['.', ' '], "").as_str() {
            "am" | "a" => Some(false),
            "pm" | "p" => Some(true),
            "" | "h" | "hs" | "hrs" | "uhr" | "m" | "z" => None,
            _ => return None,
        };
        let number = |text: &str| text.trim().parse::<u16>().ok().filter(|&number| number < 2500);
        let (hour, minute, seconds) = match digits.split([':', 'h', '.', ',']).collect::<Vec<_>>()[..] {
            // A share of a day, as spreadsheets keep times.
            ["0", _] if !digits.contains([':', 'h']) => (0, 0, decimal(digits)? * 86_400.0),
            [hour] if hour.len() <= 2 => (number(hour)?, 0, 0.0),
            [both] => (number(both)? / 100, number(both)? % 100, 0.0),
            // 9.3 is 9.30 without its zero, but 9.5 may also be half past.
            [hour, tens] if tens.len() == 1 && tens != "5" => (number(hour)?, 10 * number(tens)?, 0.0),
            [hour, minute] if minute.trim().len() == 2 => (number(hour)?, number(minute)?, 0.0),
            [hour, minute, seconds] | [hour, minute, seconds, _] => (number(hour)?, number(minute)?, decimal(seconds)?),
            _ => return None,
        };
        let minutes = f64::from(hour) * 60.0 + f64::from(minute) + (seconds / 60.0).round();
        let is_time = minute < 60 && minutes <= 1440.0 && (is_pm.is_none() || hour <= 12);
        is_time.then_some(Written { minutes: minutes as u16, is_pm, is_padded: digits.starts_with('0') })
    }

    fn in_half(self, is_pm: bool) -> Clock {
        Clock(self.minutes % NOON + NOON * u16::from(is_pm))
    }

    /// Nobody teaches at 1:30 in the morning.
    fn clock(self, guesses: bool) -> Clock {
        let is_afternoon = guesses && !self.is_padded && (60..7 * 60).contains(&self.minutes);
        self.is_pm.or(is_afternoon.then_some(true)).map_or(Clock(self.minutes), |is_pm| self.in_half(is_pm))
    }
}

/// `13:20`, `1:20 PM`, `13h20`, `13.20`, `1320` or `13:20:00`. If it `guesses`, `1:20` is in the afternoon too.
pub fn time(cell: &str, guesses: bool) -> Option<Clock> {
    Written::of(cell).map(|written| written.clock(guesses))
}

fn hours(text: &str) -> Option<(Clock, Option<Clock>)> {
    if let Some(start) = time(text, true) {
        return Some((start, None));
    }
    let words: Vec<&str> = text.split_whitespace().collect();
    let joint = words.iter().position(|word| means(word, "until"));
    let (start, end) = match (text.split_once(['-', '–', '—', '~']), joint) {
        (Some((start, end)), _) => (Written::of(start)?, Written::of(end)?),
        (None, Some(joint)) => (Written::of(&words[..joint].join(" "))?, Written::of(&words[joint + 1..].join(" "))?),
        (None, None) => return None,
    };
    let (mut first, mut last) = (start.clock(true), end.clock(true));
    if start.is_pm.is_none() && end.is_pm == Some(true) && start.in_half(true) < last {
        first = start.in_half(true);
    }
    if last <= first && end.is_pm.is_none() && !end.is_padded {
        last = end.in_half(true);
    }
    Some((first, Some(last)))
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    /// Whatever stands before the times.
    pub days: String,
    pub start: Clock,
    pub end: Option<Clock>,
}

/// Each stretch of time in a cell, such as `Mon, Wed 9-11; Fri 14:00`.
pub fn patterns(cell: &str) -> Option<Vec<Pattern>> {
    /// Longer text is prose, and would be slow to go through.
    const LONGEST: usize = 1000;
    if cell.len() > LONGEST {
        return None;
    }
    let (mut patterns, mut days) = (Vec::new(), String::new());
    for piece in cell.split([';', ',', '\n', '|', '/']) {
        let starts_time = |&(at, letter): &(usize, char)| letter.is_ascii_digit() && !piece[at + 1..].starts_with('ª');
        let at = piece.char_indices().find(starts_time).map_or(piece.len(), |(at, _)| at);
        let named = piece[..at].split_whitespace().filter(|word| !means(word, "from")).collect::<Vec<_>>().join(" ");
        days = format!("{days} {named}").trim().to_owned();
        if at < piece.len() {
            let (start, end) = hours(piece[at..].trim_end_matches([')', ' ']))?;
            patterns.push(Pattern { days: std::mem::take(&mut days), start, end });
        }
    }
    (!patterns.is_empty() && days.is_empty()).then_some(patterns)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_are_read_however_they_are_spelt() {
        let spellings = "13:30|13:30:00|1:30PM|1:30 p.m.|13h30|13.30|13.3|1330|1:30|13:29:59.99998|0.5625|1899-12-30T13:30:00|13.30 Uhr";
        for cell in spellings.split('|') {
            assert_eq!(time(cell, true), Some(Clock::at(13, 30)), "{cell}");
        }
        assert_eq!(["12 am", "12:15 PM", "1:30"].map(|it| time(it, false).unwrap().0), [0, 735, 90]);
        for cell in ["", "25:00", "9:60", "9.5", "13 pm", "A1", "2022-09-12", "65535"] {
            assert_eq!(time(cell, true), None, "{cell}");
        }
    }

    #[test]
    fn a_pattern_has_days_and_hours() {
        let read = |cell| {
            let text = |it: Pattern| format!("{} {}-{}", it.days, it.start, it.end.unwrap());
            patterns(cell).unwrap().into_iter().map(text).collect::<Vec<_>>().join("; ")
        };
        assert_eq!(read("TTH | 10:20 AM - 12:00 PM"), "TTH 10:20-12:00");
        assert_eq!(read("Mon, Wed 11-1; Fri 7:00–8:15pm"), "Mon Wed 11:00-13:00; Fri 19:00-20:15");
        assert_eq!(read("2ª de 9h a 10h30"), "2ª 09:00-10:30");
        assert_eq!(patterns("by arrangement"), None);
    }
}
