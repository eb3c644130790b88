//! Reading whole files. A write that was cut short is finished first.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::paths::{label, listing, unreadable};
use super::plan::settle;
use crate::formats::FormatError;
use crate::model::bounds;

pub fn read_bytes(path: &Path) -> Result<Vec<u8>, FormatError> {
    settle(path)?;
    let read = || -> io::Result<Option<Vec<u8>>> {
        let (file, mut bytes) = (File::open(path)?, Vec::new());
        if file.metadata()?.len() > bounds::FILE_BYTES {
            return Ok(None);
        }
        bytes.reserve_exact(file.metadata()?.len() as usize);
        file.take(bounds::FILE_BYTES + 1).read_to_end(&mut bytes)?;
        Ok((bytes.len() as u64 <= bounds::FILE_BYTES).then_some(bytes))
    };
    read().map_err(|error| unreadable(path, &error))?.ok_or_else(|| {
        let message = format!("the file is larger than {} MB", bounds::FILE_BYTES >> 20);
        FormatError::new(label(path), None, message, bounds::SPLIT)
    })
}

pub fn read_text(path: &Path) -> Result<String, FormatError> {
    String::from_utf8(read_bytes(path)?).map_err(|error| {
        let line = error.as_bytes()[..error.utf8_error().valid_up_to()].split(|&byte| byte == b'\n').count();
        FormatError::new(label(path), Some(line), "the text is not UTF-8", "Save it as UTF-8 (in Excel: CSV UTF-8)")
    })
}

/// A folder's [`listing`].
pub fn files(folder: &Path, extensions: &[&str]) -> Result<Vec<PathBuf>, FormatError> {
    settle(folder)?;
    listing(folder, extensions).map_err(|error| unreadable(folder, &error))
}

/// Reads a folder again if a file that `matters` was written meanwhile, since some were then read old and some new.
pub fn steadily<T>(
    folder: &Path,
    matters: impl Fn(&Path) -> bool,
    read: impl Fn() -> Result<T, FormatError>,
) -> Result<T, FormatError> {
    const TRIES: usize = 20;
    let state = || {
        let files = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
        let state = |file: PathBuf| (file.metadata().ok().map(|it| (it.len(), it.modified().ok())), file);
        crate::model::sorted(files.filter(|file| matters(file)).map(state))
    };
    for _ in 0..TRIES {
        let (before, outcome) = (state(), read());
        if state() == before {
            return outcome;
        }
    }
    Err(FormatError::new(label(folder), None, "its files keep changing", "Try again when nobody is writing them"))
}
