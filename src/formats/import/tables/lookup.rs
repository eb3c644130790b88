//! Finds what a cell names, though its case or its spaces be other than in the table that lists it.

use std::collections::HashMap;

use super::super::spelling::loose;

#[derive(Default)]
pub struct Lookup {
    names: Vec<String>,
    exact: HashMap<String, usize>,
    /// `None` where two names are alike.
    alike: HashMap<String, Option<usize>>,
}

impl Lookup {
    pub fn of<'a>(names: impl IntoIterator<Item = &'a String>) -> Lookup {
        let mut lookup = Lookup::default();
        names.into_iter().for_each(|name| lookup.add(name));
        lookup
    }

    pub fn add(&mut self, name: &str) {
        let index = self.names.len();
        self.names.push(name.to_owned());
        if *self.exact.entry(name.to_owned()).or_insert(index) == index {
            self.alike.entry(loose(name)).and_modify(|it| *it = None).or_insert(Some(index));
        }
    }

    /// Its place among the names as they were added.
    pub fn position(&self, name: &str) -> Option<usize> {
        self.exact.get(name).copied().or_else(|| *self.alike.get(&loose(name))?)
    }

    pub fn find(&self, name: &str) -> Option<&String> {
        self.position(name).map(|index| &self.names[index])
    }

    /// The known spelling, or else the name as it is.
    pub fn spell(&self, name: String) -> String {
        self.find(&name).cloned().unwrap_or(name)
    }

    /// The same, and a new name becomes the known spelling.
    pub fn learn(&mut self, name: String) -> String {
        self.find(&name).cloned().unwrap_or_else(|| {
            self.add(&name);
            name
        })
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }
}
