//! A search on each thread, and the best of them.

use super::pace::{Pace, Race};
use super::random::Random;
use super::rank::Rank;
use crate::crash::{self, Crash};
use crate::model::Timetable;

/// The most that the threads take together. Past it, fewer of them search.
const MEMORY: usize = 4_000_000_000;

/// A project, compiled for one of the searches. All threads share it.
pub trait Engine: Sync {
    /// Roughly.
    fn bytes_a_thread(&self) -> usize;

    /// One thread's whole search, and the best that it found.
    fn search(&self, random: Random, pace: &mut Pace) -> (Rank, Timetable);
}

/// What one thread ends with.
struct Run {
    best: (Rank, Timetable),
    steps: u64,
    reached_goal: bool,
}

/// What all threads end with.
pub struct Winner {
    /// `None` if every thread crashed before it reported anything.
    pub timetable: Option<Timetable>,
    pub steps: u64,
    pub crash: Option<Crash>,
}

pub fn run(engine: &dyn Engine, race: &Race, seed: u64, threads: usize) -> Winner {
    let run = |thread: usize| {
        crash::catch(|| {
            let mut pace = Pace::new(race, thread);
            let best = engine.search(Random::new(seed, thread), &mut pace);
            Run { reached_goal: pace.is_goal(best.0), steps: pace.steps, best }
        })
    };
    let ended: Vec<Result<Run, Crash>> = side_by_side(affordable(engine, threads), run);
    let crash = ended.iter().find_map(|run| run.as_ref().err().cloned());
    let rescued = crash.as_ref().and_then(|_| race.best_reported());
    let rescued = rescued.map(|best| Run { best, steps: 0, reached_goal: false });
    let runs: Vec<Run> = ended.into_iter().flatten().chain(rescued).collect();
    let steps = runs.iter().map(|run| run.steps).sum();
    let merit = |run: &Run| (if run.reached_goal { run.steps } else { u64::MAX }, run.best.0);
    Winner { timetable: runs.into_iter().min_by_key(merit).map(|run| run.best.1), steps, crash }
}

/// How many of these threads there is memory for.
pub fn affordable(engine: &dyn Engine, threads: usize) -> usize {
    threads.min(MEMORY / engine.bytes_a_thread().max(1)).max(1)
}

/// Works once for each of so many threads. Where the system grants fewer, the rest of the work waits its turn.
pub fn side_by_side<T: Send>(threads: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let work = &work;
    std::thread::scope(|scope| {
        let spawn = |thread: usize| std::thread::Builder::new().spawn_scoped(scope, move || work(thread)).ok();
        let spawned: Vec<_> = std::iter::once(None).chain((1..threads).map(spawn)).collect();
        let results = spawned.into_iter().enumerate().map(|(thread, spawned)| match spawned {
            Some(spawned) => spawned.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            None => work(thread),
        });
        results.collect()
    })
}
