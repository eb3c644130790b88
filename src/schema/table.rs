//! What a table must say about its way to and from the model, and all tables seen alike.

use std::any::Any;
use std::collections::HashSet;

use super::checks::{Checks, Rejection};
use super::declaration::{Declared, Record};
use super::deletion::Deletion;
use super::families::Families;
use super::kind::TableKind;
use super::names::Names;
use crate::model::{Id, Project, Table};

/// For a table that is resolved as a whole. Most are [`RowByRow`] instead.
///
/// Each function names every field of the model's row, with no `..`, so that the compiler finds it when one is added.
pub trait Schema: Declared {
    const ROWS: Option<Rows> = None;

    fn describe_all(project: &Project) -> Vec<Self>;

    /// `project` has the tables that come before this one.
    fn resolve_all(records: &[Self], project: &mut Project, checks: &mut Checks);

    /// Follows a deletion from a table that this one refers to.
    fn follow(_project: &mut Project, _deletion: &mut Deletion) {}

    /// How many rows it counts for, towards the table's limit.
    fn size(&self) -> usize {
        1
    }
}

/// A table in which a record stands for one row of the model. The editor needs no more of it than this.
pub trait RowByRow: Declared {
    type Row;

    fn count(project: &Project) -> usize;

    fn describe(project: &Project, row: usize) -> Self;

    fn describe_each(project: &Project) -> Vec<Self> {
        (0..Self::count(project)).map(|row| Self::describe(project, row)).collect()
    }

    /// One row, unless the record is short for several or is at fault. A table with names always gives one.
    fn resolve(&self, project: &Project, checks: &mut Checks) -> Vec<Self::Row>;

    /// In the place of row `at`, which may be the one after the last.
    fn put(project: &mut Project, at: usize, row: Self::Row);

    /// Follows a deletion from this table, or from one that it refers to.
    fn renumber(project: &mut Project, deletion: &mut Deletion);

    /// Reports what no row shows by itself.
    fn check_all(_project: &Project, _checks: &mut Checks) {}
}

pub fn put<I: Id, T: Clone>(table: &mut Table<I, T>, at: usize, row: T) {
    put_in(table.rows_mut(), at, row);
}

pub fn put_in<T>(rows: &mut Vec<T>, at: usize, row: T) {
    if at == rows.len() { rows.push(row) } else { rows[at] = row }
}

impl<R: RowByRow> Schema for R {
    const ROWS: Option<Rows> =
        Some(Rows { count: R::count, describe: |project, row| Box::new(R::describe(project, row)), store: store::<R> });

    fn describe_all(project: &Project) -> Vec<R> {
        R::describe_each(project)
    }

    fn resolve_all(records: &[R], project: &mut Project, checks: &mut Checks) {
        checks.each(records, |checks, record| {
            record.resolve(project, checks).into_iter().for_each(|row| R::put(project, R::count(project), row));
        });
        R::check_all(project, checks);
    }

    fn follow(project: &mut Project, deletion: &mut Deletion) {
        R::renumber(project, deletion);
    }
}

/// A record, and the row that it replaces. With none, it is added.
pub type Stored = (Option<usize>, Box<dyn Record>);
type ListNames = for<'a> fn(&'a Project, TableKind) -> Names<'a>;
type Store = fn(&mut Project, &[Stored], ListNames) -> Result<(), Vec<Rejection>>;

/// A [`RowByRow`] table, whatever its record.
#[derive(Clone, Copy)]
pub struct Rows {
    pub count: fn(&Project) -> usize,
    pub describe: fn(&Project, usize) -> Box<dyn Record>,
    pub store: Store,
}

fn store<R: RowByRow>(project: &mut Project, records: &[Stored], names: ListNames) -> Result<(), Vec<Rejection>> {
    let mut checks = Checks::new(|table| names(project, table), || Families::of(project));
    let mut resolved = Vec::new();
    for (index, (at, record)) in records.iter().enumerate() {
        checks.begin(index, &**record);
        resolved.push((*at, own::<R>(&**record).resolve(project, &mut checks)));
    }
    checks.finish()?;
    drop(checks);
    for (mut at, rows) in resolved {
        rows.into_iter().for_each(|row| R::put(project, at.take().unwrap_or(R::count(project)), row));
    }
    let mut checks = Checks::new(|table| names(project, table), || Families::of(project));
    R::check_all(project, &mut checks);
    checks.finish()
}

fn own<R: Record>(record: &dyn Record) -> &R {
    (record as &dyn Any).downcast_ref().expect("a record goes into its own table")
}

/// The records of any one table.
pub trait List {
    fn count(&self) -> usize;
    fn row(&self, row: usize) -> &dyn Record;
    fn row_mut(&mut self, row: usize) -> &mut dyn Record;
    /// Adds a copy.
    fn add(&mut self, record: &dyn Record);
    fn has_at(&self, row: usize, record: &dyn Record) -> bool;
    fn remove_rows(&mut self, rows: &HashSet<usize>);
    /// The first row that is past the table's limit.
    fn first_too_many(&self) -> Option<usize>;
    fn describe(&mut self, project: &Project);
    fn resolve(&self, project: &mut Project, checks: &mut Checks);
}

impl<R: Schema> List for Vec<R> {
    fn count(&self) -> usize {
        self.len()
    }

    fn row(&self, row: usize) -> &dyn Record {
        &self[row]
    }

    fn row_mut(&mut self, row: usize) -> &mut dyn Record {
        &mut self[row]
    }

    fn add(&mut self, record: &dyn Record) {
        self.push(own::<R>(record).clone());
    }

    fn has_at(&self, row: usize, record: &dyn Record) -> bool {
        self[row] == *own(record)
    }

    fn remove_rows(&mut self, rows: &HashSet<usize>) {
        remove_rows(self, rows);
    }

    fn first_too_many(&self) -> Option<usize> {
        let mut sum = 0;
        self.iter().position(|record| {
            sum += record.size();
            sum > R::TABLE.most.0
        })
    }

    fn describe(&mut self, project: &Project) {
        *self = R::describe_all(project);
    }

    fn resolve(&self, project: &mut Project, checks: &mut Checks) {
        R::resolve_all(self, project, checks);
    }
}

impl dyn List + '_ {
    pub fn rows(&self) -> impl Iterator<Item = &dyn Record> + Clone {
        (0..self.count()).map(|row| self.row(row))
    }
}

pub fn remove_rows<T>(table: &mut Vec<T>, rows: &HashSet<usize>) {
    let mut numbers = 0..;
    table.retain(|_| numbers.next().is_some_and(|row| !rows.contains(&row)));
}
