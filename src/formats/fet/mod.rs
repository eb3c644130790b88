//! The files of FET, a free timetabler, in its Official mode. A constraint becomes rows that mean exactly the same, or is named.

mod bounds;
mod edits;
mod lists;
mod reader;
mod relations;
mod restating;
mod rooms;
mod rows;
#[cfg(test)]
mod tests;
mod times;
mod writer;
mod xml;

pub use reader::read;
pub use writer::write;
