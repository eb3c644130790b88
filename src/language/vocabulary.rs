//! The words that offices use, from `assets/vocabulary`: a file a language, a line a meaning.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::text::{fold, weight, words};

/// A file of the vocabulary. Where a word has two meanings, the earlier language decides.
pub type Language = usize;

pub const ENGLISH: Language = 0;

macro_rules! files {
    ($($name:literal)*) => {
        &[$(include_str!(concat!("../../assets/vocabulary/", $name, ".txt"))),*]
    };
}

const FILES: &[&str] = files!(
    "english" "german" "spanish" "portuguese" "french" "italian" "russian" "ukrainian" "indonesian" "turkish"
    "vietnamese" "chinese" "polish" "japanese" "korean" "arabic" "persian" "dutch" "czech" "romanian" "greek" "thai"
    "hungarian" "serbian" "swedish" "finnish" "hebrew" "catalan" "bulgarian"
    "day-letters-lamjv" "day-letters-lmwjv" "day-letters-smtwra"
);

pub const LANGUAGES: usize = FILES.len();

#[derive(Clone, Copy)]
pub struct Phrase {
    pub meaning: &'static str,
    pub language: Language,
    /// Its place in its line. Of two columns that mean the same, the one with the earlier phrase is taken.
    pub rank: usize,
}

/// A phrase that a text is, or contains.
#[derive(Clone, Copy)]
pub struct Match {
    pub phrase: Phrase,
    /// How much of the text it is, from 0 to 1. Only the whole of it gives 1.
    pub share: f32,
}

/// By their letters and digits.
type Phrases = HashMap<String, Vec<Phrase>>;

fn listed() -> impl Iterator<Item = (Phrase, &'static str)> {
    let lines = FILES.iter().enumerate().flat_map(|(language, file)| file.lines().map(move |line| (language, line)));
    let lines = lines.filter(|(_, line)| !line.starts_with('#'));
    lines.filter_map(|(language, line)| Some((language, line.split_once(':')?))).flat_map(
        |(language, (meaning, all))| {
            all.split(';').enumerate().map(move |(rank, text)| (Phrase { meaning, language, rank }, text))
        },
    )
}

fn index(key: impl Fn(&str) -> String) -> Phrases {
    let mut phrases = Phrases::new();
    listed().for_each(|(phrase, text)| phrases.entry(key(text)).or_default().push(phrase));
    phrases.remove("");
    phrases
}

static WHOLE: LazyLock<Phrases> = LazyLock::new(|| index(fold));
static WITHOUT_SMALL_WORDS: LazyLock<Phrases> = LazyLock::new(|| index(|text| large_words(text).concat()));

fn large_words(text: &str) -> Vec<String> {
    let mut words = words(text);
    if words.len() > 1 && words.iter().any(|word| !is(word, "small_word")) {
        words.retain(|word| !is(word, "small_word"));
    }
    words
}

/// The phrases that are spelt as this folded text.
pub fn phrases(folded: &str) -> &'static [Phrase] {
    WHOLE.get(folded).map_or(&[], Vec::as_slice)
}

/// All the phrases of a meaning, folded.
pub fn spellings(meaning: &str) -> impl Iterator<Item = (String, Phrase)> {
    listed().filter(move |(it, _)| it.meaning == meaning).map(|(phrase, text)| (fold(text), phrase))
}

/// As [`means`], for text that is folded already.
pub fn is(folded: &str, meaning: &str) -> bool {
    phrases(folded).iter().any(|phrase| phrase.meaning == meaning)
}

/// Whether the text is one of the phrases for `meaning`, in any language.
pub fn means(text: &str, meaning: &str) -> bool {
    const LONGEST: usize = 90;
    text.len() <= LONGEST && is(&fold(text), meaning)
}

/// Whether one of those phrases stands in the text.
pub fn mentions(text: &str, meaning: &str) -> bool {
    matches(text).iter().any(|it| it.phrase.meaning == meaning)
}

pub fn matches(text: &str) -> Vec<Match> {
    /// No phrase has more words, and longer text is prose.
    const MOST_WORDS: (usize, usize) = (8, 24);
    let words = large_words(text);
    let all = words.concat();
    let mut found: Vec<Match> = phrases(&fold(text)).iter().map(|&phrase| Match { phrase, share: 1.0 }).collect();
    let mut add = |part: &str, least: usize| {
        let phrases = WITHOUT_SMALL_WORDS.get(part).filter(|_| part.len() == all.len() || weight(part) >= least);
        let share = part.len() as f32 / all.len() as f32;
        found.extend(phrases.into_iter().flatten().map(|&phrase| Match { phrase, share }));
    };
    if words.len() <= MOST_WORDS.1 {
        (1..=MOST_WORDS.0).flat_map(|count| words.windows(count)).for_each(|part| add(&part.concat(), 3));
    }
    // Run-together headings have no words to go by, and their capitals must not matter. Some scripts have no spaces.
    for word in words.iter().filter(|it| it.len() < 120 && (words.len() == 1 || weight(it) > it.chars().count())) {
        word.char_indices()
            .skip(1)
            .for_each(|(at, _)| [&word[..at], &word[at..]].into_iter().for_each(|it| add(it, 4)));
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_meaning_is_one_that_english_has_and_every_language_names_the_days() {
        let english: Vec<&str> = listed().filter(|it| it.0.language == ENGLISH).map(|it| it.0.meaning).collect();
        listed().for_each(|(phrase, text)| assert!(english.contains(&phrase.meaning), "{}: {text}", phrase.meaning));
        for day in ["mon", "tue", "wed", "thu", "fri", "sat", "sun"] {
            assert!((0..LANGUAGES).all(|language| spellings(day).any(|it| it.1.language == language)), "{day}");
        }
    }

    #[test]
    fn a_phrase_is_found_as_words_or_at_an_end_of_a_run() {
        assert!(mentions("Name of the lecturer", "staff") && mentions("LABFACULTY", "staff"));
        assert!(mentions("上课教室", "room") && !mentions("mushroom soup", "room"));
    }
}
