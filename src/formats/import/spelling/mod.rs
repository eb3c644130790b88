//! How people write things in cells.

mod dates;
mod days;
mod numbers;
mod times;

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

pub use dates::{DateOrder, date};
pub use days::{DayReader, short_name, weekday, weekdays};
pub use numbers::{decimal, minutes, weeks, whole};
pub use times::{Pattern, patterns, time};

use super::vocabulary::means;

/// Without stray spaces and invisible characters, and with one kind of line end and of accent.
pub fn tidy(cell: &str) -> Cow<'_, str> {
    if cell.is_ascii() && !cell.contains('\r') {
        return cell.trim().into();
    }
    let visible = cell.replace("\r\n", "\n").replace('\r', "\n").replace(['\u{200b}', '\u{feff}', '\u{ad}'], "");
    visible.replace(['\u{a0}', '\u{202f}', '\u{2007}'], " ").trim().nfc().collect::<String>().into()
}

/// In lower case and without accents, split wherever letters and digits end or meet.
pub fn words(text: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut last = ' ';
    for letter in text.nfkd().filter(|&it| !is_combining_mark(it)).flat_map(char::to_lowercase) {
        if letter.is_alphanumeric() {
            if !last.is_alphanumeric() || last.is_numeric() != letter.is_numeric() {
                words.push(String::new());
            }
            let word = words.len() - 1;
            if letter == 'ß' { words[word].push_str("ss") } else { words[word].push(letter) }
        }
        last = letter;
    }
    words
}

/// The letters and digits that a text has, whatever its case, accents and punctuation.
pub fn fold(text: &str) -> String {
    words(text).concat()
}

/// What two spellings of one name have in common.
pub fn loose(name: &str) -> String {
    name.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
}

/// Blank, or a way of saying so: `-`, `N/A`, `TBA`.
pub fn is_nothing(cell: &str) -> bool {
    cell.chars().all(|it| "-–—?._/ ".contains(it))
        || !cell.bytes().any(|it| it.is_ascii_digit()) && means(cell, "nothing")
}

/// Whether a cell is ticked, if it is a tick or a cross at all.
pub fn tick(cell: &str) -> Option<bool> {
    if ["1", "1.0", "1,0", "✓", "✔", "☑", "√", "×", "•", "●", "*", "+"].contains(&cell) {
        return Some(true);
    }
    if ["", "0", "0.0", "0,0", "✗", "✘", "☐"].contains(&cell) {
        return Some(false);
    }
    if means(cell, "yes") { Some(true) } else { (means(cell, "no") || is_nothing(cell)).then_some(false) }
}

/// The feature in a heading such as `needs_lab`.
pub fn needed(heading: &str) -> Option<&str> {
    heading
        .split_once([' ', '_'])
        .filter(|(verb, _)| means(verb, "needs"))
        .map(|(_, feature)| feature.trim_end_matches('?'))
}

/// The items of a list, split at any of `separators` that stands outside brackets.
pub fn items<'a>(cell: &'a str, separators: &'a str) -> impl Iterator<Item = &'a str> {
    let mut depth = 0u32;
    let splits = move |letter: char| {
        depth = if letter == '(' { depth + 1 } else { depth.saturating_sub((letter == ')').into()) };
        separators.contains(letter) && (depth == 0 || letter != ',')
    };
    cell.split(splits).map(str::trim).filter(|item| !item.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spaces_accents_and_case_are_evened_out() {
        assert_eq!(tidy("\u{a0}Sala\u{a0}1\u{200b} "), "Sala 1");
        assert_eq!(tidy("Cafe\u{301}\r\nbar"), "Café\nbar");
        assert_eq!(words("Nº Características_2"), ["no", "caracteristicas", "2"]);
        assert_eq!(fold("GRÖSSE"), fold("Größe"));
        assert_eq!(items("PC (a, b), sink;;hood", ",;").collect::<Vec<_>>(), ["PC (a, b)", "sink", "hood"]);
        assert_eq!(
            ["x", "Sim", "nein", "n/a", "lab"].map(tick),
            [Some(true), Some(true), Some(false), Some(false), None]
        );
    }
}
