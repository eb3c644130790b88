//! What a command says, and how it ends.

use std::fmt::Display;
use std::io::{self, Write};

use crate::formats::FormatError;
use crate::schema::Fault;

/// How a command ended. The numbers are the exit status.
#[derive(Clone, Copy)]
pub enum Status {
    Done = 0,
    Incomplete = 1,
    BadInput = 2,
}

/// What a command has to say, and how it ended.
pub struct Answer {
    pub text: String,
    pub status: Status,
}

/// A reader that stops early, as `head` does, changes nothing about how the command ended.
pub fn print(answer: Answer) -> Result<Status, FormatError> {
    match writeln!(io::stdout(), "{}", answer.text) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(FormatError::new("standard output", None, format!("cannot be written: {error}"), "Send it elsewhere"))
        }
        _ => Ok(answer.status),
    }
}

/// Makes an error of a fault in `source`, which is a file or a flag.
pub fn refusal(source: impl Display) -> impl Fn(Fault) -> FormatError {
    move |fault| FormatError::new(source.to_string(), None, fault.message, fault.remedy)
}

pub fn tell(line: &str) {
    // If standard error is closed, there is nowhere left to say so.
    let _ = writeln!(io::stderr(), "{line}");
}
