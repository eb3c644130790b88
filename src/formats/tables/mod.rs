//! Clean tables, as [`Sheet`]s that know nothing of the kind of file that they came from.

pub mod csv;
mod implied;
mod layout;
mod read;
mod sheet;
pub mod timetable;
mod write;

pub use read::read;
pub use sheet::Sheet;
pub use write::write;
