//! A verdict, for people and for scripts.

use std::path::Path;

use serde_json::{Map, Value, json};

use super::{Status, tell};
use crate::model::{Attendance, Project, SoftRule};
use crate::rules::Verdict;

pub fn status(verdict: &Verdict) -> Status {
    if verdict.is_feasible() { Status::Done } else { Status::Incomplete }
}

pub fn json(project: &Project, verdict: &Verdict) -> Value {
    let counted = SoftRule::ALL.into_iter().filter(|&rule| project.rules[rule] > 0);
    let rules: Map<String, Value> = counted.map(|rule| (rule.key().into(), verdict.cost_of(rule).into())).collect();
    json!({
        "feasible": verdict.is_feasible(),
        "unplaced": verdict.unplaced.len(),
        "hard": verdict.hard(),
        "soft": verdict.soft(),
        "rules": rules,
        "unsectioned": verdict.unsectioned.len(),
        "accepted": verdict.accepted.len(),
        "distance_to_feasibility": distance(project, verdict),
    })
}

/// As ITC-2007 track 2 defines it: the students of each unplaced event, summed.
fn distance(project: &Project, verdict: &Verdict) -> u64 {
    let attendance = (!verdict.unplaced.is_empty()).then(|| Attendance::of(project));
    attendance.iter().flat_map(|it| verdict.unplaced.iter().map(|&event| u64::from(it.size(event)))).sum()
}

/// A line for each of the first `count` violations, each unplaced event and each missing section. The gravest come last, where
/// a terminal leaves them in view.
pub fn details(project: &Project, verdict: &Verdict, count: usize) -> String {
    let (hard, soft) = verdict.violations[..count].split_at(verdict.hard().min(count));
    let soft = soft.iter().map(|it| format!("penalty {}: {}\n", it.cost, it.describe(project)));
    let unplaced = verdict.unplaced.iter().map(|&event| format!("unplaced: {}\n", project.events[event].name));
    let unsectioned = verdict.unsectioned.iter().map(|it| format!("unsectioned: {}\n", it.describe(project)));
    let accepted = verdict.accepted.iter().map(|(it, waiver)| {
        format!("accepted: {} Reason: {}\n", it.describe(project), project.waivers[*waiver].reason)
    });
    soft.chain(accepted)
        .chain(unsectioned)
        .chain(unplaced)
        .chain(hard.iter().map(|it| format!("hard: {}\n", it.describe(project))))
        .collect()
}

fn headline(project: &Project, verdict: &Verdict) -> String {
    let state = match (verdict.unplaced.len() + verdict.unsectioned.len(), verdict.hard()) {
        (0, 0) if !verdict.accepted.is_empty() => "is complete, and legal but for what was accepted",
        (0, 0) => "is complete and legal",
        (_, 0) => "is incomplete",
        (0, _) => "breaks hard rules",
        _ => "is incomplete and breaks hard rules",
    };
    let (events, hard, soft) = (project.events.len(), verdict.hard(), verdict.soft());
    let placed = events - verdict.unplaced.len();
    let lacking = match verdict.unsectioned.len() {
        0 => String::new(),
        places => format!(", places in sections missing {places}"),
    };
    let accepted = match verdict.accepted.len() {
        0 => String::new(),
        accepted => format!(", accepted violations {accepted}"),
    };
    format!(
        "The timetable {state}: placed {placed} of {events}{lacking}, hard violations {hard}{accepted}, penalty {soft}."
    )
}

/// A line for each hard violation, and then the headline.
pub fn in_brief(project: &Project, verdict: &Verdict) -> Vec<String> {
    let hard = verdict.violations[..verdict.hard()].iter().map(|it| format!("hard: {}", it.describe(project)));
    hard.chain([headline(project, verdict)]).collect()
}

/// For a timetable that is about to be given to people.
pub fn warn_unless_feasible(project: &Project, verdict: &Verdict) {
    if !verdict.is_feasible() {
        tell(&format!("warning: {}", headline(project, verdict)));
    }
}

/// The headline, then the penalty by rule.
pub fn summary(project: &Project, verdict: &Verdict) -> String {
    let costs =
        SoftRule::ALL.into_iter().map(|rule| (rule.label(), verdict.cost_of(rule))).filter(|&(_, cost)| cost > 0);
    let text = costs.fold(headline(project, verdict), |text, (label, cost)| format!("{text}\n  {label:<20}{cost:>10}"));
    match distance(project, verdict) {
        0 => text,
        distance => format!("{text}\nDistance to feasibility: {distance}, the students of each unplaced event summed."),
    }
}

pub fn wrote(path: &Path) -> String {
    format!("Wrote {}", path.display())
}
