//! Project files on shared drives: who else has one open, and whether it has changed since it was read.

use std::fs::{self, File, TryLockError};
use std::hash::Hasher;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use tempfile::NamedTempFile;

use super::{FormatError, disk, project_file};
use crate::model::{Project, list};

const CLAIM_END: &str = ".lock";

/// Stands for a file's content. Times cannot: shared drives round them, and their clocks differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stamp(u64);

impl Stamp {
    /// It is the same in every release, so it may be stored.
    pub fn of(content: &[u8]) -> Stamp {
        let mut hasher = fnv::FnvHasher::default();
        hasher.write(content);
        Stamp(hasher.finish())
    }

    pub fn of_file(path: &Path) -> Option<Stamp> {
        disk::read_bytes(path).ok().map(|content| Stamp::of(&content))
    }
}

impl std::fmt::Display for Stamp {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:016x}", self.0)
    }
}

/// An empty, locked file beside another, which says that the other is in use. The system lifts the lock when the
/// program ends, however it ends. Who has it is in its name, since Windows lets nobody read a locked file.
#[derive(Debug)]
pub struct Claim(NamedTempFile);

impl Claim {
    /// `None` where nothing can be written.
    pub fn on(path: &Path) -> Option<Claim> {
        let user = ["USER", "USERNAME"].into_iter().find_map(|name| std::env::var(name).ok());
        let who = format!("{}@{}", user.as_deref().unwrap_or("someone"), gethostname::gethostname().display());
        let who: String = who.chars().filter(|it| it.is_alphanumeric() || "@-_.".contains(*it)).take(36).collect();
        let (folder, start) = Claim::place(path);
        let start = format!("{start}{who}~");
        let made = tempfile::Builder::new().prefix(&start).suffix(CLAIM_END).make_in(folder, |it| File::create_new(it));
        // On a drive without locks, the file alone is the claim.
        made.ok().inspect(|file| drop(file.as_file().lock())).map(Claim)
    }

    /// Who has claimed `path`, apart from `own`. Claims that a crash left behind are removed.
    pub fn holders(path: &Path, own: Option<&Claim>) -> Vec<String> {
        let (folder, start) = Claim::place(path);
        let holder = |entry: fs::DirEntry| {
            let name = entry.file_name();
            let (who, _) = name.to_str()?.strip_prefix(&start)?.strip_suffix(CLAIM_END)?.split_once('~')?;
            if own.is_some_and(|own| own.0.path().file_name() == Some(&name)) {
                return None;
            }
            match File::open(entry.path()).map_err(TryLockError::Error).and_then(|file| file.try_lock_shared()) {
                Ok(()) => fs::remove_file(entry.path()).ok().and(None),
                Err(_) => Some(who.to_owned()),
            }
        };
        let mut holders: Vec<String> =
            fs::read_dir(folder).into_iter().flatten().flatten().filter_map(holder).collect();
        holders.sort();
        holders.dedup();
        holders
    }

    /// The folder of a file's claims, and how their names start.
    fn place(path: &Path) -> (PathBuf, String) {
        let path = real(path);
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        // The whole must fit the 255 bytes that a name may have.
        let name = if name.len() > 100 { Stamp::of(name.as_bytes()).to_string().into() } else { name };
        (disk::folder_of(&path).to_owned(), format!(".{name}~"))
    }
}

/// A project file as it was when it was last read or written here.
#[derive(Clone, Debug)]
pub struct Hold {
    pub path: PathBuf,
    pub stamp: Option<Stamp>,
    claim: Option<Arc<Claim>>,
    /// Those who had it open when the user chose to write over it.
    overruled: Vec<String>,
}

/// Why writing a file could destroy someone's work.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub is_changed: bool,
    pub holders: Vec<String>,
}

impl Hold {
    /// Call it before reading, so that a change in between is taken for a later one.
    /// An `earlier` hold on the same file hands its claim on.
    pub fn take(path: &Path, earlier: Option<&Hold>) -> Hold {
        Hold::resume(path, Stamp::of_file(path), earlier)
    }

    /// For work that began when the file had this stamp.
    pub fn resume(path: &Path, stamp: Option<Stamp>, earlier: Option<&Hold>) -> Hold {
        let claim = earlier.filter(|it| it.is_on(path)).and_then(|it| it.claim.clone());
        Hold { path: real(path), stamp, claim: claim.or_else(|| Claim::on(path).map(Arc::new)), overruled: Vec::new() }
    }

    pub fn is_on(&self, path: &Path) -> bool {
        real(&self.path) == real(path)
    }

    pub fn others(&self) -> Vec<String> {
        Claim::holders(&self.path, self.claim.as_deref())
    }

    /// A file that has been deleted is no change: nothing would be written over.
    pub fn is_changed(&self) -> bool {
        self.path.exists() && Stamp::of_file(&self.path) != self.stamp
    }

    pub fn conflict(&self) -> Option<Conflict> {
        let (is_changed, holders) = (self.is_changed(), self.others());
        (is_changed || holders.iter().any(|it| !self.overruled.contains(it)))
            .then_some(Conflict { is_changed, holders })
    }

    /// Accepts the file as it is now, and those who have it open.
    pub fn overrule(&mut self) {
        (self.stamp, self.overruled) = (Stamp::of_file(&self.path), self.others());
    }

    /// Writes the project unless there is a conflict, which it then returns. `before` runs just before the write.
    pub fn save(&mut self, project: &Project, before: impl FnOnce()) -> Result<Option<Conflict>, FormatError> {
        let text = project_file::write(&disk::label(&self.path), project)?;
        disk::check_size(&self.path, text.as_bytes())?;
        if let Some(conflict) = self.conflict() {
            return Ok(Some(conflict));
        }
        before();
        disk::write_all(&[(self.path.clone(), &text)])?;
        self.stamp = Some(Stamp::of(text.as_bytes()));
        Ok(None)
    }
}

/// "it is open elsewhere, by anna@office-2".
pub fn open_elsewhere(holders: &[String]) -> String {
    format!("it is open elsewhere, by {}", list(holders.iter().map(String::as_str).collect()))
}

/// The same for every way to a file. Users see it, so on Windows it is spelt without `\\?\`.
fn real(path: &Path) -> PathBuf {
    let in_real_folder = || Some(dunce::canonicalize(disk::folder_of(path)).ok()?.join(path.file_name()?));
    dunce::canonicalize(path).ok().or_else(in_real_folder).unwrap_or_else(|| path.to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_change_on_the_disk_stops_a_save_until_it_is_overruled() {
        let folder = tempfile::tempdir().unwrap();
        let (path, project) = (folder.path().join("term.ron"), Project::default());
        let mut hold = Hold::take(&path, None);
        assert_eq!([hold.save(&project, || ()), hold.save(&project, || ())], [Ok(None), Ok(None)]);

        let theirs = fs::read_to_string(&path).unwrap().replace("version", "VERSION");
        fs::write(&path, &theirs).unwrap();
        assert_eq!(hold.save(&project, || ()), Ok(Some(Conflict { is_changed: true, holders: Vec::new() })));
        assert_eq!(fs::read_to_string(&path).unwrap(), theirs);
        hold.overrule();
        assert_eq!(hold.save(&project, || ()), Ok(None));
    }

    #[test]
    fn a_claim_counts_while_its_holder_lives_and_leaves_nothing_behind() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("term.ron");
        fs::write(folder.path().join(".term.ron~gone@crashed~abc123.lock"), "").unwrap();
        let first = Hold::take(&path, None);
        let mut again = Hold::take(&folder.path().join(".").join("term.ron"), Some(&first));
        let _neighbour = Claim::on(&folder.path().join("term.ron.ron"));
        assert_eq!(again.conflict(), None);

        let other = Hold::take(&path, None);
        assert_eq!(again.conflict().unwrap().holders.len(), 1);
        again.overrule();
        assert_eq!(again.conflict(), None);
        drop((first, again, other, _neighbour));
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
    }
}
