//! The rows that a file's elements turn into, each with the element that it came from.

use std::collections::HashMap;

use super::lists::Lists;
use super::xml::Node;
use crate::formats::Problem;
use crate::model::bounds;
use crate::schema::{Record, Records, TableKind};

/// The price of one per cent of weight, which may have two decimals.
pub const PRICE_OF_A_PERCENT: f64 = 100.0;
/// Starts the tag that stands for a constraint's list of activities.
pub const OWN_TAG: &str = "FET rule ";
/// Of rows made and activities looked at. A short file can ask for the square of its length.
const MOST_WORK: usize = 200_000_000;
const WORK_OF_A_ROW: usize = 200;

/// An active constraint.
#[derive(Clone, Copy)]
pub struct Rule<'a> {
    pub node: &'a Node,
    /// Its tag, without `Constraint`.
    pub kind: &'a str,
    /// Its place among the file's constraints, from 1.
    pub number: usize,
    /// None at 100 per cent.
    pub price: Option<u32>,
}

impl Rule<'_> {
    pub fn hard(self) -> Self {
        Rule { price: None, ..self }
    }

    pub fn unknown(self) -> Miss {
        Miss::Unknown { is_hard: self.price.is_none() }
    }
}

/// Why a constraint gave no rows.
pub enum Miss {
    /// No rule means the same.
    Unknown {
        is_hard: bool,
    },
    Bad(Problem),
    TooMuch(Problem),
}

impl From<Problem> for Miss {
    fn from(problem: Problem) -> Miss {
        Miss::Bad(problem)
    }
}

#[derive(Default)]
pub struct Rows<'a> {
    pub records: Records,
    pub origins: HashMap<TableKind, Vec<&'a Node>>,
    /// The constraints that became pins.
    pub pins: Vec<&'a Node>,
    work: usize,
}

impl<'a> Rows<'a> {
    pub fn push(&mut self, node: &'a Node, record: &dyn Record) {
        self.records.table_mut(record.table().kind).add(record);
        self.origins.entry(record.table().kind).or_default().push(node);
    }

    pub fn spend(&mut self, lists: &Lists, node: &Node, work: usize) -> Result<(), Miss> {
        self.work = self.work.saturating_add(work);
        let problem = || node.problem(lists.file, "the constraints come to too many rules", bounds::SPLIT);
        if self.work > MOST_WORK { Err(Miss::TooMuch(problem())) } else { Ok(()) }
    }

    /// Adds a row with the constraint's price, unless that is 0. Blank cells are passed over.
    pub fn add(&mut self, lists: &Lists, rule: Rule<'a>, table: &str, cells: &[(&str, &str)]) -> Result<(), Miss> {
        self.add_with(lists, rule, table, cells, |_| Some(()))
    }

    /// The same, where `fill` sets further cells.
    pub fn add_with(
        &mut self,
        lists: &Lists,
        rule: Rule<'a>,
        table: &str,
        cells: &[(&str, &str)],
        fill: impl FnOnce(&mut dyn Record) -> Option<()>,
    ) -> Result<(), Miss> {
        if rule.price == Some(0) {
            return Ok(());
        }
        self.spend(lists, rule.node, WORK_OF_A_ROW)?;
        let price = rule.price.map(|it| it.to_string()).unwrap_or_default();
        let record = TableKind::named(table).map(TableKind::blank).and_then(|mut record| {
            let mut cells = cells.iter().copied().chain([("weight", &*price)]).filter(|(_, text)| !text.is_empty());
            cells.try_for_each(|(key, text)| set(&mut *record, key, text))?;
            fill(&mut *record).map(|()| record)
        });
        self.push(rule.node, &*record.ok_or(rule.unknown())?);
        Ok(())
    }

    /// Tags these activities, so that a limit can bind them together.
    pub fn tag(&mut self, rule: Rule, activities: &[usize]) -> Result<String, Miss> {
        let tag = format!("{OWN_TAG}{}", rule.number);
        for &activity in activities {
            let event: &mut dyn Record = &mut self.records.events[activity];
            let tags = items(event, "tags").iter().chain([&tag]).cloned().collect();
            set_items(event, "tags", tags).ok_or(rule.unknown())?;
        }
        Ok(tag)
    }
}

/// Fails if the table has no such column, or the column no such word.
pub fn set(record: &mut dyn Record, key: &str, text: &str) -> Option<()> {
    use crate::schema::Kind;
    let column = record.table().position(key)?;
    let is_known = match record.table().columns[column].kind {
        Kind::Keyword(words) => words().contains(&text),
        Kind::SubjectWord(subjects) => subjects.iter().any(|(word, _)| *word == text),
        _ => true,
    };
    record.cell_mut(column).parse(text).ok().filter(|()| is_known)
}

/// Fails if the column cannot hold so many.
pub fn set_items(record: &mut dyn Record, key: &str, items: Vec<String>) -> Option<()> {
    let (cell, count) = (record.cell_mut(record.table().position(key)?), items.len());
    cell.set_items(items);
    (cell.items().len() == count).then_some(())
}

pub fn items<'r>(record: &'r dyn Record, key: &str) -> &'r [String] {
    record.table().position(key).map_or(&[], |column| record.cell(column).items())
}

pub fn cell(record: &dyn Record, key: &str) -> String {
    record.table().position(key).map(|column| record.cell(column).print().into_owned()).unwrap_or_default()
}

/// Sorted slots as stretches of one day: the day, the first hour and the last.
pub fn runs(slots: &[(usize, usize)]) -> Vec<(usize, usize, usize)> {
    let runs = slots.chunk_by(|a, b| (a.0, a.1 + 1) == *b);
    runs.map(|run| (run[0].0, run[0].1, run[run.len() - 1].1)).collect()
}
