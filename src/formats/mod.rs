//! Reading and writing files.

mod disk;
mod error;
pub mod export;
pub mod import;
pub mod itc;
mod open;
mod output;
mod progress;
pub mod project_file;
pub mod samples;
mod save;
pub mod sharing;
pub mod spreadsheet;
mod tables;
#[cfg(test)]
mod tests;

pub use disk::{unwritable, write_all};
pub use error::{FormatError, Problem};
pub use open::{
    Hints, Opened, is_spreadsheet, open, open_with, parse, project_name, read_timetable, sources, tables_in,
};
pub use output::Output;
pub use progress::{Progress, watched};
pub use save::{check_save, save, save_project, save_tables, save_timetable};
pub use tables::Sheet;
pub use tables::csv::write as csv_text;
