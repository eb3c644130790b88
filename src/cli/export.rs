//! `horarium-cli export` and `template`.

use std::collections::BTreeSet;
use std::path::PathBuf;

use clap::{Args, value_parser};
use jiff::civil::Date;
use jiff::tz::TimeZone;

use super::arguments::{INPUT, SECTIONS, TIMETABLE};
use super::reading::Reading;
use super::target::{self, Target};
use super::{Answer, Status, open, report, sections};
use crate::formats::export::{self, By, Format, Options, Paper, Separator, Term};
use crate::formats::{self, FormatError, Output, Progress, Seen};
use crate::model::{bounds, count};
use crate::rules;

#[derive(Args)]
pub struct Export {
    #[arg(help = INPUT)]
    pub input: PathBuf,
    #[arg(help = TIMETABLE)]
    pub timetable: Option<PathBuf>,
    #[arg(long, value_name = "FILE.csv", help = SECTIONS)]
    pub sections: Option<PathBuf>,
    /// A .csv, .xlsx, .pdf, .ics, .fet, .sln, .sol or .xml file, or a folder
    #[arg(long, value_name = "FILE|FOLDER/")]
    pub out: PathBuf,
    /// Whose weeks, or class lists: a file each in a folder, a sheet each in a workbook, a page each in a PDF
    #[arg(long)]
    pub by: Option<By>,
    /// The format of what is written [default: by the extension, and csv in a folder]
    #[arg(long)]
    pub format: Option<Format>,
    /// Between the cells of CSV. Excel expects a semicolon where numbers have a decimal comma
    #[arg(long, default_value = "comma")]
    pub separator: Separator,
    /// For PDF and workbooks
    #[arg(long, default_value = "a4", ignore_case = true)]
    pub paper: Paper,
    /// The time zone of calendars, such as Europe/London [default: this computer's]
    #[arg(long, value_name = "NAME", value_parser = export::zone)]
    pub zone: Option<TimeZone>,
    /// For a PDF: this teaching week as it really is, with its dates and exceptions
    #[arg(long, value_name = "N")]
    pub week: Option<u32>,
    /// The calendars that these replace, where they are not those at --out
    #[arg(long, value_name = "FILE|FOLDER/")]
    pub earlier: Option<PathBuf>,
    /// The first day of teaching. With --weeks, it takes the place of the project's term
    #[arg(long, value_name = "YYYY-MM-DD", value_parser = export::date, requires = "weeks")]
    pub term_start: Option<Date>,
    /// How many teaching weeks the term has
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=bounds::WEEKS.into()), requires = "term_start")]
    pub weeks: Option<u32>,
    /// Days with no teaching, such as 2027-05-03,2027-03-29..2027-04-02. A wholly closed week does not count
    #[arg(long, value_name = "DATES", value_parser = export::closed_dates, requires = "term_start")]
    pub closed: Option<BTreeSet<Date>>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Template {
    /// A new .xlsx file
    #[arg(long, value_name = "FILE")]
    pub out: PathBuf,
}

pub fn run(arguments: &Export) -> Result<Answer, FormatError> {
    let (out, output) = (&arguments.out, Output::of(&arguments.out)?);
    let format = format(arguments, output)?;
    let mut reads = target::reads(&arguments.input, &arguments.timetable);
    reads.extend(arguments.sections.iter().map(|it| (it.as_path(), formats::Use::Input)));
    if let Some(earlier) = arguments.earlier.as_ref().filter(|it| !it.exists()) {
        return Err(FormatError::new(
            earlier.display().to_string(),
            None,
            "it is not there",
            "Name the earlier calendars",
        ));
    }
    let target = Target::watch(out, &reads)?;
    let mut project = open(&arguments.input, arguments.timetable.as_deref(), &arguments.reading)?;
    sections::take(&mut project, arguments.sections.as_deref())?;
    if let Some((start, weeks)) = arguments.term_start.zip(arguments.weeks) {
        let term = Term { start, weeks, closed: arguments.closed.clone().unwrap_or_default() };
        let term = term.teaching_weeks(&arguments.input.display().to_string(), &project.week)?;
        // What was published for other dates is not what these calendars replace.
        if project.term.first().is_some_and(|own| Some(own.monday) != term.first().map(|it| it.monday)) {
            project.versions.clear();
        }
        project.term = term;
    }
    let verdict = rules::judge(&project, &project.timetable);
    report::warn_unless_feasible(&project, &verdict);
    sections::hint(&project, &verdict);
    super::doubts::warn(&project);
    let written = match format {
        Some(format) => {
            let Export { by, separator, paper, week, .. } = *arguments;
            let options = Options {
                format,
                by,
                separator,
                paper,
                zone: arguments.zone.clone(),
                week,
                only: Vec::new(),
                earlier: arguments.earlier.clone(),
            };
            export::export(out, &project, &options, &target.seen, &Progress::default())?
        }
        None => formats::save_timetable(out, &project, &target.seen)?,
    };
    target::warn(&written);
    let text = match output {
        Output::Tables => format!("Wrote {} into {}", count(written.files as i64, "file"), out.display()),
        _ => report::wrote(out),
    };
    Ok(Answer { text, status: Status::Done })
}

/// `None` for a competition's solution.
fn format(arguments: &Export, output: Output) -> Result<Option<Format>, FormatError> {
    let refuse =
        |message, remedy: &str| Err(FormatError::new(arguments.out.display().to_string(), None, message, remedy));
    match (output, arguments.format) {
        (Output::Tables, format) => Ok(format.or(Some(Format::Csv))),
        (_, Some(Format::Html)) => refuse("web pages are many files", "Name a folder, ending in /"),
        (Output::Project | Output::Tim | Output::Ctt, _) => refuse("export writes timetables only", "Use convert"),
        (_, Some(format)) if output.format() != Some(format) => {
            refuse("this name does not go with --format", &format!("End it with .{}", format.extension()))
        }
        (Output::Sln | Output::Sol | Output::Xml, _) if arguments.by.is_some() => {
            refuse("--by writes one file a name", "Name a folder, ending in /")
        }
        _ => Ok(output.format()),
    }
}

pub fn template(arguments: &Template) -> Result<Answer, FormatError> {
    let out = &arguments.out;
    // It may be an earlier template, filled in.
    if out.is_file() {
        let message = "this file exists, and a blank workbook would replace it";
        return Err(FormatError::new(out.display().to_string(), None, message, "Choose another name"));
    }
    export::template(out, &Seen::default())?;
    Ok(Answer { text: report::wrote(out), status: Status::Done })
}
