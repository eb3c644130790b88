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
mod tim_reader;
mod tim_writer;

pub use ctt_reader::read_ctt;
pub use ctt_writer::write_ctt;
pub use sln::{read_sln, write_sln};
pub use sol::{read_sol, write_sol};
pub use tim_reader::read_tim;
pub use tim_writer::write_tim;

/// The name of a project that has none of its own.
fn stem(file: &str) -> String {
    std::path::Path::new(file).file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

fn without_bom(text: &str) -> &str {
    text.trim_start_matches('\u{feff}')
}

/// A word from a file, quoted and cut to a length that a message can hold.
fn quoted(word: &str) -> String {
    let shown: String = word.chars().take(30).map(|it| if it.is_control() { '?' } else { it }).collect();
    format!("\"{shown}{}\"", if word.chars().nth(30).is_some() { "…" } else { "" })
}
