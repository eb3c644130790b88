//! The progress bar of a solve.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::solver::Monitor;

const LENGTH: u64 = 1000;
const REFRESH: Duration = Duration::from_millis(100);

/// Runs `solve`, with a bar that follows `monitor` if standard error is a terminal.
pub fn shown_during<T>(monitor: &Monitor, solve: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return solve();
    }
    let style = ProgressStyle::with_template("{bar:30} {percent:>3}% {elapsed:>3}  {wide_msg}");
    let bar = ProgressBar::new(LENGTH).with_style(style.expect("the template is valid"));
    thread::scope(|scope| {
        // Dropped when the solve ends, however it ends.
        let (_solving, ended) = mpsc::channel::<()>();
        scope.spawn(move || {
            while ended.recv_timeout(REFRESH) == Err(RecvTimeoutError::Timeout) {
                if let Some(sample) = monitor.take_news().samples.last() {
                    bar.set_position((sample.spent * LENGTH as f64) as u64);
                    bar.set_message(format!("{} unplaced, penalty {}", sample.best_unplaced, sample.best_penalty));
                }
                bar.tick();
            }
            bar.finish_and_clear();
        });
        solve()
    })
}
