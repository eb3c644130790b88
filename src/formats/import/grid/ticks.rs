//! Lists a grid of ticks: when each teacher or room is free, or is not.

use super::super::Field;
use super::super::spelling::tick;
use super::block::Block;
use super::cells::{Cell, Cells};
use super::list::{Entry, List};
use super::owners::Owners;
use super::stacks::Label;
use crate::language::vocabulary::means;

pub fn is_tick(cell: &Cell) -> bool {
    tick(&cell.text).is_some() || means(&cell.text, "free_times") || means(&cell.text, "busy_times")
}

/// A row for each cell, since a blank says something too.
pub fn list(cells: &Cells, blocks: &[Block], owners: &Owners) -> List {
    let mut list = List::default();
    for (index, block) in blocks.iter().enumerate() {
        let named = names_column(cells, block);
        let headings = block.corners.iter().map(|it| it.1).chain(named.map(|it| it.1));
        let is_rooms = headings.map(super::super::looks::labelled).any(|it| it == Some(Field::Room));
        let field = if is_rooms { Field::Room } else { Field::Staff };
        for (row, (column, across)) in
            block.body.clone().flat_map(|row| block.across.iter().enumerate().map(move |it| (row, it)))
        {
            let Some(down) = block.down(row, column).filter(|it| !it.is_margin && !across.is_margin) else { continue };
            let mut entry = Entry::new(row, across.day.or(down.day), across.slot.or(down.slot));
            let is_name = |label: &&(usize, &str)| label.1.parse::<u16>().is_err() || is_rooms;
            let aside = || cells.at(row, named?.0).map(|it| it.text.as_str());
            match across.labels.iter().chain(&down.labels).find(is_name).map(|it| it.1).or_else(aside) {
                Some(text) => entry.label(&[vec![Label { line: (true, 0), text }]], |_| Some(field)),
                None => match owners.of(index) {
                    Some((Field::Room, name)) => entry.set(Field::Room, [name]),
                    owner => entry.set(field, owner.map(|it| it.1)),
                },
            }
            entry.set(Field::Available, cells.at(row, column).map(|it| it.text.clone()));
            list.entries.push(entry);
        }
    }
    list
}

/// The column of names and its heading, where it stands among the ticks or after them, and not at their left.
fn names_column<'c>(cells: &'c Cells, block: &Block) -> Option<(usize, &'c str)> {
    let first = block.across.iter().position(|it| !it.is_margin)?;
    let has_names = |column: usize| {
        let names = block.body.clone().filter_map(|row| cells.at(row, column));
        2 * names.filter(|it| !is_tick(it) && it.day.is_none() && it.hours.is_none()).count() > block.body.len()
    };
    let is_left_named = block.down.iter().flat_map(|it| &it.1).any(|it| !it.labels.is_empty());
    let column = (first..block.across.len()).find(|&it| block.across[it].is_margin && has_names(it));
    let column = column.filter(|_| !is_left_named && block.across.iter().all(|it| it.labels.is_empty()))?;
    Some((column, block.head.clone().rev().find_map(|row| cells.at(row, column)).map_or("", |it| &it.text)))
}
