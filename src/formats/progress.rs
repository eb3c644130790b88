//! The line between long work on files and whoever waits for it.

use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};

use super::FormatError;

#[derive(Debug, Default)]
pub struct Progress {
    /// The bits of an `f32`.
    share: AtomicU32,
    cancelled: AtomicBool,
}

impl Progress {
    /// Says how far the work has come. An error means that it was cancelled, and should end with nothing written.
    pub fn reach(&self, done: usize, total: usize) -> Result<(), FormatError> {
        self.share.store((done as f32 / total.max(1) as f32).min(1.0).to_bits(), Ordering::Relaxed);
        if self.cancelled.load(Ordering::Relaxed) {
            return Err(FormatError::new("Horarium", None, "the work was cancelled", "Nothing was changed"));
        }
        Ok(())
    }

    /// From 0 to 1.
    pub fn share(&self) -> f32 {
        f32::from_bits(self.share.load(Ordering::Relaxed))
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }
}
