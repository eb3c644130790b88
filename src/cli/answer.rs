//! What a command says, and how it ends.

use std::io::{self, Write};

use crate::formats::FormatError;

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

pub fn tell(line: &str) {
    // If standard error is closed, there is nowhere left to say so.
    let _ = writeln!(io::stderr(), "{line}");
}
