//! `horarium-cli accept`.

use std::path::PathBuf;

use clap::Args;
use jiff::civil::Date;

use super::arguments::{DATE, INPUT, PROJECT_OUT};
use super::reading::Reading;
use super::rewrite::{Rewritten, rewrite};
use super::{Answer, Status, names};
use crate::formats::{FormatError, export};
use crate::model::{EventId, Waiver};
use crate::rules;
use crate::schema::{Fault, TableKind};

#[derive(Args)]
pub struct Accept {
    #[arg(help = INPUT)]
    input: PathBuf,
    /// An event in the violation. Given several times, only the violations that have them all
    #[arg(long, value_name = "NAME", required = true)]
    event: Vec<String>,
    /// Only the violations of this rule, such as room-too-small
    #[arg(long, value_name = "RULE")]
    rule: Option<String>,
    /// Only the violations on this date
    #[arg(long, value_name = DATE, value_parser = export::date)]
    date: Option<Date>,
    /// Why it is accepted
    #[arg(long, value_name = "TEXT", required_unless_present = "take_back", value_parser = clap::builder::NonEmptyStringValueParser::new())]
    reason: Option<String>,
    /// Make them violations again
    #[arg(long, conflicts_with = "reason")]
    take_back: bool,
    #[arg(long, value_name = "FILE|FOLDER/", help = PROJECT_OUT)]
    out: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(arguments: &Accept) -> Result<Answer, FormatError> {
    let Rewritten { text, .. } = rewrite(&arguments.input, &arguments.out, &arguments.reading, |project| {
        let events: Vec<EventId> = names::ids(project, TableKind::Events, &arguments.event)?;
        let is_about = |it: &Waiver| {
            events.iter().all(|event| it.events.contains(event))
                && arguments.date.is_none_or(|date| it.date == Some(date))
        };
        let is_meant = |it: &Waiver| is_about(it) && arguments.rule.as_ref().is_none_or(|rule| *rule == it.rule);
        let Some(reason) = &arguments.reason else {
            let gone: Vec<_> = project
                .waivers
                .rows_mut()
                .extract_if(.., |it| is_meant(it))
                .map(|it| format!("Taken back: {}", it.reason))
                .collect();
            return if gone.is_empty() {
                Err(Fault::new("no such violation is accepted", "check lists those that are"))
            } else {
                Ok(gone)
            };
        };
        let verdict = rules::judge(project, &project.timetable);
        let all = verdict
            .violations
            .iter()
            .filter_map(|it| Some((it.waiver(project, &project.timetable, reason)?, it.describe(project))));
        let mut all: Vec<(Waiver, String)> = all.filter(|it| is_about(&it.0)).collect();
        let rules = crate::model::sorted(all.iter().map(|it| it.0.rule.clone()));
        all.retain(|it| is_meant(&it.0));
        if rules.is_empty() {
            return Err(Fault::new("there is no such violation", "check lists those that there are"));
        } else if all.is_empty() || rules.len() > 1 && arguments.rule.is_none() {
            return Err(Fault::new(
                format!("the rules that are broken there are {}", rules.join(", ")),
                "Name one with --rule",
            ));
        }
        project.waivers.rows_mut().extend(crate::schema::distinct(all.iter().map(|it| it.0.clone()).collect()));
        Ok(all.into_iter().map(|it| format!("Accepted: {}", it.1)).collect())
    })?;
    Ok(Answer { text, status: Status::Done })
}
