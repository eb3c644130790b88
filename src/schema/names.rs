//! Looking names up, and guessing which one was meant.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::HashMap;

use super::fault::Fault;

/// The names of one table, each with the first row that bears it.
pub struct Names<'a> {
    noun: &'static str,
    list: Vec<&'a str>,
    rows: OnceCell<HashMap<&'a str, usize>>,
    scans: Cell<u8>,
    /// The most items that one name would split into.
    widest: OnceCell<usize>,
    guesses: RefCell<HashMap<String, Option<&'a str>>>,
}

impl<'a> Names<'a> {
    /// Each guess reads all the names. This caps the comparisons, so that a wholly wrong file is refused quickly.
    const COMPARISONS: usize = 2_000_000;
    /// One edit looks up a few names, and reading through the list is then quicker than hashing it.
    const SCANS: u8 = 16;

    pub fn new(noun: &'static str, names: impl IntoIterator<Item = &'a String>) -> Self {
        let list = names.into_iter().map(String::as_str).collect();
        Self {
            noun,
            list,
            rows: OnceCell::new(),
            scans: Cell::new(0),
            widest: OnceCell::new(),
            guesses: RefCell::default(),
        }
    }

    pub fn noun(&self) -> &'static str {
        self.noun
    }

    pub fn list(&self) -> &[&'a str] {
        &self.list
    }

    pub fn get(&self, name: &str) -> Option<usize> {
        if self.scans.get() < Self::SCANS {
            self.scans.set(self.scans.get() + 1);
            return self.list.iter().position(|it| *it == name);
        }
        let rows = self.rows.get_or_init(|| self.list.iter().enumerate().rev().map(|(row, &it)| (it, row)).collect());
        rows.get(name).copied()
    }

    /// The items of a cell that may be a list. A name may itself hold a `;`, so the longest that is known is taken.
    pub fn split<'c>(&self, cell: &'c str) -> Vec<&'c str> {
        /// Keeps the work in proportion to the cell, whatever the names.
        const WIDEST: usize = 8;
        if !cell.contains(';') || self.get(cell).is_some() {
            return Vec::from_iter((!cell.is_empty()).then_some(cell));
        }
        let widest = || self.list.iter().map(|name| name.split(';').count()).max().unwrap_or(1).min(WIDEST);
        let (widest, mut items, mut rest) = (*self.widest.get_or_init(widest), Vec::new(), cell);
        // A project file's names may have spaces around them.
        let item = |text: &'c str| if text.trim() != text && self.get(text).is_some() { text } else { text.trim() };
        while !rest.is_empty() {
            let ends: Vec<usize> = rest.match_indices(';').map(|it| it.0).chain([rest.len()]).take(widest).collect();
            let end = *ends[1..].iter().rfind(|&&end| self.get(item(&rest[..end])).is_some()).unwrap_or(&ends[0]);
            items.extend(Some(item(&rest[..end])).filter(|item| !item.is_empty()));
            rest = rest.get(end + 1..).unwrap_or_default();
        }
        items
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

    #[test]
    fn a_list_is_split_around_the_names_that_hold_a_separator() {
        let known = ["A", "B;C", "A;B"].map(String::from);
        let names = Names::new("day", &known);
        assert_eq!(names.split("A;B"), ["A;B"]);
        assert_eq!(names.split("B;C; A;;D;"), ["B;C", "A", "D"]);
        assert!(names.split("").is_empty() && names.split(" ; ").is_empty());
    }
}
