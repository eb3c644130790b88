//! The open project, and the one door through which it changes.

mod autosave;
pub mod backups;
pub mod data;
mod history;
pub mod placing;
mod reconcile;
mod reconcile_people;
mod renumbering;

pub use autosave::Autosave;
pub use history::{Document, Revision};
pub use reconcile::reconcile;
pub use renumbering::Renumbering;
