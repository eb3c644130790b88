//! What a file holds beyond what Horarium takes from it. A write keeps that, or is refused.

mod folder;
mod read_back;
mod revision;
#[cfg(test)]
mod tests;
pub mod timetable;
pub mod workbook;

pub use folder::{Folder, Rewrite};
pub use read_back::check_workbook;
