//! What a column's heading says.

use std::cell::LazyCell;

use super::values::Values;
use crate::formats::Sheet;
use crate::formats::import::Field;
use crate::formats::import::headings::{breadth, class_type, headings};
use crate::language::vocabulary::{ENGLISH, LANGUAGES, Language, Match, matches};

/// For each column, its meaning and how sure that is.
pub type Meanings = Vec<Option<(Field, f32)>>;

pub fn has(meanings: &Meanings, fields: &[Field]) -> bool {
    meanings.iter().flatten().any(|(field, _)| fields.contains(field))
}

pub struct Words(Vec<Match>);

impl Words {
    /// `Teacher 2` is a teacher too.
    pub fn of(heading: &str) -> Words {
        const LONGEST: usize = 200;
        if heading.len() > LONGEST {
            return Words(Vec::new());
        }
        let mut found = matches(heading);
        found.extend(Some(without_number(heading)).filter(|it| it.len() < heading.len()).into_iter().flat_map(matches));
        // Nothing that is said of an exam is of use.
        found
            .iter_mut()
            .filter(|it| it.phrase.meaning == "exam" && it.share < 1.0)
            .for_each(|it| it.phrase.meaning = "ignored");
        found.retain(|it| {
            Field::keyed(it.phrase.meaning).is_some() || ["code", "ignored", "qualified"].contains(&it.phrase.meaning)
        });
        Words(found)
    }

    /// The upper of two rows of headings says less of a column than its own would.
    fn in_part(mut self) -> Words {
        self.0.iter_mut().for_each(|it| it.share *= 0.5);
        self
    }

    pub fn best(&self) -> f32 {
        self.0.iter().map(|it| it.share).fold(0.0, f32::max)
    }

    fn is_exactly_in(&self, language: Language) -> bool {
        self.0.iter().any(|it| it.share == 1.0 && it.phrase.language == language)
    }

    /// Keeps the surest kind of match: `Aula` is a room, but not among Portuguese headings.
    fn narrow(&mut self, language: Language, heading: &str) {
        let is_near = |it: &Match| [language, ENGLISH].contains(&it.phrase.language) || !heading.is_ascii();
        // A short word is a word in some language or other.
        self.0.retain(|it| is_near(it) || it.share == 1.0 && heading.len() > 3);
        if let Some(language) = [language, ENGLISH].into_iter().find(|&it| self.is_exactly_in(it)) {
            self.0.retain(|it| it.share == 1.0 && it.phrase.language == language);
        } else if self.best() == 1.0 {
            self.0.retain(|it| it.share == 1.0);
        } else if self.0.iter().any(|it| it.phrase.meaning == "ignored") {
            self.0.retain(|it| it.phrase.meaning == "ignored");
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
    /// The type of class that it is about, and whether the heading says no more than that.
    pub class_type: Option<(&'static str, bool)>,
    words: Words,
}

impl Column<'_> {
    pub fn all(sheet: &Sheet, header: Option<usize>) -> Vec<Column<'_>> {
        let first = header.map_or(0, |row| row + 1);
        let above = header.and_then(|row| row.checked_sub(1)).map(|row| sheet.row(row)).filter(|&row| breadth(row) > 2);
        let column = |(index, heading): (usize, String)| {
            let (mut words, class_type) = (Words::of(&heading), class_type(&heading));
            match &class_type {
                Some((_, rest)) if words.best() < 1.0 && Words::of(rest).best() > 0.0 => words = Words::of(rest),
                None if words.0.is_empty() => words = Words::of(above.map_or("", |row| row.cell(index))).in_part(),
                _ => {}
            }
            let values =
                LazyCell::new(Box::new(move || Values::of(sheet, first, index)) as Box<dyn FnOnce() -> Values>);
            Column { values, words, class_type: class_type.map(|(it, rest)| (it, rest.is_empty())), heading }
        };
        let mut columns: Vec<Column> = headings(sheet, header).into_iter().enumerate().map(column).collect();
        let known = |&language: &Language| columns.iter().filter(|it| it.words.is_exactly_in(language)).count();
        let language = (0..LANGUAGES).rev().max_by_key(known).unwrap_or(ENGLISH);
        columns.iter_mut().for_each(|column| column.words.narrow(language, &column.heading));
        columns
    }

    /// How surely the heading has this meaning, from 0 to 1.
    pub fn says(&self, meaning: &str) -> f32 {
        let sureness = |it: &Match| match it.share {
            1.0 => 1.0 - 0.0025 * it.phrase.rank.min(55) as f32,
            share => 0.4 + 0.35 * share,
        };
        self.words.0.iter().filter(|it| it.phrase.meaning == meaning).map(sureness).fold(0.0, f32::max)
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
        self.words
            .0
            .iter()
            .any(|it| it.share == 1.0 && !["ignored", "code", "name", "qualified"].contains(&it.phrase.meaning))
    }
}
