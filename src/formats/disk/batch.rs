//! The one way in which files are replaced: staged beside their targets, synced, and then put in place together.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::thread;
use std::time::Duration;

use tempfile::{NamedTempFile, TempPath};

use super::claim::Claim;
use super::drive::{Drive, System, patiently, sync_on};
use super::paths::{folder_of, label, real, unwritable};
use super::plan::{self, Staged, Step, UNFINISHED};
use super::stamp::Stamp;
use super::standing;
use crate::formats::FormatError;
use crate::model::bounds;

/// An unfinished file of this age was left by a crash.
pub(super) const ABANDONED: Duration = Duration::from_secs(24 * 3600);
/// A disk syncs many files at once much sooner than one after another.
const SYNCS_AT_ONCE: usize = 16;

/// Changes to files of one folder. Dropping the batch leaves nothing behind.
pub struct Batch<'a> {
    drive: &'a dyn Drive,
    paths: Vec<PathBuf>,
    steps: Vec<Step>,
    /// Each with the place of its step.
    staged: Vec<(usize, TempPath)>,
}

impl Default for Batch<'_> {
    fn default() -> Self {
        Batch::on(&System)
    }
}

impl<'a> Batch<'a> {
    pub(super) fn on(drive: &'a dyn Drive) -> Batch<'a> {
        Batch { drive, paths: Vec::new(), steps: Vec::new(), staged: Vec::new() }
    }

    pub fn add(&mut self, path: &Path, content: &[u8]) -> Result<(), FormatError> {
        let (file, is_copied) = file_beside(self.drive, path).map_err(|error| unwritable(path, &error))?;
        self.drive.write(file.as_file(), content).map_err(|error| unwritable(path, &error))?;
        let new = Staged { name: name_of(file.path()), stamp: Stamp::of(content), is_copied };
        self.staged.push((self.steps.len(), file.into_temp_path()));
        self.push(path, Some(new));
        Ok(())
    }

    /// Only a file that could be replaced is removed.
    pub fn remove(&mut self, path: &Path) -> Result<(), FormatError> {
        open_existing(self.drive, path).map_err(|error| unwritable(path, &error))?;
        self.push(path, None);
        Ok(())
    }

    fn push(&mut self, path: &Path, new: Option<Staged>) {
        self.steps.push(Step { name: name_of(path), old: None, new });
        self.paths.push(path.to_owned());
    }

    pub fn commit(self) -> Result<(), FormatError> {
        self.commit_unless(|| None::<()>).map(drop)
    }

    /// Changes no file until all are safely on the disk, and none if `objection` finds one, which is then returned.
    /// No other Horarium writes in the folder between that look and the last rename.
    pub fn commit_unless<T>(mut self, objection: impl FnOnce() -> Option<T>) -> Result<Option<T>, FormatError> {
        // All ways to one file must lead to the same turn.
        if let ([path], [step @ Step { new: Some(_), .. }]) = (&mut self.paths[..], &mut self.steps[..])
            && path.is_symlink()
        {
            *path = real(path);
            step.name = name_of(path);
        }
        let Some(folder) = self.paths.first().map(|path| folder_of(path).to_owned()) else { return Ok(objection()) };
        self.sync()?;
        let turn = Claim::turn_in(&folder)?;
        let names: HashSet<&String> = self.steps.iter().map(|step| &step.name).collect();
        plan::finish(&folder, &|step| names.contains(&step.name))?;
        if let Some(objection) = objection() {
            return Ok(Some(objection));
        }
        match (&self.paths[..], &self.steps[..]) {
            // One rename needs no plan.
            ([path], [step]) if step.new.as_ref().is_none_or(|new| !new.is_copied) => {
                step.take(self.drive, path).map_err(|error| unwritable(path, &error))?;
                plan::sync_folder(self.drive, &folder);
            }
            _ => self.follow_a_plan(&folder)?,
        }
        drop(turn);
        sweep(&folder);
        Ok(None)
    }

    fn follow_a_plan(&mut self, folder: &Path) -> Result<(), FormatError> {
        self.steps.iter_mut().zip(&self.paths).for_each(|(step, path)| step.old = Stamp::of_file(path));
        let plan = plan::write_down(self.drive, folder, &self.steps).map_err(|it| unwritable(&self.paths[0], &it))?;
        // They are the plan's from here on.
        self.staged.iter_mut().for_each(|(_, file)| file.disable_cleanup(true));
        for (done, (step, path)) in self.steps.iter().zip(&self.paths).enumerate() {
            match step.take(self.drive, path) {
                Ok(()) => {}
                Err(error) if done == 0 && Stamp::of_file(path) == step.old => {
                    plan::clear_away(self.drive, &plan, &self.steps);
                    return Err(unwritable(path, &error));
                }
                Err(error) => return Err(plan::half_done(path, &error)),
            }
        }
        plan::clear_away(self.drive, &plan, &self.steps);
        Ok(())
    }

    fn sync(&self) -> Result<(), FormatError> {
        let sync = |files: &[(usize, TempPath)]| {
            files.iter().try_for_each(|(step, file)| {
                let file = patiently(self.drive, || File::options().write(true).open(file));
                file.and_then(|file| sync_on(self.drive, &file)).map_err(|error| unwritable(&self.paths[*step], &error))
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

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// Removes what killed programs left half written, unless a plan may still need it.
fn sweep(folder: &Path) {
    let mut abandoned = Vec::new();
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let age = || entry.metadata().ok()?.modified().ok()?.elapsed().ok();
        let name = entry.file_name();
        if name.to_str().is_some_and(plan::is_plan) {
            return;
        }
        let random = name.to_str().and_then(|name| name.strip_prefix(UNFINISHED));
        if random.is_some_and(|it| it.len() == 6 && it.bytes().all(|it| it.is_ascii_alphanumeric()))
            && age().is_some_and(|age| age > ABANDONED)
        {
            abandoned.push(entry.path());
        }
    }
    abandoned.into_iter().for_each(|file| drop(fs::remove_file(file)));
}

/// Writes a copy in Horarium's own folder. Nobody gives those an access list, so a rename does on every system.
pub fn write_own(path: &Path, content: &[u8]) -> Result<(), FormatError> {
    struct OwnFolder;
    impl Drive for OwnFolder {
        fn shows_standing(&self) -> bool {
            true
        }
    }
    let mut batch = Batch::on(&OwnFolder);
    batch.add(path, content)?;
    batch.commit()
}

/// Refuses to write what could not be opened again.
pub fn check_size(path: &Path, content: &[u8]) -> Result<(), FormatError> {
    if content.len() as u64 <= bounds::FILE_BYTES {
        return Ok(());
    }
    let message = format!("the file would be larger than {} MB, and could not be opened", bounds::FILE_BYTES >> 20);
    Err(FormatError::new(label(path), None, message, "Delete some versions, or split the data into several projects"))
}

/// Finds out whether `path` could be written, and leaves nothing behind.
pub fn probe_file(path: &Path) -> Result<(), FormatError> {
    file_beside(&System, path).map(drop).map_err(|error| unwritable(path, &error))
}

/// The same for a folder, which need not exist yet.
pub fn probe_folder(folder: &Path) -> Result<(), FormatError> {
    let folder_name: PathBuf = folder.components().collect();
    let existing = folder_name.ancestors().find(|ancestor| ancestor.exists()).unwrap_or(Path::new("."));
    NamedTempFile::new_in(existing).map(drop).map_err(|error| unwritable(folder, &error))
}

/// A temporary file beside the one that `path` leads to, and whether it must be copied into that one.
fn file_beside(drive: &dyn Drive, path: &Path) -> io::Result<(NamedTempFile, bool)> {
    let old = open_existing(drive, path)?;
    // Made as any other file is: a temporary one would be hidden from colleagues who share the drive.
    let file =
        tempfile::Builder::new().prefix(UNFINISHED).make_in(folder_of(&real(path)), |path| File::create_new(path))?;
    let is_copied = old.is_some_and(|old| !(standing::copy(&old, file.as_file()) && drive.shows_standing()));
    Ok((file, is_copied))
}

/// A rename would replace a file that this user may not write, or find out too late that Excel has it open.
fn open_existing(drive: &dyn Drive, path: &Path) -> io::Result<Option<File>> {
    match fs::metadata(path) {
        Ok(existing) if !existing.is_file() => Err(io::Error::other("it is not an ordinary file")),
        Ok(existing) if existing.permissions().readonly() => Err(io::Error::other("it is read-only")),
        Ok(_) => patiently(drive, || File::options().write(true).open(path)).map(Some),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(error) => Err(error),
    }
}
