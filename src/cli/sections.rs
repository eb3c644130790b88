//! The file that says who is in which section, beside a timetable that cannot.

use std::path::{Path, PathBuf};

use super::answer::tell;
use crate::advice::changes::Reseating;
use crate::formats::{self, FormatError, Output, import::grouped};
use crate::model::{Project, count};
use crate::rules::Verdict;

/// Takes the sections from the file, if one is named. Every row must be right.
pub fn take(project: &mut Project, file: Option<&Path>) -> Result<(), FormatError> {
    let Some(file) = file else { return Ok(()) };
    let (sections, unread) = formats::read_sections(file, project)?;
    project.timetable.chosen.sections = sections;
    FormatError::of(grouped(&unread))
}

/// The same for a solve to go on from. The data may have lost a student or a section since.
pub fn resume(project: &mut Project, file: &Path) -> Result<(), FormatError> {
    let (sections, unread) = formats::read_sections(file, project)?;
    grouped(&unread).iter().for_each(|problem| tell(&format!("left out: {problem}")));
    project.timetable.chosen.sections = sections;
    tell(&format!("Going on from the sections in {}.", file.display()));
    Ok(())
}

/// Where the sections of a timetable go if no file is named for them. `None` if it holds them itself, or there are none.
pub fn beside(timetable: &Path, project: &Project) -> Option<PathBuf> {
    let holds_them = matches!(Output::of(timetable), Ok(Output::Project | Output::Tables | Output::Xml));
    (!holds_them && project.events.iter().any(|it| it.is_section())).then(|| timetable.with_extension("sections.csv"))
}

/// For someone who has forgotten the flag.
pub fn hint(project: &Project, verdict: &Verdict) {
    if !verdict.unsectioned.is_empty() && project.timetable.chosen.sections.all().is_empty() {
        tell("Nobody has been put in a section. If a file says who is in which, name it with --sections.");
    }
}

/// What a repair has done to people.
pub fn describe(Reseating { placed: _, moved, teachers }: Reseating) -> String {
    let (students, teachers) = (count(moved as i64, "student"), count(teachers as i64, "teacher"));
    format!("Moved {students} out of a section, and changed {teachers}.\n")
}
