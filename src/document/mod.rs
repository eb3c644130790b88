//! The open project, and the one door through which it changes.

mod history;
pub mod placing;
mod reconcile;

pub use history::{Document, Revision};
pub use reconcile::reconcile;
