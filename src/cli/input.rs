//! Opens what a command works on.

use std::path::Path;

use super::answer::tell;
use super::reading::Reading;
use crate::formats::{self, FormatError, Hints};
use crate::model::Project;

/// The project, with the places in `timetable` if one is given.
pub fn open(input: &Path, timetable: Option<&Path>, reading: &Reading) -> Result<Project, FormatError> {
    open_with(input, timetable, &reading.hints())
}

pub fn open_with(input: &Path, timetable: Option<&Path>, hints: &Hints) -> Result<Project, FormatError> {
    let formats::Opened { mut project, warnings } = formats::open_with(input, hints).inspect_err(|error| {
        if formats::is_spreadsheet(input)
            && error.problems.iter().any(|it| it.line.is_some() && !it.remedy.contains("--"))
            && !hints.skip_bad_rows
        {
            tell("Some rows cannot be read. Mend them, or go on without them with --skip-bad-rows.");
        }
    })?;
    warnings.iter().for_each(|warning| tell(&format!("warning: {warning}")));
    if let Some(path) = timetable {
        let (timetable, doubts) = formats::timetable_in(path, &project)?;
        doubts.iter().for_each(|doubt| tell(&format!("warning: {doubt}")));
        project.timetable = timetable;
    }
    Ok(project)
}
