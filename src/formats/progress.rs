//! The line between long work and whoever waits for it.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use super::FormatError;

#[derive(Debug, Default)]
pub struct Progress {
    done: AtomicUsize,
    total: AtomicUsize,
    cancelled: AtomicBool,
}

impl Progress {
    /// Says how far the work has come. An error means that it was cancelled, and should end with nothing written.
    pub fn reach(&self, done: usize, total: usize) -> Result<(), FormatError> {
        self.advance(done, total);
        if self.is_cancelled() {
            return Err(FormatError::new("Horarium", None, "the work was cancelled", "Nothing was changed"));
        }
        Ok(())
    }

    /// The same, for work that keeps what it has when it is cancelled.
    pub fn advance(&self, done: usize, total: usize) {
        self.total.store(total, Ordering::Relaxed);
        self.done.store(done, Ordering::Relaxed);
    }

    /// What is done, and the total.
    pub fn counts(&self) -> (usize, usize) {
        (self.done.load(Ordering::Relaxed), self.total.load(Ordering::Relaxed))
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }

    /// From 0 to 1.
    pub fn share(&self) -> f32 {
        let (done, total) = self.counts();
        (done as f32 / total.max(1) as f32).min(1.0)
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }
}

/// Does `work`, while another thread takes a `look` now and then.
pub fn watched<T>(work: impl FnOnce() -> T, every: Duration, mut look: impl FnMut() + Send) -> T {
    thread::scope(|scope| {
        // Dropped when the work ends, however it ends.
        let (_working, ended) = mpsc::channel::<()>();
        scope.spawn(move || {
            while ended.recv_timeout(every) == Err(RecvTimeoutError::Timeout) {
                look();
            }
        });
        work()
    })
}
