//! Finds a row again after an edit that may have moved, removed or renamed it.

use std::collections::HashMap;

/// The names in a table before an edit and after it.
pub struct Renumbering<'a> {
    was: Vec<&'a str>,
    is: Vec<&'a str>,
    rows: HashMap<&'a str, usize>,
}

impl<'a> Renumbering<'a> {
    pub fn new(was: Vec<&'a str>, is: Vec<&'a str>) -> Renumbering<'a> {
        let rows = if was == is { HashMap::new() } else { is.iter().copied().zip(0..).collect() };
        Renumbering { was, is, rows }
    }

    /// The row that has the same name now, or the same row if all that happened to it was a new name.
    pub fn of(&self, row: usize) -> Option<usize> {
        let (name, in_its_place) = (self.was.get(row)?, self.is.get(row));
        if in_its_place == Some(name) {
            return Some(row);
        }
        let is_renamed = || self.was.len() == self.is.len() && in_its_place.is_some_and(|it| !self.was.contains(it));
        self.rows.get(name).copied().or_else(|| is_renamed().then_some(row))
    }
}
