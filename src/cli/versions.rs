//! `horarium-cli publish` and `changes`.

use std::path::{Path, PathBuf};

use clap::Args;
use jiff::tz::TimeZone;

use super::arguments::{INPUT, TIMETABLE};
use super::reading::Reading;
use super::target::{self, Target};
use super::{Answer, Status, open, report};
use crate::advice::changes::{self, Change};
use crate::formats::export::{self, Format, Options};
use crate::formats::{self, FormatError, Output, Progress, Use};
use crate::model::{Attendance, Project, Version, count, list};
use crate::rules;

#[derive(Args)]
pub struct Publish {
    #[arg(help = INPUT)]
    input: PathBuf,
    #[arg(help = TIMETABLE)]
    timetable: Option<PathBuf>,
    /// The version's name [default: today's date]
    #[arg(long)]
    name: Option<String>,
    /// Where the project goes: a .ron or .xlsx file, or a folder for tables
    #[arg(long, value_name = "FILE|FOLDER/")]
    out: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Args)]
pub struct Changes {
    #[arg(help = INPUT)]
    input: PathBuf,
    #[arg(help = TIMETABLE)]
    timetable: Option<PathBuf>,
    /// What to compare with: the name of a version, or a timetable's file [default: the published version]
    #[arg(long, value_name = "VERSION|TIMETABLE")]
    since: Option<String>,
    /// A .csv or .xlsx file for the list
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// A new folder for a draft to each person and group, with their calendar, and a list for a mail merge
    #[arg(long, value_name = "FOLDER/")]
    messages: Option<PathBuf>,
    /// The address that the drafts are from [default: left to the mail program]
    #[arg(long, value_name = "ADDRESS", requires = "messages")]
    sender: Option<String>,
    /// The time zone of their calendars, such as Europe/London [default: this computer's]
    #[arg(long, value_name = "NAME", value_parser = export::zone, requires = "messages")]
    zone: Option<TimeZone>,
    #[command(flatten)]
    reading: Reading,
}

pub fn publish(arguments: &Publish) -> Result<Answer, FormatError> {
    let out = &arguments.out;
    if !matches!(Output::of(out)?, Output::Project | Output::Workbook | Output::Tables) {
        let remedy = "Name a .ron or .xlsx file, or a folder";
        return Err(FormatError::new(out.display().to_string(), None, "this format holds no versions", remedy));
    }
    let target = Target::in_turn(out, &target::reads(&arguments.input, &arguments.timetable))?;
    let mut project = open(&arguments.input, arguments.timetable.as_deref(), &arguments.reading)?;
    report::warn_unless_feasible(&project, &rules::judge(&project, &project.timetable));
    super::doubts::warn(&project);
    let name = project.keep_version(arguments.name.as_deref().unwrap_or_default(), true);
    target::warn(&formats::save_project(out, &project, &target.seen, &Progress::default())?);
    Ok(Answer { text: format!("Published as \"{name}\".\n{}", report::wrote(out)), status: Status::Done })
}

pub fn changes(arguments: &Changes) -> Result<Answer, FormatError> {
    let project = open(&arguments.input, arguments.timetable.as_deref(), &arguments.reading)?;
    let changes = Change::between(&project, &earlier(arguments, &project)?, &Version::of(&project, ""));
    let mut lines = describe(&project, &changes);
    if let Some(out) = &arguments.out {
        let mut reads = target::reads(&arguments.input, &arguments.timetable);
        reads.extend(arguments.since.iter().map(|since| (Path::new(since), Use::Timetable)));
        export::lists(out, &changes::sheets(&project, &changes), &Target::watch(out, &reads)?.seen)?;
        lines.push(report::wrote(out));
    }
    if let Some(folder) = &arguments.messages {
        report::warn_unless_feasible(&project, &rules::judge(&project, &project.timetable));
        let (letters, sender) = (changes::letters(&project, &changes), arguments.sender.as_deref().unwrap_or_default());
        let options = Options { zone: arguments.zone.clone(), ..Options::new(Format::Ics) };
        target::warn(&export::drafts(folder, &project, &letters, (&options, sender), &Progress::default())?);
        lines.push(format!("Wrote {} into {}", count(letters.len() as i64, "draft"), folder.display()));
    }
    Ok(Answer { text: lines.join("\n"), status: Status::Done })
}

/// A line for each change, and one for them all.
pub fn describe(project: &Project, changes: &[Change]) -> Vec<String> {
    let told = changes::who_must_be_told(changes, &Attendance::of(project)).len();
    let total = format!("{}; people and groups to be told: {told}.", count(changes.len() as i64, "change"));
    changes.iter().map(|it| format!("{}: {}", it.name, it.describe())).chain([total]).collect()
}

fn earlier(arguments: &Changes, project: &Project) -> Result<Version, FormatError> {
    let named = |name: &String| project.versions.iter().find(|version| version.name == *name);
    let (message, remedy) = match &arguments.since {
        Some(file) if named(file).is_none() && Path::new(file).exists() => {
            let timetable = formats::read_timetable(Path::new(file), project)?;
            return Ok(Version::of(&Project { timetable, ..project.clone() }, file));
        }
        since if let Some(version) = since.as_ref().map_or(project.published(), named) => return Ok(version.clone()),
        Some(name) if !project.versions.is_empty() => {
            let names = list(project.versions.iter().map(|it| it.name.as_str()).collect());
            (format!("there is no version or file \"{name}\""), format!("The versions are {names}"))
        }
        _ => (
            "there is no version to compare with".to_owned(),
            "Publish one, or name a timetable with --since".to_owned(),
        ),
    };
    Err(FormatError::new(arguments.input.display().to_string(), None, message, remedy))
}
