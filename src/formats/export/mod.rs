//! The timetable for others to read: whole, or for each room, member of staff, group or student.

mod calendar;
mod diary;
mod files;
mod folder;
pub mod look;
mod mail;
mod names;
mod options;
mod pdf;
mod rolls;
mod singles;
mod source;
#[cfg(test)]
mod tests;
mod web;
mod week_layout;
mod words;
mod workbook;

pub use calendar::{Term, closed_dates, date, system_zone, zone};
pub(super) use files::check;
pub use files::{export, lists};
pub use folder::Written;
pub use mail::{Letter, drafts};
pub use names::Names;
pub use options::{By, Format, Options, Paper, Separator, Whose};
use source::Source;
pub(super) use workbook::project_workbook;
pub use workbook::template;
