//! Reading and writing files.

mod disk;
mod error;
pub mod export;
mod itc;
mod open;
mod progress;
mod project_file;
mod records;
pub mod samples;
mod save;
pub mod spreadsheet;
mod tables;
#[cfg(test)]
mod tests;

pub use error::{FormatError, Problem};
pub use open::{Opened, open, open_tables, parse, read_timetable};
pub use progress::Progress;
pub use save::{Output, check_save, save, save_project, save_timetable};
pub use tables::Sheet;
