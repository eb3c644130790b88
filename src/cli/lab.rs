//! `horarium-cli compare`, `tune` and `methods`.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, value_parser};

use super::arguments::{INPUT, METHOD, seconds};
use super::reading::Reading;
use super::{Answer, Status, interrupt, open, progress, report};
use crate::formats::{FormatError, Progress, Seen, Use};
use crate::lab::{self, Bench, Case, Try};
use crate::solver::{Budget, Method, Settings};

const FAREWELL: &str = "Stopping. The runs that have ended are kept.";

#[derive(Args)]
pub struct Compare {
    /// The methods, each as NAME or NAME:PARAMETER=VALUE:...
    #[arg(long, value_name = "A,B", value_delimiter = ',', required = true)]
    methods: Vec<Method>,
    /// Runs of each method on each instance, each with another seed
    #[arg(long, value_name = "N", default_value = "5", value_parser = value_parser!(u64).range(1..=10_000))]
    runs: u64,
    /// Where the tables, charts and timetables go. Runs that it holds already are not made again
    #[arg(long, value_name = "FOLDER/")]
    out: PathBuf,
    #[command(flatten)]
    experiment: Experiment,
}

#[derive(Args)]
pub struct Tune {
    #[arg(long, value_name = "NAME", help = METHOD)]
    method: Method,
    /// Values to try. Every combination is a candidate [default: half and double of each parameter, one at a time]
    #[arg(long = "try", value_name = "PARAMETER=A,B", value_parser = values)]
    tries: Vec<Try>,
    /// The most rounds. In each, all candidates that are left run on the next instance and seed
    #[arg(long, alias = "runs", value_name = "N", default_value = "20", value_parser = value_parser!(u16).range(1..))]
    rounds: u16,
    /// Keeps the runs here, so that the race can be resumed
    #[arg(long, value_name = "FOLDER/")]
    out: Option<PathBuf>,
    #[command(flatten)]
    experiment: Experiment,
}

#[derive(Args)]
struct Experiment {
    #[arg(required = true, help = INPUT)]
    input: Vec<PathBuf>,
    /// Wall time for each run
    #[arg(long, value_name = "SECONDS", default_value = "1", value_parser = seconds, conflicts_with = "steps")]
    time: Duration,
    /// Steps for each run, in place of a time, so that results repeat exactly
    #[arg(long, value_name = "N")]
    steps: Option<u64>,
    /// The seed of the first run
    #[arg(long, value_name = "N", default_value = "1")]
    seed: u64,
    /// Threads for each run
    #[arg(long, value_name = "N", default_value = "1", value_parser = value_parser!(u16).range(1..=1024))]
    threads: u16,
    /// Runs side by side [default: as many as the cores allow]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    /// End each run at its first complete timetable
    #[arg(long)]
    until_feasible: bool,
    #[command(flatten)]
    reading: Reading,
}

fn values(text: &str) -> Result<Try, &'static str> {
    let (parameter, values) = text.split_once('=').ok_or("write a parameter and its values, as in alpha=0.8,0.9")?;
    Ok(Try { parameter: parameter.to_owned(), values: values.split(',').map(str::to_owned).collect() })
}

impl Experiment {
    fn bench(&self) -> Result<Bench, FormatError> {
        let case = |path: &PathBuf| Ok(Case::from_file(path, open(path, None, &self.reading)?));
        let (default, threads) = (Settings::default(), usize::from(self.threads));
        Ok(Bench {
            cases: self.input.iter().map(case).collect::<Result<_, FormatError>>()?,
            jobs: self.jobs.map_or(default.threads / threads, usize::from),
            settings: Settings {
                budget: self.steps.map_or(Budget::Time(self.time), Budget::Steps),
                seed: self.seed,
                threads,
                until_feasible: self.until_feasible,
                ..default
            },
        })
    }
}

pub fn compare(arguments: &Compare) -> Result<Answer, FormatError> {
    let Compare { methods, runs, out, experiment } = arguments;
    if let Some((_, twice)) = methods.iter().enumerate().find(|&(index, method)| methods[..index].contains(method)) {
        return Err(FormatError::new("--methods", None, format!("{twice} is named twice"), "Name each once"));
    }
    let seen = Seen::default();
    experiment.input.iter().for_each(|input| seen.read(input, Use::Input));
    let reads = seen.reads();
    lab::REPORTS.iter().try_for_each(|name| reads.spare(&out.join(name)))?;
    let (bench, watch) = (experiment.bench()?, interrupt::stops(Progress::cancel, FAREWELL));
    let analysis = progress::of_runs(&watch, || lab::compare(&bench, (methods, *runs), Some(out), &watch))?;
    let rest = if watch.is_cancelled() { "\nThe same command goes on from here." } else { "" };
    Ok(Answer { text: format!("{}\n\n{}{rest}", lab::summary(&analysis), report::wrote(out)), status: status(&watch) })
}

pub fn tune(arguments: &Tune) -> Result<Answer, FormatError> {
    let candidates = lab::candidates(&arguments.method, &arguments.tries)
        .map_err(|reason| FormatError::new("tune", None, reason, "\"horarium-cli methods\" lists the parameters"))?;
    let (bench, watch) = (arguments.experiment.bench()?, interrupt::stops(Progress::cancel, FAREWELL));
    let field = (candidates.as_slice(), arguments.rounds.into());
    let race = progress::of_runs(&watch, || lab::race(&bench, field, arguments.out.as_deref(), &watch))?;
    Ok(Answer { text: lab::race_summary(&race), status: status(&watch) })
}

fn status(progress: &Progress) -> Status {
    if progress.is_cancelled() { Status::Incomplete } else { Status::Done }
}

pub fn methods() -> Answer {
    let describe = |method: Method| {
        let lines = method.parameters().iter().map(|it| {
            format!("\n  {} = {} ({})\n      {}", it.name, it.write(method.value(it)), it.allowed(), it.about)
        });
        format!("{}: {}{}", method.name(), method.about(), lines.collect::<String>())
    };
    Answer { text: Method::all().map(describe).collect::<Vec<_>>().join("\n\n"), status: Status::Done }
}
