//! Says that a file is in use, and lets writers take turns.

use std::fs::{self, File, TryLockError};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::thread;
use std::time::{Duration, Instant};

use tempfile::NamedTempFile;

use super::paths::{folder_of, label, real};
use super::stamp::Stamp;
use super::standing;
use crate::formats::FormatError;

const END: &str = ".lock";
/// How long a turn is waited for: of someone who is certainly there, and where the drive has no locks to tell by.
const PATIENCE: [Duration; 2] = [Duration::from_secs(300), Duration::from_secs(10)];

/// An empty, locked file beside another, which says that the other is in use. The system lifts the lock when the
/// program ends, however it ends. Who has it is in its name, since Windows lets nobody read a locked file.
#[derive(Debug)]
pub struct Claim(NamedTempFile);

/// The folder of some claims, and how their names start.
struct Place(PathBuf, String);

struct Holder {
    who: String,
    file: PathBuf,
    is_certain: bool,
}

impl Claim {
    /// `None` where nothing can be written.
    pub fn on(path: &Path) -> Option<Claim> {
        Place::beside(path, "").claim()
    }

    /// Who has claimed `path`, apart from `own`. Claims that a crash left behind are removed.
    pub fn holders(path: &Path, own: Option<&Claim>) -> Vec<String> {
        let mut holders: Vec<String> = Place::beside(path, "").holders(own).into_iter().map(|it| it.who).collect();
        holders.sort();
        holders.dedup();
        holders
    }

    /// Waits until nobody else has a turn at reading, changing and writing `path`.
    pub fn turn_at(path: &Path) -> Result<Option<Claim>, FormatError> {
        Place::beside(path, ".turn").turn(path)
    }

    /// Waits until nobody else is putting files in place in `folder`.
    pub(super) fn turn_in(folder: &Path) -> Result<Option<Claim>, FormatError> {
        Place(folder.to_owned(), ".horarium~".to_owned()).turn(folder)
    }
}

impl Place {
    fn beside(path: &Path, kind: &str) -> Place {
        let path = real(path);
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        // The whole must fit the 255 bytes that a name may have.
        let name = if name.len() > 90 { Stamp::of(name.as_bytes()).to_string().into() } else { name };
        Place(folder_of(&path).to_owned(), format!(".{name}{kind}~"))
    }

    fn claim(&self) -> Option<Claim> {
        let user = ["USER", "USERNAME"].into_iter().find_map(|name| std::env::var(name).ok());
        let who = format!("{}@{}", user.as_deref().unwrap_or("someone"), gethostname::gethostname().display());
        let who: String = who.chars().filter(|it| it.is_alphanumeric() || "@-_.".contains(*it)).take(36).collect();
        let start = format!("{}{who}~", self.1);
        let make = || {
            let made = tempfile::Builder::new().prefix(&start).suffix(END).make_in(&self.0, |it| File::create_new(it));
            let file = made.ok()?;
            standing::let_all_read(file.as_file());
            // On a drive without locks, the file alone is the claim.
            let _ = file.as_file().lock();
            Some(file)
        };
        // Until it is locked, others take it for what a crash left.
        std::iter::from_fn(make).take(100).find(|file| file.path().exists()).map(Claim)
    }

    fn holders(&self, own: Option<&Claim>) -> Vec<Holder> {
        let holder = |entry: fs::DirEntry| {
            let name = entry.file_name();
            let (who, _) = name.to_str()?.strip_prefix(&self.1)?.strip_suffix(END)?.split_once('~')?;
            if own.is_some_and(|own| own.0.path().file_name() == Some(&name)) || !entry.file_type().ok()?.is_file() {
                return None;
            }
            let is_certain = match File::open(entry.path()).as_ref().map(File::try_lock_shared) {
                // The file is still open here, so its maker cannot lock it meanwhile.
                Ok(Ok(())) => return fs::remove_file(entry.path()).ok().and(None),
                Err(error) if error.kind() == ErrorKind::NotFound => return None,
                locked => matches!(locked, Ok(Err(TryLockError::WouldBlock))),
            };
            Some(Holder { who: who.to_owned(), file: entry.path(), is_certain })
        };
        fs::read_dir(&self.0).into_iter().flatten().flatten().filter_map(holder).collect()
    }

    /// Each claims first and looks afterwards, so of two who come at once, at least one sees the other and steps back.
    fn turn(&self, path: &Path) -> Result<Option<Claim>, FormatError> {
        let (began, mut longest_pause) = (Instant::now(), 2_000);
        loop {
            let claim = self.claim();
            let others = self.holders(claim.as_ref());
            match others.iter().find(|it| it.is_certain) {
                None if others.is_empty() || began.elapsed() > PATIENCE[1] => {
                    // Otherwise what a crash left would hold up every later write.
                    others.iter().for_each(|it| drop(fs::remove_file(&it.file)));
                    return Ok(claim);
                }
                Some(Holder { who, .. }) if began.elapsed() > PATIENCE[0] => {
                    let message = format!("it is being written by {who}, who has not finished in five minutes");
                    return Err(FormatError::new(label(path), None, message, "Try again when they have"));
                }
                _ => drop(claim),
            }
            let chance = std::hash::BuildHasher::hash_one(&std::hash::RandomState::new(), ());
            thread::sleep(Duration::from_micros(chance % longest_pause));
            longest_pause = (2 * longest_pause).min(200_000);
        }
    }
}
