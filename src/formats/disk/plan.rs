//! The steps that put staged files in place. They are written down first, so that whoever comes after a kill can finish.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Seek};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::claim::Claim;
use super::drive::{Drive, System, patiently, sync_on};
use super::paths::{folder_of, label, real, unwritable};
use super::stamp::Stamp;
use super::standing;
use crate::formats::FormatError;

/// How the name of a file starts while it is being written, and the name of a plan.
pub const UNFINISHED: &str = ".horarium-";
const PLAN: &str = ".plan";

/// What becomes of one file. Names are within a folder, which another computer may know by another path.
#[derive(Serialize, Deserialize)]
pub struct Step {
    pub name: String,
    pub old: Option<Stamp>,
    /// `None` removes the file.
    pub new: Option<Staged>,
}

#[derive(Serialize, Deserialize)]
pub struct Staged {
    /// It lies beside the file that the step's name leads to.
    pub name: String,
    pub stamp: Stamp,
    /// It is copied into the old file, whose owner or access list a rename would lose.
    pub is_copied: bool,
}

impl Step {
    pub fn take(&self, drive: &dyn Drive, path: &Path) -> io::Result<()> {
        let Some(new) = &self.new else {
            let removed = patiently(drive, || fs::remove_file(path));
            return removed.or_else(|error| if error.kind() == ErrorKind::NotFound { Ok(()) } else { Err(error) });
        };
        let (staged, target) = (new.beside(path), real(path));
        match new.is_copied {
            true => copy_into(drive, &fs::read(staged)?, &target),
            false => patiently(drive, || drive.rename(&staged, &target)),
        }
    }

    /// Whether it remains to be taken. `None` if the files are not as the write could have left them.
    fn is_due(&self, path: &Path) -> Option<bool> {
        let now = Stamp::of_file(path);
        let Some(new) = &self.new else { return (now.is_none() || now == self.old).then_some(now.is_some()) };
        let staged = Stamp::of_file(&new.beside(path));
        if now == Some(new.stamp) {
            return Some(false);
        }
        let is_half_copied = || {
            let (part, whole) = (fs::read(path).ok()?, fs::read(new.beside(path)).ok()?);
            // After a power cut, what was not yet on the disk reads as zeros.
            Some(part.len() <= whole.len() && part.iter().zip(whole).all(|(&part, whole)| part == whole || part == 0))
        };
        (staged == Some(new.stamp) && (now == self.old || new.is_copied && is_half_copied()?)).then_some(true)
    }

    /// A plan is read from the disk, and may touch nothing but its own folder's files and what was staged for them.
    fn is_sound(&self) -> bool {
        let is_plain = |name: &str| Path::new(name).file_name().is_some_and(|it| it == name);
        is_plain(&self.name) && self.new.as_ref().is_none_or(|it| is_plain(&it.name) && it.name.starts_with(UNFINISHED))
    }
}

impl Staged {
    pub fn beside(&self, path: &Path) -> PathBuf {
        folder_of(&real(path)).join(&self.name)
    }
}

/// If it fails, the file gets its old content back.
fn copy_into(drive: &dyn Drive, content: &[u8], target: &Path) -> io::Result<()> {
    let (mut file, mut old) = (patiently(drive, || File::options().read(true).write(true).open(target))?, Vec::new());
    file.read_to_end(&mut old)?;
    let fill = |mut file: &File, content: &[u8]| {
        file.set_len(0)?;
        file.rewind()?;
        drive.write(file, content).and_then(|()| sync_on(drive, file))
    };
    fill(&file, content).inspect_err(|_| drop(fill(&file, &old)))
}

/// Returns the plan's file.
pub fn write_down(drive: &dyn Drive, folder: &Path, steps: &[Step]) -> io::Result<PathBuf> {
    let file = tempfile::Builder::new().prefix(UNFINISHED).make_in(folder, |path| File::create_new(path))?;
    standing::let_all_read(file.as_file());
    drive.write(file.as_file(), &serde_json::to_vec_pretty(steps)?)?;
    sync_on(drive, file.as_file())?;
    let draft = file.into_temp_path();
    let plan = draft.with_added_extension(&PLAN[1..]);
    patiently(drive, || drive.rename(&draft, &plan))?;
    sync_folder(drive, folder);
    Ok(plan)
}

/// Makes renames last. Windows and some network drives cannot do it, and the files are whole anyway.
pub fn sync_folder(drive: &dyn Drive, folder: &Path) {
    let _ = File::open(folder).and_then(|folder| drive.sync(&folder));
}

/// The plan goes first: without its staged files it could not be finished.
pub fn clear_away(drive: &dyn Drive, plan: &Path, steps: &[Step]) {
    let folder = folder_of(plan);
    sync_folder(drive, folder);
    if patiently(drive, || fs::remove_file(plan)).is_ok() {
        let staged = steps.iter().filter_map(|step| Some(step.new.as_ref()?.beside(&folder.join(&step.name))));
        staged.for_each(|file| drop(fs::remove_file(file)));
    }
}

pub fn is_plan(name: &str) -> bool {
    name.starts_with(UNFINISHED) && name.ends_with(PLAN)
}

/// Finishes any write of this file, or into this folder, that was cut short. One that is under way is waited for.
pub fn settle(path: &Path) -> Result<(), FormatError> {
    let real = real(path);
    let is_folder = path.is_dir();
    let mut places = vec![(folder_of(&real), real.file_name())];
    if is_folder {
        places = vec![(path, None)];
    } else if path.is_symlink() {
        places.push((folder_of(path), path.file_name()));
    }
    for (folder, name) in places {
        let name = name.map(|name| name.to_string_lossy());
        let concerns = |step: &Step| name.as_ref().is_none_or(|name| *name == step.name);
        if !plans(folder, &concerns).is_empty() {
            let _turn = Claim::turn_in(folder)?;
            finish(folder, &concerns)?;
        }
    }
    Ok(())
}

/// For whoever has the folder's turn.
pub fn finish(folder: &Path, concerns: &dyn Fn(&Step) -> bool) -> Result<(), FormatError> {
    for (plan, steps) in plans(folder, concerns) {
        let mut due = Vec::new();
        for step in &steps {
            let path = folder.join(&step.name);
            match step.is_due(&path) {
                Some(false) => {}
                Some(true) if standing::has_say_over(&plan, &path) => due.push((step, path)),
                _ => return Err(in_the_way(&plan, step, &path)),
            }
        }
        for (step, path) in due {
            step.take(&System, &path).map_err(|error| half_done(&path, &error))?;
        }
        clear_away(&System, &plan, &steps);
    }
    Ok(())
}

fn plans(folder: &Path, concerns: &dyn Fn(&Step) -> bool) -> Vec<(PathBuf, Vec<Step>)> {
    let read = |entry: fs::DirEntry| {
        let plan = (is_plan(entry.file_name().to_str()?) && entry.file_type().ok()?.is_file()).then(|| entry.path())?;
        let steps: Vec<Step> = serde_json::from_reader(io::BufReader::new(File::open(&plan).ok()?)).ok()?;
        (steps.iter().all(Step::is_sound) && steps.iter().any(concerns)).then_some((plan, steps))
    };
    fs::read_dir(folder).into_iter().flatten().flatten().filter_map(read).collect()
}

pub fn half_done(path: &Path, error: &io::Error) -> FormatError {
    let mut error = unwritable(path, error);
    for problem in &mut error.problems {
        problem.message += ", so a write is half done";
        problem.remedy =
            "See that it is closed and can be written. The next command or window to read it finishes the write".into();
    }
    error
}

fn in_the_way(plan: &Path, step: &Step, path: &Path) -> FormatError {
    let message = "a write was cut short and cannot be finished, since this file is not as it was left. \
                   Old and new files may be mixed";
    let staged = step.new.as_ref().map(|new| new.beside(path)).filter(|staged| staged.exists());
    let meant = staged.map(|it| format!("What was meant for it is in {}. ", label(&it))).unwrap_or_default();
    let remedy = format!("{meant}Check the files that {} lists, and then delete that list", label(plan));
    FormatError::new(label(path), None, message, remedy)
}
