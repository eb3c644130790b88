//! Reading and writing files.

mod disk;
mod error;
pub mod export;
mod fet;
mod hints;
pub mod import;
pub mod itc;
pub mod itc2019;
mod keeping;
mod open;
mod output;
mod places;
mod progress;
pub mod project_file;
pub mod samples;
mod save;
mod seats;
mod seen;
pub mod sharing;
pub mod spreadsheet;
mod tables;
#[cfg(test)]
mod tests;

pub use disk::{real, sync, unwritable, write_own};
pub use error::{FormatError, Problem};
pub use hints::Hints;
pub use open::{
    Opened, answered, identity_at, is_spreadsheet, open, open_with, opened_by, parse, project_name, sources, tables_in,
};
pub use output::Output;
pub use places::{read_timetable, timetable_in};
pub use progress::{Progress, watched};
pub use save::{check_save, save, save_project, save_tables, save_timetable, write_all};
pub use seats::{check_sections, read_sections, save_sections};
pub use seen::{Seen, Use};
pub use tables::Sheet;
pub use tables::csv::write as csv_text;
