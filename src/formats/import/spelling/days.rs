//! Days of the week: `Mon`, `miércoles`, `2ª`, `MWF`, `Mo-Fr`.

use std::sync::LazyLock;

use jiff::civil::Weekday;

use super::super::text::{fold, words};
use super::super::vocabulary::{Language, VOCABULARY, means};
use crate::model::Week;

/// No list of days has more letters.
const LONGEST: usize = 120;

pub fn short_name(day: Weekday) -> &'static str {
    Week::DAY_NAMES[day.to_monday_zero_offset() as usize]
}

/// The one day that `text` names, in any language.
pub fn weekday(text: &str) -> Option<Weekday> {
    weekdays([text])[0]
}

/// The one day that each names. They are read together, since "Do" is Sunday in Spanish and Thursday in German.
pub fn weekdays<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<Option<Weekday>> {
    let names: Vec<&str> = names.into_iter().collect();
    let reader = DayReader::for_cells(&names);
    names.iter().map(|name| reader.days(name).filter(|days| days.len() == 1).map(|days| days[0])).collect()
}

/// Reads days in one language, because `M` and `Do` are other days in other languages.
pub struct DayReader {
    /// The longest first.
    names: Vec<(&'static str, Weekday)>,
}

impl DayReader {
    /// For the language in which most of `cells` are days.
    pub fn for_cells(cells: &[&str]) -> &'static DayReader {
        static ALL: LazyLock<Vec<DayReader>> = LazyLock::new(|| (0..VOCABULARY.languages).map(DayReader::of).collect());
        let missed = |reader: &&DayReader| cells.iter().filter(|cell| reader.days(cell).is_none()).count();
        ALL.iter().min_by_key(missed).unwrap_or(&ALL[0])
    }

    /// Names of three letters and more are the same day wherever they are one, so those of all languages count.
    fn of(language: Language) -> DayReader {
        let mut names = Vec::new();
        for day in Weekday::Monday.cycle_forward().take(7) {
            let phrases = VOCABULARY.of(&short_name(day).to_lowercase()).iter();
            let known = phrases.filter(|it| it.language == language || it.folded[0].len() > 2);
            names.extend(known.map(|it| (it.folded[0].as_str(), day)));
        }
        names.sort_by_key(|(name, _)| std::cmp::Reverse(name.len()));
        DayReader { names }
    }

    /// Two days with a dash between them are a span if two or more days lie between, and otherwise a list.
    pub fn days(&self, cell: &str) -> Option<Vec<Weekday>> {
        if cell.len() > LONGEST {
            return None;
        }
        if let Some(days) = self.run(&fold(cell)) {
            let is_dashed = cell.split(['-', '–']).filter(|side| self.run(&fold(side)).is_some()).count() == 2;
            return Some(match days[..] {
                [first, last] if is_dashed && last.since(first) > 2 => span(first, last),
                _ => days,
            });
        }
        let words = words(cell);
        let joint = words.iter().rposition(|word| means(word, "until") || means(word, "and"))?;
        let (before, after) = (self.run(&words[..joint].concat())?, self.run(&words[joint + 1..].concat())?);
        Some(if means(&words[joint], "until") { span(before[0], after[0]) } else { [before, after].concat() })
    }

    /// The different days whose names, one after another, spell `letters`.
    fn run(&self, letters: &str) -> Option<Vec<Weekday>> {
        fn rest(reader: &DayReader, letters: &str, days: &mut Vec<Weekday>) -> bool {
            letters.is_empty()
                || reader.names.iter().any(|&(name, day)| {
                    let Some(after) = letters.strip_prefix(name).filter(|_| !days.contains(&day)) else { return false };
                    days.push(day);
                    rest(reader, after, days) || days.pop().is_none()
                })
        }
        let mut days = Vec::new();
        (rest(self, letters, &mut days) && !days.is_empty()).then_some(days)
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
        assert_eq!(read(&["Di.", "Do", "Mo/Mi"]), ["Tue", "Thu", "MonWed"]);
        assert_eq!(read(&["2ª", "Terça-feira", "SÁB", "4ª feira"]), ["Mon", "Tue", "Sat", "Wed"]);
        assert_eq!(["jeudi", "Venerdì", "Day 1"].map(weekday), [Some(Weekday::Thursday), Some(Weekday::Friday), None]);
    }
}
