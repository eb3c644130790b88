//! Progress bars, shown if standard error is a terminal.

use std::io::{self, IsTerminal};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::formats::{Progress, watched};
use crate::solver::Monitor;

const LENGTH: u64 = 1000;
const REFRESH: Duration = Duration::from_millis(100);
/// Between lines of progress in a log.
const LOG_EVERY: Duration = Duration::from_secs(10);

pub fn of_solve<T>(monitor: &Monitor, solve: impl FnOnce() -> T) -> T {
    with_bar(solve, |bar| {
        if let Some(sample) = monitor.take_news().samples.last() {
            bar.set_position((sample.spent * LENGTH as f64) as u64);
            bar.set_message(format!("{} unplaced, penalty {}", sample.best_unplaced, sample.best_penalty));
        }
    })
}

/// An experiment may take hours, so without a terminal it writes a line now and then.
pub fn of_runs<T>(progress: &Progress, experiment: impl FnOnce() -> T) -> T {
    let words = || format!("{} of {} runs", progress.counts().0, progress.counts().1);
    if !io::stderr().is_terminal() {
        return watched(experiment, LOG_EVERY, || super::tell(&words()));
    }
    with_bar(experiment, |bar| {
        bar.set_position((progress.share() * LENGTH as f32) as u64);
        bar.set_message(words());
    })
}

fn with_bar<T>(work: impl FnOnce() -> T, update: impl Fn(&ProgressBar) + Sync) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    let style = ProgressStyle::with_template("{bar:30} {percent:>3}% {elapsed:>3}  {wide_msg}");
    let bar = ProgressBar::new(LENGTH).with_style(style.expect("the template is valid"));
    let result = watched(work, REFRESH, || {
        update(&bar);
        bar.tick();
    });
    bar.finish_and_clear();
    result
}
