//! Horarium plans university timetables.
//!
//! The library lets another program do what `horarium-cli solve` does:
//!
//! ```
//! use std::time::Duration;
//!
//! let mut project = horarium::Project::open("instances/department")?;
//! let verdict = project.solve(Duration::from_millis(500));
//! println!("{} events unplaced, penalty {}", verdict.unplaced(), verdict.soft());
//! assert_eq!(verdict.hard(), 0);
//!
//! # let folder = tempfile::tempdir()?;
//! let file = folder.path().join("department.ron");
//! project.save(&file)?;
//! assert_eq!(horarium::Project::open(&file)?.verdict().soft(), verdict.soft());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Some of the core serves only the window. The default build is the one that finds dead code.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

mod advice;
mod api;
mod cli;
mod crash;
#[cfg(feature = "gui")]
mod document;
mod formats;
#[cfg(any(fuzzing, test))]
mod fuzzing;
#[cfg(feature = "gui")]
mod gui;
mod lab;
mod model;
mod rules;
mod solver;

pub use api::{Error, Project, Verdict};
#[doc(hidden)]
pub use cli::run_cli;
#[cfg(fuzzing)]
#[doc(hidden)]
pub use fuzzing::fuzz;
#[cfg(feature = "gui")]
#[doc(hidden)]
pub use gui::run_window;
