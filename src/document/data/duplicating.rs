//! Copying rows.

use std::collections::{HashMap, HashSet};

use jiff::Span;

use super::cell::{self, Checked, Nameable, refuse};
use super::{Row, Sheet, calendar};
use crate::model::{EventId, Id, Pin, Place, Project, Table};

impl Sheet {
    pub fn can_duplicate(self) -> bool {
        !matches!(self, Sheet::Enrolments | Sheet::Buildings | Sheet::Features | Sheet::Periods)
    }
}

/// Returns the copies, which go at the end. Every one of `rows` is in the sheet.
pub fn duplicate(project: &mut Project, sheet: Sheet, rows: &[Row]) -> Checked<Vec<Row>> {
    Ok(match sheet {
        Sheet::Events => events(project, rows),
        Sheet::Courses => renamed(&mut project.courses, rows),
        Sheet::Staff => renamed(&mut project.staff, rows),
        Sheet::Groups => renamed(&mut project.groups, rows),
        Sheet::Students => renamed(&mut project.students, rows),
        Sheet::Rooms => renamed(&mut project.rooms, rows),
        Sheet::Unavailable => copied(&mut project.unavailable, rows),
        Sheet::Links => copied(&mut project.links, rows),
        Sheet::Limits => copied(&mut project.limits, rows),
        Sheet::Days => rows.iter().map(|row| day(project, row.index())).collect::<Checked<_>>()?,
        Sheet::Term => rows.iter().map(|_| next_week(project)).collect::<Checked<_>>()?,
        Sheet::Enrolments | Sheet::Buildings | Sheet::Features | Sheet::Periods => {
            return refuse(format!("No two {} can be the same", sheet.nouns().1), "Add a new row instead");
        }
    })
}

fn copied<I: Id, T: Clone>(table: &mut Table<I, T>, rows: &[Row]) -> Vec<Row> {
    rows.iter().map(|row| Row::of(table.push(table[row.id::<I>()].clone()))).collect()
}

fn renamed<I: Id, T: Nameable>(table: &mut Table<I, T>, rows: &[Row]) -> Vec<Row> {
    let mut names = FreeNames::among(cell::names(table));
    let copies = copied(table, rows);
    for copy in &copies {
        let name = table[copy.id::<I>()].name_mut();
        *name = names.after(name);
    }
    copies
}

/// A copy is another meeting of the same people, and has no place yet.
fn events(project: &mut Project, rows: &[Row]) -> Vec<Row> {
    let copies = renamed(&mut project.events, rows);
    for copy in &copies {
        project.events[copy.id()].pin = Pin::default();
        project.timetable.push(Place::default());
    }
    let copy_of: HashMap<EventId, EventId> =
        rows.iter().zip(&copies).map(|(row, copy)| (row.id(), copy.id())).collect();
    for student in project.students.ids() {
        let more: Vec<_> = project.students[student].events.iter().filter_map(|it| copy_of.get(it).copied()).collect();
        if !more.is_empty() {
            project.students[student].events.extend(more);
        }
    }
    copies
}

fn day(project: &mut Project, day: usize) -> Checked<Row> {
    let name = FreeNames::among(cell::day_names(project)).after(&project.week.days[day].name);
    calendar::add_day(project, &name, day)
}

fn next_week(project: &mut Project) -> Checked<Row> {
    let last = project.term.iter().map(|week| week.monday).max().unwrap_or_default();
    calendar::add_term_week(project, "", &last.saturating_add(Span::new().weeks(1)).to_string())
}

struct FreeNames {
    taken: HashSet<String>,
    /// The last number given to each stem, so that copying a long series does not count it through for every row.
    given: HashMap<String, u64>,
}

impl FreeNames {
    fn among(names: Vec<String>) -> FreeNames {
        FreeNames { taken: names.into_iter().collect(), given: HashMap::new() }
    }

    /// LAW-L1 is followed by LAW-L2, and Hall by Hall 2.
    fn after(&mut self, name: &str) -> String {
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
