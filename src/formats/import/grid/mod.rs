//! Week grids: days and hours along the edges, in any arrangement, and classes or ticks in the cells.
//!
//! A grid is unfolded into a list, which is then read as any other.

mod axes;
mod block;
mod cells;
mod classes;
mod list;
mod owners;
mod stacks;
mod ticks;

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::account::Fate;
use super::spelling::{fold, has_digit, stretches, words};
use super::{Field, Shape, looks};
use crate::formats::Sheet;
use crate::language::vocabulary::is;
use crate::schema::{TableKind, distinct};
use axes::Axes;
use block::Block;
use cells::{Cell, Cells};
use owners::Owners;

/// A grid shows what it is in so many rows, and has no more than so many.
const ROWS: (usize, usize) = (80, 200_000);

/// What a cell of a grid was taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Day,
    Hours,
    /// It says whose the classes are.
    Label,
    Class,
    Break,
    Unclear,
}

#[derive(Debug)]
pub struct Grid {
    /// As it is in its file.
    pub sheet: Arc<Sheet>,
    /// By row and column.
    pub roles: HashMap<(usize, usize), Role>,
    /// By line.
    pub fates: BTreeMap<usize, Fate>,
    pub class_cells: usize,
    /// The line and the text of each cell that could not be made out.
    pub unclear: Vec<(usize, String)>,
    /// The same for what a cell says of its weeks.
    pub unread_weeks: Vec<(usize, String)>,
    /// Whether each class lasts until the next hour, for want of an end.
    pub lacks_ends: bool,
    /// Each part of a group that has classes side by side, with that group.
    pub subgroups: Vec<(String, String)>,
}

pub struct Unfolded {
    pub grid: Grid,
    pub list: Sheet,
    pub shape: Shape,
    pub fields: Vec<Option<Field>>,
}

/// Whether it is a grid, and not a list that has a column for each day, or days and hours at its side.
pub fn is_grid(sheet: &Sheet) -> bool {
    let cells = Cells::of(sheet, ROWS.0);
    let axes = Axes::of(&cells);
    sheet.len() <= ROWS.1 && block::all(&cells, &axes, &sheet.name).iter().any(|block| is_week(&cells, block))
}

fn is_week(cells: &Cells, block: &Block) -> bool {
    let stacks = stacks::of(cells, block, |_| true);
    let said: Vec<&Cell> = stacks.iter().flat_map(|it| &it.cells).map(|it| it.0).collect();
    let most = |test: &dyn Fn(&Cell) -> bool| 2 * said.iter().filter(|it| test(it)).count() > said.len();
    let names_classes = |it: &&Cell| {
        let is_margin = block.across[it.columns.start].is_margin || block.across[it.columns.start].part.is_none();
        is_margin
            && ["course", "title", "event", "student"].iter().any(|meaning| is(&fold(&it.text), meaning))
            && !is(&fold(&it.text), "group")
    };
    let last = block.across.iter().rposition(|it| !it.is_margin).unwrap_or(0);
    let mut headings = block.head.clone().flat_map(|row| cells.in_row(row)).filter(|it| it.columns.start <= last);
    let has_slots = stacks.iter().any(|it| it.context.slot.is_some());
    let has_axis_row = block.across.iter().any(|it| it.day.is_some() || it.slot.is_some());
    let has_hours_across = block.across.iter().any(|it| it.slot.is_some());
    let has_words = |it: &Cell| it.text.matches(char::is_alphabetic).count() > if it.hours.is_none() { 0 } else { 6 };
    match () {
        // A form that nobody has filled in.
        _ if said.is_empty() => has_hours_across || has_axis_row && block.down[0].1.iter().any(|it| it.slot.is_some()),
        _ if headings.any(|it| names_classes(&it)) && !has_hours_across => false,
        _ if most(&ticks::is_tick) => has_axis_row,
        _ if has_axis_row && has_slots => most(&has_words),
        _ if has_axis_row => most(&|it| has_words(it) && stretches(&it.text).iter().any(|it| it.end.is_some())),
        // The columns of a list each hold another kind of thing, and have words over them.
        _ => {
            let lanes: Vec<_> = block.across.iter().filter(|it| !it.is_margin).collect();
            let is_lane = |text: &str| {
                (has_digit(text) || looks::is_cohort(text) || looks::is_person(text) || text.len() < 3)
                    && looks::labelled(text.trim_end_matches(|it: char| !it.is_alphabetic()))
                        .is_none_or(|it| [Field::Groups, Field::Room].contains(&it))
            };
            let named = lanes.iter().filter(|it| it.part.is_some() || it.labels.iter().any(|it| is_lane(it.1))).count();
            let has_days = stacks.iter().any(|it| it.context.day.is_some());
            has_slots && has_days && most(&has_words) && (4 * named >= 3 * lanes.len() || share_their_words(&said))
        }
    }
}

/// Whether the same words stand in most of the columns.
fn share_their_words(cells: &[&Cell]) -> bool {
    let mut columns: HashMap<String, Vec<usize>> = HashMap::new();
    for cell in cells {
        words(&cell.text)
            .into_iter()
            .filter(|it| it.len() > 3 && !has_digit(it))
            .take(1)
            .for_each(|word| columns.entry(word).or_default().push(cell.columns.start));
    }
    let shared = columns.values().filter(|it| it.iter().any(|&column| column != it[0])).map(Vec::len).sum::<usize>();
    let width = crate::model::sorted(cells.iter().map(|it| it.columns.start)).len();
    let rows = crate::model::sorted(cells.iter().map(|it| it.rows.start)).len();
    2 * shared > cells.len() && 10 * cells.len() < 9 * width * rows
}

/// `None` if no days or hours are found. A sheet that `is_alone` in its file need not be named after its owner.
pub fn unfold(sheet: &Arc<Sheet>, is_alone: bool) -> Option<Unfolded> {
    let cells = Cells::of(sheet, ROWS.1);
    let axes = Axes::of(&cells);
    let mut blocks = block::all(&cells, &axes, &sheet.name);
    blocks.retain(|it| !it.body.is_empty());
    let owners = Owners::new(sheet, &cells, &blocks, is_alone);
    let gather = |counts: &dyn Fn(&Cell) -> bool| {
        Vec::from_iter(
            blocks
                .iter()
                .enumerate()
                .flat_map(|(at, block)| stacks::of(&cells, block, counts).into_iter().map(move |it| (at, it))),
        )
    };
    let all = gather(&|_| true);
    let is_ticks = 2 * all.iter().filter(|it| ticks::is_tick(it.1.cells[0].0)).count() > all.len();
    let stacks = gather(&|cell| is_ticks || !cell.is_break() && cell.day.is_none());
    let (mut list, unclear) = match is_ticks {
        true => (ticks::list(&cells, &blocks, &owners), Vec::new()),
        false => classes::list(&stacks, &blocks, &owners),
    };
    let year =
        |cell: &Cell| words(&cell.text).iter().filter_map(|it| it.parse().ok()).find(|it| (1990..2100).contains(it));
    list.give_dates(cells.all.iter().take(200).find_map(year).unwrap_or_else(|| jiff::Zoned::now().year()));

    let mut roles = HashMap::new();
    let mut mark = |cell: &Cell, role: Role| {
        cell.rows.clone().for_each(|row| cell.columns.clone().for_each(|column| _ = roles.insert((row, column), role)));
    };
    let mut fates: BTreeMap<usize, Fate> = sheet.rows().map(|row| (row.line(), Fate::OutsideGrid)).collect();
    for block in &blocks {
        for row in block.head.start..block.body.end {
            let is_heading = block.head.contains(&row) || block.down(row, 0).is_some_and(|it| it.is_margin);
            match is_heading {
                true => {
                    _ = fates.insert(
                        sheet.row(row).line(),
                        if block.head.contains(&row) || cells.in_row(row).any(|it| it.day.is_some()) {
                            Fate::Heading
                        } else {
                            Fate::NoClass
                        },
                    )
                }
                false => _ = fates.remove(&sheet.row(row).line()),
            }
            for cell in cells.in_row(row) {
                let is_edge = is_heading || block.across[cell.columns.start].is_margin;
                match () {
                    _ if !is_edge => mark(cell, Role::Break),
                    _ if cell.day.is_some() => mark(cell, Role::Day),
                    _ if cell.hours.is_some() || cell.number.is_some() => mark(cell, Role::Hours),
                    _ => mark(cell, Role::Label),
                }
            }
        }
        block.titles.clone().rev().take(8).for_each(|row| _ = fates.insert(sheet.row(row).line(), Fate::Title));
    }
    stacks.iter().flat_map(|it| &it.1.cells).for_each(|it| mark(it.0, Role::Class));
    unclear.iter().for_each(|cell| mark(cell, Role::Unclear));

    let mut hours = cells
        .all
        .iter()
        .filter(|it| roles.get(&(it.rows.start, it.columns.start)) == Some(&Role::Hours))
        .filter_map(|it| it.hours);
    let lines_of_hours =
        |axes: &[axes::Axis]| axes.windows(3).any(|it| it.iter().filter(|it| it.has_hours).count() > 1);
    let lacks_ends = hours.clone().next().is_some()
        && hours.all(|it| it.1.is_none())
        && !lines_of_hours(&axes.rows)
        && !lines_of_hours(&axes.columns);
    let unclear = unclear.iter().map(|it| (sheet.row(it.rows.start).line(), it.text.clone())).collect();
    let grid = Grid {
        sheet: Arc::clone(sheet),
        roles,
        fates,
        class_cells: stacks.len(),
        unclear,
        unread_weeks: distinct(list.unread_weeks.drain(..).map(|(row, text)| (sheet.row(row).line(), text)).collect()),
        lacks_ends,
        subgroups: list.divide_groups(),
    };
    let shape = Shape::Table(if is_ticks { TableKind::Unavailable } else { TableKind::Events });
    let (list, fields) = list.into_sheet(sheet);
    (!blocks.is_empty()).then_some(Unfolded { grid, list, shape, fields })
}
