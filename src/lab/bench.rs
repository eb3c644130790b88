//! An experiment's instances and settings, and its runs.

use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::model::Project;
use crate::solver::{Method, Settings};

/// An instance.
#[derive(Clone)]
pub struct Case {
    pub name: String,
    pub project: Project,
    /// The extension of its timetables.
    pub extension: &'static str,
}

impl Case {
    pub fn from_file(path: &Path, project: Project) -> Case {
        let extension = match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
            "tim" => "sln",
            "xml" => "xml",
            "ctt" | "ectt" => "sol",
            _ => "csv",
        };
        Case { name: crate::formats::project_name(path), project, extension }
    }
}

/// What all runs of an experiment share.
pub struct Bench {
    pub cases: Vec<Case>,
    /// Each run has a method of its own. The seed is that of the first run.
    pub settings: Settings,
    /// Runs side by side.
    pub jobs: usize,
}

/// One solve to be made.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub case: usize,
    pub method: &'a Method,
    pub seed: u64,
}

/// What came of it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Run {
    pub unplaced: usize,
    /// The places in sections that students lack.
    #[serde(default)]
    pub unsectioned: usize,
    pub hard: usize,
    pub soft: i64,
    pub seconds: f64,
    pub steps: u64,
    /// The best timetable over time: seconds, unplaced events and penalty.
    pub curve: Vec<(f64, usize, i64)>,
}

impl Run {
    pub fn is_complete(&self) -> bool {
        self.unplaced == 0 && self.unsectioned == 0 && self.hard == 0
    }
}
