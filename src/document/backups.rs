//! The copies that Horarium keeps in the user's own folder: work that was never saved, and earlier saves.

use std::cmp::Reverse;
use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use serde::{Deserialize, Serialize};

use crate::formats::sharing::{Claim, Stamp};
use crate::formats::{self, FormatError, project_file};
use crate::model::Project;

const UNSAVED: &str = "unsaved";
const EARLIER: &str = "earlier";
/// How many earlier saves are kept of one file, and of all.
const SAVES_A_FILE: usize = 5;
const SAVES: usize = 100;

#[derive(Clone, Debug)]
pub struct Backups(pub PathBuf);

/// What a copy is of. It stands as a comment in the first line, so the copy opens as any project does.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Label {
    pub name: String,
    /// The project's own file, and its stamp when the work began.
    pub path: Option<PathBuf>,
    pub stamp: Option<Stamp>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Kept {
    pub file: PathBuf,
    pub label: Label,
    pub written: SystemTime,
}

impl Backups {
    /// A file for one window's unsaved work. While the claim lasts, no other window offers to recover it.
    pub fn new_slot(&self) -> (PathBuf, Option<Claim>) {
        let folder = self.0.join(UNSAVED);
        // The first write reports it if this fails.
        let _ = fs::create_dir_all(&folder);
        let file = folder.join(format!("{}-{}.ron", nanoseconds(SystemTime::now()), std::process::id()));
        let claim = Claim::on(&file);
        (file, claim)
    }

    /// The work of windows that ended without saving it, the latest first.
    pub fn unsaved(&self) -> Vec<Kept> {
        self.list(UNSAVED).into_iter().filter(|kept| Claim::holders(&kept.file, None).is_empty()).collect()
    }

    /// The latest first.
    pub fn earlier_saves(&self) -> Vec<Kept> {
        self.list(EARLIER)
    }

    /// Copies a project file that is about to be written over, whoever wrote it.
    pub fn keep_earlier_save(&self, path: &Path) -> Result<(), FormatError> {
        let Ok((content, written)) = fs::read(path).and_then(|it| Ok((it, path.metadata()?.modified()?))) else {
            return Ok(());
        };
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let label = Label { name, path: Some(path.to_owned()), stamp: Some(Stamp::of(&content)) };
        let file = self.0.join(EARLIER).join(format!("{}.ron", nanoseconds(SystemTime::now())));
        let mut saves = self.earlier_saves();
        if saves.iter().any(|kept| kept.label == label) {
            return Ok(());
        }
        write(&file, &label, content.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&content))?;
        let _ = File::options().write(true).open(&file).and_then(|file| file.set_modified(written));

        let own: Vec<Kept> = saves.extract_if(.., |kept| kept.label.path == label.path).collect();
        for kept in own.iter().skip(SAVES_A_FILE - 1).chain(saves.iter().skip(SAVES - SAVES_A_FILE)) {
            let _ = fs::remove_file(&kept.file);
        }
        Ok(())
    }

    fn list(&self, folder: &str) -> Vec<Kept> {
        let files = fs::read_dir(self.0.join(folder)).into_iter().flatten().flatten().map(|entry| entry.path());
        let mut all: Vec<Kept> =
            files.filter(|it| it.extension() == Some("ron".as_ref())).filter_map(Kept::at).collect();
        all.sort_by_key(|kept| Reverse((kept.written, kept.file.clone())));
        all
    }
}

impl Kept {
    fn at(file: PathBuf) -> Option<Kept> {
        let (opened, mut line) = (File::open(&file).ok()?, String::new());
        let written = opened.metadata().ok()?.modified().ok()?;
        BufReader::new(opened.take(1 << 16)).read_line(&mut line).ok()?;
        let label = line.strip_prefix("//").and_then(|json| serde_json::from_str(json).ok()).unwrap_or_default();
        Some(Kept { file, label, written })
    }
}

pub fn write_project(file: &Path, label: &Label, project: &Project) -> Result<(), FormatError> {
    write(file, label, project_file::write(&label.name, project)?.as_bytes())
}

fn write(file: &Path, label: &Label, content: &[u8]) -> Result<(), FormatError> {
    // A path that is not text is left out.
    let without_path = || serde_json::to_string(&Label { path: None, ..label.clone() });
    let label = serde_json::to_string(label).or_else(|_| without_path()).unwrap_or_default();
    file.parent().map_or(Ok(()), fs::create_dir_all).map_err(|error| formats::unwritable(file, &error))?;
    formats::write_own(file, &[format!("// {label}\n").as_bytes(), content].concat())
}

fn nanoseconds(time: SystemTime) -> u128 {
    time.duration_since(UNIX_EPOCH).unwrap_or(Duration::ZERO).as_nanos()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_five_saves_of_each_file_are_kept_and_open() {
        let folder = tempfile::tempdir().unwrap();
        let backups = Backups(folder.path().join("backups"));
        for (file, saves) in [("spring.ron", 2), ("autumn.ron", 8)] {
            let path = folder.path().join(file);
            for save in 0..saves {
                formats::save(&path, &Project { name: format!("{file} {save}"), ..Project::default() }).unwrap();
                backups.keep_earlier_save(&path).unwrap();
                backups.keep_earlier_save(&path).unwrap();
            }
        }
        let name = |kept: &Kept| formats::open(&kept.file).unwrap().project.name.replace(".ron ", "");
        let names: Vec<String> = backups.earlier_saves().iter().map(name).collect();
        assert_eq!(names, ["autumn7", "autumn6", "autumn5", "autumn4", "autumn3", "spring1", "spring0"]);
    }

    #[test]
    fn unsaved_work_is_offered_only_once_its_window_is_gone() {
        let folder = tempfile::tempdir().unwrap();
        let backups = Backups(folder.path().to_owned());
        let (file, claim) = backups.new_slot();
        let label = Label { name: "two\nlines".into(), path: Some("a.ron".into()), stamp: Some(Stamp::of(b"a")) };
        write_project(&file, &label, &Project::default()).unwrap();
        assert_eq!(backups.unsaved(), []);
        drop(claim);
        assert_eq!(backups.unsaved()[0].label, label);
    }

    #[test]
    fn a_copy_of_the_first_release_is_still_understood() {
        let kept = Kept::at(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/projects/unsaved-1.ron").into()).unwrap();
        assert_eq!(
            kept.label,
            Label { name: "term".into(), path: Some("term.ron".into()), stamp: Some(Stamp::of(b"a")) }
        );
        assert_eq!(formats::open(&kept.file).unwrap().project.events.len(), 1);
    }
}
