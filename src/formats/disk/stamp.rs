//! Tells whether a file is still what it was.

use std::fs::File;
use std::hash::Hasher;
use std::io::{BufRead, BufReader};
use std::path::Path;

use serde::{Deserialize, Serialize};

/// Stands for a file's content. Times cannot: shared drives round them, and their clocks differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stamp(u64);

impl Stamp {
    /// It is the same in every release, so it may be stored.
    pub fn of(content: &[u8]) -> Stamp {
        let mut hasher = fnv::FnvHasher::default();
        hasher.write(content);
        Stamp(hasher.finish())
    }

    /// `None` for anything but an ordinary file that can be read.
    pub fn of_file(path: &Path) -> Option<Stamp> {
        let file = path.is_file().then(|| File::open(path).ok())??;
        let (mut reader, mut hasher) = (BufReader::with_capacity(1 << 16, file), fnv::FnvHasher::default());
        while let piece @ [_, ..] = reader.fill_buf().ok()? {
            hasher.write(piece);
            let length = piece.len();
            reader.consume(length);
        }
        Some(Stamp(hasher.finish()))
    }
}

impl std::fmt::Display for Stamp {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:016x}", self.0)
    }
}
