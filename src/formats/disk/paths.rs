//! Paths, and what problems say about them.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::drive::is_in_use;
use crate::formats::FormatError;

/// What problems call a path.
pub fn label(path: &Path) -> String {
    path.display().to_string()
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// In lower case.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// The same for every way to a file, which need not exist yet. Users see it, so on Windows it is spelt without `\\?\`.
pub fn real(path: &Path) -> PathBuf {
    const MOST_LINKS: usize = 40;
    dunce::canonicalize(path).unwrap_or_else(|_| {
        let follow = |link: &PathBuf| Some(folder_of(link).join(fs::read_link(link).ok()?));
        let end = std::iter::successors(Some(path.to_owned()), follow).take(MOST_LINKS).last().unwrap_or_default();
        let in_real_folder = || Some(dunce::canonicalize(folder_of(&end)).ok()?.join(end.file_name()?));
        in_real_folder().unwrap_or(end)
    })
}

/// In order of name, without the hidden files and those by which a spreadsheet program marks another as open.
pub fn listing(folder: &Path, extensions: &[&str]) -> io::Result<Vec<PathBuf>> {
    let mut files = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    let is_hidden = |path: &Path| path.file_name().is_some_and(|name| name.to_string_lossy().starts_with(['.', '~']));
    files.retain(|path| extensions.contains(&extension(path).as_str()) && !is_hidden(path));
    files.sort();
    Ok(files)
}

pub fn unreadable(path: &Path, error: &io::Error) -> FormatError {
    FormatError::new(label(path), None, format!("cannot be read: {error}"), "Check the name, and that you may read it")
}

pub fn unwritable(path: &Path, error: &io::Error) -> FormatError {
    if is_in_use(error) {
        let remedy = "Close it there, or choose another name";
        return FormatError::new(label(path), None, "cannot be written: it is open in another program", remedy);
    }
    let remedy = match path.is_file() && error.kind() == io::ErrorKind::PermissionDenied {
        true => "Ask its owner to let you write it and its folder, or choose another name",
        false => "Choose a folder that exists, that has space and that you may write in",
    };
    // The error's own text would name the temporary file.
    let reason = error.to_string();
    let reason = reason.split(" at path ").next().unwrap_or_default();
    FormatError::new(label(path), None, format!("cannot be written: {reason}"), remedy)
}
