//! What the window remembers between runs.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::navigation::ColourBy;
use crate::formats::import::{Memory, Source};
use crate::solver::Settings;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    /// The latest first.
    pub recent: Vec<PathBuf>,
    pub solve: SolveOptions,
    pub colour_by: ColourBy,
    /// How the spreadsheets that were imported were read.
    pub mappings: Memory,
    /// The file in which the command line finds them too.
    #[serde(skip)]
    pub layouts: Option<PathBuf>,
}

impl Preferences {
    const RECENT: usize = 6;

    pub fn sharing_layouts(mut self) -> Preferences {
        self.layouts = Memory::path();
        self.take_in_layouts();
        self
    }

    fn take_in_layouts(&mut self) {
        let Some(mut shared) = self.layouts.as_deref().map(Memory::load) else { return };
        shared.add(&self.mappings);
        self.mappings = shared;
    }

    pub fn remember_layouts(&mut self, sources: &[Source]) {
        self.take_in_layouts();
        sources.iter().for_each(|source| self.mappings.remember(source));
        // The window's own preferences keep them all the same.
        _ = self.layouts.as_ref().map(|path| self.mappings.store(path));
    }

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
