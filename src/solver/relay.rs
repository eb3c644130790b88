//! The general search outlines a timetable, the grid engine completes it, and the general search anneals it.
//!
//! On generated universities, whose events differ in length, the grid engine places the last events in a third of the
//! time. But it anneals worse, and a timetable that it has built from nothing ends 3% dearer.

use std::sync::OnceLock;

use super::general::GeneralEngine;
use super::grid::GridEngine;
use super::pace::{Pace, Race};
use super::portfolio::Engine;
use super::random::Random;
use super::rank::Rank;
use super::settings::{Settings, StartFrom};
use crate::model::{Project, Timetable};

pub struct Relay<'a> {
    project: &'a Project,
    start: StartFrom,
    grid: GridEngine<'a>,
    /// Not compiled for a solve that ends with the construction.
    general: OnceLock<GeneralEngine>,
}

impl<'a> Relay<'a> {
    pub fn new(project: &'a Project, settings: &'a Settings, race: &mut Race) -> Relay<'a> {
        let mut grid = GridEngine::new(project, settings);
        // A solve that goes on to anneal ends cheaper from an outline.
        if settings.until_feasible && settings.start == StartFrom::Pins {
            grid.build_in_parts(race);
        }
        Relay { project, start: settings.start, grid, general: OnceLock::new() }
    }
}

impl Engine for Relay<'_> {
    fn bytes_a_thread(&self) -> usize {
        // The general search's tables are the wider.
        4 * self.grid.bytes_a_thread()
    }

    fn search(&self, mut random: Random, pace: &mut Pace) -> (Rank, Timetable) {
        let general = || self.general.get_or_init(|| GeneralEngine::new(self.project, self.start));
        let outline = (!pace.is_until_feasible()).then(|| general().outline(&mut random, pace));
        let (rank, timetable) = self.grid.construct(outline, &mut random, pace);
        if !pace.goes_on(0, rank) {
            return (rank, timetable);
        }
        general().take_over(&timetable, random, pace)
    }
}
