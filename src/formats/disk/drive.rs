//! The calls that drives answer in their own ways, and what is made of the answers.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::thread;
use std::time::Duration;

/// Tests stand in for a network drive, a virus scanner or a kill.
pub trait Drive: Sync {
    fn sync(&self, file: &File) -> io::Result<()> {
        file.sync_all()
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        fs::rename(from, to)
    }

    fn write(&self, mut file: &File, content: &[u8]) -> io::Result<()> {
        file.write_all(content)
    }

    fn pause(&self, time: Duration) {
        thread::sleep(time);
    }

    /// Whether a new file can be given the owner and the access list of an old one.
    fn shows_standing(&self) -> bool {
        cfg!(target_os = "linux")
    }
}

pub struct System;

impl Drive for System {}

/// Puts a file on the disk, where the drive knows how.
pub fn sync(file: &File) -> io::Result<()> {
    sync_on(&System, file)
}

pub fn sync_on(drive: &dyn Drive, file: &File) -> io::Result<()> {
    /// Windows has "incorrect function" and "not supported", and macOS `ENOTTY` and its own `ENOTSUP`.
    const CODES: &[i32] = match (cfg!(windows), cfg!(target_os = "macos")) {
        (true, _) => &[1, 50],
        (_, true) => &[25, 45],
        _ => &[25],
    };
    drive.sync(file).or_else(|error| {
        let is_unsupported = matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput)
            || error.raw_os_error().is_some_and(|code| CODES.contains(&code));
        if is_unsupported { Ok(()) } else { Err(error) }
    })
}

/// Windows, and a drive that it serves, let nobody replace a file that Excel or a virus scanner has open.
pub fn is_in_use(error: &io::Error) -> bool {
    const SHARING_OR_LOCK_VIOLATION: [i32; 2] = [32, 33];
    error.kind() == ErrorKind::ResourceBusy
        || cfg!(windows) && error.raw_os_error().is_some_and(|code| SHARING_OR_LOCK_VIOLATION.contains(&code))
}

/// Tries for five seconds while the file is held. A scanner lets go by then, and Excel does not.
pub fn patiently<T>(drive: &dyn Drive, mut call: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    for milliseconds in (0..9).map(|tries| 10 << tries) {
        match call() {
            // A rename calls a held file a lack of permission.
            Err(error) if is_in_use(&error) || error.kind() == ErrorKind::PermissionDenied && cfg!(windows) => {
                drive.pause(Duration::from_millis(milliseconds));
            }
            result => return result,
        }
    }
    call()
}
