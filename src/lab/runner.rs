//! Runs methods on instances with seeds, side by side.

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use super::analysis::Analysis;
use super::bench::{Bench, Run, Task};
use super::journal::Journal;
use super::report;
use crate::crash::Crash;
use crate::formats::{FormatError, Progress, watched};
use crate::model::Timetable;
use crate::rules::judge;
use crate::solver::{self, Method, Monitor, Settings};

/// How often a run's news is collected, and a request to stop is noticed.
const POLL: Duration = Duration::from_millis(100);
/// The most points kept of a run's curve.
const POINTS: usize = 200;

/// Runs every method on every case with `runs` seeds. With a folder, runs that it holds are not made again, and it
/// gets the tables and charts. If `progress` is cancelled, the analysis covers the seeds that all methods finished.
pub fn compare(
    bench: &Bench,
    (methods, runs): (&[Method], u64),
    folder: Option<&Path>,
    progress: &Progress,
) -> Result<Analysis, FormatError> {
    let mut journal = Journal::open(bench, folder)?;
    // A seed at a time, so that an experiment that is cut short is fair to all.
    let blocks = (0..runs).flat_map(|run| (0..bench.cases.len()).map(move |case| (case, bench.seed(run))));
    let tasks: Vec<Task> =
        blocks.flat_map(|(case, seed)| methods.iter().map(move |method| Task { case, method, seed })).collect();
    let ran = bench.run(&tasks, &mut journal, progress, (0, tasks.len()));
    let analysis = Analysis::of(&journal, methods, &tasks);
    if let Some(folder) = folder {
        report::write(folder, &journal, &tasks, &analysis)?;
    }
    ran.map(|()| analysis)
}

impl Bench {
    pub fn seed(&self, run: u64) -> u64 {
        self.settings.seed.wrapping_add(run)
    }

    /// Makes the runs that the journal lacks, until all are made or `progress` is cancelled.
    /// For `progress`, they follow `before` of `total` runs.
    pub(super) fn run(
        &self,
        tasks: &[Task],
        journal: &mut Journal,
        progress: &Progress,
        (before, total): (usize, usize),
    ) -> Result<(), FormatError> {
        for Task { case, method, .. } in tasks {
            let (name, project) = (&self.cases[*case].name, &self.cases[*case].project);
            if let Some(refusal) = method.refusal(project) {
                return Err(FormatError::new(name, None, refusal, "Leave out that method, or that project"));
            }
        }
        let missing: Vec<Task> = tasks.iter().copied().filter(|task| journal.find(task).is_none()).collect();
        let (next, mut done) = (AtomicUsize::new(0), before + tasks.len() - missing.len());
        progress.advance(done, total);
        thread::scope(|scope| {
            let (sender, results) = mpsc::channel();
            for _ in 0..self.jobs.clamp(1, missing.len().max(1)) {
                let (sender, next, missing) = (sender.clone(), &next, &missing);
                scope.spawn(move || {
                    while let Some(task) = missing.get(next.fetch_add(1, Ordering::Relaxed))
                        && let Some(result) = self.solve(task, progress)
                        && sender.send((task, result)).is_ok()
                    {}
                });
            }
            drop(sender);
            results.into_iter().try_for_each(|(task, result)| {
                done += 1;
                progress.advance(done, total);
                let recorded = result.map_err(FormatError::from).and_then(|(run, it)| journal.record(task, run, it));
                recorded.inspect_err(|_| progress.cancel())
            })
        })
    }

    /// `None` if it was cancelled: a run that had less than its budget must not be compared with others.
    fn solve(&self, task: &Task, progress: &Progress) -> Option<Result<(Run, Timetable), Crash>> {
        let (project, monitor, mut curve) = (&self.cases[task.case].project, Monitor::default(), Vec::new());
        let settings = Settings { method: task.method.clone(), seed: task.seed, ..self.settings.clone() };
        let mut collect = || {
            curve.extend(monitor.take_news().samples.iter().map(|it| (it.seconds, it.best_unplaced, it.best_penalty)));
            curve.dedup_by_key(|&mut (_, unplaced, penalty)| (unplaced, penalty));
            if curve.len() > POINTS {
                let gap = curve[curve.len() - 1].0 / (POINTS / 2) as f64;
                curve.dedup_by(|next, kept| next.0 - kept.0 < gap);
            }
        };
        if progress.is_cancelled() {
            return None;
        }
        let outcome = watched(
            || solver::solve(project, &settings, &monitor),
            POLL,
            || {
                collect();
                if progress.is_cancelled() {
                    monitor.stop();
                }
            },
        );
        collect();
        let (verdict, seconds) = (judge(project, &outcome.timetable), outcome.elapsed.as_secs_f64());
        let (unplaced, hard, soft) = (verdict.unplaced.len(), verdict.hard(), verdict.soft());
        curve.push((seconds, unplaced, soft));
        let run =
            Run { unplaced, unsectioned: verdict.unsectioned.len(), hard, soft, seconds, steps: outcome.steps, curve };
        (!monitor.is_stopped()).then(|| outcome.crash.map_or(Ok((run, outcome.timetable)), Err))
    }
}
