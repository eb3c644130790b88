//! The line between long work and whoever waits for it.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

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
