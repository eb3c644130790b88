//! `horarium-cli check`.

use std::path::PathBuf;

use clap::Args;

use super::arguments::{INPUT, JSON, SECTIONS, TIMETABLE};
use super::reading::Reading;
use super::{Answer, doubts, open, report, sections};
use crate::formats::FormatError;
use crate::rules;

#[derive(Args)]
pub struct Check {
    #[arg(help = INPUT)]
    input: PathBuf,
    #[arg(help = TIMETABLE)]
    timetable: Option<PathBuf>,
    #[arg(long, value_name = "FILE.csv", help = SECTIONS)]
    sections: Option<PathBuf>,
    #[arg(long, help = JSON)]
    json: bool,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(arguments: &Check) -> Result<Answer, FormatError> {
    let mut project = open(&arguments.input, arguments.timetable.as_deref(), &arguments.reading)?;
    sections::take(&mut project, arguments.sections.as_deref())?;
    let verdict = rules::judge(&project, &project.timetable);
    sections::hint(&project, &verdict);
    let doubts = doubts::warn(&project);
    let text = if arguments.json {
        let mut json = report::json(&project, &verdict);
        json["doubts"] = doubts::json(&doubts);
        json.to_string()
    } else {
        let details = report::details(&project, &verdict, verdict.violations.len());
        details + &report::summary(&project, &verdict) + &doubts::caveat(&doubts)
    };
    Ok(Answer { text, status: report::status(&verdict) })
}
