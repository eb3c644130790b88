//! What a solve is asked to do, and what it returns.

use std::time::Duration;

use super::grid::methods::Method;
use super::pace::Budget;
use crate::crash::Crash;
use crate::model::Timetable;

/// What becomes of the places that events have when the solve begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StartFrom {
    /// Only pins are kept.
    Pins,
    /// The search goes on from the project's timetable, and returns nothing worse if that is legal.
    Current,
    /// The project's timetable is made complete and legal with as little change as can be found.
    Repair,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    /// A repair has a search of its own, whatever this is.
    pub method: Method,
    pub budget: Budget,
    pub seed: u64,
    /// At least 1.
    pub threads: usize,
    pub start: StartFrom,
    /// Stop at the first complete timetable.
    pub until_feasible: bool,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            method: Method::default(),
            budget: Budget::Time(Duration::from_secs(10)),
            seed: 1,
            threads: std::thread::available_parallelism().map_or(1, usize::from),
            start: StartFrom::Pins,
            until_feasible: false,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Outcome {
    /// The best found: fewest unplaced events, then least penalty. It breaks no hard rule.
    pub timetable: Timetable,
    /// Summed over the threads.
    pub steps: u64,
    pub elapsed: Duration,
    /// Why a thread broke off. The timetable is then the best of the others and of what it had reported, or the
    /// project's own if there is none.
    pub crash: Option<Crash>,
}
