//! One gesture's change to the data.

use std::collections::HashSet;

use super::cell::{self, Checked, counted, refuse};
use super::{Mark, Refusal, Regular, Row, Sheet, availability, deleting, duplicating, requirements, week};
use crate::formats::import::spelling::tidy;
use crate::model::{Project, Slot, Subject, TermWeek, bounds};

#[derive(Clone, Debug)]
pub enum Edit {
    /// Puts the same text in one column of each row.
    Set {
        sheet: Sheet,
        rows: Vec<Row>,
        column: usize,
        text: String,
    },
    /// Has a cell for each column.
    Add {
        sheet: Sheet,
        cells: Vec<String>,
    },
    /// Lays `lines` over `rows` from `column` on. Lines past the last row become new rows.
    Paste {
        sheet: Sheet,
        rows: Vec<Row>,
        column: usize,
        lines: Vec<Vec<String>>,
    },
    Duplicate {
        sheet: Sheet,
        rows: Vec<Row>,
    },
    Delete {
        sheet: Sheet,
        rows: Vec<Row>,
    },
    Paint {
        subjects: Vec<Subject>,
        slots: Vec<Slot>,
        mark: Mark,
    },
    Week(Regular),
    Term(Vec<TermWeek>),
}

pub struct Outcome {
    pub project: Project,
    /// What each row that was set has become, and then the rows that were added.
    pub rows: Vec<Row>,
    /// What else is lost or let go, for the user to agree to first.
    pub effects: Vec<String>,
}

impl Edit {
    /// Each line looks its names up one by one. An import does that faster.
    pub const MOST_LINES: usize = 2000;

    pub fn apply(&self, before: &Project) -> Result<Outcome, Refusal> {
        let (mut project, mut effects) = (before.clone(), Vec::new());
        let after = &mut project;
        let rows = match self {
            Edit::Set { sheet, rows, column, text } => {
                rows.iter().map(|row| set(after, *sheet, row.clone(), *column, text)).collect::<Checked<_>>()?
            }
            Edit::Add { sheet, cells } => vec![add(after, *sheet, cells)?],
            Edit::Paste { sheet, rows, column, lines } => paste(after, *sheet, rows, *column, lines)?,
            Edit::Duplicate { sheet, rows } => duplicating::duplicate(after, *sheet, &present(before, *sheet, rows))?,
            Edit::Delete { sheet, rows } => {
                effects = deleting::delete(after, *sheet, &present(before, *sheet, rows))?;
                Vec::new()
            }
            Edit::Paint { subjects, slots, mark } => {
                if let Mark::Wish(price) = mark {
                    cell::price(&price.to_string())?;
                }
                let subjects = subjects.iter().filter(|&&subject| exists(before, subject));
                subjects.for_each(|&subject| availability::paint(after, subject, slots, *mark));
                Vec::new()
            }
            Edit::Week(regular) => week::replace(after, regular.week()?).map(|()| Vec::new())?,
            Edit::Term(term) => {
                after.term.clone_from(term);
                Vec::new()
            }
        };
        check_bounds(&project)?;
        if project.week != before.week {
            effects.extend(week::losses(before, &project));
        }
        Ok(Outcome { project, rows, effects })
    }

    /// As the Undo menu names it.
    pub fn label(&self, project: &Project) -> String {
        let which = |sheet: Sheet, rows: &[Row]| match rows {
            [row] if sheet.is_named() => sheet.text(project, row, 0).into_owned(),
            _ => counted(rows.len(), sheet.nouns().0, sheet.nouns().1),
        };
        match self {
            Edit::Set { sheet, rows, column: 0, .. } if sheet.is_named() => format!("Rename {}", which(*sheet, rows)),
            Edit::Set { sheet, rows, column, .. } => {
                let heading = sheet.columns().get(*column).map_or("", |it| it.heading);
                format!("Change “{heading}” of {}", which(*sheet, rows))
            }
            Edit::Add { sheet, .. } => format!("Add {}", sheet.nouns().0),
            Edit::Paste { sheet, .. } => format!("Paste into {}", sheet.title()),
            Edit::Duplicate { sheet, rows } => format!("Duplicate {}", which(*sheet, rows)),
            Edit::Delete { sheet, rows } => format!("Delete {}", which(*sheet, rows)),
            Edit::Paint { subjects, .. } => match subjects[..] {
                [one] if exists(project, one) => {
                    format!("Change the times of {}", requirements::subject_words(project, one).1)
                }
                _ => "Change unavailable times".to_owned(),
            },
            Edit::Week(_) => "Change the week".to_owned(),
            Edit::Term(_) => "Set the term".to_owned(),
        }
    }
}

/// Those that the sheet has, each once.
fn present(project: &Project, sheet: Sheet, rows: &[Row]) -> Vec<Row> {
    let mut seen = HashSet::new();
    rows.iter().filter(|&row| sheet.has(project, row) && seen.insert(row)).cloned().collect()
}

fn exists(project: &Project, subject: Subject) -> bool {
    match subject {
        Subject::Room(room) => Sheet::Rooms.has(project, &Row::of(room)),
        Subject::Staff(staff) => Sheet::Staff.has(project, &Row::of(staff)),
        Subject::Group(group) => Sheet::Groups.has(project, &Row::of(group)),
        Subject::Event(event) => Sheet::Events.has(project, &Row::of(event)),
        Subject::Course(course) => Sheet::Courses.has(project, &Row::of(course)),
        Subject::All => true,
    }
}

fn set(project: &mut Project, sheet: Sheet, mut row: Row, column: usize, text: &str) -> Checked<Row> {
    if !sheet.has(project, &row) {
        return refuse(format!("That {} is no longer there", sheet.nouns().0), "Choose another row");
    }
    let text = tidy(text);
    if sheet.text(project, &row, column) != text {
        let Some(set) = sheet.columns().get(column).and_then(|column| column.set) else {
            return refuse("This column is worked out from the other tables", "Make the change there");
        };
        set(project, &mut row, &text)?;
    }
    Ok(row)
}

fn add(project: &mut Project, sheet: Sheet, cells: &[String]) -> Checked<Row> {
    if !sheet.is_enough(cells) {
        return refuse(format!("A new {} needs {}", sheet.nouns().0, sheet.needs()), "Fill that in");
    }
    let columns = sheet.columns();
    let tidied: Vec<_> = (0..columns.len()).map(|it| tidy(cells.get(it).map_or("", String::as_str))).collect();
    let cells: Vec<&str> = tidied.iter().map(AsRef::as_ref).collect();
    let (row, taken) = sheet.add(project, &cells)?;
    (taken..columns.len())
        .filter(|&column| !cells[column].is_empty() && columns[column].is_editable())
        .try_fold(row, |row, column| set(project, sheet, row, column, cells[column]))
}

fn paste(project: &mut Project, sheet: Sheet, rows: &[Row], first: usize, lines: &[Vec<String>]) -> Checked<Vec<Row>> {
    let columns = sheet.columns();
    if lines.len() > Edit::MOST_LINES {
        return refuse(format!("A table takes {} pasted rows at a time", Edit::MOST_LINES), "Use File, Paste rows");
    }
    if lines.iter().any(|line| line.iter().skip(columns.len().saturating_sub(first)).any(|cell| !cell.is_empty())) {
        return refuse("The copied rows run past the last column", "Start further left, or use File, Paste rows");
    }
    let lay = |(index, line): (usize, &Vec<String>)| {
        let result = match rows.get(index) {
            Some(row) => ((first..columns.len()).zip(line).filter(|&(column, _)| columns[column].is_editable()))
                .try_fold(row.clone(), |row, (column, text)| set(project, sheet, row, column, text)),
            None => add(project, sheet, &[&vec![String::new(); first][..], line].concat()),
        };
        result.or_else(|it| refuse(format!("Nothing was pasted. Row {}: {}", index + 1, it.message), it.remedy))
    };
    lines.iter().enumerate().map(lay).collect()
}

fn check_bounds(project: &Project) -> Checked {
    let bounds = [
        (Sheet::Events, bounds::EVENTS),
        (Sheet::Rooms, bounds::ROOMS),
        (Sheet::Students, bounds::STUDENTS),
        (Sheet::Enrolments, bounds::ENROLMENTS),
    ];
    match bounds.into_iter().find(|&(sheet, most)| sheet.count(project) > most) {
        Some((sheet, most)) => refuse(format!("A project holds at most {most} {}", sheet.nouns().1), bounds::SPLIT),
        None => Ok(()),
    }
}
