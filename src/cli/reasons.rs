//! Why a solve leaves events out: a proof, which can end it early, or else what is in the way of each.

use std::sync::OnceLock;
use std::time::{Duration, Instant};

use serde_json::Value;

use super::findings;
use crate::advice::explain::{Examination, Finding, Obstacle};
use crate::formats::watched;
use crate::model::Project;
use crate::solver::Monitor;

const LOOK_EVERY: Duration = Duration::from_millis(50);
/// A solve has stalled once it has placed nothing more for this long, and for half of its time so far.
/// Looking for a proof sooner would take a core from one that is about to succeed.
const STALL: Duration = Duration::from_secs(1);
/// How long the explanation may go on after the solve.
const AFTERWARDS: Duration = Duration::from_secs(1);

#[derive(Default)]
pub struct Reasons {
    findings: Vec<Finding>,
    obstacles: Vec<Obstacle>,
}

/// Runs `solve`. If that stalls, it looks for a proof that no complete timetable exists, and stops it with one.
pub fn until_proved<T>(project: &Project, solving: &Monitor, solve: impl FnOnce() -> T) -> (T, Vec<Finding>) {
    let (examining, proof, began) = (Monitor::default(), OnceLock::new(), Instant::now());
    let (mut fewest, mut gained) = (usize::MAX, Duration::ZERO);
    let look = || {
        if solving.fewest_unplaced() < fewest {
            (fewest, gained) = (solving.fewest_unplaced(), began.elapsed());
        }
        // Until its first report, it is still compiling.
        if fewest < usize::MAX && began.elapsed() > gained + gained.max(STALL) {
            let findings: &Vec<Finding> = proof.get_or_init(|| {
                let examination = Examination::new(project, &examining);
                Some(examination.count()).filter(|it| !it.is_empty()).unwrap_or_else(|| examination.search(&[]).0)
            });
            if !findings.is_empty() {
                solving.stop();
            }
        }
    };
    let solve = || {
        let result = solve();
        examining.stop();
        result
    };
    (watched(solve, LOOK_EVERY, look), proof.into_inner().unwrap_or_default())
}

impl Reasons {
    /// For what the project's timetable leaves out. `findings` are those that are known already.
    pub fn of(project: &Project, mut findings: Vec<Finding>) -> Reasons {
        let monitor = Monitor::default();
        let examine = || {
            let examination = Examination::new(project, &monitor);
            if findings.is_empty() {
                findings = examination.count();
            }
            Reasons { obstacles: examination.obstacles(&project.timetable, &findings), findings }
        };
        watched(examine, AFTERWARDS, || monitor.stop())
    }

    pub fn are_proof(&self) -> bool {
        !self.findings.is_empty()
    }

    pub fn add_to(&self, json: &mut Value, project: &Project) {
        findings::add_to(json, project, &self.findings, &self.obstacles);
    }

    /// Whole lines. The proofs come last, where a terminal leaves them in view.
    pub fn describe(&self, project: &Project) -> String {
        let blocked = |it: &Obstacle| format!("blocked: {}. {}\n", project.events[it.event].name, it.describe(project));
        self.obstacles.iter().map(blocked).chain(self.findings.iter().map(|it| findings::proved(project, it))).collect()
    }
}
