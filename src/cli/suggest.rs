//! `horarium-cli suggest`.

use std::path::PathBuf;
use std::time::Instant;

use clap::Args;
use serde_json::{Map, Value, json};

use super::arguments::{INPUT, TIMETABLE};
use super::reading::Reading;
use super::{Answer, Status, names, open, refusal};
use crate::advice::moves::{Adviser, Move, Plan, starts};
use crate::formats::FormatError;
use crate::model::{Attendance, EventId, Place, Project, Start, count};
use crate::schema::TableKind;

#[derive(Args)]
pub struct Suggest {
    #[arg(help = INPUT)]
    input: PathBuf,
    #[arg(help = TIMETABLE)]
    timetable: Option<PathBuf>,
    /// The events to advise on, each on its own
    #[arg(long, value_name = "NAME", required = true, num_args = 1..)]
    event: Vec<String>,
    /// Look for chains even where a place is free
    #[arg(long)]
    chains: bool,
    /// Print the result as one JSON object, with a hint for every start of the week, or row of its pattern
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: Reading,
}

struct Advice {
    event: EventId,
    week: Vec<Plan>,
    /// For each hint of the week.
    reasons: Vec<Vec<String>>,
    places: Vec<Plan>,
    swaps: Vec<Plan>,
    chains: Vec<Plan>,
    hint_seconds: f64,
    chain_seconds: f64,
}

pub fn run(arguments: &Suggest) -> Result<Answer, FormatError> {
    let project = open(&arguments.input, arguments.timetable.as_deref(), &arguments.reading)?;
    let events = arguments.event.iter().map(|name| names::id(&project, TableKind::Events, name));
    let events: Vec<EventId> = events.collect::<Result<_, _>>().map_err(refusal(arguments.input.display()))?;
    let (mut adviser, index_seconds) = timed(|| Adviser::new(&project, &Attendance::of(&project)));
    let advice = events.into_iter().map(|event| advise(&mut adviser, event, arguments.chains));
    let text = if arguments.json {
        let events: Vec<Value> = advice.map(|it| advice_json(&project, &it)).collect();
        json!({ "index_seconds": index_seconds, "events": events }).to_string()
    } else {
        advice.map(|it| advice_text(&project, &it)).collect::<Vec<_>>().join("\n\n")
    };
    Ok(Answer { text, status: Status::Done })
}

fn advise(adviser: &mut Adviser, event: EventId, always_chains: bool) -> Advice {
    let ((reasons, week), hint_seconds) = timed(|| {
        let week = adviser.week(event);
        (week.iter().map(|hint| hint.reasons(adviser.project())).collect(), week)
    });
    let (places, swaps) = (adviser.best_places(event, &week), adviser.best_swaps(event, &week));
    let (chains, chain_seconds) =
        timed(|| if always_chains || places.is_empty() { adviser.chains(event, None) } else { Vec::new() });
    Advice { event, week, reasons, places, swaps, chains, hint_seconds, chain_seconds }
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let began = Instant::now();
    (work(), began.elapsed().as_secs_f64())
}

fn advice_text(project: &Project, advice: &Advice) -> String {
    let (name, place) = (&project.events[advice.event].name, project.timetable[advice.event]);
    let fitting = advice.week.iter().filter(|hint| hint.fits()).count();
    let starts =
        count(advice.week.len() as i64, if project.events[advice.event].pattern.is_some() { "row" } else { "start" });
    let mut lines = vec![format!("{name} is {}. It fits at {fitting} of {starts}.", place_text(project, place))];
    for (title, plans) in [("Best places", &advice.places), ("Swaps", &advice.swaps), ("Chains", &advice.chains)] {
        lines.extend((!plans.is_empty()).then(|| format!("{title}:")));
        lines.extend(plans.iter().map(|plan| plan_text(project, plan)));
    }
    if advice.places.is_empty() {
        lines.push("In the way:".to_owned());
        let blocked =
            starts::offered(project, advice.event).into_iter().zip(&advice.reasons).filter(|it| !it.1.is_empty());
        let line = |(start, reasons): (Start, &Vec<String>)| {
            format!("  {}: {}", project.choice_label(start), reasons.join("; "))
        };
        lines.extend(blocked.map(line));
    }
    lines.join("\n")
}

fn plan_text(project: &Project, plan: &Plan) -> String {
    let step = |it: &Move| format!("{} {}", project.events[it.event].name, place_text(project, it.to));
    let moves: Vec<String> = plan.moves.iter().map(step).collect();
    let rules = plan.effect.unwrap_or_default().by_rule();
    let rules: Vec<String> = rules.iter().map(|(rule, cost)| format!("{} {cost:+}", rule.label())).collect();
    let rules = if rules.is_empty() { String::new() } else { format!(" ({})", rules.join(", ")) };
    format!("  {:>+6}  {}{rules}", plan.cost(), moves.join(", "))
}

fn place_text(project: &Project, place: Place) -> String {
    let room = place.room.map(|_| format!(" in {}", project.room_names(place.rooms(), " and "))).unwrap_or_default();
    place.time.map_or("not placed".to_owned(), |time| format!("on {}{room}", project.choice_label(time)))
}

fn advice_json(project: &Project, advice: &Advice) -> Value {
    let plans = |plans: &[Plan]| plans.iter().map(|plan| plan_json(project, plan)).collect::<Vec<_>>();
    let mut hints = plans(&advice.week);
    hints.iter_mut().zip(&advice.reasons).for_each(|(hint, reasons)| hint["reasons"] = json!(reasons));
    json!({
        "event": project.events[advice.event].name,
        "hints": hints,
        "places": plans(&advice.places),
        "swaps": plans(&advice.swaps),
        "chains": plans(&advice.chains),
        "hint_seconds": advice.hint_seconds,
        "chain_seconds": advice.chain_seconds,
    })
}

fn plan_json(project: &Project, plan: &Plan) -> Value {
    let row = |event: EventId, place: Place| {
        let time = place.time.map(|start| project.time(event, start));
        json!({
            "event": project.events[event].name,
            "day": time.map(|time| project.week.days_cell(time.days)),
            "start": time.map(|time| time.hours.start.to_string()),
            "end": time.map(|time| time.hours.end.to_string()),
            "room": place.room.map(|_| project.room_names(place.rooms(), ";")),
        })
    };
    let mut json = row(plan.event, plan.to);
    json["fits"] = plan.fits().into();
    json["moves"] = plan.moves.iter().map(|it| row(it.event, it.to)).collect();
    if let Some(effect) = plan.effect {
        let rules: Map<_, _> =
            effect.by_rule().into_iter().map(|(rule, cost)| (rule.key().into(), cost.into())).collect();
        (json["hard"], json["soft"], json["rules"]) = (effect.hard.into(), effect.soft().into(), rules.into());
    }
    json
}
