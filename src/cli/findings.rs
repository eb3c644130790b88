//! Proofs and obstacles, as `explain` and `solve` both print them.

use serde_json::{Value, json};

use crate::advice::explain::{Explanation, Finding, Obstacle};
use crate::model::Project;

pub fn proved(project: &Project, finding: &Finding) -> String {
    let Explanation { sentence, remedy } = finding.describe(project);
    format!("impossible: {sentence}\n  {remedy}\n")
}

pub fn add_to(json: &mut Value, project: &Project, findings: &[Finding], obstacles: &[Obstacle]) {
    json["impossible"] = (!findings.is_empty()).into();
    json["findings"] = findings.iter().map(|it| finding_json(project, it)).collect();
    json["blocked"] = obstacles.iter().map(|it| obstacle_json(project, it)).collect();
}

fn obstacle_json(project: &Project, obstacle: &Obstacle) -> Value {
    json!({ "event": project.events[obstacle.event].name, "reason": obstacle.describe(project) })
}

fn finding_json(project: &Project, finding: &Finding) -> Value {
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
