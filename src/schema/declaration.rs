//! What is declared of one table, and the record that its declaration makes.

use std::any::Any;

use super::cell::Cell;
use super::column::{Column, Kind};
use super::kind::TableKind;
use crate::model::bounds;

pub struct Declaration {
    pub kind: TableKind,
    /// Of its file or its sheet.
    pub name: &'static str,
    /// In office words.
    pub label: &'static str,
    /// For one row, and for several.
    pub nouns: (&'static str, &'static str),
    /// What it is for, in a sentence or two.
    pub purpose: &'static str,
    /// What a new row must have.
    pub needs: &'static str,
    pub naming: Naming,
    pub unlisted: Unlisted,
    /// How many rows it may have, and what a refusal calls them.
    pub most: (usize, &'static str),
    /// An office may well keep a file of its own under this name, beside its tables.
    pub is_extra: bool,
    /// The tables that its records refer to in a field that has no column.
    pub also_refers_to: &'static [TableKind],
    /// The first is required.
    pub columns: &'static [Column],
}

/// Whether the first column is a name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Naming {
    Unnamed,
    /// No other row has it.
    Unique,
    /// The rows that have it make up one thing.
    Shared,
}

/// What becomes of the project's rows that a newer sheet does not list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unlisted {
    Removed,
    /// They are removed unless the user says otherwise.
    MayBeKept,
    Kept,
}

impl Declaration {
    /// What a table need not say.
    pub const USUAL: Declaration = Declaration {
        kind: TableKind::Events,
        name: "",
        label: "",
        nouns: ("", ""),
        purpose: "",
        needs: "a name",
        naming: Naming::Unnamed,
        unlisted: Unlisted::MayBeKept,
        most: (bounds::ROWS, "rows in a table"),
        is_extra: false,
        also_refers_to: &[],
        columns: &[],
    };

    pub fn position(&self, key: &str) -> Option<usize> {
        self.columns.iter().position(|column| column.key == key)
    }

    pub fn refers_to(&self, table: TableKind) -> bool {
        self.also_refers_to.contains(&table) || self.columns.iter().any(|column| column.refers_to(table))
    }
}

/// One row as files tell it: by names, and not yet checked.
pub trait Record: Any {
    fn table(&self) -> &'static Declaration;
    fn cell(&self, column: usize) -> &dyn Cell;
    fn cell_mut(&mut self, column: usize) -> &mut dyn Cell;
}

pub trait Declared: Record + Clone + Default + PartialEq {
    const TABLE: &'static Declaration;
}

impl dyn Record {
    /// Blank in a table whose rows have none.
    pub fn name(&self) -> &str {
        let names = if self.table().naming == Naming::Unnamed { &[] } else { self.cell(0).items() };
        names.first().map_or("", String::as_str)
    }

    /// Its identifying cells, as far as `has` takes their columns.
    pub fn identity(&self, has: impl Fn(&Column) -> bool) -> Vec<String> {
        let columns = self.table().columns.iter().enumerate().filter(|(_, column)| column.identifies && has(column));
        columns.map(|(index, _)| self.cell(index).print().into_owned()).collect()
    }

    /// The table whose rows a cell names.
    pub fn referent(&self, column: usize) -> Option<TableKind> {
        match self.table().columns[column].kind {
            Kind::Name(table) => Some(table),
            Kind::Subject(subjects) => {
                let kind = self.cell(self.table().position("kind")?).print();
                subjects.iter().find(|(word, _)| word.eq_ignore_ascii_case(&kind))?.1
            }
            _ => None,
        }
    }

    pub fn copy_cell(&mut self, column: usize, from: &dyn Record) {
        self.cell_mut(column).assign(from.cell(column));
    }
}

pub fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// Declares a table: its record, the fields of its [`Declaration`], and the record's fields, each with its columns.
/// A field has one column, or none, or one for each `.part`.
///
/// The record is also the serde type of the project file, where empty fields are left out. To rename or remove a
/// field is a new version of that file.
macro_rules! table {
    (
        $(#[$attribute:meta])* $record:ident { $($said:ident: $value:expr,)* }
        $($(#[$field_attribute:meta])* $field:ident: $type:ty = [$($(.$part:ident =>)? $column:expr),* $(,)?];)*
    ) => {
        #[derive(Clone, Debug, Default, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
        #[serde(default, deny_unknown_fields)]
        $(#[$attribute])*
        pub struct $record {
            $(
                $(#[$field_attribute])*
                #[serde(skip_serializing_if = "crate::schema::declaration::is_default")]
                pub $field: $type
            ),*
        }

        const _: () = {
            use $crate::schema::cell::Cell;
            use $crate::schema::declaration::{Declaration, Declared, Record};

            impl Declared for $record {
                const TABLE: &'static Declaration =
                    &Declaration { $($said: $value,)* columns: &[$($($column,)*)*], ..Declaration::USUAL };
            }

            impl Record for $record {
                fn table(&self) -> &'static Declaration {
                    Self::TABLE
                }

                fn cell(&self, column: usize) -> &dyn Cell {
                    [$($(&self.$field$(.$part)? as &dyn Cell,)*)*][column]
                }

                fn cell_mut(&mut self, column: usize) -> &mut dyn Cell {
                    let cells = [$($(&mut self.$field$(.$part)? as &mut dyn Cell,)*)*];
                    cells.into_iter().nth(column).expect("the table has that column")
                }
            }
        };
    };
}

pub(super) use table;
