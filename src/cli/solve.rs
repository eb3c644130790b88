//! `horarium-cli solve`.

use super::arguments::Solve;
use super::{Answer, open, progress, report};
use crate::advice::changes::Change;
use crate::formats::{self, FormatError, Output};
use crate::model::{Place, Project, Version};
use crate::rules;
use crate::solver::{self, Budget, Monitor, Settings, Start};

pub fn run(arguments: &Solve) -> Result<Answer, FormatError> {
    let out = &arguments.out;
    if !Output::of(out)?.holds_timetable() {
        let remedy = "Write a .sln file for a .tim, a .sol file for a .ctt, or a .csv or .ron file for anything";
        return Err(FormatError::new(out.display().to_string(), None, "this format holds no timetable", remedy));
    }
    let mut project = open(&arguments.input, arguments.from.as_deref(), &arguments.reading)?;
    // The places that the project has now are about to be replaced, so they must not stand in the way.
    formats::check_save(out, &Project { timetable: project.events.filled(Place::default()), ..project.clone() })?;

    let (settings, monitor) = (settings(arguments), Monitor::default());
    let outcome = progress::shown_during(&monitor, || solver::solve(&project, &settings, &monitor));
    let earlier = arguments.repair.then(|| Version::of(&project, ""));
    project.timetable = outcome.timetable;
    let mut moves = earlier.map(|earlier| Change::between(&project, &earlier, &Version::of(&project, "")));
    moves.iter_mut().for_each(|moves| moves.retain(|it| it.before.is_some()));
    super::export::warn(&formats::save_timetable(out, &project)?);

    let verdict = rules::judge(&project, &project.timetable);
    if !verdict.unplaced.is_empty() {
        super::tell(&format!("To learn why events stay unplaced: horarium-cli explain {}", arguments.input.display()));
    }
    let seconds = outcome.elapsed.as_secs_f64();
    let text = if arguments.json {
        let mut json = report::json(&project, &verdict);
        json["seconds"] = seconds.into();
        json["steps"] = outcome.steps.into();
        json["seed"] = settings.seed.into();
        json["method"] = arguments.method.as_str().into();
        moves.iter().for_each(|moves| json["moved"] = moves.len().into());
        json.to_string()
    } else {
        let (details, summary) =
            (report::details(&project, &verdict, verdict.hard()), report::summary(&project, &verdict));
        let moves =
            moves.map(|moves| super::versions::describe(&project, &moves).join("\n") + "\n").unwrap_or_default();
        format!("{moves}{details}{summary}\nTook {seconds:.1} s and {} steps.\n{}", outcome.steps, report::wrote(out))
    };
    Ok(Answer { text, status: report::status(&verdict) })
}

fn settings(arguments: &Solve) -> Settings {
    let default = Settings::default();
    Settings {
        budget: arguments.steps.map(Budget::Steps).or(arguments.time.map(Budget::Time)).unwrap_or(default.budget),
        seed: arguments.seed.unwrap_or(default.seed),
        threads: arguments.threads.map_or(default.threads, usize::from),
        start: match arguments.from {
            _ if arguments.repair => Start::Repair,
            Some(_) => Start::FromCurrent,
            None => Start::Afresh,
        },
        until_feasible: arguments.until_feasible,
    }
}
