//! From the arguments to the exit status.

use std::process::ExitCode;

use clap::Parser;

use super::answer::{Answer, Status, print, tell};
use super::commands::{Arguments, Command};
use super::{
    accept, amend, check, convert, doubts, explain, export, free, generate, lab, merge, rollover, shell, solve,
    suggest, versions,
};
use crate::crash;
use crate::formats::FormatError;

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
        Command::Doubts(arguments) => doubts::run(&arguments),
        Command::Merge(arguments) => merge::run(&arguments),
        Command::Export(arguments) => export::run(&arguments),
        Command::Publish(arguments) => versions::publish(&arguments),
        Command::Changes(arguments) => versions::changes(&arguments),
        Command::Amend(arguments) => amend::run(&arguments),
        Command::FreeRooms(arguments) => free::rooms(&arguments),
        Command::FreeTimes(arguments) => free::times(&arguments),
        Command::Book(arguments) => free::book(&arguments),
        Command::Accept(arguments) => accept::run(&arguments),
        Command::Rollover(arguments) => rollover::run(&arguments),
        Command::Template(arguments) => export::template(&arguments),
        Command::Check(arguments) => check::run(&arguments),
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
