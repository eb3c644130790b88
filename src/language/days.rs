//! Days of the week: `Mon`, `miércoles`, `2ª`, `MWF`, `Mo-Fr`.

use std::collections::HashMap;
use std::sync::LazyLock;

use jiff::civil::Weekday;

use super::text::{has_digit, weight, words};
use super::vocabulary::{LANGUAGES, Language, is, phrases, spellings};

pub const DAY_NAMES: [&str; 7] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

/// The month that a folded word names.
pub fn month(word: &str) -> Option<i32> {
    phrases(word).iter().find_map(|it| it.meaning.strip_prefix("month_")?.parse().ok())
}

/// The first of each, in order.
fn distinct(days: Vec<Weekday>) -> Vec<Weekday> {
    days.iter().enumerate().filter(|&(at, day)| !days[..at].contains(day)).map(|(_, &day)| day).collect()
}

/// No list of days has more letters.
const LONGEST: usize = 120;

pub fn short_name(day: Weekday) -> &'static str {
    DAY_NAMES[day.to_monday_zero_offset() as usize]
}

/// The one day that `text` names, in any language.
pub fn weekday(text: &str) -> Option<Weekday> {
    weekdays([text])[0]
}

/// The one day that each names. They are read together, since "Do" is Sunday in Spanish and Thursday in German.
pub fn weekdays<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<Option<Weekday>> {
    let names: Vec<&str> = names.into_iter().collect();
    let reader = DayReader::for_cells(&names);
    let mut days: Vec<_> =
        names.iter().map(|name| reader.days(name).filter(|days| days.len() == 1).map(|days| days[0])).collect();
    // In `S M T W T F S`, each letter's neighbours say which day it is.
    for at in (0..days.len()).filter(|&at| ["S", "T"].contains(&names[at])) {
        let beside =
            |step: isize| days.get(at.checked_add_signed(step)?).copied()?.map(|day| day.wrapping_sub(step as i64));
        days[at] =
            [-1, 1].into_iter().filter_map(beside).find(|&day| short_name(day).starts_with(names[at])).or(days[at]);
    }
    days
}

/// The day that a heading names, perhaps beside its date: `Monday 12 Sep`. One letter is too little to go by.
pub fn named_day(text: &str) -> Option<Weekday> {
    if text.len() > LONGEST {
        return None;
    }
    let words = words(text);
    let name = |part: &[String]| SURE_NAMES.get(&part.concat()).copied();
    let is_number = |word: &String| has_digit(word) && word.len() != 3 && word.len() < 5;
    let is_date = |word: &String| {
        is_number(word)
            || ["st", "nd", "rd", "th", "de", "г", "月", "日", "월", "일"].contains(&word.as_str())
            || month(word).is_some()
    };
    // A Latin i is often typed for the Ukrainian one.
    name(&words).or_else(|| name(&[words.concat().replace('i', "і")])).or_else(|| {
        let mut parts = (1..=2).rev().flat_map(|count| words.windows(count).enumerate());
        let (at, part) = parts.find(|(_, part)| name(part).is_some())?;
        let is_filler =
            |word: &String| is_date(word) || is(word, "day") || name(std::slice::from_ref(word)) == name(part);
        name(part).filter(|_| words[..at].iter().chain(&words[at + part.len()..]).all(is_filler))
    })
}

fn names() -> impl Iterator<Item = (String, Language, Weekday)> {
    let of =
        |day: Weekday| Vec::from_iter(spellings(&short_name(day).to_lowercase()).map(|it| (it.0, it.1.language, day)));
    Weekday::Monday.cycle_forward().take(7).flat_map(of)
}

/// The names that are long enough to be the same day in whatever language they are one.
static SURE_NAMES: LazyLock<HashMap<String, Weekday>> = LazyLock::new(|| {
    let mut long: Vec<_> = names().filter(|(name, ..)| weight(name) > 1 + usize::from(name.is_ascii())).collect();
    long.sort_by_key(|&(_, language, _)| std::cmp::Reverse(language));
    long.into_iter().map(|(name, _, day)| (name, day)).collect()
});

/// Reads days in one language, because `M` and `Do` are other days in other languages.
pub struct DayReader {
    /// The longest first.
    names: Vec<(String, Weekday)>,
}

static READERS: LazyLock<Vec<DayReader>> = LazyLock::new(|| {
    let mut readers: Vec<DayReader> = (0..LANGUAGES).map(|_| DayReader { names: Vec::new() }).collect();
    names().for_each(|(name, language, day)| readers[language].names.push((name, day)));
    readers.iter_mut().for_each(|it| it.names.sort_by_key(|(name, _)| std::cmp::Reverse(name.len())));
    readers
});

/// Whether it is one day or several in any language.
pub fn is_days(text: &str) -> bool {
    let words = words(text);
    text.len() <= LONGEST && READERS.iter().any(|reader| reader.read(text, &words).is_some())
}

impl DayReader {
    /// For the language in which most of `cells` are days.
    pub fn for_cells(cells: &[&str]) -> &'static DayReader {
        const LOOKED_AT: usize = 400;
        let cells = cells.iter().filter(|it| it.len() <= LONGEST).take(LOOKED_AT);
        let cells: Vec<(&str, Vec<String>)> = cells.map(|&cell| (cell, words(cell))).collect();
        let missed =
            |reader: &&DayReader| cells.iter().filter(|(cell, words)| reader.read(cell, words).is_none()).count();
        READERS
            .iter()
            .take(if missed(&&READERS[0]) == 0 { 1 } else { LANGUAGES })
            .min_by_key(missed)
            .unwrap_or(&READERS[0])
    }

    /// Two days with a dash between them are a span if two or more days lie between, and otherwise a list.
    pub fn days(&self, cell: &str) -> Option<Vec<Weekday>> {
        (cell.len() <= LONGEST).then(|| self.read(cell, &words(cell)).or_else(|| Some(vec![named_day(cell)?])))?
    }

    fn read(&self, cell: &str, words: &[String]) -> Option<Vec<Weekday>> {
        if let Some(days) = self.list(words) {
            let is_dashed = cell.matches(['-', '–']).count() == 1 && words.len() == 2;
            return Some(match days[..] {
                [first, last] if is_dashed && last.since(first) > 2 => span(first, last),
                _ => days,
            });
        }
        let joint = (1..words.len().saturating_sub(1)).rfind(|&at| is(&words[at], "until") || is(&words[at], "and"))?;
        let (before, after) = (self.list(&words[..joint])?, self.list(&words[joint + 1..])?);
        Some(if is(&words[joint], "until") { span(before[0], after[0]) } else { distinct([before, after].concat()) })
    }

    /// `T H` is two days, but `M O N` is one. Days come in order where they can, so the last of `MTWT` is Thursday.
    fn list(&self, words: &[String]) -> Option<Vec<Weekday>> {
        let spelt = |words: &[String], in_order: bool| {
            let mut days = Vec::new();
            (words.iter().all(|word| self.run(word, in_order, &mut days)) && !days.is_empty()).then_some(days)
        };
        let either = |words: &[String]| spelt(words, true).filter(|it| it.len() > 2).or_else(|| spelt(words, false));
        either(words).or_else(|| (words.len() > 1).then(|| either(&[words.concat()]))?)
    }

    /// Adds the different days whose names, one after another, spell `letters`.
    fn run(&self, letters: &str, in_order: bool, days: &mut Vec<Weekday>) -> bool {
        let own = self.names.iter().filter_map(|(name, day)| Some((letters.strip_prefix(name.as_str())?, *day)));
        let is_own = own.clone().any(|(rest, _)| rest.is_empty());
        let foreign = SURE_NAMES.get(letters).filter(|_| !is_own).map(|&day| ("", day));
        letters.is_empty()
            || foreign.into_iter().chain(own).any(|(rest, day)| {
                let is_later = days.last().is_none_or(|last| last.to_monday_one_offset() < day.to_monday_one_offset());
                if days.contains(&day) || in_order && !is_later {
                    return false;
                }
                days.push(day);
                self.run(rest, in_order, days) || days.pop().is_none()
            })
    }
}

fn span(first: Weekday, last: Weekday) -> Vec<Weekday> {
    first.cycle_forward().take(last.since(first) as usize + 1).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(cells: &[&str]) -> Vec<String> {
        let reader = DayReader::for_cells(cells);
        cells.iter().map(|cell| reader.days(cell).unwrap_or_default().into_iter().map(short_name).collect()).collect()
    }

    #[test]
    fn days_are_read_in_the_language_of_their_column() {
        assert_eq!(
            read(&["MWF", "TTH", "MTH", "TR", "M-F", "Tue-Thu", "Mon & Wed", "mon to wed", "Monkey"]),
            ["MonWedFri", "TueThu", "MonThu", "TueThu", "MonTueWedThuFri", "TueThu", "MonWed", "MonTueWed", ""]
        );
        assert_eq!(read(&["L", "M", "X J", "Lunes y miércoles"]), ["Mon", "Tue", "WedThu", "MonWed"]);
        assert_eq!(read(&["T H", "MTWTF", "M---R--", "TTHS"]), ["TueThu", "MonTueWedThuFri", "MonThu", "TueThuSat"]);
        assert_eq!(read(&["L", "A", "M", "J"]), ["Mon", "Tue", "Wed", "Thu"]);
        assert_eq!(read(&["П'ятниця", "Senin, 4 Sep", "Thứ 3", "星期三"]), ["Fri", "Mon", "Tue", "Wed"]);
        assert_eq!(read(&["Di.", "Do", "Mo/Mi"]), ["Tue", "Thu", "MonWed"]);
        assert_eq!(read(&["2ª", "Terça-feira", "SÁB", "4ª feira"]), ["Mon", "Tue", "Sat", "Wed"]);
        assert_eq!(["jeudi", "Venerdì", "Day 1"].map(weekday), [Some(Weekday::Thursday), Some(Weekday::Friday), None]);
    }
}
