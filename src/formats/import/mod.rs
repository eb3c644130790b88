//! From an office's own spreadsheets, or from clean tables, to a project. docs/importing.md has the rules.
//!
//! [`guess`] says what each sheet and column seems to be. The user may correct that. [`read`] then follows
//! the mappings, and changes nothing: it returns the project that would result.

mod changes;
mod draft;
mod field;
mod guess;
mod mapping;
mod memory;
mod mentions;
mod oversize;
mod rows;
pub mod spelling;
mod tables;
#[cfg(test)]
mod tests;
mod update;
mod vocabulary;

pub use changes::Changes;
pub use field::{Field, Shape};
pub use guess::guess;
pub use mapping::{Mapping, Source};
pub use memory::Memory;
pub use spelling::DateOrder;

use super::records::TableKind;
use super::{FormatError, Problem, Progress};
use crate::model::Project;
use draft::Draft;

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

/// Updates `project` by name. For a new one, pass the default. An error means that leaving rows out would not help.
pub fn read(
    sources: &[Source],
    project: &Project,
    options: Options,
    progress: &Progress,
) -> Result<Import, FormatError> {
    // With no events to place, a timetable is all that is known of them.
    let mut sources = sources.to_vec();
    let events = Some(Shape::Table(TableKind::Events));
    if project.events.is_empty() && sources.iter().all(|it| it.mapping.shape != events) {
        sources.iter_mut().filter(|it| it.mapping.shape == Some(Shape::Timetable)).for_each(|it| it.set_shape(events));
    }
    sources.iter().try_for_each(oversize::refuse)?;
    let mut draft = Draft::new(project, options, progress);
    tables::read(&mut draft, &sources)?;
    mentions::add(&mut draft);
    update::drop_what_dangles(&mut draft);
    draft.finish()
}
