//! The words that offices use, from `assets/vocabulary.csv`: a row a meaning, a column a language.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::text::{fold, words};

/// A column of the vocabulary. Where a word has two meanings, the earlier language decides.
pub type Language = usize;

pub struct Phrase {
    /// Without the small words.
    pub words: Vec<String>,
    /// All its letters and digits, and those of `words`.
    pub folded: [String; 2],
    /// The bytes in each of those, as bits. Most pairs of phrases are told apart by these alone.
    letters: [u64; 2],
    pub language: Language,
    /// Its place in its cell. Of two columns that mean the same, the one with the earlier phrase is taken.
    pub rank: usize,
}

pub struct Vocabulary {
    pub languages: usize,
    phrases: HashMap<String, Vec<Phrase>>,
}

pub static VOCABULARY: LazyLock<Vocabulary> = LazyLock::new(|| {
    let text = include_str!("../../../assets/vocabulary.csv");
    let mut vocabulary = Vocabulary { languages: 0, phrases: HashMap::new() };
    for row in csv::ReaderBuilder::new().comment(Some(b'#')).from_reader(text.as_bytes()).records().flatten() {
        vocabulary.languages = row.len() - 1;
        let mut phrases = Vec::new();
        for (language, cell) in row.iter().skip(1).enumerate() {
            let listed = cell.split(';').filter(|text| !text.trim().is_empty()).enumerate();
            phrases.extend(listed.map(|(rank, text)| Phrase { language, rank, ..vocabulary.phrase(text) }));
        }
        vocabulary.phrases.insert(row[0].to_owned(), phrases);
    }
    vocabulary
});

impl Vocabulary {
    pub fn of(&self, meaning: &str) -> &[Phrase] {
        self.phrases.get(meaning).map_or(&[], Vec::as_slice)
    }

    /// Any text in the form in which phrases are compared.
    pub fn phrase(&self, text: &str) -> Phrase {
        let mut words = words(text);
        let whole = words.concat();
        if words.iter().any(|word| !self.has("small_word", word)) {
            words.retain(|word| !self.has("small_word", word));
        }
        let folded = [whole, words.concat()];
        let letters = folded.each_ref().map(|it| it.bytes().fold(0, |bits, byte| bits | 1 << (byte % 64)));
        Phrase { folded, letters, words, language: 0, rank: 0 }
    }

    fn has(&self, meaning: &str, folded: &str) -> bool {
        self.of(meaning).iter().any(|phrase| phrase.folded[0] == folded)
    }
}

/// Whether the text is one of the phrases for `meaning`, in any language.
pub fn means(text: &str, meaning: &str) -> bool {
    const LONGEST: usize = 60;
    text.len() <= LONGEST && VOCABULARY.has(meaning, &fold(text))
}

impl Phrase {
    /// How much of `text` this phrase is, from 0 to 1. Only the whole of it gives 1.
    pub fn share_of(&self, text: &Phrase) -> f32 {
        let (mine, theirs) = (&self.folded[1], &text.folded[1]);
        if self.letters[1] & !text.letters[0] != 0 {
            return 0.0;
        } else if self.folded.iter().any(|form| text.folded.contains(form)) {
            return 1.0;
        }
        // Run-together headings have no words to go by, and their capitals must not matter.
        let is_part = mine.len() >= 3 && text.words.windows(self.words.len()).any(|words| words == self.words)
            || mine.len() >= 4 && text.words.len() == 1 && (theirs.starts_with(mine) || theirs.ends_with(mine));
        if is_part { mine.len() as f32 / theirs.len() as f32 } else { 0.0 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::import::Field;

    #[test]
    fn every_meaning_has_words_in_every_language() {
        // The reader passes over a row with a cell too many or too few.
        let rows = include_str!("../../../assets/vocabulary.csv").lines().filter(|it| !it.starts_with('#'));
        assert_eq!((VOCABULARY.phrases.len(), VOCABULARY.languages), (rows.count() - 1, 6));
        for field in Field::NAMED.iter().filter(|it| ![Field::Mark, Field::Weekday, Field::Pattern].contains(it)) {
            for language in 0..VOCABULARY.languages {
                assert!(VOCABULARY.of(field.key()).iter().any(|it| it.language == language), "{field:?} {language}");
            }
        }
    }
}
