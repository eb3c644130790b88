//! `horarium-cli explain`.

use std::path::PathBuf;
use std::time::Instant;

use clap::Args;
use serde_json::{Value, json};

use super::arguments::INPUT;
use super::reading::Reading;
use super::{Answer, Status, open};
use crate::advice::explain::{Examination, Explanation, Finding, Obstacle};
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
    /// Print the result as one JSON object
    #[arg(long)]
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
        let json = json!({
            "impossible": !findings.is_empty(),
            "feasible": findings.is_empty() && unsectioned.is_empty() && obstacles.as_ref().is_some_and(Vec::is_empty),
            "findings": findings.iter().map(|finding| finding_json(&project, finding)).collect::<Value>(),
            "blocked": obstacles.iter().flatten().map(|it| obstacle_json(&project, it)).collect::<Value>(),
            "unsectioned": unsectioned.len(),
            "counting_seconds": counting.as_secs_f64(),
            "seconds": began.elapsed().as_secs_f64(),
        });
        json.to_string()
    } else {
        as_text(&project, &findings, obstacles.as_deref(), &unsectioned)
    };
    Ok(Answer { text, status: if findings.is_empty() { Status::Done } else { Status::Incomplete } })
}

pub fn obstacle_json(project: &Project, obstacle: &Obstacle) -> Value {
    json!({ "event": project.events[obstacle.event].name, "reason": obstacle.describe(project) })
}

pub fn proved(project: &Project, finding: &Finding) -> String {
    let Explanation { sentence, remedy } = finding.describe(project);
    format!("impossible: {sentence}\n  {remedy}\n")
}

pub fn finding_json(project: &Project, finding: &Finding) -> Value {
    let Explanation { sentence, remedy } = finding.describe(project);
    json!({
        "kind": finding.key(),
        "sentence": sentence,
        "remedy": remedy,
        "events": finding.events.iter().map(|&event| project.events[event].name.as_str()).collect::<Value>(),
        "people": finding.people.iter().map(|&person| project.name_of(person)).collect::<Value>(),
        "rooms": finding.rooms.iter().map(|&room| project.rooms[room].name.as_str()).collect::<Value>(),
        "needed": finding.figures.as_ref().map(|figures| figures.needed),
        "available": finding.figures.as_ref().map(|figures| figures.available),
        "unit": finding.figures.as_ref().map(|figures| figures.unit.noun()),
        "stretch": finding.figures.as_ref().map(|figures| figures.length),
    })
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
