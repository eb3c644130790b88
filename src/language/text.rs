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
    each_letter(text, |letter, starts_word| match words.last_mut().filter(|_| !starts_word) {
        Some(word) => word.push(letter),
        None => words.push(letter.into()),
    });
    words
}

fn each_letter(text: &str, mut take: impl FnMut(char, bool)) {
    let mut last = ' ';
    let mut next = |letter: char| {
        if letter.is_alphanumeric() {
            take(letter, !last.is_alphanumeric() || last.is_numeric() != letter.is_numeric());
        }
        last = letter;
    };
    if text.is_ascii() {
        return text.chars().for_each(|letter| next(letter.to_ascii_lowercase()));
    }
    for letter in text.nfkd().filter(|&it| !is_combining_mark(it)).flat_map(char::to_lowercase) {
        // Unicode does not take these apart.
        match letter {
            'ß' => "ss".chars().for_each(&mut next),
            'ı' => next('i'),
            'ł' => next('l'),
            'đ' => next('d'),
            'ø' => next('o'),
            'ς' => next('σ'),
            'ی' | 'ى' => next('ي'),
            'ک' => next('ك'),
            'ʼ' | 'ـ' => {}
            letter => next(ascii_digit(letter)),
        }
    }
}

fn ascii_digit(letter: char) -> char {
    let value = ['٠', '۰', '०', '০', '๐']
        .into_iter()
        .find_map(|zero| (letter as u32).checked_sub(zero as u32).filter(|&it| it < 10));
    value.and_then(|value| char::from_digit(value, 10)).unwrap_or(letter)
}

/// With the digits, colons and brackets of ASCII in place of wide, raised and other scripts' ones.
pub fn plain_figures(text: &str) -> Cow<'_, str> {
    let plain = |letter: char| match letter {
        '！'..='～' | '⁰'..='⁹' | '¹' | '²' | '³' => letter.nfkc().next().unwrap_or(letter),
        _ => ascii_digit(letter),
    };
    if text.is_ascii() { text.into() } else { text.chars().map(plain).collect::<String>().into() }
}

/// Its letters, where a Chinese character counts for two.
pub fn weight(text: &str) -> usize {
    text.chars().map(|letter| 1 + usize::from(('\u{4e00}'..='\u{9fff}').contains(&letter))).sum()
}

/// XML has no way to write most control characters, not even by their numbers.
pub fn is_barred_from_xml(letter: char) -> bool {
    letter < ' ' && !['\t', '\n', '\r'].contains(&letter) || ['\u{fffe}', '\u{ffff}'].contains(&letter)
}

pub fn has_digit(text: &str) -> bool {
    text.contains(|it: char| it.is_ascii_digit())
}

/// The letters and digits that a text has, whatever its case, accents and punctuation.
pub fn fold(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    each_letter(text, |letter, _| folded.push(letter));
    folded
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
