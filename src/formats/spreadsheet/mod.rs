//! Any spreadsheet, as rows of text: CSV in any dialect, and workbooks.
//!
//! A sheet from here has no header. It holds every row that is not blank, with its cells untrimmed.

mod cell_buffer;
mod delimited;
mod encoding;
mod excel;
mod fault;
mod not_text;
mod ods;
mod scanner;
mod separator;
#[cfg(test)]
mod tests;
mod values;
mod verbatim;
mod workbook;
mod xls_formats;
mod xlsx_marks;

use std::path::{Path, PathBuf};

pub use values::NO_VALUE;
#[cfg(any(fuzzing, test))]
pub use xls_formats::looks;

use super::{FormatError, Progress, Sheet, disk};
pub use verbatim::Verbatim;

pub const EXTENSIONS: &[&str] = &["csv", "tsv", "txt", "xlsx", "xlsm", "xls", "ods"];

/// Goes by what the file holds, because offices' systems write text as `.xls` and the other way round.
/// Text gives one sheet, even if it is empty. A workbook gives those that are neither empty nor hidden.
pub fn load(path: &Path, progress: &Progress) -> Result<Vec<Sheet>, FormatError> {
    progress.reach(0, 1)?;
    let file = &path.file_name().map_or_else(|| disk::label(path), |name| name.to_string_lossy().into_owned());
    from_bytes(file, disk::read_bytes(path)?, progress)
}

pub fn from_bytes(file: &str, bytes: Vec<u8>, progress: &Progress) -> Result<Vec<Sheet>, FormatError> {
    if workbook::is_workbook(&bytes) {
        return workbook::read(file, &bytes, progress);
    }
    not_text::refuse_other_kinds(file, &bytes)?;
    let text = encoding::decode(file, bytes, progress)?;
    not_text::refuse_nul(file, &text)?;
    Ok(vec![delimited::read(file, text, progress)?])
}

/// A file itself, or the spreadsheets of a folder in order of name.
pub fn files_at(path: &Path) -> Result<Vec<PathBuf>, FormatError> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let mut files = disk::files(path, EXTENSIONS)?;
    // Text beside tables is mostly a read-me.
    files.retain(|file| disk::extension(file) != "txt");
    if files.is_empty() {
        return Err(FormatError::new(disk::label(path), None, "the folder has no spreadsheets", "Choose another"));
    }
    Ok(files)
}

/// Reads rows that are already in memory, such as pasted ones.
pub fn from_text(file: &str, text: &str) -> Result<Sheet, FormatError> {
    delimited::read(file, text.to_owned(), &Progress::default())
}
