//! One grid of a sheet, which may have several below one another: what its headings say of each row and column.

use std::ops::Range;

use jiff::civil::Weekday;

use super::super::Field;
use super::super::looks;
use super::super::spelling::{has_digit, named_day};
use super::axes::{self, Axes, Axis, spread};
use super::cells::{Cell, Cells, Slot};
use crate::language::vocabulary::{ENGLISH, matches, means};
use crate::schema::distinct;

/// What the headings say of a row, or of a column.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Line<'c> {
    /// With the heading, which may have a date too.
    pub day: Option<(Weekday, &'c str)>,
    pub slot: Option<Slot>,
    pub weeks: Option<&'c str>,
    /// Whose classes they are: a cohort, a room or a teacher. Each comes with the number of its line of headings.
    pub labels: Vec<(usize, &'c str)>,
    /// Where it has one part of each class, such as the room.
    pub part: Option<Field>,
    /// It holds headings, or nothing of use.
    pub is_margin: bool,
}

pub struct Block<'c> {
    /// The rows above it that belong to no other.
    pub titles: Range<usize>,
    pub head: Range<usize>,
    pub body: Range<usize>,
    pub across: Vec<Line<'c>>,
    /// For each set of margins, its first column, and a line for each row of the body.
    pub down: Vec<(usize, Vec<Line<'c>>)>,
    /// What stands over each column of labels.
    pub corners: Vec<(usize, &'c str)>,
}

fn is_heading(cell: &Cell) -> bool {
    cell.day.is_none() && looks::labelled(&cell.text).is_some()
}

/// What a heading says that each cell under it is. `Link` and its like are of no use.
fn part(cell: &Cell) -> Option<Option<Field>> {
    let is_own = |it: &&crate::language::vocabulary::Match| {
        it.share > 0.4 && (it.phrase.language == ENGLISH || !cell.text.is_ascii() || it.share == 1.0)
    };
    let by_words = || {
        let found = matches(&cell.text);
        let field = |meaning: &str| looks::labelled(meaning).filter(|it| *it != Field::Groups);
        found.iter().filter(is_own).find_map(|it| field(it.phrase.meaning))
    };
    let field =
        looks::labelled(&cell.text).or_else(by_words).filter(|_| !has_digit(&cell.text) && cell.text.len() < 60);
    field.map(Some).or(means(&cell.text, "ignored").then_some(None))
}

/// The day that a row names for all those below it.
fn band(cells: &Cells, row: usize) -> Option<&Cell> {
    let mut said = cells.in_row(row).filter(|it| it.rows.start == row);
    said.clone()
        .find(|it| it.day.is_some())
        .filter(|day| said.all(|it| it.day == day.day || it.columns.start < day.columns.start && is_heading(it)))
}

pub fn all<'c>(cells: &'c Cells, axes: &Axes, sheet_name: &'c str) -> Vec<Block<'c>> {
    let mut heads: Vec<Range<usize>> = Vec::new();
    for row in (0..cells.height()).filter(|&row| axes.rows[row].is_any()) {
        match heads
            .last_mut()
            .filter(|head| row <= head.end + 1 && (head.end == row || axes.rows[head.start] != axes.rows[row]))
        {
            Some(head) => head.end = row + 1,
            None => heads.push(row..row + 1),
        }
    }
    if heads.is_empty() {
        heads = heads_of_lanes(cells, axes);
    }
    let mut blocks: Vec<Block> = Vec::new();
    for (index, head) in heads.iter().enumerate() {
        let (from, to) =
            (blocks.last().map_or(0, |it| it.body.end), heads.get(index + 1).map_or(cells.height(), |it| it.start));
        let titles = from.min(head.start)..head.start;
        let named = titles
            .clone()
            .rev()
            .chain(head.clone())
            .find_map(|row| band(cells, row).or_else(|| corner_day(cells, row)));
        let day = named
            .and_then(|it| Some((it.day?, it.text.as_str())))
            .or(named_day(sheet_name).map(|day| (day, sheet_name)));
        blocks.push(Block::of(cells, axes, titles, head.clone(), to, day));
    }
    blocks
}

fn corner_day(cells: &Cells, row: usize) -> Option<&Cell> {
    let mut days = cells.in_row(row).filter(|it| it.day.is_some());
    days.next().filter(|first| days.all(|it| it.day == first.day))
}

/// With days and hours both down the side, the headings are what stands above the first hour.
fn heads_of_lanes(cells: &Cells, axes: &Axes) -> Vec<Range<usize>> {
    let Some(column) =
        axes.columns.iter().position(|it| it.has_hours).or(axes.columns.iter().position(|it| it.has_numbers))
    else {
        return Vec::new();
    };
    let is_slot = |row: usize| {
        cells
            .at(row, column)
            .is_some_and(|it| it.hours.is_some() || it.number.is_some() && !axes.columns[column].has_hours)
    };
    let Some(first) = (0..cells.height()).find(|&row| is_slot(row)) else { return Vec::new() };
    let labels = |row: usize| cells.in_row(row).filter(|it| it.columns.start > column && it.rows.start == row).count();
    let above = (first.saturating_sub(4)..first).filter(|&row| band(cells, row).is_none());
    let most = above.clone().map(labels).max().unwrap_or(0);
    let mut rows = above.filter(|&row| most > 0 && 3 * labels(row) > most);
    let Some(top) = rows.next() else { return Vec::from_iter(std::iter::once(first..first)) };
    let head = top..rows.next_back().unwrap_or(top) + 1;
    // Each day, or each year, may have its headings again.
    let corner = cells.at(top, column).map(|it| &it.text).filter(|_| !is_slot(top));
    let again = (head.end..cells.height()).filter(|&row| {
        corner.is_some() && cells.at(row, column).filter(|it| it.rows.start == row).map(|it| &it.text) == corner
    });
    [head.clone()].into_iter().chain(again.map(|row| row..(row + head.len()).min(cells.height()))).collect()
}

impl<'c> Block<'c> {
    fn of(
        cells: &'c Cells,
        axes: &Axes,
        titles: Range<usize>,
        mut head: Range<usize>,
        to: usize,
        day: Option<(Weekday, &'c str)>,
    ) -> Block<'c> {
        let mut across = vec![Line::default(); cells.width];
        let in_row = |row: usize| Vec::from_iter((0..cells.width).map(|column| cells.at(row, column)));
        let with_hours: Vec<usize> = head.clone().filter(|&row| axes.rows[row].has_hours).collect();
        for row in head.clone().filter(|&row| axes.rows[row].is_any()) {
            let is_first = with_hours.first().is_none_or(|&it| it == row);
            let ends = with_hours.get(1).map_or(Vec::new(), |&row| in_row(row));
            read_axis(
                &in_row(row),
                &ends,
                Axis {
                    has_hours: axes.rows[row].has_hours && is_first,
                    has_numbers: axes.rows[row].has_numbers && is_first,
                    ..axes.rows[row]
                },
                &mut across,
            );
        }
        let has_axis_row = head.clone().any(|row| axes.rows[row].is_any());
        let has_hours_across = across.iter().any(|it| it.slot.is_some());
        for (line, axis) in across.iter_mut().zip(&axes.columns) {
            let is_headed = if has_hours_across { line.slot.is_some() } else { line.day.is_some() };
            line.is_margin = if has_axis_row { !is_headed } else { axis.is_any() };
        }
        let first = across.iter().position(|it| !it.is_margin).unwrap_or(0);
        let first = if has_axis_row {
            first
        } else {
            (axes.columns.iter().position(|it| it.has_slots()).unwrap_or(0)..cells.width)
                .find(|&it| !across[it].is_margin)
                .unwrap_or(0)
        };
        across[..first].iter_mut().for_each(|it| it.is_margin = true);

        // Under days that are several columns wide, a row may say whose each column is.
        let is_wide = across.windows(2).filter(|it| !it[0].is_margin && it[0] == it[1]).count() > 2;
        let has_slot = |row: usize| {
            (0..first).any(|column| {
                cells.at(row, column).is_some_and(|it| {
                    it.rows.start == row && (it.hours.is_some() || it.day.is_some() || it.number.is_some())
                })
            })
        };
        let is_split = has_axis_row
            && is_wide
            && head.end < to
            && !has_slot(head.end)
            && (!has_hours_across
                || 2 * cells.in_row(head.end).filter(|it| part(it).is_some()).count() > cells.in_row(head.end).count());
        head.end += usize::from(is_split);
        for row in head.clone().filter(|&row| !axes.rows[row].is_any() && band(cells, row).is_none()) {
            read_labels(&in_row(row), row, &mut across);
        }
        if !has_axis_row && !head.is_empty() {
            across.iter_mut().for_each(|it| it.is_margin |= it.labels.is_empty() && it.part.is_none());
        }

        let body = head.end..(head.end..to).find(|&row| starts_other_table(cells, row, first)).unwrap_or(to);
        let corner =
            |column: usize| Some((column, head.clone().rev().find_map(|row| cells.at(row, column))?.text.as_str()));
        let corners = (0..first).filter_map(corner).collect();
        let mut block = Block { titles, head, body, across, down: Vec::new(), corners };
        let is_set = |&column: &usize| {
            column > first
                && axes.columns[column].is_any()
                && block.across[column].is_margin
                && !block.across[column - 1].is_margin
        };
        let sets: Vec<usize> = [0]
            .into_iter()
            .chain(
                (first..cells.width)
                    .filter(|&it| is_set(&it) || it > first && axes.columns[it].has_days && block.across[it].is_margin),
            )
            .collect();
        for start in sets {
            let margins = start..(start..cells.width).find(|&it| !block.across[it].is_margin).unwrap_or(cells.width);
            let lines = block.read_margins(cells, axes, margins, day);
            block.down.push((start, lines));
        }
        block.trim();
        block
    }

    fn read_margins(
        &self,
        cells: &'c Cells,
        axes: &Axes,
        margins: Range<usize>,
        day: Option<(Weekday, &'c str)>,
    ) -> Vec<Line<'c>> {
        let mut lines = self.down.first().map_or_else(|| vec![Line::default(); self.body.len()], |it| it.1.clone());
        let in_column = |column: usize| Vec::from_iter(self.body.clone().map(|row| cells.at(row, column)));
        let with_hours: Vec<usize> = margins.clone().filter(|&it| axes.columns[it].has_hours).collect();
        let (has_hours_across, mut labels) = (self.across.iter().any(|it| it.slot.is_some()), Vec::new());
        for column in margins.clone() {
            let (axis, line) = (axes.columns[column], in_column(column));
            let is_first = with_hours.first().is_none_or(|&it| it == column) && !has_hours_across;
            let ends = with_hours.get(1).map_or(Vec::new(), |&it| in_column(it));
            if axis.is_any() {
                read_axis(
                    &line,
                    &ends,
                    Axis { has_hours: axis.has_hours && is_first, has_numbers: axis.has_numbers && is_first, ..axis },
                    &mut lines,
                );
            } else if margins.start == 0 {
                // A title that reaches over the classes is no label.
                let line: Vec<_> = line
                    .into_iter()
                    .map(|it| {
                        it.filter(|it| it.columns.start == column && it.columns.end <= margins.end && it.day.is_none())
                    })
                    .collect();
                labels.push((column, line));
            }
        }
        // What only names the hour, or the half of the day, says nothing of whose the class is.
        for (column, line) in labels {
            let pairs =
                distinct(lines.iter().zip(&line).filter_map(|(it, cell)| Some((it.slot?, &(*cell)?.text))).collect());
            if pairs.len() < 2 || pairs.len() > distinct(pairs.iter().map(|it| it.0).collect()).len() {
                read_labels(&line, column, &mut lines);
            }
        }
        let has_days = margins.clone().any(|it| axes.columns[it].has_days)
            && lines.iter().filter(|it| it.day.is_some()).count() > lines.len() / 2;
        let only = distinct(lines.iter().filter_map(|it| Some(it.day?.0)).collect()).len() == 1;
        let (has_days, mut day) = (has_days && !only, lines.iter().find_map(|it| it.day).filter(|_| only).or(day));
        for (row, line) in self.body.clone().zip(&mut lines) {
            let named = band(cells, row).filter(|it| it.rows.len() == 1 && cells.in_row(row).count() < 3);
            day = named.and_then(|it| Some((it.day?, it.text.as_str()))).or(day);
            line.day = if has_days { line.day } else { line.day.filter(|_| named.is_none()).or(day) };
            line.is_margin = named.is_some()
                || cells.in_row(row).any(|it| {
                    it.columns.start < margins.end
                        && it.columns.end > margins.end
                        && margins.start == 0
                        && margins.end > 0
                });
        }
        lines
    }

    /// Ends the body with its last row that has a day and an hour, or whichever of those the side gives.
    fn trim(&mut self) {
        let lines = &self.down[0].1;
        let gives = [lines.iter().any(|it| it.day.is_some()), lines.iter().any(|it| it.slot.is_some())];
        let is_whole = |it: &Line| [it.day.is_some(), it.slot.is_some()] == gives && !it.is_margin;
        let length = lines.iter().rposition(is_whole).map_or(0, |last| last + 1);
        self.body.end = self.body.start + length;
        for (_, lines) in &mut self.down {
            lines.truncate(length);
            lines.iter_mut().for_each(|it| it.is_margin = !is_whole(it));
        }
    }

    /// The line for a cell's row, as the margins to its left give it.
    pub fn down(&self, row: usize, column: usize) -> Option<&Line<'c>> {
        self.down.iter().rfind(|it| it.0 <= column)?.1.get(row.checked_sub(self.body.start)?)
    }
}

/// A key to the codes, say.
fn starts_other_table(cells: &Cells, row: usize, first: usize) -> bool {
    let headings = cells.in_row(row).filter(|it| is_heading(it) && it.text.len() > 3 && !looks::is_room(&it.text));
    headings.clone().count() > 1
        && headings.clone().any(|it| it.columns.end > first)
        && 2 * headings.count() >= cells.in_row(row).count()
}

fn read_axis<'c>(cells: &[Option<&'c Cell>], ends: &[Option<&Cell>], axis: Axis, lines: &mut [Line<'c>]) {
    let is_blank = |at: usize| cells[at].is_none();
    if axis.has_days {
        let said: Vec<&Cell> = cells.iter().flatten().copied().collect();
        let mut read = axes::days(&said).into_iter();
        let mut days: Vec<_> =
            cells.iter().map(|cell| cell.and_then(|it| Some((read.next()??, it.text.as_str())))).collect();
        // A date may stand under its day.
        spread(&mut days, |at| {
            cells[at]
                .is_none_or(|it| has_digit(&it.text) && it.text.len() < 14 && it.hours.is_none_or(|it| it.1.is_none()))
        });
        lines.iter_mut().zip(days).for_each(|(line, day)| line.day = day.or(line.day));
    }
    if axis.has_slots() {
        let mut slots = axes::slots(cells, ends, axis);
        spread(&mut slots, is_blank);
        lines.iter_mut().zip(slots).for_each(|(line, slot)| line.slot = slot);
    }
    if axis.has_weeks {
        lines.iter_mut().zip(cells).for_each(|(line, cell)| line.weeks = cell.map(|it| it.text.as_str()));
    }
}

/// A line of headings names either the parts of a class, over and over, or cohorts, rooms or teachers.
fn read_labels<'c>(cells: &[Option<&'c Cell>], number: usize, lines: &mut [Line<'c>]) {
    let said: Vec<(usize, &Cell)> = cells
        .iter()
        .enumerate()
        .filter_map(|(at, it)| Some((at, (*it)?)))
        .filter(|it| !lines[it.0].is_margin)
        .collect();
    let parts: Vec<_> = said.iter().map(|it| part(it.1)).collect();
    let names = said.iter().zip(&parts).filter(|it| *it.1 == Some(Some(Field::Course))).map(|it| it.0.1);
    let first_name = names.clone().next();
    let is_first_part = |cell: &Cell| first_name.is_some_and(|it| it.text == cell.text);
    if names
        .filter(|it| {
            is_first_part(it)
                && it.columns.len() + it.rows.len() < 5
                && first_name.is_some_and(|first| !std::ptr::eq(first, *it))
        })
        .count()
        > 0
        && 2 * parts.iter().flatten().count() > said.len()
    {
        let mut first = 0;
        for (&(at, cell), part) in said.iter().zip(parts) {
            first = if is_first_part(cell) && cell.columns.start == at || first == 0 { at } else { first };
            (lines[at].labels, lines[at].part) = (lines[first].labels.clone(), part.flatten());
            lines[at].is_margin = lines[at].part.is_none();
        }
        return;
    }
    let mut labels: Vec<Option<&str>> = vec![None; cells.len()];
    said.iter().for_each(|&(at, cell)| labels[at] = Some(&cell.text));
    spread(&mut labels, |at| cells[at].is_none() && !lines[at].is_margin);
    lines.iter_mut().zip(labels).for_each(|(line, label)| line.labels.extend(label.map(|it| (number, it))));
}
