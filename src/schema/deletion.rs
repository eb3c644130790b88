//! Rows that leave a table, the ids of those that stay, and what else that affects.

use std::collections::BTreeMap;

use super::checks::distinct;
use super::kind::{Reference, TableKind};
use crate::model::{Id, Table};

/// What is said of one thing, and of several: "link is deleted", "links are deleted".
pub type Effect = (&'static str, &'static str);

pub struct Deletion {
    table: TableKind,
    /// The position that each row has afterwards, if it is still there.
    positions: Vec<Option<u32>>,
    /// For a row that is merged into another, the row of that one.
    heirs: BTreeMap<usize, usize>,
    /// Whether just one row goes.
    pub is_single: bool,
    effects: Vec<(Effect, usize)>,
}

impl Deletion {
    pub fn new(table: TableKind, count: usize, rows: &[usize]) -> Deletion {
        let mut positions = vec![Some(0); count];
        rows.iter().for_each(|&row| positions[row] = None);
        positions.iter_mut().flatten().zip(0..).for_each(|(position, kept)| *position = kept);
        Deletion { table, positions, heirs: BTreeMap::new(), is_single: rows.len() == 1, effects: Vec::new() }
    }

    /// What refers to a row that goes will refer to its heir, which stays.
    pub fn with_heirs(table: TableKind, count: usize, heirs: &BTreeMap<usize, usize>) -> Deletion {
        Deletion { heirs: heirs.clone(), ..Deletion::new(table, count, &heirs.keys().copied().collect::<Vec<_>>()) }
    }

    /// The row that takes the place of this one of that table, if it is merged.
    pub fn heir(&self, table: TableKind, row: usize) -> Option<usize> {
        self.heirs.get(&row).copied().filter(|_| table == self.table)
    }

    /// Whether this row of that table goes.
    pub fn takes(&self, table: TableKind, row: usize) -> bool {
        table == self.table && self.positions[row].is_none()
    }

    /// Takes the deleted rows out of `rows`, if they are that table's.
    pub fn remove<T>(&self, table: TableKind, rows: &mut Vec<T>) {
        let mut numbers = 0..;
        rows.retain(|_| numbers.next().is_some_and(|row| !self.takes(table, row)));
    }

    /// The same, and drops the others that `keeps` does not, which is told as `effect`.
    pub fn retain<I: Id, T: Clone>(
        &mut self,
        table: TableKind,
        rows: &mut Table<I, T>,
        effect: Effect,
        keeps: impl Fn(&Self, &mut T) -> bool,
    ) {
        self.remove(table, rows.rows_mut());
        let before = rows.len();
        rows.rows_mut().retain_mut(|row| keeps(self, row));
        self.tell(before - rows.len(), effect);
    }

    /// Renumbers an id, and returns whether its row, or an heir, is still there.
    pub fn keeps<I: Reference>(&self, id: &mut I) -> bool {
        let row = self.heir(I::TABLE, id.index()).unwrap_or(id.index());
        I::TABLE != self.table || self.positions[row].map(|position| *id = I::new(position as usize)).is_some()
    }

    /// Returns how many were lost.
    pub fn clear<I: Reference>(&self, id: &mut Option<I>) -> usize {
        id.take_if(|id| !self.keeps(id)).iter().len()
    }

    /// Returns how many were lost.
    pub fn prune<I: Reference>(&self, ids: &mut Vec<I>) -> usize {
        let before = ids.len();
        ids.retain_mut(|id| self.keeps(id));
        let lost = before - ids.len();
        if I::TABLE == self.table && !self.heirs.is_empty() {
            *ids = distinct(std::mem::take(ids));
        }
        lost
    }

    pub fn tell(&mut self, count: usize, effect: Effect) {
        if count > 0 {
            match self.effects.iter_mut().find(|(known, _)| *known == effect) {
                Some((_, sum)) => *sum += count,
                None => self.effects.push((effect, count)),
            }
        }
    }

    /// A sentence for each kind of thing that is affected.
    pub fn effects(&self) -> Vec<String> {
        let sentence =
            |&((one, many), count): &(Effect, usize)| format!("{count} {}", if count == 1 { one } else { many });
        self.effects.iter().map(sentence).collect()
    }
}
