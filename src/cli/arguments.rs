//! The flags of `solve`, and those that commands share. Scripts rely on them: add freely, but rename or remove none.

use std::path::PathBuf;
use std::time::Duration;

use super::reading::Reading;
use clap::{Args, value_parser};
use jiff::civil::Date;

use crate::formats::export;
use crate::solver::Method;

pub const INPUT: &str =
    "A project (.ron), a folder of tables, a spreadsheet, a FET file (.fet), or an ITC file (.tim, .ctt, .ectt, .xml)";
pub const TIMETABLE: &str = "A timetable (.csv, .xlsx, .sln, .sol, .xml, .ron) [default: the one in INPUT]";
pub const SECTIONS: &str = "Who is in which section, as solve wrote it [default: as in the timetable or INPUT]";
pub const METHOD: &str = "The search method, as NAME or NAME:PARAMETER=VALUE:... The methods command lists them";
pub const DATE: &str = "YYYY-MM-DD";
pub const PROJECT_OUT: &str = "Where the changed project goes: a .ron or .xlsx file, or a folder for tables";
pub const JSON: &str = "Print the result as one JSON object";

#[derive(Args)]
pub struct Solve {
    #[arg(help = INPUT)]
    pub input: PathBuf,
    /// Where the timetable goes: a .csv, .xlsx, .pdf, .ics, .ron, .fet, .sln, .sol or .xml file, or a folder for tables
    #[arg(long, value_name = "FILE")]
    pub out: PathBuf,
    /// Where it goes who is in which section. With --from or --repair, it is read first [default: beside a timetable
    /// that cannot hold it, as NAME.sections.csv]
    #[arg(long, value_name = "FILE.csv")]
    pub sections: Option<PathBuf>,
    /// Wall time from the start of the command, reading included [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, conflicts_with = "steps")]
    pub time: Option<Duration>,
    /// Steps for each thread, in place of a time. With the same seed and threads, the solve repeats exactly
    #[arg(long, value_name = "N")]
    pub steps: Option<u64>,
    /// The seed of the random choices [default: 1]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// How many threads search [default: one for each core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    #[arg(long, value_name = "NAME", default_value = "auto", help = METHOD)]
    pub method: Method,
    /// Sets one of the method's parameters. It may be given several times
    #[arg(long, value_name = "PARAMETER=VALUE")]
    pub set: Vec<String>,
    /// Stop at the first complete timetable
    #[arg(long)]
    pub until_feasible: bool,
    /// Go on from this timetable (.csv, .sln, .sol, .xml, .ron), instead of keeping only the pins
    #[arg(long, value_name = "TIMETABLE")]
    pub from: Option<PathBuf>,
    /// Make the timetable in INPUT, or that of --from, complete and legal by moving as few events as possible
    #[arg(long)]
    pub repair: bool,
    /// Solve only these events, and hold the rest of the timetable in INPUT, or of that of --from
    #[arg(long, value_name = "EVENT", num_args = 1.., group = "part")]
    pub only_events: Vec<String>,
    /// The same for the events of one department
    #[arg(long, value_name = "NAME", group = "part")]
    pub only_department: Option<String>,
    /// The same for the events of one day, which stay on it
    #[arg(long, value_name = "DAY", group = "part")]
    pub only_day: Option<String>,
    /// No meeting that is yet to come is moved to before this date [default: today]
    #[arg(long, value_name = DATE, value_parser = export::date)]
    pub today: Option<Date>,
    #[arg(long, help = JSON)]
    pub json: bool,
    #[command(flatten)]
    pub reading: Reading,
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    const A_YEAR: f64 = 365.0 * 24.0 * 3600.0;
    let seconds = text.parse().ok().filter(|seconds| (0.0..=A_YEAR).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or_else(|| format!("write a number of seconds from 0 to {A_YEAR}"))
}
