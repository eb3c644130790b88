//! From the arguments to the exit status.

use std::process::ExitCode;

use clap::Parser;

use super::answer::{Answer, Status, print, tell};
use super::commands::{Arguments, Command};
use super::input::open;
use super::{
    accept, amend, convert, doubts, explain, export, free, generate, lab, merge, report, rollover, sections, shell,
    solve, suggest, versions,
};
use crate::crash;
use crate::formats::FormatError;
use crate::rules;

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
        Command::Check { input, timetable, sections: list, json, reading } => {
            let mut project = open(&input, timetable.as_deref(), &reading)?;
            sections::take(&mut project, list.as_deref())?;
            let verdict = rules::judge(&project, &project.timetable);
            sections::hint(&project, &verdict);
            let doubts = doubts::warn(&project);
            let text = if json {
                let mut json = report::json(&project, &verdict);
                json["doubts"] = doubts::json(&doubts);
                json.to_string()
            } else {
                let details = report::details(&project, &verdict, verdict.violations.len());
                details + &report::summary(&project, &verdict) + &doubts::caveat(&doubts)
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
