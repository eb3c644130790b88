//! What all exports into a folder share.

use std::fs;
use std::path::{Path, PathBuf};

use super::Options;
use crate::formats::{FormatError, Problem, disk};

#[derive(Debug)]
pub struct Written {
    pub files: usize,
    /// What the files lack, though it did not stand in the way.
    pub warnings: Vec<Problem>,
}

/// Makes the folder if need be, and takes it away again if nothing could be written.
pub fn in_folder(folder: &Path, write: impl FnOnce() -> Result<Written, FormatError>) -> Result<Written, FormatError> {
    let is_new = !folder.exists();
    fs::create_dir_all(folder).map_err(|error| disk::unwritable(folder, &error))?;
    // It goes only if it is still empty.
    write().inspect_err(|_| _ = is_new.then(|| fs::remove_dir(folder)))
}

/// The calendar that one written to `path` replaces.
pub fn replaced(path: &Path, options: &Options) -> PathBuf {
    match (&options.earlier, path.file_name()) {
        (Some(folder), Some(name)) if folder.is_dir() => folder.join(name),
        (earlier, _) => earlier.as_deref().unwrap_or(path).to_owned(),
    }
}
