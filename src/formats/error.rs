//! What went wrong with a file, told so that the user can put it right.

use std::fmt;

use crate::crash::Crash;
use crate::schema::{Fault, Origin};

/// One thing that is wrong with a file, or worth knowing about it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Problem {
    pub file: String,
    /// Counted from 1, as an editor does.
    pub line: Option<usize>,
    pub message: String,
    /// What the user can do about it.
    pub remedy: String,
}

impl Problem {
    pub fn new(
        file: impl Into<String>,
        line: Option<usize>,
        message: impl Into<String>,
        remedy: impl Into<String>,
    ) -> Self {
        Self { file: file.into(), line, message: message.into(), remedy: remedy.into() }
    }
}

impl Fault {
    pub fn at(self, Origin { file, line }: Origin) -> Problem {
        Problem::new(file, line, self.message, self.remedy)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.file)?;
        if let Some(line) = self.line {
            write!(f, ", line {line}")?;
        }
        // A list of answers ends with no full stop.
        let stop = |text: &str| if text.ends_with('?') || text.contains("\n    ") { "" } else { "." };
        let [message, remedy] = [&self.message, &self.remedy].map(|it| it.trim_end_matches('.'));
        write!(f, ": {message}{} {remedy}{}", stop(message), stop(remedy))
    }
}

/// Everything that stands in the way of reading or writing, at once.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FormatError {
    pub problems: Vec<Problem>,
}

impl FormatError {
    pub fn new(
        file: impl Into<String>,
        line: Option<usize>,
        message: impl Into<String>,
        remedy: impl Into<String>,
    ) -> Self {
        Problem::new(file, line, message, remedy).into()
    }

    /// An error if there are any.
    pub fn of(problems: Vec<Problem>) -> Result<(), FormatError> {
        if problems.is_empty() { Ok(()) } else { Err(FormatError { problems }) }
    }

    /// The problems in reading order, each told once.
    pub(super) fn sorted(mut problems: Vec<Problem>) -> Self {
        problems.sort();
        problems.dedup();
        Self { problems }
    }
}

impl From<Problem> for FormatError {
    fn from(problem: Problem) -> Self {
        Self { problems: vec![problem] }
    }
}

impl From<Crash> for FormatError {
    fn from(Crash(reason): Crash) -> Self {
        Self::new("A fault in Horarium", None, reason, "Your project is unharmed. Please report this message")
    }
}

impl fmt::Display for FormatError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines: Vec<String> = self.problems.iter().map(Problem::to_string).collect();
        f.write_str(&lines.join("\n"))
    }
}

impl std::error::Error for FormatError {}
