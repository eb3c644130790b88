//! `horarium-cli rollover`.

use std::collections::BTreeSet;
use std::path::PathBuf;

use clap::{Args, value_parser};
use jiff::civil::Date;

use super::arguments::{DATE, INPUT};
use super::reading::Reading;
use super::rewrite::{Rewritten, rewrite_or_fail};
use super::{Answer, Status, tell};
use crate::advice::rollover::{ROOM_PRICE, TIME_PRICE, roll_over};
use crate::formats::export::{self, Term};
use crate::formats::import::{self, Options, Shape};
use crate::formats::{self, FormatError, Progress};
use crate::model::{Project, bounds, count};
use crate::schema::TableKind;

#[derive(Args)]
pub struct Rollover {
    #[arg(help = INPUT)]
    input: PathBuf,
    /// The first day of teaching in the new term
    #[arg(long, value_name = DATE, value_parser = export::date)]
    term_start: Date,
    /// How many teaching weeks it has [default: as many as this term]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=bounds::WEEKS.into()))]
    weeks: Option<u32>,
    /// Its days with no teaching, such as 2027-11-01,2027-12-20..2027-12-31
    #[arg(long, value_name = "DATES", value_parser = export::closed_dates)]
    closed: Option<BTreeSet<Date>>,
    /// A spreadsheet with its enrolments [default: none yet]
    #[arg(long, value_name = "FILE")]
    enrolments: Option<PathBuf>,
    /// What it costs a class to leave this term's time
    #[arg(long, value_name = "N", default_value_t = TIME_PRICE, value_parser = value_parser!(u32).range(..=i64::from(bounds::ROW_WEIGHT)))]
    time_price: u32,
    /// What it costs a class to leave this term's room
    #[arg(long, value_name = "N", default_value_t = ROOM_PRICE, value_parser = value_parser!(u32).range(..=i64::from(bounds::ROW_WEIGHT)))]
    room_price: u32,
    /// Where the new project goes: a new .ron or .xlsx file, or a folder for tables
    #[arg(long, value_name = "FILE|FOLDER/")]
    out: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(arguments: &Rollover) -> Result<Answer, FormatError> {
    let (input, out) = (&arguments.input, &arguments.out);
    if out.is_file() || out.read_dir().is_ok_and(|mut files| files.next().is_some()) {
        return Err(FormatError::new(
            out.display().to_string(),
            None,
            "this exists, and the new term would replace it",
            "Choose another name",
        ));
    }
    let Rewritten { text, .. } = rewrite_or_fail(input, out, &arguments.reading, |project| {
        next_term(arguments, project).map(|(next, lines)| {
            *project = next;
            lines
        })
    })?;
    Ok(Answer { text, status: Status::Done })
}

fn next_term(arguments: &Rollover, project: &Project) -> Result<(Project, Vec<String>), FormatError> {
    let file = arguments.input.display().to_string();
    let weeks = arguments.weeks.or(Some(project.term.len() as u32).filter(|&it| it > 0));
    let weeks = weeks.ok_or_else(|| {
        FormatError::new(&file, None, "the project has no term to take the length from", "Add --weeks")
    })?;
    let term = Term { start: arguments.term_start, weeks, closed: arguments.closed.clone().unwrap_or_default() };
    let (mut next, mut lines) =
        roll_over(project, term.teaching_weeks(&file, &project.week)?, (arguments.time_price, arguments.room_price));
    next.name = arguments.out.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    lines.push(format!("Wished places: {}.", next.wishes.len()));
    if let Some(path) = &arguments.enrolments {
        let hints = arguments.reading.hints();
        let (sources, mut warnings) = formats::sources(path, &hints)?;
        if !sources.iter().any(|it| it.mapping.shape == Some(Shape::Table(TableKind::Enrolments))) {
            let remedy = "Head its columns student and event";
            return Err(FormatError::new(path.display().to_string(), None, "no enrolments were found in it", remedy));
        }
        let import = import::read(&sources, &next, Options::default(), &Progress::default())?;
        warnings.extend(formats::answered(&import, &sources, &hints)?);
        if !import.left_out.is_empty() && !hints.skip_bad_rows {
            return Err(FormatError { problems: import::grouped(&import.left_out) });
        }
        warnings.iter().chain(&import.left_out).chain(&import.notes).for_each(|it| tell(&format!("warning: {it}")));
        next = import.project;
        lines.push(format!("Enrolled {}.", count(next.students.len() as i64, "student")));
    }
    Ok((next, lines))
}
