//! The checks that records of several tables share, and the list of what they found.

use std::collections::HashSet;
use std::hash::Hash;
use std::ops::RangeInclusive;

use super::{Names, TableKind};
use crate::formats::Problem;
use crate::model::{Id, bounds};

/// A problem that does not know yet which file and line it is in.
#[derive(Debug)]
pub struct Fault {
    message: String,
    remedy: String,
    is_fatal: bool,
}

impl Fault {
    pub fn new(message: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { message: message.into(), remedy: remedy.into(), is_fatal: false }
    }

    pub fn too_many(most: usize, what: &str) -> Self {
        Self::new(bounds::refusal(most, what), bounds::SPLIT).fatal()
    }

    /// For what is past the stated limits or makes no sense as a whole: an import cannot go on without its row.
    pub fn fatal(self) -> Self {
        Self { is_fatal: true, ..self }
    }

    pub fn is_fatal(&self) -> bool {
        self.is_fatal
    }

    pub fn at(self, Origin { file, line }: Origin) -> Problem {
        Problem::new(file, line, self.message, self.remedy)
    }
}

/// Where a record was read from.
#[derive(Clone, Copy, Debug)]
pub struct Origin<'a> {
    pub file: &'a str,
    pub line: Option<usize>,
}

/// A record that does not hold.
pub struct Rejection {
    pub table: TableKind,
    pub row: usize,
    pub is_fatal: bool,
    pub problem: Problem,
}

/// Gathers the problems of all rows. A bad value gives way to a harmless one, so that checking goes on.
pub struct Checks<'a> {
    locate: &'a dyn Fn(TableKind, usize) -> Origin<'a>,
    row: (TableKind, usize),
    rejections: Vec<Rejection>,
}

impl<'a> Checks<'a> {
    pub fn new(locate: &'a dyn Fn(TableKind, usize) -> Origin<'a>) -> Self {
        Self { locate, row: (TableKind::Periods, 0), rejections: Vec::new() }
    }

    /// Reads each record of a table, laying what is reported meanwhile at that record's door.
    pub fn each<R, T, Out: FromIterator<T>>(
        &mut self,
        table: TableKind,
        records: &[R],
        mut read: impl FnMut(&mut Self, &R) -> T,
    ) -> Out {
        let read = |(row, record)| {
            self.row = (table, row);
            read(self, record)
        };
        records.iter().enumerate().map(read).collect()
    }

    pub fn report(&mut self, fault: Fault) {
        self.report_at(self.row.0, self.row.1, fault);
    }

    pub fn report_at(&mut self, table: TableKind, row: usize, fault: Fault) {
        let is_fatal = fault.is_fatal;
        self.rejections.push(Rejection { table, row, is_fatal, problem: fault.at((self.locate)(table, row)) });
    }

    pub fn ok<T>(&mut self, result: Result<T, Fault>) -> Option<T> {
        result.map_err(|fault| self.report(fault)).ok()
    }

    pub fn within(&mut self, what: &str, value: u32, range: RangeInclusive<u32>) -> u32 {
        if !range.contains(&value) {
            let remedy = format!("Write a number from {} to {}", range.start(), range.end());
            let fault = Fault::new(format!("the {what} cannot be {value}"), remedy);
            self.report(if value > *range.end() { fault.fatal() } else { fault });
        }
        value
    }

    pub fn id<I: Id>(&mut self, names: &Names, name: &str) -> Option<I> {
        self.ok(names.find(name)).map(I::new)
    }

    /// A blank name is nobody.
    pub fn optional_id<I: Id>(&mut self, names: &Names, name: &str) -> Option<I> {
        if name.is_empty() { None } else { self.id(names, name) }
    }

    pub fn ids<I: Id + Eq + Hash>(&mut self, names: &Names, list: &[String]) -> Vec<I> {
        distinct(list.iter().filter_map(|name| self.id(names, name)).collect())
    }

    pub fn headcount(&mut self, what: &str, value: Option<u32>) -> Option<u32> {
        value.map(|value| self.within(what, value, 0..=bounds::HEADCOUNT))
    }

    pub fn unique(&mut self, table: TableKind, names: &Names) {
        let noun = names.noun();
        for (row, &name) in names.list().iter().enumerate() {
            if name.is_empty() {
                let fault = Fault::new(format!("this {noun} has no name"), "Name it, or delete the row");
                self.report_at(table, row, fault);
            } else if let Some(first) = names.get(name).filter(|&first| first != row) {
                let Origin { file, line } = (self.locate)(table, first);
                let line = line.map(|line| format!("line {line} of ")).unwrap_or_default();
                let message = format!("the {noun} \"{name}\" is already listed in {line}{file}");
                self.report_at(table, row, Fault::new(message, "Rename one of them, or delete one"));
            }
        }
    }

    /// Reports each row that closes a circle, where `next` gives the rows that a row leads to.
    pub fn no_circles<'n, I: Id + 'n>(
        &mut self,
        table: TableKind,
        names: &Names,
        next: impl Fn(I) -> &'n [I],
        fix: &str,
    ) {
        let count = names.list().len();
        let (mut seen, mut on_path) = (vec![false; count], vec![false; count]);
        for root in 0..count {
            let mut path = if seen[root] { Vec::new() } else { vec![(root, next(I::new(root)).iter())] };
            while let Some((row, rest)) = path.last_mut() {
                let row = *row;
                (seen[row], on_path[row]) = (true, true);
                match rest.next().map(|id| id.index()) {
                    Some(other) if on_path[other] => {
                        let (noun, name, other) = (names.noun(), names.list()[row], names.list()[other]);
                        let message = format!("the {noun} \"{name}\" contains itself, by way of \"{other}\"");
                        self.report_at(table, row, Fault::new(message, fix).fatal());
                    }
                    Some(other) if !seen[other] => path.push((other, next(I::new(other)).iter())),
                    Some(_) => {}
                    None => {
                        on_path[row] = false;
                        path.pop();
                    }
                }
            }
        }
    }

    pub fn finish(&mut self) -> Result<(), Vec<Rejection>> {
        if self.rejections.is_empty() { Ok(()) } else { Err(std::mem::take(&mut self.rejections)) }
    }
}

/// The first of each item, in order.
pub fn distinct<T: Clone + Eq + Hash>(mut items: Vec<T>) -> Vec<T> {
    if items.len() > 1 {
        let mut seen = HashSet::with_capacity(items.len());
        items.retain(|item| seen.insert(item.clone()));
    }
    items
}
