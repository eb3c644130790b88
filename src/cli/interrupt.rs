//! Ctrl-C, and a request to terminate, end long work early but in good order.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// What a shell reports for a program that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

/// Calls `stop` on `work` at the first signal. A second one ends the program at once. One command calls this once.
pub fn stops<T: Default + Send + Sync + 'static>(stop: fn(&T), farewell: &'static str) -> Arc<T> {
    let (work, was_asked) = (Arc::new(T::default()), AtomicBool::new(false));
    let stopped = Arc::clone(&work);
    // Where no handler can be set, a signal ends the program as it ends any other.
    let _ = ctrlc::set_handler(move || {
        if was_asked.swap(true, Ordering::Relaxed) {
            std::process::exit(INTERRUPTED);
        }
        super::tell(farewell);
        stop(&stopped);
    });
    work
}
