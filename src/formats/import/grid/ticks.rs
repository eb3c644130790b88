//! Lists a grid of ticks: when each teacher or room is free, or is not.

use super::super::Field;
use super::super::spelling::tick;
use super::super::vocabulary::means;
use super::block::Block;
use super::cells::{Cell, Cells};
use super::list::{Entry, List};
use super::owners::Owners;
use super::stacks::Label;

pub fn is_tick(cell: &Cell) -> bool {
    tick(&cell.text).is_some() || means(&cell.text, "free_times") || means(&cell.text, "busy_times")
}

/// A row for each cell, since a blank says something too.
pub fn list(cells: &Cells, blocks: &[Block], owners: &Owners) -> List {
    let mut list = List::default();
    for (index, block) in blocks.iter().enumerate() {
        let is_rooms = block.corners.iter().any(|it| super::super::looks::labelled(it.1) == Some(Field::Room));
        let field = if is_rooms { Field::Room } else { Field::Staff };
        for (row, (column, across)) in
            block.body.clone().flat_map(|row| block.across.iter().enumerate().map(move |it| (row, it)))
        {
            let Some(down) = block.down(row, column).filter(|it| !it.is_margin && !across.is_margin) else { continue };
            let mut entry = Entry::new(row, across.day.or(down.day), across.slot.or(down.slot));
            let is_name = |label: &&(usize, &str)| label.1.parse::<u16>().is_err() || is_rooms;
            match across.labels.iter().chain(&down.labels).find(is_name) {
                Some(&(_, text)) => entry.label(&[vec![Label { line: (true, 0), text }]], |_| Some(field)),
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
