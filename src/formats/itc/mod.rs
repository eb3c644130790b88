//! The formats of the International Timetabling Competitions: `.tim` with `.sln` (2002, and 2007
//! track 2), and `.ctt` or `.ectt` with `.sol` (2007 track 3).
//!
//! Each function works on text, and takes the file's name only for its errors.

mod availability;
#[cfg(test)]
mod benchmarks;
mod ctt_reader;
mod ctt_writer;
mod lines;
mod numbers;
mod obstacles;
mod sln;
mod slot_numbers;
mod sol;
mod syllabus;
mod text;
mod tim_reader;
mod tim_writer;

pub use ctt_reader::read_ctt;
pub use ctt_writer::write_ctt;
pub(super) use obstacles::Obstacles;
pub use sln::{read_sln, write_sln};
pub use sol::{read_sol, write_sol};
use text::{quoted, stem, without_bom};
pub use tim_reader::read_tim;
pub use tim_writer::write_tim;
