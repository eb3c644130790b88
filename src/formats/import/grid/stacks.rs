//! Gathers a block's cells by when and whose they are. A class may fill several, below or beside one another.

use std::collections::HashMap;

use jiff::civil::Weekday;

use super::super::Field;
use super::block::{Block, Line};
use super::cells::{Cell, Cells, Slot};
use crate::schema::distinct;

/// When a cell is, and whose.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Context<'c> {
    pub day: Option<(Weekday, &'c str)>,
    pub slot: Option<Slot>,
    pub weeks: Option<&'c str>,
    /// For each row or column that it covers. Those of columns come first.
    pub lanes: Vec<Vec<Label<'c>>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label<'c> {
    /// Whether it heads a column, and the number of the row or column that it stands in.
    pub line: (bool, usize),
    pub text: &'c str,
}

/// The cells of one column that have the same context.
pub struct Stack<'c> {
    pub context: Context<'c>,
    pub cells: Vec<(&'c Cell, Option<Field>)>,
    /// Where a slot is two rows high and the stack fills one: whether that is the lower.
    pub half: Option<bool>,
}

fn join(first: Slot, last: Slot) -> Slot {
    match (first, last) {
        (Slot::Hours(start, _), Slot::Hours(later, end)) if later > start => Slot::Hours(start, end),
        (Slot::Periods(first, _), Slot::Periods(later, last)) if later > first => Slot::Periods(first, last),
        _ => first,
    }
}

/// One for each day that the cell covers.
fn contexts<'c>(block: &Block<'c>, cell: &Cell) -> Vec<Context<'c>> {
    let mut contexts: Vec<Context> = Vec::new();
    let downs = cell.rows.clone().filter_map(|row| block.down(row, cell.columns.start)).filter(|it| !it.is_margin);
    let labels = |line: &Line<'c>, is_across: bool| {
        Vec::from_iter(line.labels.iter().map(|&(number, text)| Label { line: (is_across, number), text }))
    };
    for down in downs {
        for across in block.across[cell.columns.clone()].iter().filter(|it| !it.is_margin) {
            let (day, slot, lane) = (
                across.day.or(down.day),
                across.slot.or(down.slot),
                [labels(across, true), labels(down, false)].concat(),
            );
            match contexts.iter_mut().find(|it| it.day == day) {
                Some(context) => {
                    context.slot = context.slot.zip(slot).map(|(first, last)| join(first, last));
                    context.weeks = context.weeks.filter(|&it| Some(it) == down.weeks);
                    context.lanes.push(lane);
                }
                None => contexts.push(Context { day, slot, weeks: down.weeks, lanes: vec![lane] }),
            }
        }
    }
    contexts.iter_mut().for_each(|it| it.lanes = distinct(std::mem::take(&mut it.lanes)));
    contexts
}

/// In reading order, of the cells that `counts`.
pub fn of<'c>(cells: &'c Cells, block: &Block<'c>, counts: impl Fn(&Cell) -> bool) -> Vec<Stack<'c>> {
    let (mut stacks, mut known) = (Vec::<Stack>::new(), HashMap::new());
    let starting = |row: usize| cells.in_row(row).filter(move |it| it.rows.start == row);
    for cell in
        block.body.clone().flat_map(starting).filter(|it| !block.across[it.columns.start].is_margin && counts(it))
    {
        let part = block.across[cell.columns.start]
            .part
            .or(block.down(cell.rows.start, cell.columns.start).and_then(|it| it.part));
        for context in contexts(block, cell) {
            // Parts that stand side by side belong to their own row.
            let row = block.across[cell.columns.start].part.map(|_| cell.rows.start);
            let index = *known.entry((cell.columns.start, row, context.clone())).or_insert(stacks.len());
            match stacks.get_mut(index) {
                Some(stack) => stack.cells.push((cell, part)),
                None => stacks.push(Stack { context, cells: vec![(cell, part)], half: None }),
            }
        }
    }
    stacks.iter_mut().for_each(|stack| stack.half = half(block, stack.cells[0].0));
    stacks
}

fn half(block: &Block, cell: &Cell) -> Option<bool> {
    let line = |offset: isize| block.down(cell.rows.start.checked_add_signed(offset)?, cell.columns.start);
    let same = [-2, -1, 1, 2].map(|offset| line(offset) == line(0));
    match same {
        _ if cell.rows.len() > 1 || line(0)?.slot.is_none() => None,
        [_, false, true, false] => Some(false),
        [false, true, false, _] => Some(true),
        _ => None,
    }
}
