//! Turns a panic into a message, so that a fault in one piece of work loses nothing else.

use std::panic::{self, AssertUnwindSafe};

/// Why a piece of work has no result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Crash(pub String);

/// Whatever `work` was changing may be half done after a crash, and must not be used again.
pub fn catch<T>(work: impl FnOnce() -> T) -> Result<T, Crash> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Crash(text.unwrap_or("No reason was given.").to_owned())
    })
}
