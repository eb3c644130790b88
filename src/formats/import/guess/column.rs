//! What a column's heading says.

use std::cell::LazyCell;

use super::values::Values;
use crate::formats::Sheet;
use crate::formats::import::Field;
use crate::formats::import::headings::headings;
use crate::formats::import::vocabulary::{Language, Phrase, VOCABULARY};

/// A phrase of the vocabulary that a heading is, or contains.
#[derive(Clone, Copy)]
struct Match {
    meaning: &'static str,
    phrase: &'static Phrase,
    share: f32,
}

pub struct Words(Vec<Match>);

impl Words {
    /// `Teacher 2` is a teacher too.
    pub fn of(heading: &str) -> Words {
        const LONGEST: usize = 120;
        let mut matches = Vec::new();
        let forms = [heading, without_number(heading)].map(|text| VOCABULARY.phrase(text));
        let meanings = Field::all().iter().map(|field| field.key()).chain(["code", "ignored"]);
        for meaning in meanings.filter(|_| heading.len() <= LONGEST && !forms[0].words.is_empty()) {
            for phrase in VOCABULARY.of(meaning) {
                let share = phrase.share_of(&forms[0]).max(phrase.share_of(&forms[1]));
                matches.extend((share > 0.0).then_some(Match { meaning, phrase, share }));
            }
        }
        Words(matches)
    }

    pub fn best(&self) -> f32 {
        self.0.iter().map(|it| it.share).fold(0.0, f32::max)
    }

    fn is_exactly_in(&self, language: Language) -> bool {
        self.0.iter().any(|it| it.share == 1.0 && it.phrase.language == language)
    }

    /// Keeps the surest kind of match: `Aula` is a room, but not among Portuguese headings.
    fn narrow(&mut self, language: Language) {
        if self.is_exactly_in(language) {
            self.0.retain(|it| it.share == 1.0 && it.phrase.language == language);
        } else if self.best() == 1.0 {
            self.0.retain(|it| it.share == 1.0);
        } else if self.0.iter().any(|it| it.meaning == "ignored") {
            self.0.retain(|it| it.meaning == "ignored");
        }
    }
}

/// Without the one digit that tells columns of the same meaning apart.
pub fn without_number(heading: &str) -> &str {
    let stem = heading.strip_suffix(|it: char| it.is_ascii_digit());
    stem.filter(|stem| !stem.ends_with(|it: char| it.is_ascii_digit())).unwrap_or(heading)
}

pub struct Column<'a> {
    pub heading: String,
    /// Clean headings need no look at them.
    pub values: LazyCell<Values, Box<dyn FnOnce() -> Values + 'a>>,
    words: Words,
}

impl Column<'_> {
    pub fn all(sheet: &Sheet, header: Option<usize>) -> Vec<Column<'_>> {
        let first = header.map_or(0, |row| row + 1);
        let column = |(index, heading): (usize, String)| Column {
            values: LazyCell::new(Box::new(move || Values::of(sheet, first, index))),
            words: Words::of(&heading),
            heading,
        };
        let mut columns: Vec<Column> = headings(sheet, header).into_iter().enumerate().map(column).collect();
        let known = |&language: &Language| columns.iter().filter(|it| it.words.is_exactly_in(language)).count();
        let language = (0..VOCABULARY.languages).rev().max_by_key(known).unwrap_or(0);
        columns.iter_mut().for_each(|column| column.words.narrow(language));
        columns
    }

    /// How surely the heading has this meaning, from 0 to 1.
    pub fn says(&self, meaning: &str) -> f32 {
        let sureness = |it: &Match| match it.share {
            1.0 => 1.0 - 0.005 * it.phrase.rank.min(25) as f32,
            share => 0.4 + 0.35 * share,
        };
        self.words.0.iter().filter(|it| it.meaning == meaning).map(sureness).fold(0.0, f32::max)
    }

    /// Whether the heading is one of the vocabulary's, of use or not.
    pub fn is_listed(&self) -> bool {
        self.words.best() == 1.0
    }

    pub fn is_unknown(&self) -> bool {
        self.words.0.is_empty()
    }

    /// Whether some table has a use for it.
    pub fn is_known(&self) -> bool {
        self.words.0.iter().any(|it| it.share == 1.0 && !["ignored", "code", "name"].contains(&it.meaning))
    }
}
