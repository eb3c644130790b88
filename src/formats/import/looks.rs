//! What a short text looks like: a person, a room, a cohort, a code.

use super::Field;
use super::spelling::{fold, has_digit, is_nothing, named_day, stretches, weight, words};
use crate::language::vocabulary::{is, means};

/// `A.`, `A.B.` or `Cr.`.
pub fn is_initials(word: &str) -> bool {
    let mut parts = word.trim_end_matches(',').split_terminator('.');
    let is_initial =
        |part: &str| part.starts_with(char::is_uppercase) && part.trim_start_matches('-').chars().count() == 1;
    word.contains('.') && parts.all(is_initial)
}

pub fn is_capitalised(word: &str) -> bool {
    word.starts_with(|it: char| it.is_alphabetic() && !it.is_lowercase()) && !has_digit(word)
}

/// `Dr`, `доц.` or the start of `Dr.Lee`.
pub fn is_honorific(word: &str) -> bool {
    let stem = word.split_once('.').map_or(word, |(stem, _)| stem);
    // `MS` and `ER` are as often courses.
    let is_abbreviation = stem.len() < 4 && !stem.contains(char::is_lowercase) && !word.contains('.');
    !is_abbreviation && (means(stem, "honorific") || means(word, "honorific"))
}

/// By a title or initials.
pub fn is_person(text: &str) -> bool {
    let words: Vec<&str> = text.split_whitespace().collect();
    let is_numbered = matches!(words[..], [word, number] if means(word, "staff") && has_digit(number));
    is_numbered || words.len() > 1 && words.len() < 12 && words.iter().any(|it| is_honorific(it) || is_initials(it))
}

/// A few words with capitals, as a name has, and as a title may have too.
pub fn could_be_person(text: &str) -> bool {
    let is_name = |name: &str| {
        let words: Vec<&str> = name.split_whitespace().collect();
        let is_particle =
            |word: &str| ["de", "da", "del", "van", "von", "der", "ul", "ur", "bin", "al", "dos"].contains(&word);
        words.len() <= 5 && words.iter().all(|it| is_capitalised(it) || is_particle(it))
    };
    weight(text) > 1 && text.split([',', '/', '&', '+']).all(is_name)
}

/// What tells one room or cohort from the next: `12`, `B`, `G12`, `IV`.
pub fn is_number(word: &str) -> bool {
    let word = word.trim_matches(|it: char| !it.is_alphanumeric());
    has_digit(word)
        || weight(word) == 1 && word.starts_with(char::is_uppercase)
        || !word.is_empty() && word.chars().all(|it| "IVX".contains(it))
}

fn has_word(text: &str, meaning: &str) -> bool {
    let words = words(text);
    let is_at_an_end = |word: &String| {
        let ends = word.char_indices().skip(1).flat_map(|(at, _)| [&word[..at], &word[at..]]);
        weight(word) > word.chars().count() && ends.take(80).any(|it| is(it, meaning))
    };
    words.len() < 14 && words.iter().any(|word| is(word, meaning) || is_at_an_end(word))
}

pub fn is_room(text: &str) -> bool {
    has_word(text, "room_word")
}

pub fn is_cohort(text: &str) -> bool {
    has_word(text, "group_word") && text.split_whitespace().any(is_number)
}

/// `CS101`, `MATH 2Z03`, `6CS005`: letters and at least three digits, as courses' codes have.
pub fn is_code(text: &str) -> bool {
    let count = |test: fn(char) -> bool| text.chars().filter(|&it| test(it)).count();
    let (letters, digits) = (count(char::is_alphabetic), count(|it| it.is_ascii_digit()));
    letters > 1 && digits > 2 && count(char::is_lowercase) < 2 && count(char::is_whitespace) < 2 && text.len() < 32
}

/// Its runs of letters and of digits: `A3` for `CS 101`.
pub fn outline(text: &str) -> String {
    let run = |word: &String| if has_digit(word) { word.len().to_string() } else { "A".to_owned() };
    words(text).iter().map(run).collect()
}

/// What a heading such as `Teacher` or `Batch` says that its cells are.
pub fn labelled(heading: &str) -> Option<Field> {
    let folded = fold(heading);
    let fields = [
        ("room", Field::Room),
        ("staff", Field::Staff),
        ("groups", Field::Groups),
        ("group", Field::Groups),
        ("section", Field::Groups),
        ("programme", Field::Groups),
        ("year", Field::Groups),
        ("type", Field::Type),
        ("course", Field::Course),
        ("title", Field::Course),
        ("weeks", Field::Weeks),
    ];
    fields.into_iter().find(|(meaning, _)| is(&folded, meaning)).map(|(_, field)| field)
}

/// Whose timetable a title says that it is: `Batch: B28`, `Year 2`, `Room 12`, `Dr Lee`.
pub fn owner(title: &str) -> Option<(Field, String)> {
    const LONGEST: usize = 60;
    let is_short = |text: &str| {
        weight(text) <= LONGEST
            && !is_nothing(text)
            && named_day(text).is_none()
            && stretches(text).iter().all(|it| it.end.is_none() || it.look == super::spelling::Look::Bare)
    };
    let by_label = |part: &str| {
        let (label, name) = part.split_once(':')?;
        let field = labelled(label).filter(|it| [Field::Room, Field::Staff, Field::Groups].contains(it))?;
        Some((field, name.trim_matches([' ', '-']).to_owned())).filter(|it| is_short(&it.1))
    };
    let by_look = |part: &str| {
        let field = match () {
            _ if is_cohort(part) => Field::Groups,
            _ if is_room(part) && part.split_whitespace().any(is_number) => Field::Room,
            _ if part.split_whitespace().next().is_some_and(is_honorific) => Field::Staff,
            _ => return None,
        };
        Some((field, part.to_owned())).filter(|it| is_short(&it.1))
    };
    let parts = || title.split("   ").flat_map(|it| it.split(['\n', '|', ';'])).map(str::trim);
    let labelled: Vec<(Field, String)> = parts().filter_map(by_label).collect();
    let last_part = || title.rsplit(" - ").next().filter(|it| it.split(' ').count() > 2).and_then(by_look);
    labelled.into_iter().min_by_key(|it| it.0 != Field::Groups).or_else(last_part).or_else(|| parts().find_map(by_look))
}
