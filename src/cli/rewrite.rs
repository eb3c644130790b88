//! What the commands share that change a project's data and write it again.

use std::path::Path;

use super::reading::Reading;
use super::target::{self, Target};
use super::{Status, open, refusal, report};
use crate::formats::{self, FormatError, Output, Progress};
use crate::model::{Excess, Project};
use crate::rules;
use crate::schema::Fault;

pub struct Rewritten {
    pub project: Project,
    /// What was done, the hard violations, the verdict, and where it was written.
    pub text: String,
    /// What `check` would end with.
    pub status: Status,
}

/// `change` returns what it has done.
pub fn rewrite(
    input: &Path,
    out: &Path,
    reading: &Reading,
    change: impl FnOnce(&mut Project) -> Result<Vec<String>, Fault>,
) -> Result<Rewritten, FormatError> {
    rewrite_or_fail(input, out, reading, |project| change(project).map_err(refusal(input.display())))
}

/// The same, for a change whose errors name their own files.
pub fn rewrite_or_fail(
    input: &Path,
    out: &Path,
    reading: &Reading,
    change: impl FnOnce(&mut Project) -> Result<Vec<String>, FormatError>,
) -> Result<Rewritten, FormatError> {
    if !matches!(Output::of(out)?, Output::Project | Output::Workbook | Output::Tables) {
        let remedy = "Name a .ron or .xlsx file, or a folder";
        return Err(FormatError::new(out.display().to_string(), None, "this format holds no whole project", remedy));
    }
    let target = Target::in_turn(out, &target::reads(input, &None))?;
    let mut project = open(input, None, reading)?;
    let mut lines = change(&mut project)?;
    if let Some((message, remedy)) = Excess::of(&project).map(|excess| excess.describe(&project)) {
        return Err(FormatError::new(input.display().to_string(), None, message, remedy));
    }
    target::warn(&formats::save_project(out, &project, &target.seen, &Progress::default())?);
    let verdict = rules::judge(&project, &project.timetable);
    if verdict.unplaced.len() < project.events.len() {
        lines.extend(report::in_brief(&project, &verdict));
    }
    lines.push(report::wrote(out));
    Ok(Rewritten { project, text: lines.join("\n"), status: report::status(&verdict) })
}
