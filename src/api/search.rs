//! How a solve is run, and how it is ended early.

use std::sync::Arc;
use std::time::Duration;

use crate::advice::holding;
use crate::model;
use crate::solver::{Budget, Monitor, Outcome, Settings};

/// The settings of [`Project::solve_with`](crate::Project::solve_with): by default 10 s on all cores, with seed 1.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Search {
    settings: Settings,
    stop: Stop,
}

impl Search {
    /// The default settings.
    pub fn new() -> Search {
        Search::default()
    }

    /// Makes the budget this much wall time. The search cools over all of it, so one that is stopped early gives a
    /// worse timetable than a shorter one that runs to its end.
    pub fn time(mut self, time: Duration) -> Search {
        self.settings.budget = Budget::Time(time);
        self
    }

    /// Makes the budget this many steps on each thread. With the same project, seed and threads, one version of
    /// Horarium then always gives the same timetable.
    pub fn steps(mut self, steps: u64) -> Search {
        self.settings.budget = Budget::Steps(steps);
        self
    }

    /// The seed of the random choices.
    pub fn seed(mut self, seed: u64) -> Search {
        self.settings.seed = seed;
        self
    }

    /// How many threads search. The number is kept between 1 and 1,024.
    pub fn threads(mut self, threads: usize) -> Search {
        self.settings.threads = threads.clamp(1, 1024);
        self
    }

    /// Lets `stop`, or any clone of it, end the search.
    pub fn stopped_by(mut self, stop: &Stop) -> Search {
        self.stop = stop.clone();
        self
    }

    pub(super) fn run(&self, project: &model::Project) -> Outcome {
        holding::solve(project, &self.settings, &self.stop.0)
    }
}

/// Ends a search from another thread. Its clones are the same switch, and once it is used it stays so.
#[derive(Clone, Debug, Default)]
pub struct Stop(Arc<Monitor>);

impl Stop {
    /// One that has not been used.
    pub fn new() -> Stop {
        Stop::default()
    }

    /// Asks the search to return its best timetable so far, and does not wait for it.
    pub fn stop(&self) {
        self.0.stop();
    }
}
