//! A solve in the background, and the record of it that the plots draw.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::job::Job;
use super::preferences::SolveOptions;
use crate::advice::holding;
use crate::crash::Crash;
use crate::model::{Place, Project, SoftRule, Timetable};
use crate::solver::{Budget, Method, Monitor, Outcome, Sample, Settings, StartFrom};

/// A solve, from the press of the button until its result is in the document. Dropping it stops it.
pub struct Solve {
    /// The project as it was when the solve began.
    pub basis: Project,
    pub best: Option<Best>,
    /// Where the user has put events since, by name.
    pub held: HashMap<String, Place>,
    monitor: Arc<Monitor>,
    job: Option<Job<Outcome>>,
    began: Instant,
    budget: Duration,
}

#[derive(Clone)]
pub struct Best {
    pub timetable: Timetable,
    /// How far into the solve it came. No two timetables of one solve share this.
    pub at: Duration,
}

impl Solve {
    /// `attempt` counts the solves of this project, and is the seed unless the user chose one.
    pub fn begin(
        ctx: &egui::Context,
        project: &Project,
        (options, method): (SolveOptions, &Method),
        start: StartFrom,
        attempt: u32,
    ) -> Solve {
        let budget = Duration::from_secs(options.seconds.max(1).into());
        let settings = Settings {
            method: method.clone(),
            budget: Budget::Time(budget),
            seed: options.seed.unwrap_or(attempt).into(),
            threads: options.threads.unwrap_or(u32::MAX).clamp(1, SolveOptions::cores()) as usize,
            start,
            ..Settings::default()
        };
        let monitor = Arc::new(Monitor::default());
        let (snapshot, watched) = (project.clone(), Arc::clone(&monitor));
        let job = Some(Job::spawn(ctx, move || holding::solve(&snapshot, &settings, &watched)));
        Solve { basis: project.clone(), best: None, held: HashMap::new(), monitor, job, began: Instant::now(), budget }
    }

    /// Takes in the search's news. After a crash, the best timetable that it sent stands as its result.
    pub fn poll(&mut self, record: &mut Record) -> Result<(), Crash> {
        if self.has_ended() {
            return Ok(());
        }
        let ended = Job::take_ended(&mut self.job).transpose();
        let news = self.monitor.take_news();
        news.samples.into_iter().for_each(|sample| record.samples.push(sample));
        record.elapsed = self.began.elapsed().max(record.elapsed + Duration::from_nanos(1));
        let result = ended.as_ref().ok().and_then(Option::as_ref).map(|outcome| outcome.timetable.clone());
        if let Some(timetable) = result.or(news.best.map(|it| holding::with_accepted(&self.basis, &it))) {
            self.best = Some(Best { timetable, at: record.elapsed });
        }
        ended?.and_then(|outcome| outcome.crash).map_or(Ok(()), Err)
    }

    pub fn has_ended(&self) -> bool {
        self.job.is_none()
    }

    pub fn stop(&self) {
        self.monitor.stop();
    }

    /// The share of the time budget spent, from 0 to 1.
    pub fn progress(&self) -> f32 {
        self.began.elapsed().div_duration_f32(self.budget).min(1.0)
    }

    pub fn seconds_left(&self) -> u32 {
        self.budget.saturating_sub(self.began.elapsed()).as_secs_f32().ceil() as u32
    }
}

impl Drop for Solve {
    fn drop(&mut self) {
        self.stop();
    }
}

/// What the latest solve went through.
#[derive(Default)]
pub struct Record {
    pub method: Method,
    pub samples: Thinned<Sample>,
    /// The judge's cost by rule for each best timetable, by the second at which it came.
    pub costs: Thinned<(f64, Vec<(SoftRule, i64)>)>,
    pub elapsed: Duration,
}

/// An evenly spaced choice from a series of any length, in bounded memory. It has the first item and the latest.
pub struct Thinned<T> {
    items: Vec<T>,
    stride: usize,
    seen: usize,
}

impl<T> Thinned<T> {
    const MOST: usize = 1024;

    pub fn push(&mut self, item: T) {
        if self.seen > 0 && !(self.seen - 1).is_multiple_of(self.stride) {
            self.items.pop();
        }
        if self.items.len() == Self::MOST {
            self.items = std::mem::take(&mut self.items).into_iter().step_by(2).collect();
            self.stride *= 2;
        }
        self.items.push(item);
        self.seen += 1;
    }

    pub fn items(&self) -> &[T] {
        &self.items
    }
}

impl<T> Default for Thinned<T> {
    fn default() -> Self {
        Thinned { items: Vec::new(), stride: 1, seen: 0 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_hour_of_samples_is_thinned_evenly() {
        let mut series = Thinned::default();
        (0..72_000).for_each(|sample| series.push(sample));
        let expected: Vec<_> = (0..72_000).step_by(128).chain([71_999]).collect();
        assert_eq!(series.items(), expected);
    }
}
