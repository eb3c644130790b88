//! The file that a command writes, watched from before its input is read.

use std::path::Path;

use super::tell;
use crate::formats::sharing::{Hold, open_elsewhere};
use crate::formats::{self, FormatError, Output, Problem};
use crate::model::Project;

pub struct Target<'a> {
    path: &'a Path,
    /// Only for a project file. The rest are made from one, and can be made again.
    hold: Option<Hold>,
}

impl<'a> Target<'a> {
    pub fn watch(path: &'a Path) -> Target<'a> {
        let hold = (Output::of(path) == Ok(Output::Project)).then(|| Hold::take(path, None));
        if let Some(others) = hold.as_ref().map(Hold::others).filter(|others| !others.is_empty()) {
            let remedy = "They will be asked before they write over the result";
            tell(&format!(
                "warning: {}",
                Problem::new(path.display().to_string(), None, open_elsewhere(&others), remedy)
            ));
        }
        Target { path, hold }
    }

    /// Fails if someone else has saved the file meanwhile.
    pub fn check(&self) -> Result<(), FormatError> {
        if !self.hold.as_ref().is_some_and(Hold::is_changed) {
            return Ok(());
        }
        let message = "it was changed by someone else meanwhile, so it was not written over";
        Err(FormatError::new(
            self.path.display().to_string(),
            None,
            message,
            "Look at their changes, and run this again",
        ))
    }
}

/// Refuses to write over a spreadsheet that is being read: it may hold more than Horarium takes from it.
pub fn spare_input(out: &Path, input: &Path) -> Result<(), FormatError> {
    let is_input = out.canonicalize().is_ok_and(|out| input.canonicalize().is_ok_and(|input| input == out));
    if is_input && Output::of(out)?.format().is_some() {
        let message = "this is the input, and the result would replace it";
        return Err(FormatError::new(out.display().to_string(), None, message, "Choose another name"));
    }
    Ok(())
}

/// Keeps a result that could not be written, wherever there is room, and adds where that is to the error.
pub fn rescue(mut error: FormatError, out: &Path, project: &Project) -> FormatError {
    let keep_in = |folder: &Path| {
        let file = tempfile::Builder::new().prefix("rescued-").suffix(".ron").tempfile_in(folder).ok()?;
        let file = file.into_temp_path();
        formats::save(&file, project).ok()?;
        file.keep().ok()
    };
    if let Some(kept) = out.parent().and_then(keep_in).or_else(|| keep_in(&std::env::temp_dir())) {
        let remedy = "Write it elsewhere with convert or export";
        error.problems.push(Problem::new(kept.display().to_string(), None, "the result was kept here", remedy));
    }
    error
}
