//! A name as the words and numbers that it is made of, whatever its case, accents, spacing and punctuation.

use unicode_normalization::UnicodeNormalization;

/// Runs of letters and runs of digits, in lower case.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Wording(pub Vec<String>);

impl Wording {
    pub fn of(name: &str) -> Wording {
        let letters: Vec<char> = if name.is_ascii() {
            name.chars().map(|it| it.to_ascii_lowercase()).collect()
        } else {
            // The marks of other scripts are vowels and the like, and tell names apart.
            let is_accent = |it: &char| ('\u{300}'..='\u{36f}').contains(it);
            name.nfkd().flat_map(char::to_lowercase).filter(|it| !is_accent(it)).collect()
        };
        let (mut words, mut last) = (Vec::<String>::new(), None);
        for (at, &letter) in letters.iter().enumerate() {
            let (before, after) = (at.checked_sub(1).map(|at| letters[at]), letters.get(at + 1).copied());
            let is_digit = match letter {
                // The floor below the ground is not the one above it.
                '-' if before.is_none_or(char::is_whitespace) && after.is_some_and(char::is_numeric) => Some(true),
                // As in C++, C# and A'.
                '+' | '#' | '*' if !after.is_some_and(char::is_alphanumeric) => last,
                '\'' | '’' | '′' if after.is_none() => last,
                '\'' | '’' if last == Some(false) => continue,
                _ if is_punctuation(letter) => None,
                _ => Some(letter.is_numeric()),
            };
            if is_digit.is_some() {
                words.extend((is_digit != last).then(String::new));
                words.last_mut().into_iter().for_each(|word| push_plain(word, letter));
            }
            last = is_digit;
        }
        Wording(words)
    }

    /// All of it run together, except that two numbers stay two: 1.10 is not 11.0.
    pub fn key(&self) -> String {
        joined(&self.0)
    }

    /// The same, whatever the order of the words. Initials keep their order among themselves, and elsewhere a number
    /// or a letter stays with the word that it follows: Year 1 Group 2 is not Year 2 Group 1.
    pub fn unordered_key(&self, is_person: bool) -> String {
        if is_person && !self.has_number() {
            let (initials, mut words): (Vec<&str>, Vec<&str>) =
                self.0.iter().map(String::as_str).partition(|it| is_initial(it));
            words.sort_unstable();
            return [words, initials].concat().join(" ");
        }
        let is_label =
            |word: &str| is_number(word) || word.chars().count() <= 2 || word.chars().all(|it| "ivx".contains(it));
        let mut phrases: Vec<String> = self.0.chunk_by(|_, next| is_label(next)).map(joined).collect();
        phrases.sort_unstable();
        phrases.join(" ")
    }

    pub fn has_number(&self) -> bool {
        self.numbers().next().is_some()
    }

    pub fn numbers(&self) -> impl Iterator<Item = &String> {
        self.0.iter().filter(|word| is_number(word))
    }
}

pub fn is_number(word: &str) -> bool {
    word.starts_with(|it: char| it.is_numeric() || it == '-')
}

pub fn is_initial(word: &str) -> bool {
    // One sign of Chinese or Korean is a whole name.
    word.chars().count() == 1 && word.chars().all(char::is_lowercase)
}

pub fn joined(words: &[String]) -> String {
    let mut key = String::new();
    for (at, word) in words.iter().enumerate() {
        key.extend((at > 0 && is_number(word) && is_number(&words[at - 1])).then_some('.'));
        key.push_str(word);
    }
    key
}

fn is_punctuation(letter: char) -> bool {
    letter.is_whitespace()
        || letter.is_control()
        || letter.is_ascii_punctuation()
        || matches!(letter, '\u{a1}'..='\u{bf}' | '\u{2000}'..='\u{206f}' | '\u{3001}'..='\u{3003}' | '・' | '،')
}

/// For the letters whose accent is no mark of its own.
fn push_plain(word: &mut String, letter: char) {
    match letter {
        'ß' => word.push_str("ss"),
        'æ' => word.push_str("ae"),
        'œ' => word.push_str("oe"),
        'ø' => word.push('o'),
        'ł' => word.push('l'),
        'đ' => word.push('d'),
        'ı' => word.push('i'),
        'ς' => word.push('σ'),
        '’' | '′' => word.push('\''),
        _ => word.push(letter),
    }
}
