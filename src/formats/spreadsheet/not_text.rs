//! Refuses, by name, what would otherwise be read as rows of nonsense.

use crate::formats::FormatError;

const SAVE_AGAIN: &str = "Open it in a spreadsheet program, and save it as .xlsx or CSV UTF-8";
/// Old systems fill a file up with NUL, or end it with Ctrl+Z.
pub const PADDING: [char; 2] = ['\0', '\u{1a}'];

/// Only the start is looked at, so that a large file of another kind is refused at once.
pub fn refuse_other_kinds(file: &str, bytes: &[u8]) -> Result<(), FormatError> {
    let (start, ..) = encoding_rs::UTF_8.decode(&bytes[..bytes.len().min(4096)]);
    let start = start.trim_end_matches(PADDING).trim_start().to_ascii_lowercase();
    let controls = start.chars().filter(|it| it.is_ascii_control() && !it.is_whitespace()).count();
    let kind = if start.starts_with("%pdf-") {
        "a PDF, not a spreadsheet"
    } else if ["<!doctype", "<html", "<table", "<?xml", "<meta"].iter().any(|tag| start.starts_with(tag)) {
        "a web page or XML, not a spreadsheet that Horarium reads"
    } else if controls > 2 && controls > start.len() / 50 {
        "not a spreadsheet, or it is UTF-16 with no byte-order mark"
    } else {
        return Ok(());
    };
    Err(FormatError::new(file, None, format!("this is {kind}"), SAVE_AGAIN))
}

/// A NUL is invisible, and would make two names differ that look the same.
pub fn refuse_nul(file: &str, text: &str) -> Result<(), FormatError> {
    let Some((before, _)) = text.trim_end_matches(PADDING).split_once('\0') else { return Ok(()) };
    let message = "there is a NUL character, so the file is damaged, or is UTF-16 with no byte-order mark";
    Err(FormatError::new(file, Some(before.split('\n').count()), message, SAVE_AGAIN))
}
