//! What the window remembers between runs.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::formats::import::Memory;
use crate::solver::Settings;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    /// The latest first.
    pub recent: Vec<PathBuf>,
    pub solve: SolveOptions,
    /// How the spreadsheets that were imported were read.
    pub mappings: Memory,
}

impl Preferences {
    const RECENT: usize = 6;

    pub fn remember(&mut self, path: PathBuf) {
        let path = std::path::absolute(&path).unwrap_or(path);
        self.recent.retain(|other| *other != path);
        self.recent.insert(0, path);
        self.recent.truncate(Self::RECENT);
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct SolveOptions {
    pub seconds: u32,
    /// `None` uses every core.
    pub threads: Option<u32>,
    /// `None` takes another seed for each solve, so that a second try differs from the first.
    pub seed: Option<u32>,
}

impl SolveOptions {
    /// The time budgets on offer, in seconds.
    pub const BUDGETS: [u32; 8] = [3, 10, 30, 60, 120, 300, 900, 3600];

    pub fn cores() -> u32 {
        Settings::default().threads as u32
    }
}

impl Default for SolveOptions {
    fn default() -> SolveOptions {
        SolveOptions { seconds: 30, threads: None, seed: None }
    }
}
