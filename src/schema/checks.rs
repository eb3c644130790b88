//! What resolving a record has at hand: the names of every table, and the list of what is wrong.

use std::cell::{LazyCell, OnceCell};
use std::collections::HashSet;
use std::hash::Hash;

use super::column::Kind;
use super::declaration::Record;
use super::families::{self, Families};
use super::fault::Fault;
use super::kind::{Reference, TableKind};
use super::names::Names;
use crate::model::EventId;

/// A record that does not hold.
pub struct Rejection {
    pub table: TableKind,
    pub row: usize,
    pub fault: Fault,
}

/// Gathers the faults of all rows. A bad value gives way to a harmless one, so that checking goes on.
pub struct Checks<'a> {
    list_names: Box<dyn Fn(TableKind) -> Names<'a> + 'a>,
    /// Each is listed when it is first asked for.
    names: [OnceCell<Names<'a>>; TableKind::ALL.len()],
    families: LazyCell<Families<'a>, Box<dyn FnOnce() -> Families<'a> + 'a>>,
    row: (TableKind, usize),
    rejections: Vec<Rejection>,
}

impl<'a> Checks<'a> {
    pub fn new(list_names: impl Fn(TableKind) -> Names<'a> + 'a, families: impl FnOnce() -> Families<'a> + 'a) -> Self {
        let families = LazyCell::new(Box::new(families) as Box<dyn FnOnce() -> _>);
        let names = std::array::from_fn(|_| OnceCell::new());
        Self { list_names: Box::new(list_names), names, families, row: (TableKind::Periods, 0), rejections: Vec::new() }
    }

    pub fn names(&self, table: TableKind) -> &Names<'a> {
        self.names[table as usize].get_or_init(|| (self.list_names)(table))
    }

    /// How many have been reported so far.
    pub fn faults(&self) -> usize {
        self.rejections.len()
    }

    /// Turns to a record, to which all that is reported next belongs, and holds its numbers to their columns' ranges.
    pub fn begin(&mut self, row: usize, record: &dyn Record) {
        self.row = (record.table().kind, row);
        for (index, column) in record.table().columns.iter().enumerate() {
            if let Kind::Number(least, most) = column.kind
                && let Some(value) = record.cell(index).number().filter(|value| !(least..=most).contains(value))
            {
                let message = format!("the {} cannot be {value}", column.key);
                let fault = Fault::new(message, format!("Write a number from {least} to {most}"));
                self.report(if value > most { fault.fatal() } else { fault });
            }
        }
    }

    pub fn each<R: Record>(&mut self, records: &[R], mut read: impl FnMut(&mut Self, &R)) {
        for (row, record) in records.iter().enumerate() {
            self.begin(row, record);
            read(self, record);
        }
    }

    pub fn report(&mut self, fault: Fault) {
        self.report_at(self.row.0, self.row.1, fault);
    }

    pub fn report_at(&mut self, table: TableKind, row: usize, fault: Fault) {
        self.rejections.push(Rejection { table, row, fault });
    }

    pub fn ok<T>(&mut self, result: Result<T, Fault>) -> Option<T> {
        result.map_err(|fault| self.report(fault)).ok()
    }

    pub fn id<I: Reference>(&mut self, name: &str) -> Option<I> {
        self.ok(self.names(I::TABLE).find(name)).map(I::new)
    }

    /// The sections that a name stands for, if it is that of a row with `sections`.
    pub fn family(&self, name: &str) -> Vec<EventId> {
        families::ids(self.families.get(name))
    }

    /// Those, or else the event of that name.
    pub fn events(&mut self, name: &str) -> Vec<EventId> {
        Some(self.family(name)).filter(|it| !it.is_empty()).unwrap_or_else(|| Vec::from_iter(self.id::<EventId>(name)))
    }

    /// A blank name is nobody.
    pub fn optional_id<I: Reference>(&mut self, name: &str) -> Option<I> {
        if name.is_empty() { None } else { self.id(name) }
    }

    /// For a list, or for one cell of text that may be a list.
    pub fn ids<I: Reference>(&mut self, cells: &[String]) -> Vec<I> {
        let names: Vec<&str> = cells.iter().flat_map(|cell| self.names(I::TABLE).split(cell)).collect();
        distinct(names.into_iter().filter_map(|name| self.id(name)).collect())
    }

    /// Reports each row that closes a circle, where `next` gives the rows that a row leads to.
    pub fn no_circles<'n, I: Reference + 'n>(&mut self, next: impl Fn(I) -> &'n [I], verb: &str, fix: &str) {
        let count = self.names(I::TABLE).list().len();
        let (mut seen, mut on_path) = (vec![false; count], vec![false; count]);
        for root in 0..count {
            let mut path = if seen[root] { Vec::new() } else { vec![(root, next(I::new(root)).iter())] };
            while let Some((row, rest)) = path.last_mut() {
                let row = *row;
                (seen[row], on_path[row]) = (true, true);
                match rest.next().map(|id| id.index()) {
                    Some(other) if on_path[other] => {
                        let names = self.names(I::TABLE);
                        let (noun, name, other) = (names.noun(), names.list()[row], names.list()[other]);
                        let message = format!("the {noun} \"{name}\" {verb} itself, by way of \"{other}\"");
                        self.report_at(I::TABLE, row, Fault::new(message, fix).fatal());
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
