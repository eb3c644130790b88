//! A solve in the background, and the record of it that the plots draw.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::job::Job;
use super::preferences::SolveOptions;
use crate::advice::holding;
use crate::advice::part::{self, Part};
use crate::crash::Crash;
use crate::model::{Event, EventId, Place, Project, SoftRule, Timetable};
use crate::solver::{Budget, Method, Monitor, Outcome, Sample, Settings, StartFrom};

/// The least time that the search gets to work round an edit.
const LEAST_LEG: Duration = Duration::from_secs(1);

/// A solve, from the press of the button until its result is in the document. Dropping it stops it.
///
/// After each edit its search begins again, from the timetable on screen, for the time that is left.
pub struct Solve {
    /// The project as it was when the search last began.
    pub basis: Project,
    pub best: Option<Best>,
    /// Where the user has put events since the solve began, by name.
    pub held: HashMap<String, Place>,
    /// Counts the user's changes, and those that the search knows of.
    pub edits: u32,
    known_edits: u32,
    part: Option<Part>,
    settings: Settings,
    monitor: Arc<Monitor>,
    job: Option<Job<Outcome>>,
    began: Instant,
    /// How far into the solve the search last began.
    leg: Duration,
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
        (project, part): (&Project, Option<Part>),
        (options, method): (SolveOptions, &Method),
        start: StartFrom,
        attempt: u32,
    ) -> Solve {
        let settings = Settings {
            method: method.clone(),
            seed: options.seed.unwrap_or(attempt).into(),
            threads: options.threads.unwrap_or(u32::MAX).clamp(1, SolveOptions::cores()) as usize,
            start,
            ..Settings::default()
        };
        let mut solve = Solve {
            basis: part.as_ref().map_or_else(|| project.clone(), |part| part.alone_in(project)),
            best: None,
            held: HashMap::new(),
            edits: 0,
            known_edits: 0,
            part,
            settings,
            monitor: Arc::default(),
            job: None,
            began: Instant::now(),
            leg: Duration::ZERO,
            budget: Duration::from_secs(options.seconds.max(1).into()),
        };
        solve.search(ctx, solve.basis.clone());
        solve
    }

    fn search(&mut self, ctx: &egui::Context, project: Project) {
        let settings = Settings { budget: Budget::Time(self.budget - self.leg), ..self.settings.clone() };
        let (monitor, held) = (Arc::clone(&self.monitor), self.held.clone());
        self.job = Some(Job::spawn(ctx, move || {
            let is_held = |event: EventId| held.get(&project.events[event].name) == Some(&project.timetable[event]);
            holding::solve(&part::holding(&project, is_held), &settings, &monitor)
        }));
    }

    /// Lets the search work round what has been changed. `shown` is its best timetable, fitted to `now`.
    pub fn catch_up(&mut self, ctx: &egui::Context, now: &Project, shown: &Timetable) {
        if std::mem::replace(&mut self.known_edits, self.edits) == self.edits || self.monitor.is_stopped() {
            return;
        }
        let known: HashSet<&String> = self.basis.events.iter().map(|event| &event.name).collect();
        // An event that was renamed has a new name too, but not the place that the project gives it.
        let is_drawn = |&(id, event): &(EventId, &Event)| {
            !known.contains(&event.name) && shown[id].time.is_some() && shown[id] == now.timetable[id]
        };
        self.held.extend(now.events.entries().filter(is_drawn).map(|(id, event)| (event.name.clone(), shown[id])));
        self.basis = self.part.as_ref().map_or_else(|| now.clone(), |part| part.alone_in(now));
        let mut project = self.basis.clone();
        if let Some(best) = &mut self.best {
            best.timetable = shown.clone();
            // A repair counts its changes from the timetable as it was.
            if self.settings.start != StartFrom::Repair {
                (project.timetable, self.settings.start) = (shown.clone(), StartFrom::Current);
            }
        }
        std::mem::take(&mut self.monitor).stop();
        self.leg = self.began.elapsed();
        self.budget = self.budget.max(self.leg + LEAST_LEG);
        self.search(ctx, project);
    }

    /// Takes in the search's news. After a crash, the best timetable that it sent stands as its result.
    pub fn poll(&mut self, record: &mut Record) -> Result<(), Crash> {
        if self.has_ended() {
            return Ok(());
        }
        let ended = Job::take_ended(&mut self.job).transpose();
        let news = self.monitor.take_news();
        for sample in news.samples {
            record.samples.push(Sample { seconds: self.leg.as_secs_f64() + sample.seconds, ..sample });
        }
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
    /// The penalty of the timetable that it went on from, if that was complete.
    pub began_with: Option<i64>,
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
