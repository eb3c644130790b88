//! A project on its way in: records, the row that each came from, and all that must be said about them.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::account::{Account, Fate};
use super::question::{Question, Standing, Topic};
use super::rows::{Row, Rows};
use super::spelling::loose;
use super::terms;
use super::{Field, Options, Shape, Source};
use crate::formats::spreadsheet::NO_VALUE;
use crate::formats::{FormatError, Problem, Progress};
use crate::model::{Period, Place, Project, Week};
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
    /// The tables whose unlisted rows the user keeps.
    pub kept: HashSet<TableKind>,
    pub other_places: usize,
    /// The patterns that the classes' times made, or added to.
    pub patterns: Vec<String>,
    pub progress: &'a Progress,
    /// How many rows have been read, and how many there are.
    pub rows_read: (usize, usize),
    /// The term that was chosen for an earlier sheet.
    term: Option<String>,
    pub questions: Vec<Question>,
    /// By the sheet's file.
    pub accounts: HashMap<&'a str, Account>,
    /// How many rows of each sheet have a day or a time that could not be read.
    pub odd_times: HashMap<&'a str, usize>,
    /// The hours of numbered periods, where a key or the user gives them.
    pub bells: BTreeMap<u32, Period>,
    /// The kinds and names of those whose availability an office's sheet gives.
    pub available: HashSet<(String, String)>,
    /// Groups that are a part of another, with that one.
    pub subgroups: HashMap<String, String>,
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
            // The term that makes it worth storing may be in this very import.
            records: Records { identity: project.identity.text().to_owned(), ..Records::without_rows(project) },
            origins: HashMap::new(),
            unread: HashSet::new(),
            kept: HashSet::new(),
            other_places: 0,
            patterns: Vec::new(),
            progress,
            rows_read: (0, 0),
            term: None,
            questions: Vec::new(),
            accounts: HashMap::new(),
            odd_times: HashMap::new(),
            bells: BTreeMap::new(),
            available: HashSet::new(),
            subgroups: HashMap::new(),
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
        self.befall(origin, Fate::Unreadable);
    }

    pub fn befall(&mut self, origin: Origin, fate: Fate) {
        if let Some((account, line)) = self.accounts.get_mut(origin.file).zip(origin.line) {
            account.fates.insert(line, fate);
        }
    }

    /// Returns the user's answer or, while there is none, the first choice. `fields` are those that it is about.
    pub fn ask(&mut self, rows: &Rows, fields: &[Field], question: Question) -> String {
        self.ask_of(rows.source, fields.iter().flat_map(|&field| rows.columns(field)).copied().collect(), question)
    }

    pub fn ask_of(&mut self, source: &Source, columns: Vec<usize>, mut question: Question) -> String {
        let origin = Origin { file: &source.sheet.file, line: None };
        let given = source.mapping.answers.get(&question.topic).and_then(|it| question.understood(it));
        question.standing = if given.is_some() { Standing::Answered } else { question.standing };
        let answer = given.unwrap_or_else(|| question.choices[0].key.clone());
        let is_same = |it: &&mut Question| {
            (it.topic, it.standing, &it.choices) == (question.topic, question.standing, &question.choices)
                && (![Topic::Reading, Topic::Places].contains(&it.topic) || it.text == question.text)
        };
        let is_asked = |it: &Question| {
            (it.topic, &it.text) == (question.topic, &question.text)
                && it.files.last().is_some_and(|it| it == origin.file)
        };
        if self.questions.iter().any(is_asked) {
            return answer;
        }
        match self.questions.iter_mut().find(is_same) {
            Some(same) if same.files.last().is_some_and(|it| it == origin.file) => {}
            Some(same) => same.files.push(origin.file.to_owned()),
            None => {
                self.questions.push(Question { files: vec![origin.file.to_owned()], columns, ..question });
            }
        }
        answer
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
            if terms::is_other(term.as_deref(), row) {
                self.befall(row.origin(), Fate::OtherTerm);
                continue;
            }
            let outcome = row.check_length().and_then(|()| errors(row)).and_then(|()| read(self, row));
            let odd_cells = rows.odd_cells.take();
            let says_when = |it: &(Field, Fault)| {
                matches!(
                    it.0,
                    Field::Day
                        | Field::Weekday
                        | Field::Start
                        | Field::End
                        | Field::Times
                        | Field::Period
                        | Field::Date
                )
            };
            if odd_cells.iter().any(says_when) {
                *self.odd_times.entry(row.origin().file).or_default() += 1;
            }
            match outcome {
                Ok(()) => self.doubts.extend(odd_cells.into_iter().map(|(_, fault)| fault.at(row.origin()))),
                Err(fault) => {
                    self.unread.extend(unread(row));
                    self.leave_out(row.origin(), fault);
                }
            }
        }
        Ok(())
    }

    /// Loosely spelt. `None` reads every row.
    pub fn choose_term(&mut self, rows: &Rows) -> Result<Option<String>, FormatError> {
        let Some(question) = terms::question(rows, self.term.as_deref())? else { return Ok(None) };
        let term = loose(&self.ask(rows, &[Field::Term], question));
        Ok((term != terms::ALL).then(|| self.term.insert(term).clone()))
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

/// Remarks on each cell that shows a spreadsheet's error, or fails if the row cannot do without it.
fn errors(row: Row) -> Result<(), Fault> {
    row.errors().try_for_each(|(field, error)| {
        let (message, remedy) = match error {
            NO_VALUE => {
                ("a formula was saved with no value".into(), "Open the file in a spreadsheet, and save it again")
            }
            _ => (format!("a cell shows the error {error}"), "Mend its formula, or type the value"),
        };
        row.rows
            .spares_cells()
            .then(|| row.remark(field, &message, "it was read as blank", remedy))
            .ok_or_else(|| Fault::new(message, remedy))
    })
}
