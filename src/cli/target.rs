//! The file that a command writes, watched from before its input is read.

use std::path::{Path, PathBuf};

use super::tell;
use crate::formats::export::Written;
use crate::formats::sharing::{Claim, open_elsewhere};
use crate::formats::{self, FormatError, Output, Problem, Seen, Use};
use crate::model::Project;

pub struct Target {
    /// Every write of the command goes by it.
    pub seen: Seen,
    /// A window that opens the project meanwhile says so.
    _claim: Option<Claim>,
    _turn: Option<Claim>,
}

/// What most commands read.
pub fn reads<'a>(input: &'a Path, timetable: &'a Option<PathBuf>) -> Vec<(&'a Path, Use)> {
    [(input, Use::Input)].into_iter().chain(timetable.iter().map(|it| (it.as_path(), Use::Timetable))).collect()
}

impl Target {
    /// For a long command. If someone changes `out` meanwhile, it is not written over.
    pub fn watch(out: &Path, reads: &[(&Path, Use)]) -> Result<Target, FormatError> {
        let seen = Seen::default();
        reads.iter().for_each(|&(path, purpose)| seen.open(path, purpose));
        seen.watch(out);
        seen.reads().of_output(out)?;
        let is_project = Output::of(out) == Ok(Output::Project);
        let others = if is_project { Claim::holders(out, None) } else { Vec::new() };
        if !others.is_empty() {
            let remedy = "They will be asked before they write over the result";
            let warning = Problem::new(out.display().to_string(), None, open_elsewhere(&others), remedy);
            tell(&format!("warning: {warning}"));
        }
        Ok(Target { seen, _claim: is_project.then(|| Claim::on(out)).flatten(), _turn: None })
    }

    /// For a short one. It also waits for others of its kind, and so begins with what they wrote.
    pub fn in_turn(out: &Path, reads: &[(&Path, Use)]) -> Result<Target, FormatError> {
        let turn = Claim::turn_at(out)?;
        Ok(Target { _turn: turn, ..Target::watch(out, reads)? })
    }
}

pub fn warn(written: &Written) {
    written.warnings.iter().for_each(|warning| tell(&format!("warning: {warning}")));
}

/// Keeps a result that could not be written, wherever there is room, and adds where that is to the error.
pub fn rescue(mut error: FormatError, out: &Path, project: &Project) -> FormatError {
    let keep_in = |folder: &Path| {
        let mut builder = tempfile::Builder::new();
        let file = builder.prefix("rescued-").suffix(".ron").tempfile_in(folder).ok()?.into_temp_path();
        formats::save(&file, project).ok()?;
        file.keep().ok()
    };
    if let Some(kept) = out.parent().and_then(keep_in).or_else(|| keep_in(&std::env::temp_dir())) {
        let remedy = "Write it elsewhere with convert or export, or fit it to changed data with solve --repair --from";
        error.problems.push(Problem::new(kept.display().to_string(), None, "the result was kept here", remedy));
    }
    error
}
