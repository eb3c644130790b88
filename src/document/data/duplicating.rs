//! Copying rows.

use std::collections::{HashMap, HashSet};

use jiff::Span;

use super::cell::{self, Checked, refuse};
use super::row::Row;
use super::sheet::Sheet;
use super::{calendar, patterns};
use crate::model::{EventId, Project, Student};
use crate::schema::TableKind::{self, Enrolments, Events, Patterns, Periods, Students, Term};

impl Sheet {
    pub fn can_duplicate(self) -> bool {
        !matches!(self, Sheet::Table(Enrolments | Periods) | Sheet::Buildings | Sheet::Features)
    }
}

/// Returns the copies, which go at the end. Every one of `rows` is in the sheet.
pub fn duplicate(project: &mut Project, sheet: Sheet, rows: &[Row]) -> Checked<Vec<Row>> {
    match sheet {
        Sheet::Days => rows.iter().map(|row| day(project, row.index())).collect(),
        Sheet::Table(Term) => rows.iter().map(|_| next_week(project)).collect(),
        Sheet::Table(Patterns) => rows.iter().map(|row| patterns::duplicate(project, row)).collect(),
        Sheet::Table(table) if sheet.can_duplicate() => records(project, table, rows),
        _ => refuse(format!("No two {} can be the same", sheet.nouns().1), "Add a new row instead"),
    }
}

/// A copy has the next name, and no place yet.
fn records(project: &mut Project, table: TableKind, rows: &[Row]) -> Checked<Vec<Row>> {
    let (sheet, blank, mut names) = (Sheet::Table(table), table.blank(), FreeNames::among(cell::names(project, table)));
    let mut records = Vec::new();
    for mut record in rows.iter().filter_map(|row| sheet.record(project, row)) {
        if sheet.is_named() {
            let name = names.after(&record.name().replace(';', ","));
            record.cell_mut(0).parse(&name)?;
        }
        let columns = table.declaration().columns.iter().enumerate();
        columns.filter(|(_, it)| it.is_place).for_each(|(column, _)| record.copy_cell(column, &*blank));
        records.push((None, record));
    }
    let copies = sheet.store(project, records)?;
    match table {
        Events => enrol_alike(project, rows, &copies),
        Students => {
            for (row, copy) in rows.iter().zip(&copies) {
                let name = project.students[copy.id()].name.clone();
                project.students[copy.id()] = Student { name, ..project.students[row.id()].clone() };
            }
        }
        _ => {}
    }
    Ok(copies)
}

/// The copy of an event is another meeting of the same people. That of a section is another section, and empty.
fn enrol_alike(project: &mut Project, rows: &[Row], copies: &[Row]) {
    let mut copy_of: HashMap<EventId, EventId> =
        rows.iter().zip(copies).map(|(row, copy)| (row.id(), copy.id())).collect();
    // Nobody can be in two sections of one choice.
    for (_, copy) in copy_of.extract_if(|_, copy| project.events[*copy].is_section()).collect::<Vec<_>>() {
        project.events[copy].members.clear();
    }
    for student in project.students.ids() {
        let more: Vec<_> = project.students[student].events.iter().filter_map(|it| copy_of.get(it).copied()).collect();
        if !more.is_empty() {
            project.students[student].events.extend(more);
        }
    }
}

fn day(project: &mut Project, day: usize) -> Checked<Row> {
    let name = FreeNames::among(cell::day_names(project)).after(&project.week.days[day].name);
    calendar::add_day(project, &name, day)
}

fn next_week(project: &mut Project) -> Checked<Row> {
    let last = project.term.iter().map(|week| week.monday).max().unwrap_or_default();
    calendar::add_term_week(project, "", &last.saturating_add(Span::new().weeks(1)).to_string())
}

pub struct FreeNames {
    taken: HashSet<String>,
    /// The last number given to each stem, so that copying a long series does not count it through for every row.
    given: HashMap<String, u64>,
}

impl FreeNames {
    pub fn among(names: Vec<String>) -> FreeNames {
        FreeNames { taken: names.into_iter().collect(), given: HashMap::new() }
    }

    /// LAW-L1 is followed by LAW-L2, and Hall by Hall 2.
    pub fn after(&mut self, name: &str) -> String {
        let stem = name.trim_end_matches(|it: char| it.is_ascii_digit());
        let (stem, number, width) = match name[stem.len()..].parse::<u32>() {
            Ok(number) => (stem.to_owned(), number.into(), name.len() - stem.len()),
            Err(_) => (format!("{name} "), 1, 1),
        };
        let last = self.given.entry(stem.clone()).or_default();
        loop {
            *last = number.max(*last) + 1;
            let digits = last.to_string();
            let name = format!("{stem}{}{digits}", "0".repeat(width.saturating_sub(digits.len())));
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}
