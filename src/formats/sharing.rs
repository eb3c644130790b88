//! Project files on shared drives: who else has one open, and whether it has changed since it was read.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::disk::{self, Batch, real};
pub use super::disk::{Claim, Stamp};
use super::{FormatError, project_file};
use crate::model::{Project, list};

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
        // Reading it will say what is wrong.
        let _ = disk::settle(path);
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

    /// Writes the project unless there is a conflict, which it then returns. `before` runs ahead of the write.
    pub fn save(&mut self, project: &Project, before: impl FnOnce()) -> Result<Option<Conflict>, FormatError> {
        let text = project_file::write(&disk::label(&self.path), project)?;
        disk::check_size(&self.path, text.as_bytes())?;
        if let Some(conflict) = self.conflict() {
            return Ok(Some(conflict));
        }
        before();
        let mut batch = Batch::default();
        batch.add(&self.path, text.as_bytes())?;
        // Someone may have been quicker.
        let conflict = batch.commit_unless(|| self.conflict())?;
        if conflict.is_none() {
            self.stamp = Some(Stamp::of(text.as_bytes()));
        }
        Ok(conflict)
    }
}

/// "it is open elsewhere, by anna@office-2".
pub fn open_elsewhere(holders: &[String]) -> String {
    format!("it is open elsewhere, by {}", list(holders.iter().map(String::as_str).collect()))
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn a_change_that_comes_while_a_save_is_staged_stops_it_too() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("term.ron");
        let conflict = Hold::take(&path, None).save(&Project::default(), || fs::write(&path, "theirs").unwrap());
        assert!(conflict.unwrap().unwrap().is_changed);
        assert_eq!(fs::read_to_string(&path).unwrap(), "theirs");
    }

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
