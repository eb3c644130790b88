//! From an office's own spreadsheets, or from clean tables, to a project. docs/importing.md has the rules.
//!
//! [`guess`] says what each sheet and column seems to be. The user may correct that. [`read`] then follows
//! the mappings, and changes nothing: it returns the project that would result.

mod account;
mod changes;
mod contents;
mod dangling;
mod draft;
mod field;
mod grid;
mod grouping;
mod guess;
mod headings;
mod looks;
mod mapping;
mod memory;
mod mentions;
mod outcome;
mod oversize;
mod parts;
mod question;
mod remarks;
mod rows;
mod settle;
mod sources;
pub mod spelling;
mod tables;
mod terms;
#[cfg(test)]
mod tests;
mod update;

pub use crate::language::vocabulary::means;
pub use account::{Account, Fate};
pub use changes::Changes;
pub use field::{Field, Shape};
pub use grid::{Grid, Role};
pub use grouping::grouped;
pub use mapping::Source;
pub use memory::Memory;
pub use outcome::{Import, InferredPattern, Options};
pub use question::{Answers, Question, Standing, Topic};
pub use sources::guess;
pub use spelling::DateOrder;

use super::{FormatError, Progress};
use crate::model::Project;
use crate::schema::TableKind;
use draft::Draft;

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
    dangling::drop_what_dangles(&mut draft);
    settle::finish(draft, &sources)
}
