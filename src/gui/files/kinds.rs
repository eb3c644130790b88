//! The kinds of file that the window opens.

use std::path::Path;
use std::sync::LazyLock;

use crate::formats::spreadsheet;

pub const PROJECT_EXTENSION: &str = "ron";

/// The kinds of file that are opened whole, and never imported.
pub const WHOLE: [&str; 6] = [PROJECT_EXTENSION, "fet", "tim", "ctt", "ectt", "xml"];

pub static OPENABLE: LazyLock<Vec<&str>> = LazyLock::new(|| [&WHOLE, spreadsheet::EXTENSIONS].concat());

pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case(extension))
}
