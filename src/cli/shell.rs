//! What a shell and `man` know of the command line, made from its own definition.

use std::path::Path;

use clap::CommandFactory;
use clap_complete::Shell;

use super::commands::Arguments;
use super::{Answer, Status, report};
use crate::formats::{self, FormatError};

pub fn completions(shell: Shell) -> Answer {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "horarium-cli", &mut script);
    Answer { text: String::from_utf8_lossy(&script).into_owned(), status: Status::Done }
}

pub fn manual_pages(folder: &Path) -> Result<Answer, FormatError> {
    clap_mangen::generate_to(Arguments::command(), folder).map_err(|error| formats::unwritable(folder, &error))?;
    Ok(Answer { text: report::wrote(folder), status: Status::Done })
}
