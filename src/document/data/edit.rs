//! One gesture's change to the data.

use std::collections::HashSet;
use std::sync::Arc;

use super::availability::{self, Mark};
use super::cell::Refusal;
use super::cell::{self, Checked, counted, refuse};
use super::naming::{self, NewName};
use super::row::Row;
use super::sheet::Sheet;
use super::week::{self, Regular};
use super::{deleting, duplicating, patterns, shaping, typing};
use crate::advice::doubts::{self, Doubt};
use crate::model::{EventId, Id, Period, Project, Slot, Subject, TermWeek, bounds};
use crate::rules::Who;
use crate::schema::{NameKind, TableKind, check_areas, merging, subjects};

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
    /// A new event on the grid, for those whose weeks it is drawn in.
    Draw {
        start: Slot,
        periods: usize,
        whose: Vec<Who>,
    },
    /// Gives an event the start and the length that are nearest to these hours.
    Resize(EventId, Period),
    Split(EventId),
    Week(Regular),
    Term(Vec<TermWeek>),
    Merge {
        kind: NameKind,
        from: Vec<String>,
        into: String,
    },
    Mend(Vec<Arc<Doubt>>),
}

pub struct Outcome {
    pub project: Project,
    /// What each row that was set has become, and then the rows that were added.
    pub rows: Vec<Row>,
    /// What else is lost or let go, for the user to agree to first.
    pub effects: Vec<String>,
    /// The names that it adds to other tables, for the user to agree to first.
    pub new_names: Vec<NewName>,
}

impl Outcome {
    /// With the known names that the user has chosen in the place of new ones.
    pub fn answered(mut self, answers: &[NewName]) -> Result<Outcome, Refusal> {
        naming::take_known(&mut self.project, answers)?;
        Ok(Outcome { new_names: Vec::new(), ..self })
    }
}

impl Edit {
    pub fn apply(&self, before: &Project) -> Result<Outcome, Refusal> {
        let (mut project, mut effects) = (before.clone(), Vec::new());
        let after = &mut project;
        let rows = match self {
            Edit::Set { sheet, rows, column, text } => typing::fill(after, *sheet, rows, *column, text)?,
            Edit::Add { sheet, cells } => vec![typing::add(after, *sheet, cells)?],
            Edit::Paste { sheet, rows, column, lines } => typing::paste(after, *sheet, rows, *column, lines)?,
            Edit::Duplicate { sheet, rows } => duplicating::duplicate(after, *sheet, &present(before, *sheet, rows))?,
            Edit::Delete { sheet, rows } => {
                effects = deleting::delete(after, *sheet, &present(before, *sheet, rows))?;
                Vec::new()
            }
            Edit::Paint { subjects, slots, mark } => {
                if let Mark::Wish(price) = mark {
                    cell::number("price", &price.to_string(), 0..=bounds::ROW_WEIGHT)?;
                }
                let subjects = subjects.iter().filter(|&&subject| exists(before, subject));
                subjects.for_each(|&subject| availability::paint(after, subject, slots, *mark));
                Vec::new()
            }
            Edit::Draw { start, periods, whose } => vec![shaping::draw(after, *start, *periods, whose)],
            &Edit::Resize(event, hours) => shaping::resize(after, event, hours).map(|()| Vec::new())?,
            &Edit::Split(event) => {
                let (half, kept) = shaping::split(after, event)?;
                effects = kept;
                vec![half]
            }
            Edit::Week(regular) => week::replace(after, regular.week()?).map(|()| Vec::new())?,
            Edit::Term(term) => {
                after.term.clone_from(term);
                Vec::new()
            }
            Edit::Merge { kind, from, into } => {
                let pairs: Vec<_> = from.iter().map(|from| (from.as_str(), into.as_str())).collect();
                effects = merging::merge_all(after, *kind, &pairs)?;
                Vec::new()
            }
            Edit::Mend(doubts) => {
                effects = doubts::mend(after, doubts)?;
                Vec::new()
            }
        };
        let new_names = match self {
            Edit::Set { sheet, .. } | Edit::Add { sheet, .. } | Edit::Paste { sheet, .. } => {
                naming::settle(before, after, *sheet, &rows)
            }
            _ => Vec::new(),
        };
        project.refit_lunch(&before.week);
        project.drop_void_places();
        check_bounds(&project)?;
        if project.rooms != before.rooms {
            check_areas(&project)?;
        }
        if self.may_cost_times(before, &project) {
            effects.extend(week::losses(before, &project));
        }
        effects.extend(patterns::drop_empty(&mut project));
        Ok(Outcome { project, rows, effects, new_names })
    }

    /// Whether events can lose their times by it, though it does not set those.
    pub fn may_cost_times(&self, before: &Project, after: &Project) -> bool {
        let patterns_differ =
            || before.events.iter().zip(after.events.iter()).any(|(was, is)| was.pattern != is.pattern);
        before.week != after.week
            || before.patterns != after.patterns
            || matches!(self, Edit::Set { .. } | Edit::Paste { .. }) && patterns_differ()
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
                [Subject::All] => "Change the times of everyone".to_owned(),
                [one] if exists(project, one) => {
                    format!("Change the times of {}", subjects::cells(project, one).1)
                }
                _ => "Change unavailable times".to_owned(),
            },
            Edit::Draw { .. } => "Add a class".to_owned(),
            &Edit::Resize(event, _) => format!("Change the length of {}", project.events[event].name),
            &Edit::Split(event) => format!("Split {}", project.events[event].name),
            Edit::Week(_) => "Change the week".to_owned(),
            Edit::Term(_) => "Set the term".to_owned(),
            Edit::Merge { kind, from, into } => match &from[..] {
                [from] => format!("Merge \"{from}\" into \"{into}\""),
                all => format!("Merge {} {} into \"{into}\"", all.len(), kind.nouns().1),
            },
            Edit::Mend(doubts) => match &doubts[..] {
                [doubt] if let Some(fix) = &doubt.fix => fix.describe(&doubt.names[0]),
                all => format!("Mend {} doubts", all.len()),
            },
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
        Subject::Room(room) => room.index() < project.rooms.len(),
        Subject::Staff(staff) => staff.index() < project.staff.len(),
        Subject::Group(group) => group.index() < project.groups.len(),
        Subject::Event(event) => event.index() < project.events.len(),
        Subject::Course(course) => course.index() < project.courses.len(),
        Subject::Type(_) | Subject::Tag(_) | Subject::All => true,
    }
}

fn check_bounds(project: &Project) -> Checked {
    let is_full = |table: &TableKind| Sheet::Table(*table).count(project) > table.declaration().most.0;
    match TableKind::ALL.into_iter().find(is_full).map(|table| table.declaration().most) {
        Some((most, what)) => refuse(format!("A project holds at most {most} {what}"), bounds::SPLIT),
        None => Ok(()),
    }
}
