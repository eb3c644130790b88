//! The line between a running solve and whoever watches it.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use crate::model::Timetable;

/// The search at one moment.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Sample {
    pub seconds: f64,
    /// The share of the budget spent, from 0 to 1.
    pub spent: f64,
    /// The penalty of the timetable that the search stands on.
    pub penalty: i64,
    pub unplaced: usize,
    /// The same for the best timetable of any thread.
    pub best_penalty: i64,
    pub best_unplaced: usize,
    /// `None` during construction.
    pub temperature: Option<f64>,
    /// The share of the moves tried since the last sample that were made.
    pub acceptance: f64,
}

/// What has happened since the watcher last asked.
#[derive(Debug, Default)]
pub struct News {
    pub samples: Vec<Sample>,
    /// A better timetable than any handed over before.
    pub best: Option<Timetable>,
}

/// Shared by a solve and its watcher. The solve never waits for it.
#[derive(Debug, Default)]
pub struct Monitor {
    stop: AtomicBool,
    /// How far the fewest unplaced events are below `usize::MAX`, so that it begins at 0.
    progress: AtomicUsize,
    news: Mutex<News>,
}

impl Monitor {
    /// Samples that nobody collects are dropped past this many.
    const BACKLOG: usize = 4096;

    /// Asks the solve to return its best timetable now.
    pub fn stop(&self) {
        self.stop.store(true, Ordering::Relaxed);
    }

    pub fn is_stopped(&self) -> bool {
        self.stop.load(Ordering::Relaxed)
    }

    /// In any timetable so far, of the events that have any place at all. It is fresher than the news, which is seconds
    /// old on a large project.
    pub fn fewest_unplaced(&self) -> usize {
        usize::MAX - self.progress.load(Ordering::Relaxed)
    }

    pub fn take_news(&self) -> News {
        std::mem::take(&mut self.news.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub(super) fn note_unplaced(&self, unplaced: usize) {
        if unplaced < self.fewest_unplaced() {
            self.progress.fetch_max(usize::MAX - unplaced, Ordering::Relaxed);
        }
    }

    /// The sample is dropped if the watcher is reading just now.
    pub(super) fn record(&self, sample: Sample) {
        if let Some(mut news) = self.news.try_lock().ok().filter(|news| news.samples.len() < Self::BACKLOG) {
            news.samples.push(sample);
        }
    }

    /// Returns false, with nothing handed over, if the watcher is reading just now.
    pub(super) fn hand_over(&self, best: Timetable) -> bool {
        self.news.try_lock().map(|mut news| news.best = Some(best)).is_ok()
    }
}
