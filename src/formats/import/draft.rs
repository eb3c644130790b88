//! A project on its way in: records, the row that each came from, and all that must be said about them.

use std::collections::{HashMap, HashSet};

use super::rows::{Row, Rows};
use super::spelling::loose;
use super::{Changes, Field, Import, Options, Shape, update};
use crate::formats::records::{Fault, Origin, Records, TableKind, remove_rows};
use crate::formats::{FormatError, Problem, Progress};
use crate::model::{Excess, Id, Person, Project, count, list};

/// The origin of a record that the project had already.
pub const EARLIER: Origin = Origin { file: "the project", line: None };

pub struct Draft<'a> {
    pub options: Options,
    pub project: &'a Project,
    pub earlier: Records,
    pub records: Records,
    pub origins: HashMap<TableKind, Vec<Origin<'a>>>,
    /// The names in rows that were left out. What the project knew of them stays.
    pub unread: HashSet<(TableKind, String)>,
    pub other_places: usize,
    progress: &'a Progress,
    /// How many rows have been read, and how many there are.
    pub rows_read: (usize, usize),
    /// The term that was chosen for an earlier sheet.
    term: Option<String>,
    left_out: Vec<Problem>,
    doubts: Vec<Problem>,
    notes: Vec<Problem>,
    is_hopeless: bool,
}

impl<'a> Draft<'a> {
    pub fn new(project: &'a Project, options: Options, progress: &'a Progress) -> Draft<'a> {
        Draft {
            options,
            project,
            earlier: Records::of(project),
            records: Records { name: project.name.clone(), ..Records::default() },
            origins: HashMap::new(),
            unread: HashSet::new(),
            other_places: 0,
            progress,
            rows_read: (0, 0),
            term: None,
            left_out: Vec::new(),
            doubts: Vec::new(),
            notes: Vec::new(),
            is_hopeless: false,
        }
    }

    /// Says where the next record of a table comes from, and hands over the records for it to be added to.
    pub fn from(&mut self, table: TableKind, origin: Origin<'a>) -> &mut Records {
        self.origins.entry(table).or_default().push(origin);
        &mut self.records
    }

    pub fn remove(&mut self, table: TableKind, rows: &HashSet<usize>) {
        self.records.remove(table, rows);
        remove_rows(self.origins.entry(table).or_default(), rows);
    }

    pub fn note(&mut self, origin: Origin, message: impl Into<String>, remedy: impl Into<String>) {
        self.notes.push(Fault::new(message, remedy).at(origin));
    }

    pub fn doubt(&mut self, origin: Origin, message: impl Into<String>, remedy: impl Into<String>) {
        self.doubts.push(Fault::new(message, remedy).at(origin));
    }

    pub fn leave_out(&mut self, origin: Origin, fault: Fault) {
        self.is_hopeless |= fault.is_fatal();
        self.left_out.push(fault.at(origin));
    }

    /// Reads each row of the chosen term, and leaves out those that fail.
    pub fn each<'r>(
        &mut self,
        rows: &'r Rows<'a>,
        read: impl FnMut(&mut Self, Row<'r, 'a>) -> Result<(), Fault>,
    ) -> Result<(), FormatError> {
        let unread = |row: Row| match rows.source.mapping.shape? {
            shape @ Shape::Table(table) if row.check_length().is_err() => Some((table, row.name(shape.needs()[0][0]))),
            _ => None,
        };
        self.each_naming(rows, unread, read)
    }

    /// The same, where `unread` says what a row that failed was about.
    pub fn each_naming<'r>(
        &mut self,
        rows: &'r Rows<'a>,
        unread: impl Fn(Row<'r, 'a>) -> Option<(TableKind, String)>,
        mut read: impl FnMut(&mut Self, Row<'r, 'a>) -> Result<(), Fault>,
    ) -> Result<(), FormatError> {
        let term = self.choose_term(rows)?;
        for row in rows.iter() {
            self.rows_read.0 += 1;
            // The last quarter of the work is in checking the records.
            self.progress.reach(3 * self.rows_read.0, 4 * self.rows_read.1)?;
            let is_other = |term: &String| [term, ""].iter().all(|it| **it != loose(&row.text(Field::Term)));
            if !term.as_ref().is_some_and(is_other)
                && let Err(fault) = row.check_length().and_then(|()| read(self, row))
            {
                self.unread.extend(unread(row));
                self.leave_out(row.origin(), fault);
            }
        }
        Ok(())
    }

    fn choose_term(&mut self, rows: &Rows) -> Result<Option<String>, FormatError> {
        let terms = rows.terms();
        let Some((largest, _)) = terms.first() else { return Ok(None) };
        let has = |term: &String| terms.iter().any(|(it, _)| loose(it) == loose(term));
        let sizes: Vec<String> =
            terms.iter().map(|(term, rows)| format!("{term} ({})", count(*rows as i64, "row"))).collect();
        let all = list(sizes.iter().map(String::as_str).collect());
        let term = match &rows.source.mapping.term {
            Some(term) if has(term) => term.clone(),
            Some(term) => {
                let fault = Fault::new(format!("there is no term \"{term}\""), format!("Choose one of {all}"));
                return Err(fault.at(rows.origin()).into());
            }
            None => self.term.clone().filter(has).unwrap_or_else(|| {
                if terms.len() > 1 {
                    let message = format!("the rows are of the terms {all}, and only {largest} was read");
                    self.doubt(rows.origin(), message, "Choose the term if another is meant");
                }
                largest.clone()
            }),
        };
        Ok(Some(loose(self.term.insert(term))))
    }

    /// Leaves out the records that do not hold together, until the rest make a project.
    pub fn settle(&mut self) -> Result<Project, FormatError> {
        for round in 0.. {
            let origins = &self.origins;
            let rejections = match self.records.check(&|table, row| origins[&table][row]) {
                Ok(project) => return Ok(project),
                Err(rejections) => rejections,
            };
            let is_fatal = rejections.iter().any(|it| it.is_fatal);
            let mut rows: HashMap<TableKind, HashSet<usize>> = HashMap::new();
            for rejection in rejections {
                rows.entry(rejection.table).or_default().insert(rejection.row);
                let mut problem = rejection.problem;
                if round == 0 && (problem.file != EARLIER.file || is_fatal) {
                    self.left_out.push(problem);
                } else if problem.file != EARLIER.file {
                    problem.message += ", so this row was left out too";
                    self.notes.push(problem);
                }
            }
            if is_fatal {
                break;
            }
            for (&table, rows) in &rows {
                let names = self.records.names(table);
                let lost: Vec<_> = rows.iter().filter_map(|&row| Some((table, (*names.get(row)?).clone()))).collect();
                self.remove(table, rows);
                if round == 0 && !lost.is_empty() {
                    self.unread.extend(lost);
                    update::carry_over(self, table, true);
                }
            }
            // Otherwise a student would lose every enrolment with one event.
            update::drop_what_dangles(self);
        }
        Err(FormatError::sorted(std::mem::take(&mut self.left_out)))
    }

    fn refuse_excess(&self, project: &Project) -> Result<(), Problem> {
        let Some(excess) = Excess::of(project) else { return Ok(()) };
        let origin = |table: TableKind, row: usize| self.origins.get(&table)?.get(row).copied();
        let file = |tables: &[TableKind]| Some(Origin { line: None, ..tables.iter().find_map(|&it| origin(it, 0))? });
        let origin = match excess {
            Excess::DeepGroup(group) => origin(TableKind::Groups, group.index()),
            Excess::DeepRoom(room) => origin(TableKind::Rooms, room.index()),
            Excess::Diary(Person::Staff(_) | Person::Group(_)) => file(&[TableKind::Events]),
            Excess::Links(_) => file(&[TableKind::Links]),
            Excess::Diary(Person::Student(_)) | Excess::Attendances | Excess::Rivalries => {
                file(&[TableKind::Enrolments, TableKind::Events])
            }
            Excess::Penalty => file(&[TableKind::Rules, TableKind::Events]),
        };
        let (message, remedy) = excess.describe(project);
        Err(Fault::new(message, remedy).at(origin.unwrap_or(EARLIER)))
    }

    pub fn finish(mut self) -> Result<Import, FormatError> {
        let project = self.settle()?;
        self.refuse_excess(&project)?;
        self.progress.reach(9, 10)?;
        let [left_out, doubts, notes] =
            [self.left_out, self.doubts, self.notes].map(|it| FormatError::sorted(it).problems);
        if self.is_hopeless {
            return Err(FormatError { problems: left_out });
        }
        let is_given =
            |table: &TableKind| self.origins.get(table).is_some_and(|it| it.iter().any(|it| it.file != EARLIER.file));
        let tables = TableKind::ALL.into_iter().filter(is_given).collect();
        let records = Records::of(&project);
        // A new project's week is nobody's choice yet, so another is no change to it.
        if self.project.events.is_empty()
            && super::tables::is_week_open(self.project)
            && self.earlier.periods != records.periods
        {
            self.earlier.periods.clear();
        }
        let changes = Changes::between(&self.earlier, &records);
        Ok(Import { project, left_out, doubts, notes, changes, other_places: self.other_places, tables })
    }
}
