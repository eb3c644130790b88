//! Reading and writing files.

mod disk;
mod error;
mod export;
mod itc;
mod open;
mod project_file;
mod records;
pub mod samples;
mod save;
mod tables;
#[cfg(test)]
mod tests;

pub use error::{FormatError, Problem};
pub use export::{By, export};
pub use open::{Opened, open, open_tables, parse, read_timetable};
pub use save::{Output, check_save, save};
