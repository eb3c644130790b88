//! A project on its way in: records, the row that each came from, and all that must be said about them.

use std::collections::{HashMap, HashSet};

use super::rows::{Row, Rows};
use super::spelling::loose;
use super::{Field, Options, Shape};
use crate::formats::{FormatError, Problem, Progress};
use crate::model::{Place, Project, Week, count, list};
use crate::schema::{Fault, Origin, Record, Records, TableKind, remove_rows};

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
    /// The patterns that the classes' times made, or added to.
    pub patterns: Vec<String>,
    pub progress: &'a Progress,
    /// How many rows have been read, and how many there are.
    pub rows_read: (usize, usize),
    /// The term that was chosen for an earlier sheet.
    term: Option<String>,
    pub left_out: Vec<Problem>,
    pub doubts: Vec<Problem>,
    pub notes: Vec<Problem>,
    pub is_hopeless: bool,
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
            patterns: Vec::new(),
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

    pub fn add(&mut self, origin: Origin<'a>, record: &dyn Record) {
        let table = record.table().kind;
        self.from(table, origin).table_mut(table).add(record);
    }

    pub fn remove(&mut self, table: TableKind, rows: &HashSet<usize>) {
        self.records.table_mut(table).remove_rows(rows);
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
            Shape::Table(table) => Some((table, row.name(Field::of(&table.declaration().columns[0])))),
            Shape::Timetable => None,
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

    /// A project with only the week and the patterns of the records.
    pub fn week_and_patterns(&self) -> Result<Project, FormatError> {
        let (periods, patterns) = (self.records.periods.clone(), self.records.patterns.clone());
        Records { periods, patterns, ..Records::default() }.resolve(&|_, _| EARLIER).map_err(|all| {
            FormatError::sorted(all.into_iter().map(|it| it.fault.at(self.origins[&it.table][it.row])).collect())
        })
    }

    /// Whether nothing in the project depends on its week yet.
    pub fn is_week_open(&self) -> bool {
        let Project { week, timetable, patterns, .. } = self.project;
        *week == Week::default() && patterns.is_empty() && timetable.iter().all(|place| *place == Place::default())
    }
}
