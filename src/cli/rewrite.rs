//! What the commands share that change a project's data and write it again.

use std::path::Path;

use super::reading::Reading;
use super::target::{self, Target};
use super::{open, report};
use crate::formats::{self, FormatError, Output, Progress};
use crate::model::{Excess, Project};
use crate::rules;
use crate::schema::Fault;

/// `change` returns what it has done. With that go the clashes, which two names may have hidden, and the new verdict.
pub fn rewrite(
    input: &Path,
    out: &Path,
    reading: &Reading,
    change: impl FnOnce(&mut Project) -> Result<Vec<String>, Fault>,
) -> Result<(Project, String), FormatError> {
    let refuse = |fault: Fault| FormatError::new(input.display().to_string(), None, fault.message, fault.remedy);
    rewrite_or_fail(input, out, reading, |project| change(project).map_err(refuse))
}

/// The same, for a change whose errors name their own files.
pub fn rewrite_or_fail(
    input: &Path,
    out: &Path,
    reading: &Reading,
    change: impl FnOnce(&mut Project) -> Result<Vec<String>, FormatError>,
) -> Result<(Project, String), FormatError> {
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
    if project.timetable.iter().any(|place| place.time.is_some()) {
        let verdict = rules::judge(&project, &project.timetable);
        lines.extend(verdict.violations[..verdict.hard()].iter().map(|it| format!("hard: {}", it.describe(&project))));
        lines.push(report::headline(&project, &verdict));
    }
    lines.push(report::wrote(out));
    Ok((project, lines.join("\n")))
}
