//! A whole solve.

use super::general::{GeneralEngine, JointEngine};
use super::grid::{self, GridEngine};
use super::monitor::Monitor;
use super::pace::Race;
use super::portfolio::{self, Engine};
use super::relay::Relay;
use super::settings::{Outcome, Settings, StartFrom};
use super::stand_ins::SpeltOut;
use crate::model::Project;

/// Blocks until the budget is spent, the monitor stops it, or nothing better is possible.
pub fn solve(project: &Project, settings: &Settings, monitor: &Monitor) -> Outcome {
    let project = &*project.weekly();
    let mut race = Race::new(settings.budget, settings.until_feasible, monitor);
    race.spelt_out = SpeltOut::of(project);
    let is_general = settings.method.is_general()
        || settings.start == StartFrom::Repair
        || settings.method.is_auto() && grid::has_many_ties(project);
    let spelt_out = race.spelt_out.as_ref().map_or(project, |it| &it.project);
    let engine: Box<dyn Engine> = match is_general || grid::obstacle(project).is_some() {
        true if project.has_choices() || project.rules.priced_clashes => {
            Box::new(JointEngine::new(spelt_out, settings.start))
        }
        true => Box::new(GeneralEngine::new(spelt_out, settings.start)),
        false if settings.method.is_auto() && project.events.iter().any(|it| it.duration > 1) => {
            Box::new(Relay::new(project, settings, &mut race))
        }
        false => Box::new(GridEngine::new(project, settings)),
    };
    let winner = portfolio::run(&*engine, &race, settings.seed, settings.threads);
    Outcome {
        timetable: winner.timetable.map_or_else(|| project.timetable.clone(), |it| race.put_back(it)),
        steps: winner.steps,
        elapsed: race.elapsed(),
        crash: winner.crash,
    }
}
