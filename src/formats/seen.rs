//! What a command, a window or a library's project has read, so that no write of theirs destroys what they did not see.

use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::disk::{self, Batch, Stamp, extension, label, real};
use super::open::{is_spreadsheet, opened_by, table_named_by};
use super::{FormatError, spreadsheet};
use crate::schema::TableKind;

/// What a file was read for. Where there are several, the last in this list counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Use {
    /// Its places, and nothing else.
    Timetable,
    /// All of it, as something to bring up to date.
    Base,
    /// All of it, to make something else of.
    Input,
}

/// Clones share what they know.
#[derive(Clone, Debug, Default)]
pub struct Seen(Arc<Mutex<Known>>);

#[derive(Clone, Debug, Default)]
struct Known {
    reads: Vec<(PathBuf, Use)>,
    /// By the real path of a file, or of a folder of tables.
    contents: HashMap<PathBuf, Content>,
}

type Content = Vec<(PathBuf, Stamp)>;

impl Seen {
    fn known(&self) -> MutexGuard<'_, Known> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Notes a file or a folder that is about to be opened, and watches it.
    pub fn open(&self, path: &Path, purpose: Use) {
        let whole = if purpose == Use::Timetable { path } else { opened_by(path) };
        self.read(path, purpose);
        self.read(whole, purpose);
        self.watch(whole);
    }

    /// Notes one table of a folder.
    pub fn read_table(&self, folder: &Path, table: TableKind) {
        spreadsheets(folder)
            .iter()
            .filter(|it| table_named_by(it) == Some(table))
            .for_each(|it| self.read(it, Use::Base));
    }

    /// Notes just this file or folder.
    pub fn read(&self, path: &Path, purpose: Use) {
        let read = (std::path::absolute(path).unwrap_or_else(|_| path.to_owned()), purpose);
        let reads = &mut self.known().reads;
        reads.extend(Some(read).filter(|it| !reads.contains(it)));
    }

    /// From now on, `path` is not written over if someone else changes it.
    pub fn watch(&self, path: &Path) {
        // Reading or writing it will say what is wrong.
        let _ = disk::settle(path);
        let content = content(path);
        self.known().contents.insert(real(path), content);
    }

    /// A file at `path` that has been changed or added since it was watched. Deleting a lone file is no change.
    pub fn changed(&self, path: &Path) -> Option<PathBuf> {
        let before = self.known().contents.get(&real(path))?.clone();
        let now = content(path);
        let gone = before.iter().filter(|it| !now.contains(it) && path.is_dir());
        let (name, _) = now.iter().filter(|it| !before.contains(it)).chain(gone).next()?;
        Some(if path.is_dir() { path.join(name) } else { path.to_owned() })
    }

    /// Fails if a write to `out` would undo someone's change.
    pub(super) fn check(&self, out: &Path) -> Result<(), FormatError> {
        self.changed(out).map_or(Ok(()), |file| {
            let message = "it was changed by someone else meanwhile, so nothing was written over";
            Err(FormatError::new(label(&file), None, message, "Begin again from the changed file, or write elsewhere"))
        })
    }

    /// Writes to `out`, if it passes the check at the last moment.
    pub(super) fn commit(&self, out: &Path, batch: Batch) -> Result<(), FormatError> {
        batch.commit_unless(|| self.check(out).err())?.map_or(Ok(()), Err)?;
        if self.known().contents.contains_key(&real(out)) {
            self.watch(out);
        }
        Ok(())
    }

    /// The same for one file.
    pub(super) fn write(&self, path: &Path, content: &[u8]) -> Result<(), FormatError> {
        let mut batch = Batch::default();
        batch.add(path, content)?;
        self.commit(path, batch)
    }

    pub fn reads(&self) -> Reads {
        let (mut files, reads) = (HashMap::new(), self.known().reads.clone());
        for (path, purpose) in reads {
            // A timetable among an office's files is read with them, and may still be brought up to date.
            let (members, purpose) = match path.is_dir() {
                true => (members(&path), purpose.min(Use::Base)),
                false => (vec![path], purpose),
            };
            for (id, file) in members.into_iter().filter_map(|file| Some((identity(&file)?, file))) {
                let known: &mut (Use, PathBuf) = files.entry(id).or_insert((purpose, file));
                known.0 = known.0.max(purpose);
            }
        }
        Reads(files)
    }
}

/// The files that were read, known under any name and through any link.
pub struct Reads(HashMap<u64, (Use, PathBuf)>);

impl Reads {
    /// What the file that `path` would replace was read for. One that nothing of its name's kind could replace is refused.
    pub fn of(&self, path: &Path) -> Result<Option<Use>, FormatError> {
        let Some((purpose, read)) = (!self.0.is_empty()).then(|| self.0.get(&identity(path)?)).flatten() else {
            return Ok(None);
        };
        match extension(read) == extension(path) {
            true => Ok(Some(*purpose)),
            false => Err(is_input(path)),
        }
    }

    /// Refuses any file that was read.
    pub fn spare(&self, path: &Path) -> Result<(), FormatError> {
        self.of(path)?.map_or(Ok(()), |_| Err(is_input(path)))
    }

    /// The same as [`Reads::of`], for an output of its own: a spreadsheet that is the input would lose what it holds.
    pub fn of_output(&self, path: &Path) -> Result<Option<Use>, FormatError> {
        match self.of(path)? {
            Some(Use::Input) if is_spreadsheet(path) => Err(is_input(path)),
            purpose => Ok(purpose),
        }
    }
}

pub(super) fn is_input(path: &Path) -> FormatError {
    FormatError::new(label(path), None, "this is the input, and the result would replace it", "Choose another name")
}

fn identity(file: &Path) -> Option<u64> {
    let handle = file.is_file().then(|| same_file::Handle::from_path(file).ok())??;
    Some(BuildHasherDefault::<DefaultHasher>::default().hash_one(handle))
}

fn spreadsheets(folder: &Path) -> Vec<PathBuf> {
    disk::listing(folder, spreadsheet::EXTENSIONS).unwrap_or_default()
}

/// The files that opening a folder reads.
fn members(folder: &Path) -> Vec<PathBuf> {
    let mut files = spreadsheets(folder);
    let has_events = files.iter().any(|it| table_named_by(it) == Some(TableKind::Events));
    files.retain(|it| !has_events || table_named_by(it).is_some());
    files
}

/// Of a folder, only the tables are ever written over.
fn content(path: &Path) -> Content {
    if !path.is_dir() {
        return Vec::from_iter(Stamp::of_file(path).map(|stamp| (PathBuf::new(), stamp)));
    }
    let tables = spreadsheets(path).into_iter().filter(|file| table_named_by(file).is_some());
    tables.filter_map(|file| Some((file.file_name()?.into(), Stamp::of_file(&file)?))).collect()
}
