//! What the user chooses about an import, and what comes of it.

use super::changes::Changes;
use crate::formats::Problem;
use crate::model::Project;
use crate::schema::TableKind;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// Keeps the project's rooms, events and so on that a newer list no longer has.
    pub keep_unlisted: bool,
    /// Lets a list of classes move events that the project has placed. Pins still hold.
    pub take_places: bool,
    /// For a table on its own: whatever it names is taken to exist.
    pub assume_missing: bool,
}

#[derive(Clone, Debug)]
pub struct Import {
    pub project: Project,
    /// Why each row that could not be read was left out.
    pub left_out: Vec<Problem>,
    /// Where a file can be read in more than one way, and which was taken.
    pub doubts: Vec<Problem>,
    /// Whatever else the user should know.
    pub notes: Vec<Problem>,
    /// For each table that differs from the earlier project's.
    pub changes: Vec<Changes>,
    /// How many placed events a list of classes has elsewhere: see [`Options::take_places`].
    pub other_places: usize,
    /// The tables that the sources gave rows to.
    pub tables: Vec<TableKind>,
}
