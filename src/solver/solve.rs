//! A whole solve.

use super::grid::GridEngine;
use super::monitor::Monitor;
use super::pace::Race;
use super::portfolio;
use super::settings::{Outcome, Settings};
use crate::model::Project;

/// Blocks until the budget is spent, the monitor stops it, or nothing better is possible.
pub fn solve(project: &Project, settings: &Settings, monitor: &Monitor) -> Outcome {
    let race = Race::new(settings.budget, settings.until_feasible, monitor);
    let engine = GridEngine::new(project, settings);
    let winner = portfolio::run(&engine, &race, settings.seed, settings.threads);
    Outcome {
        timetable: winner.timetable.unwrap_or_else(|| project.timetable.clone()),
        steps: winner.steps,
        elapsed: race.elapsed(),
        crash: winner.crash,
    }
}
