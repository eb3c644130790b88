//! Reading whole files, and writing them so that a crash leaves the old one or the new one.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::Duration;

use tempfile::{NamedTempFile, TempPath};

use super::FormatError;
use crate::model::bounds;

/// How the name of a file starts while it is being written.
const UNFINISHED: &str = ".horarium-";
/// An unfinished file of this age was left by a crash.
const ABANDONED: Duration = Duration::from_secs(24 * 3600);
/// A disk syncs many files at once much sooner than one after another.
const SYNCS_AT_ONCE: usize = 16;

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

pub fn unreadable(path: &Path, error: &io::Error) -> FormatError {
    FormatError::new(label(path), None, format!("cannot be read: {error}"), "Check the name, and that you may read it")
}

pub fn unwritable(path: &Path, error: &io::Error) -> FormatError {
    if is_in_use(error) {
        let remedy = "Close it there, or choose another name";
        return FormatError::new(label(path), None, "cannot be written: it is open in another program", remedy);
    }
    let remedy = "Choose a folder that exists, that has space and that you may write in";
    // The error's own text would name the temporary file.
    let reason = error.to_string();
    let reason = reason.split(" at path ").next().unwrap_or_default();
    FormatError::new(label(path), None, format!("cannot be written: {reason}"), remedy)
}

/// Windows lets nobody replace a file that Excel or a PDF reader has open.
fn is_in_use(error: &io::Error) -> bool {
    const SHARING_VIOLATION: i32 = 32;
    cfg!(windows) && error.raw_os_error() == Some(SHARING_VIOLATION)
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>, FormatError> {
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

/// Refuses to write what could not be opened again.
pub fn check_size(path: &Path, content: &[u8]) -> Result<(), FormatError> {
    if content.len() as u64 <= bounds::FILE_BYTES {
        return Ok(());
    }
    let message = format!("the file would be larger than {} MB, and could not be opened", bounds::FILE_BYTES >> 20);
    Err(FormatError::new(label(path), None, message, "Delete some versions, or split the data into several projects"))
}

pub fn read_text(path: &Path) -> Result<String, FormatError> {
    String::from_utf8(read_bytes(path)?).map_err(|error| {
        let line = error.as_bytes()[..error.utf8_error().valid_up_to()].split(|&byte| byte == b'\n').count();
        FormatError::new(label(path), Some(line), "the text is not UTF-8", "Save it as UTF-8 (in Excel: CSV UTF-8)")
    })
}

pub fn csv_files(folder: &Path) -> Result<Vec<PathBuf>, FormatError> {
    files(folder, &["csv"])
}

/// In order of name, without the hidden files and those by which a spreadsheet program marks another as open.
pub fn files(folder: &Path, extensions: &[&str]) -> Result<Vec<PathBuf>, FormatError> {
    let entries = fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut files: Vec<PathBuf> = entries.map_err(|error| unreadable(folder, &error))?;
    let is_hidden = |path: &Path| path.file_name().is_some_and(|name| name.to_string_lossy().starts_with(['.', '~']));
    files.retain(|path| extensions.contains(&extension(path).as_str()) && !is_hidden(path));
    files.sort();
    Ok(files)
}

/// Files that wait beside their targets, and replace them together. Dropping the batch leaves nothing behind.
#[derive(Default)]
pub struct Batch {
    /// Each temporary file, its target, and what problems call it.
    staged: Vec<(TempPath, PathBuf, PathBuf)>,
}

impl Batch {
    pub fn add(&mut self, path: &Path, content: &[u8]) -> Result<(), FormatError> {
        let stage = || {
            let (mut file, target) = file_beside(path)?;
            file.write_all(content)?;
            Ok((file.into_temp_path(), target, path.to_owned()))
        };
        let staged = stage().map_err(|error| unwritable(path, &error))?;
        self.staged.push(staged);
        Ok(())
    }

    /// Replaces no file until all are safely on the disk.
    pub fn commit(self) -> Result<(), FormatError> {
        self.sync()?;
        let mut folders = Vec::new();
        for (file, target, path) in self.staged {
            file.persist(&target).map_err(|error| unwritable(&path, &error.error))?;
            folders.push(folder_of(&target).to_owned());
        }
        folders.dedup();
        for folder in folders {
            // This makes the renames last. Windows and some network drives cannot do it, and the files are whole anyway.
            let _ = File::open(&folder).and_then(|folder| folder.sync_all());
            sweep(&folder);
        }
        Ok(())
    }

    fn sync(&self) -> Result<(), FormatError> {
        let sync = |files: &[(TempPath, PathBuf, PathBuf)]| {
            files.iter().try_for_each(|(file, _, path)| {
                let synced = File::options().write(true).open(file).and_then(|file| file.sync_all());
                synced.map_err(|error| unwritable(path, &error))
            })
        };
        thread::scope(|scope| {
            let shares = self.staged.chunks(self.staged.len().div_ceil(SYNCS_AT_ONCE).max(1));
            let begun: Vec<_> =
                shares.map(|it| (it, thread::Builder::new().spawn_scoped(scope, || sync(it)))).collect();
            // A share that got no thread is synced here.
            let mut ended = begun.into_iter().map(|(share, thread)| (share, thread.ok().and_then(|it| it.join().ok())));
            ended.try_for_each(|(share, result)| result.unwrap_or_else(|| sync(share)))
        })
    }
}

/// Removes what killed programs left half written.
fn sweep(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let age = || entry.metadata().ok()?.modified().ok()?.elapsed().ok();
        let name = entry.file_name();
        let random = name.to_str().and_then(|name| name.strip_prefix(UNFINISHED));
        if random.is_some_and(|it| it.len() == 6 && it.bytes().all(|it| it.is_ascii_alphanumeric()))
            && age().is_some_and(|age| age > ABANDONED)
        {
            let _ = fs::remove_file(entry.path());
        }
    }
}

/// Writes the files as one [`Batch`].
pub fn write_all(files: &[(PathBuf, impl AsRef<[u8]>)]) -> Result<(), FormatError> {
    let mut batch = Batch::default();
    files.iter().try_for_each(|(path, content)| batch.add(path, content.as_ref()))?;
    batch.commit()
}

/// Finds out whether `path` could be written, and leaves nothing behind.
pub fn probe_file(path: &Path) -> Result<(), FormatError> {
    file_beside(path).map(drop).map_err(|error| unwritable(path, &error))
}

/// The same for a folder, which need not exist yet.
pub fn probe_folder(folder: &Path) -> Result<(), FormatError> {
    let folder_name: PathBuf = folder.components().collect();
    let existing = folder_name.ancestors().find(|ancestor| ancestor.exists()).unwrap_or(Path::new("."));
    NamedTempFile::new_in(existing).map(drop).map_err(|error| unwritable(folder, &error))
}

/// A temporary file that can take the place of the one that `path` leads to, and that file's path.
fn file_beside(path: &Path) -> io::Result<(NamedTempFile, PathBuf)> {
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let existing = match fs::metadata(&target) {
        Ok(existing) if !existing.is_file() => return Err(io::Error::other("it is not an ordinary file")),
        Ok(existing) if existing.permissions().readonly() => return Err(io::Error::other("it is read-only")),
        Ok(existing) => Some(existing),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    // The rename would find this out too late, and call it a lack of permission.
    if cfg!(windows)
        && let Some(error) = File::options().write(true).open(&target).err().filter(is_in_use)
    {
        return Err(error);
    }
    // Made as any other file is: a temporary one would be hidden from colleagues who share the drive.
    let file =
        tempfile::Builder::new().prefix(UNFINISHED).make_in(folder_of(&target), |path| File::create_new(path))?;
    if let Some(existing) = existing {
        // Some drives keep no permissions.
        let _ = file.as_file().set_permissions(existing.permissions());
    }
    Ok((file, target))
}

#[cfg(test)]
mod tests {
    use std::time::SystemTime;

    use super::*;

    #[test]
    #[cfg(windows)]
    fn a_file_that_is_open_in_excel_stops_all_of_a_batch_and_says_so() {
        use std::os::windows::fs::OpenOptionsExt;
        let folder = tempfile::tempdir().unwrap();
        let files = ["a.csv", "b.csv"].map(|name| (folder.path().join(name), "new"));
        fs::write(&files[1].0, "old").unwrap();
        // Others may only read it.
        let _excel = File::options().read(true).write(true).share_mode(1).open(&files[1].0).unwrap();
        assert!(write_all(&files).unwrap_err().to_string().contains("it is open in another program"));
        assert!(!files[0].0.exists());
        assert_eq!(read_text(&files[1].0).unwrap(), "old");
    }

    #[test]
    fn a_write_clears_away_only_what_a_crash_left_long_ago() {
        let folder = tempfile::tempdir().unwrap();
        let files = [(".horarium-aB3dE9", 2, false), (".horarium-Zz9yX8", 0, true), (".horarium-notes", 2, true)];
        for (name, days, _) in files {
            File::create(folder.path().join(name)).unwrap().set_modified(SystemTime::now() - days * ABANDONED).unwrap();
        }
        write_all(&[(folder.path().join("a.csv"), "a")]).unwrap();
        for (name, _, stays) in files {
            assert_eq!(folder.path().join(name).exists(), stays, "{name}");
        }
    }
}
