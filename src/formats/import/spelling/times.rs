//! Times of day, alone or wherever they stand in a text.

use std::ops::Range;

use super::numbers::decimal;
use crate::language::text::{fold, plain_figures};
use crate::language::vocabulary::is;
use crate::model::Clock;

const NOON: u16 = 12 * 60;
const DASHES: [char; 9] = ['-', '–', '—', '−', '‑', '~', '〜', '÷', '>'];

/// A time as it is written.
#[derive(Clone, Copy)]
struct Written {
    minutes: u16,
    /// Whether it says PM, if it says AM or PM.
    is_pm: Option<bool>,
    /// `06:30` is in the morning, and `6:30` need not be.
    is_padded: bool,
    look: Look,
}

/// How surely some figures are a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Look {
    /// `9`, which may as well count periods.
    Bare,
    /// `9.30` or `0930`, which may as well be a room.
    Figure,
    /// `9:30`, `9h` or `9 am`.
    Clock,
}

fn digits(text: &str) -> (&str, &str) {
    text.split_at(text.find(|it: char| !it.is_ascii_digit()).unwrap_or(text.len()))
}

/// The word that `text` starts with, folded, and what follows it.
fn first_word(text: &str) -> (String, &str) {
    let text = text.trim_start_matches(' ');
    let is_dotted = matches!(
        text.as_bytes(),
        [b'a' | b'A' | b'p' | b'P', b'.', b'm' | b'M', ..] | [b'a' | b'p', b'.', b' ', b'm', b'.', ..]
    );
    let from = if is_dotted { 3 } else { 0 };
    let (word, rest) =
        text.split_at(from + text[from..].find(|it: char| !it.is_alphabetic()).unwrap_or(text.len() - from));
    (fold(word), rest.strip_prefix('.').filter(|_| !word.is_empty()).unwrap_or(rest))
}

impl Written {
    /// The time that `text` starts with, and what follows it. `marks` may also stand before its minutes.
    fn leading<'t>(text: &'t str, marks: &[char]) -> Option<(Written, &'t str)> {
        let (figures, mut rest) = digits(text);
        let number: u16 = figures.parse().ok().filter(|_| figures.len() <= 4)?;
        let (mut hour, mut minute, mut seconds, mut look) = (number, 0, 0.0, Look::Bare);
        let is_hour_mark = |it: char| [':', 'h', 'H', 'g', '时', '時', '시', '点'].contains(&it);
        let spaced = rest.trim_start_matches(' ');
        let after_mark = (spaced.strip_prefix(is_hour_mark).map(|it| (it.trim_start_matches([' ', ':']), Look::Clock)))
            .or_else(|| Some((rest.strip_prefix(|it| it == '.' || marks.contains(&it))?, Look::Figure)));
        // `8:0` may be a ratio, but `8:0:AM` is not.
        let has_minutes = |text: &str| match digits(text) {
            ("0", rest) => ["am", "pm"].contains(&&*first_word(rest.trim_start_matches(':')).0),
            (minutes, _) => minutes.len() == 2,
        };
        if figures.len() > 2 {
            (hour, minute, look) = (number / 100, number % 100, Look::Figure);
        } else if let Some((after, mark)) = after_mark.filter(|it| has_minutes(it.0)) {
            (minute, rest, look) = (digits(after).0.parse().ok()?, digits(after).1, mark);
            if let Some(after) = rest.strip_prefix([':', '.']).filter(|it| !digits(it).0.is_empty()) {
                let end = after.find(|it: char| !it.is_ascii_digit() && it != '.').unwrap_or(after.len());
                // Three numbers with points between them are a date.
                seconds = decimal(&after[..end]).filter(|&it| it < 61.0 && (mark == Look::Clock || it == 0.0))?;
                rest = &after[end..];
            }
        }
        let (word, after) = first_word(rest.strip_prefix(':').filter(|_| look == Look::Clock).unwrap_or(rest));
        let is_attached = !rest.starts_with([' ', 'ª']);
        let says = |letter: &str, part: &str| is_attached && word == letter || word.len() > 1 && is(&word, part);
        let is_pm = match () {
            _ if says("p", "afternoon")
                || says("p", "evening")
                || hour == 12 && ["noon", "nn", "n"].contains(&&*word) =>
            {
                Some(true)
            }
            _ => says("a", "morning").then_some(false),
        };
        let is_unit = ["hs", "hrs", "hr", "uhr", "wib", "wita", "น", "时", "時", "分", "ч"].contains(&&*word)
            || word == "h" && (is_attached || look != Look::Bare)
            || is_attached && ["m", "min", "z"].contains(&&*word) && look == Look::Clock;
        if is_pm.is_some() || is_unit {
            (rest, look) = (after, Look::Clock);
        }
        let minutes = f64::from(hour) * 60.0 + f64::from(minute) + (seconds / 60.0).round();
        let written = Written {
            minutes: minutes as u16,
            is_pm: is_pm.filter(|_| hour <= 12),
            is_padded: figures.starts_with('0'),
            look,
        };
        (minute < 60 && minutes <= 1440.0 && (is_pm.is_none() || hour <= 12 || gives_minutes(text)))
            .then_some((written, rest))
    }

    /// A cell that is one time and nothing else.
    fn of(cell: &str) -> Option<Written> {
        let text = plain_figures(cell);
        // A spreadsheet may put a date in front.
        let has_date = |&(date, _): &(&str, &str)| date.matches(['-', '/']).count() == 2;
        let text = text.trim().split_once(['t', 'T', ' ']).filter(has_date).map_or(text.trim(), |(_, time)| time);
        let exactly = |minutes: f64| {
            Some(Written { minutes: minutes.round() as u16, is_pm: None, is_padded: true, look: Look::Figure })
        };
        match text.split_once(['.', ',']) {
            _ if text.eq_ignore_ascii_case("noon") => exactly(NOON.into()),
            // A share of a day, as spreadsheets keep times.
            Some(("0", _)) => exactly(decimal(text).filter(|&share| share <= 1.0)? * 1440.0),
            // 9.3 is 9.30 without its zero, but 9.5 may also be half past.
            Some((_, tens)) if tens.len() == 1 && tens != "5" => {
                Written::leading(&format!("{text}0"), &[',']).filter(|it| it.1.is_empty()).map(|it| it.0)
            }
            _ => Written::leading(text, &[',', '-']).filter(|(_, rest)| rest.is_empty()).map(|(written, _)| written),
        }
    }

    fn in_half(self, is_pm: bool) -> Clock {
        Clock(self.minutes % NOON + NOON * u16::from(is_pm))
    }

    /// Nobody teaches at 1:30 in the morning.
    fn clock(self, guesses: bool) -> Clock {
        let is_afternoon = guesses && (60..if self.is_padded { 6 * 60 } else { 7 * 60 }).contains(&self.minutes);
        self.is_pm.or(is_afternoon.then_some(true)).map_or(Clock(self.minutes), |is_pm| self.in_half(is_pm))
    }

    /// Each settles what the other leaves open: `11-1`, `7:00-8:15pm`.
    fn until(self, end: Written) -> (Clock, Clock) {
        let (mut first, mut last) = (self.clock(true), end.clock(true));
        if self.is_pm.is_none() && end.is_pm == Some(true) && self.in_half(true) < last {
            first = self.in_half(true);
        }
        // A class that ends at `12:20 AM` has a slip in it.
        if last <= first && end.minutes > 0 && (end.is_pm.is_none() || end.minutes >= NOON) && end.in_half(true) > first
        {
            last = end.in_half(true);
        }
        if last <= first && self.is_pm.is_none() && self.minutes < NOON && Clock(self.minutes) < last {
            first = Clock(self.minutes);
        }
        (first, last)
    }
}

/// `13:30 PM` is a time, and `13 pm` a slip.
fn gives_minutes(text: &str) -> bool {
    digits(text).0.len() > 2 || digits(text).1.starts_with([':', '.'])
}

/// `13:20`, `1:20 PM`, `13h20`, `13.20`, `1320` or `13:20:00`. If it `guesses`, `1:20` is in the afternoon too.
pub fn time(cell: &str, guesses: bool) -> Option<Clock> {
    Written::of(cell).map(|written| written.clock(guesses))
}

/// A start and an end that stand in two cells.
pub fn start_and_end(start: &str, end: &str) -> Option<(Clock, Clock)> {
    Some(Written::of(start)?.until(Written::of(end)?))
}

/// A start, and perhaps an end, somewhere in a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stretch {
    pub at: Range<usize>,
    pub start: Clock,
    pub end: Option<Clock>,
    pub look: Look,
}

/// The stretch that `text` starts with, and what follows it.
fn leading_stretch<'t>(text: &'t str, marks: &[char]) -> Option<(Written, Option<Written>, &'t str)> {
    let (start, rest) = Written::leading(text, marks)?;
    let (word, after_word) = first_word(rest.trim_start());
    let dashed = rest.trim_start().strip_prefix(DASHES).map(|it| it.trim_start_matches(DASHES));
    let joined = dashed.or(is(&word, "until").then_some(after_word));
    let end = match joined {
        // `110-01` is a course and its section.
        Some(after) => Written::leading(after.trim_start(), marks)
            .filter(|(end, _)| digits(text).0.len() < 3 || end.look > Look::Bare),
        // Two times side by side, or with a stroke between them.
        None => Written::leading(rest.trim_start_matches([' ', '\n', '/']), marks).filter(|(end, _)| {
            let (first, last) = start.until(*end);
            start.look.min(end.look) > Look::Bare
                && start.look == end.look
                && first < last
                && last.0 - first.0 <= 5 * 60
        }),
    };
    Some(end.map_or((start, None, rest), |(end, rest)| (start, Some(end), rest)))
}

/// Every time in a text whose figures are plain. A lone number is none, and neither is a part of a date or a code.
pub fn stretches(text: &str) -> Vec<Stretch> {
    let (mut found, mut from) = (Vec::new(), 0);
    while let Some(at) = text[from..].find(|it: char| it.is_ascii_digit()).map(|at| from + at) {
        // `09-00` is nine o'clock, and `09-00-10-30` a stretch.
        let dashed = leading_stretch(&text[at..], &['-', ',']).filter(|(start, end, _)| {
            let is_dashed = text[at..].trim_start_matches(|it: char| it.is_ascii_digit()).starts_with(['-', ',']);
            let is_round = |it: &Written| it.look > Look::Bare && it.minutes.is_multiple_of(5);
            let is_no_hour = !(1..=24).contains(&(start.minutes % 60));
            is_dashed && is_round(start) && end.as_ref().map_or(is_no_hour && text[at..].len() <= 5, is_round)
        });
        let stretch = dashed.or_else(|| leading_stretch(&text[at..], &[])).and_then(|(start, end, rest)| {
            let look = end.map_or(start.look, |end| start.look.max(end.look));
            let is_glued = look < Look::Clock
                && (rest.starts_with(|it: char| it.is_ascii_digit())
                    || rest.strip_prefix(['/', '-', '.']).is_some_and(|it| !digits(it).0.is_empty()));
            let (first, last) =
                end.map_or((start.clock(true), None), |end| (start.until(end).0, Some(start.until(end).1)));
            let is_alone = text[..at].trim().is_empty() && rest.trim().is_empty();
            let is_time = look == Look::Clock || end.is_some() || look == Look::Figure && is_alone;
            (is_time && !is_glued).then_some(Stretch { at: at..text.len() - rest.len(), start: first, end: last, look })
        });
        let figures = text[at..]
            .find(|it: char| {
                !it.is_ascii_digit() && !"/.".contains(it) && (it != '-' || digits(&text[at..]).0.len() < 3)
            })
            .unwrap_or(text.len() - at);
        from = stretch.as_ref().map_or(at + figures, |it| it.at.end);
        found.extend(stretch);
    }
    found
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
    fn stretches_are_found_in_any_text_and_dates_and_codes_are_none() {
        let read = |text| Vec::from_iter(stretches(text).iter().map(|it| format!("{}-{}", it.start, it.end.unwrap())));
        for text in ["9-10.30", "Lab 0900-1030 B2", "09-00 - 10-30", "de 9h a 10h30", "9:00\n10:30", "9,00-10,30"] {
            assert_eq!(read(text), ["09:00-10:30"], "{text}");
        }
        assert_eq!(read("11-1, 7:00–8:15pm, 1:00-01:55"), ["11:00-13:00", "19:00-20:15", "13:00-13:55"]);
        assert_eq!(read("8:0:AM-8:55:AM"), ["08:00-08:55"]);
        for text in ["3:0:2", "01/17 - 05/06", "12.09.2022", "2022-09-12", "Room 1.10", "CS101"] {
            assert_eq!(stretches(text), [], "{text}");
        }
    }

    #[test]
    fn a_share_of_a_day_is_no_more_than_the_day() {
        assert_eq!(["0.5", "0.5e9"].map(|cell| time(cell, false)), [Some(Clock::at(12, 0)), None]);
    }
}
