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
//!
//! A [`Search`] sets the budget, the seed and the threads, and another thread can end it with a [`Stop`]. Each
//! [`Placement`] says when and where an event meets:
//!
//! ```
//! use horarium::{Project, Search, Stop};
//!
//! let mut project = Project::open("instances/department")?;
//! let stop = Stop::new();
//! let search = Search::new().steps(20_000).seed(7).threads(2).stopped_by(&stop);
//! std::thread::spawn(move || {
//!     std::thread::sleep(std::time::Duration::from_secs(60));
//!     stop.stop();
//! });
//! assert!(project.solve_with(&search).is_feasible());
//!
//! for it in project.placements() {
//!     let (days, rooms) = (Vec::from_iter(it.days()).join("/"), Vec::from_iter(it.rooms()).join(", "));
//!     println!("{}: {days} {}-{} in {rooms}", it.event(), it.start(), it.end());
//! }
//! assert!(project.placements().any(|it| it.event() == "HI101-L1"));
//! # Ok::<(), horarium::Error>(())
//! ```
//!
//! With `default-features = false`, the crate builds without the window and its libraries.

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
mod language;
mod model;
mod rules;
mod schema;
mod solver;

pub use api::{Error, Placement, Project, Search, Stop, TimeOfDay, Verdict};
#[doc(hidden)]
pub use cli::run_cli;
#[cfg(fuzzing)]
#[doc(hidden)]
pub use fuzzing::fuzz;
#[cfg(feature = "gui")]
#[doc(hidden)]
pub use gui::run_window;
