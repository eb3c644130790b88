//! The command line. Results go to standard output, and everything else to standard error.

mod arguments;
mod convert;
mod explain;
mod export;
mod generate;
mod interrupt;
mod lab;
mod progress;
mod report;
mod shell;
mod solve;
mod suggest;
mod target;
mod versions;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;

use crate::crash;
use crate::formats::{self, FormatError};
use crate::model::Project;
use crate::rules;
use arguments::{Arguments, Command, Reading};

/// How a command ended. The numbers are the exit status.
#[derive(Clone, Copy)]
enum Status {
    Done = 0,
    Incomplete = 1,
    BadInput = 2,
}

/// What a command has to say, and how it ended.
struct Answer {
    text: String,
    status: Status,
}

/// Runs `horarium-cli`.
pub fn run_cli() -> ExitCode {
    let command = Arguments::parse().command;
    let answer = crash::catch(|| run(command)).unwrap_or_else(|crash| Err(crash.into()));
    let status = answer.and_then(print).unwrap_or_else(|error| {
        error.problems.iter().for_each(|problem| tell(&format!("error: {problem}")));
        Status::BadInput
    });
    ExitCode::from(status as u8)
}

fn run(command: Command) -> Result<Answer, FormatError> {
    match command {
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Explain(arguments) => explain::run(&arguments),
        Command::Export(arguments) => export::run(&arguments),
        Command::Publish(arguments) => versions::publish(&arguments),
        Command::Changes(arguments) => versions::changes(&arguments),
        Command::Template(arguments) => export::template(&arguments),
        Command::Check { input, timetable, json, reading } => {
            let project = open(&input, timetable.as_deref(), &reading)?;
            let verdict = rules::judge(&project, &project.timetable);
            let text = if json {
                report::json(&project, &verdict).to_string()
            } else {
                report::details(&project, &verdict, verdict.violations.len()) + &report::summary(&project, &verdict)
            };
            Ok(Answer { text, status: report::status(&verdict) })
        }
        Command::Generate(arguments) => generate::run(&arguments),
        Command::Compare(arguments) => lab::compare(&arguments),
        Command::Tune(arguments) => lab::tune(&arguments),
        Command::Methods => Ok(lab::methods()),
        Command::Completions { shell } => Ok(shell::completions(shell)),
        Command::ManualPages { folder } => shell::manual_pages(&folder),
        Command::Suggest(arguments) => suggest::run(&arguments),
        Command::Convert(arguments) => convert::run(&arguments),
    }
}

/// The project, with the places in `timetable` if one is given.
fn open(input: &Path, timetable: Option<&Path>, reading: &Reading) -> Result<Project, FormatError> {
    let formats::Opened { mut project, warnings } =
        formats::open_with(input, &reading.hints()).inspect_err(|error| {
            if formats::is_spreadsheet(input)
                && error.problems.iter().any(|it| it.line.is_some())
                && !reading.hints().skip_bad_rows
            {
                tell("Some rows cannot be read. Mend them, or go on without them with --skip-bad-rows.");
            }
        })?;
    warnings.iter().for_each(|warning| tell(&format!("warning: {warning}")));
    if let Some(path) = timetable {
        project.timetable = formats::read_timetable(path, &project)?;
    }
    Ok(project)
}

/// A reader that stops early, as `head` does, changes nothing about how the command ended.
fn print(answer: Answer) -> Result<Status, FormatError> {
    match writeln!(io::stdout(), "{}", answer.text) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(FormatError::new("standard output", None, format!("cannot be written: {error}"), "Send it elsewhere"))
        }
        _ => Ok(answer.status),
    }
}

fn tell(line: &str) {
    // If standard error is closed, there is nowhere left to say so.
    let _ = writeln!(io::stderr(), "{line}");
}
