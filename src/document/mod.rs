//! The open project, and the one door through which it changes.

pub mod data;
mod history;
mod partial;
pub mod placing;
mod reconcile;

pub use history::{Document, Revision};
pub use partial::holding_all_but;
pub use reconcile::reconcile;
