//! `horarium-cli explain`.

use std::path::PathBuf;
use std::time::Instant;

use clap::Args;
use serde_json::json;

use super::arguments::{INPUT, JSON};
use super::findings::{add_to, proved};
use super::reading::Reading;
use super::{Answer, Status, open};
use crate::advice::explain::{Examination, Finding, Obstacle};
use crate::formats::FormatError;
use crate::model::{Project, count};
use crate::rules::{self, Unsectioned};
use crate::solver::Monitor;

#[derive(Args)]
pub struct Explain {
    #[arg(help = INPUT)]
    input: PathBuf,
    /// Only count: make no short solve, and no search around what that leaves out
    #[arg(long)]
    quick: bool,
    #[arg(long, help = JSON)]
    json: bool,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(arguments: &Explain) -> Result<Answer, FormatError> {
    let project = open(&arguments.input, None, &arguments.reading)?;
    let (monitor, began) = (Monitor::default(), Instant::now());
    let examination = Examination::new(&project, &monitor);
    let mut findings = examination.count();
    let counting = began.elapsed();
    let mut unsectioned = Vec::new();
    let obstacles = (!arguments.quick).then(|| {
        let (more, timetable) = examination.search(&findings);
        findings.extend(more);
        if findings.is_empty() && project.has_choices() {
            unsectioned = rules::judge(&project, &timetable).unsectioned;
        }
        // A proof stands alone: what a short solve happened to leave out would only hide it.
        if findings.is_empty() || arguments.json { examination.obstacles(&timetable, &findings) } else { Vec::new() }
    });
    let text = if arguments.json {
        let mut json = json!({
            "feasible": findings.is_empty() && unsectioned.is_empty() && obstacles.as_ref().is_some_and(Vec::is_empty),
            "unsectioned": unsectioned.len(),
            "counting_seconds": counting.as_secs_f64(),
            "seconds": began.elapsed().as_secs_f64(),
        });
        add_to(&mut json, &project, &findings, obstacles.as_deref().unwrap_or_default());
        json.to_string()
    } else {
        as_text(&project, &findings, obstacles.as_deref(), &unsectioned)
    };
    Ok(Answer { text, status: if findings.is_empty() { Status::Done } else { Status::Incomplete } })
}

/// `obstacles` is `None` if there was no solve.
fn as_text(
    project: &Project,
    findings: &[Finding],
    obstacles: Option<&[Obstacle]>,
    unsectioned: &[Unsectioned],
) -> String {
    let blocked = |it: &Obstacle| format!("unplaced: {}. {}\n", project.events[it.event].name, it.describe(project));
    let verdict = match (findings.len(), obstacles.map(<[_]>::len)) {
        (0, None) => "Counting finds no fault. Without --quick, a search looks further.".to_owned(),
        (0, Some(0)) if !unsectioned.is_empty() => format!(
            "No fault was proved. A short solve left {} in sections to give; a longer one may do better.",
            count(unsectioned.len() as i64, "place")
        ),
        (0, Some(0)) => "A complete timetable exists: a short solve placed every event.".to_owned(),
        (0, Some(out)) => {
            format!(
                "No fault was proved. A short solve left {} out; a longer one may do better.",
                count(out as i64, "event")
            )
        }
        (faults, _) => format!("No complete timetable exists: {} proved.", count(faults as i64, "fault")),
    };
    let lacking = unsectioned.iter().take(20).map(|it| format!("unsectioned: {}\n", it.describe(project)));
    findings
        .iter()
        .map(|it| proved(project, it))
        .chain(obstacles.into_iter().flatten().map(blocked))
        .chain(lacking)
        .chain([verdict])
        .collect()
}
