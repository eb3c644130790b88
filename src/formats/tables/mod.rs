//! Clean tables, as [`Sheet`]s that know nothing of the kind of file that they came from.

pub mod csv;
mod sheet;
pub mod timetable;
mod write;

pub use sheet::{Marks, Row, Sheet};
pub use write::{in_full, write};
