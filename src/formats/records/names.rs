//! Looking names up, and guessing which one was meant.

use std::cell::RefCell;
use std::collections::HashMap;

use super::Fault;

/// The names of one table, each with the first row that bears it.
pub struct Names<'a> {
    noun: &'static str,
    list: Vec<&'a str>,
    rows: HashMap<&'a str, usize>,
    guesses: RefCell<HashMap<String, Option<&'a str>>>,
}

impl<'a> Names<'a> {
    /// Each guess reads all the names. This caps the comparisons, so that a wholly wrong file is refused quickly.
    const COMPARISONS: usize = 2_000_000;

    pub fn new(noun: &'static str, names: impl IntoIterator<Item = &'a String>) -> Self {
        let list: Vec<&str> = names.into_iter().map(String::as_str).collect();
        let rows = list.iter().enumerate().rev().map(|(row, &name)| (name, row)).collect();
        Self { noun, list, rows, guesses: RefCell::default() }
    }

    pub fn noun(&self) -> &'static str {
        self.noun
    }

    pub fn list(&self) -> &[&'a str] {
        &self.list
    }

    pub fn get(&self, name: &str) -> Option<usize> {
        self.rows.get(name).copied()
    }

    pub fn find(&self, name: &str) -> Result<usize, Fault> {
        let noun = self.noun;
        self.get(name).ok_or_else(|| match name {
            "" => Fault::new(format!("the {noun} is blank"), "Fill it in, or delete the row"),
            _ => Fault::new(
                format!("there is no {noun} \"{name}\""),
                self.remedy(name, &format!("correct the name, or add that {noun}")),
            ),
        })
    }

    /// Offers the nearest name, if one is near, ahead of `otherwise`.
    pub fn remedy(&self, name: &str, otherwise: &str) -> String {
        let mut guesses = self.guesses.borrow_mut();
        if !guesses.contains_key(name) && guesses.len() * (self.list.len() + 1) < Self::COMPARISONS {
            guesses.insert(name.to_owned(), nearest(name, self.list.iter().copied()));
        }
        match guesses.get(name).copied().flatten() {
            Some(guess) => format!("Did you mean \"{guess}\"? If not, {otherwise}"),
            None => otherwise[..1].to_uppercase() + &otherwise[1..],
        }
    }
}

/// The candidate that `name` is most likely a slip for.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST: usize = 100;
    let name = name.to_lowercase();
    let slips = name.chars().count().div_ceil(3);
    let distance = |candidate: &str| {
        let candidate = candidate.to_lowercase();
        let abbreviated =
            name.len().min(candidate.len()) >= 3 && (name.starts_with(&candidate) || candidate.starts_with(&name));
        let distance = strsim::osa_distance(&name, &candidate);
        (distance <= slips || abbreviated).then_some(distance)
    };
    (candidates.into_iter())
        .filter(|candidate| !candidate.is_empty() && name.len().max(candidate.len()) <= LONGEST)
        .filter_map(|candidate| Some((distance(candidate)?, candidate)))
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// The choice whose word is `text`, in any letter case.
pub fn keyword<T: Copy>(what: &str, text: &str, choices: &[(&str, T)]) -> Result<T, Fault> {
    let found = choices.iter().find(|(word, _)| word.eq_ignore_ascii_case(text));
    found.map(|&(_, choice)| choice).ok_or_else(|| {
        let words: Vec<&str> = choices.iter().map(|&(word, _)| word).collect();
        Fault::new(format!("the {what} cannot be \"{text}\""), format!("Write one of: {}", words.join(", ")))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_guess_is_near_or_is_not_made() {
        let names = ["Mon", "Tue", "LAB1", "HALL"];
        assert_eq!(nearest("lab 1", names), Some("LAB1"));
        assert_eq!(nearest("Monday", names), Some("Mon"));
        assert_eq!(nearest("Library", names), None);
    }
}
