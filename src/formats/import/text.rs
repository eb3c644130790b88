//! A cell's text, with its spaces, accents and case evened out.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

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

/// The items of a list, split at any of `separators` that stands outside brackets.
pub fn items<'a>(cell: &'a str, separators: &'a str) -> impl Iterator<Item = &'a str> {
    let mut depth = 0u32;
    let splits = move |letter: char| {
        depth = if letter == '(' { depth + 1 } else { depth.saturating_sub((letter == ')').into()) };
        separators.contains(letter) && (depth == 0 || letter != ',')
    };
    cell.split(splits).map(str::trim).filter(|item| !item.is_empty())
}
