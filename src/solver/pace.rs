//! One thread's view of the budget, and its reports to the watcher.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::monitor::{Monitor, Sample};
use super::rank::Rank;
use super::stand_ins::SpeltOut;
use crate::model::Timetable;

const SAMPLE_EVERY: Duration = Duration::from_millis(50);
/// A better timetable is handed over with one sample in this many.
const SAMPLES_A_TIMETABLE: u32 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Budget {
    /// Wall time for the whole solve, construction included.
    Time(Duration),
    /// Steps for each thread. With the same seed and thread count, the solve repeats exactly.
    Steps(u64),
}

/// A timetable as the plots show it, in the judge's terms.
#[derive(Clone, Copy, Default)]
pub struct Figures {
    pub penalty: i64,
    pub unplaced: usize,
}

/// Where one thread's search stands.
pub struct Report {
    pub current: Figures,
    pub best: (Rank, Figures),
    /// The moves that it has tried so far, and those that it has made.
    pub moves: (u64, u64),
}

/// The best that any thread has reported.
struct Leader {
    best: (Rank, Figures),
    /// The last timetable handed over. It outlives a thread that crashes.
    handed_over: Option<(Rank, Timetable)>,
}

/// What the threads of one solve share. They touch it between batches, never in the inner loop.
pub struct Race<'a> {
    budget: Budget,
    until_feasible: bool,
    monitor: &'a Monitor,
    began: Instant,
    /// The fewest steps in which a thread has reached the goal. The others run on to the same count,
    /// so that who wins does not depend on which of them ran faster.
    finish_line: AtomicU64,
    leader: Mutex<Leader>,
    /// What the threads solve in the place of a project with stand-ins.
    pub spelt_out: Option<SpeltOut>,
    /// What each thread has spent before its search begins.
    pub earlier_steps: u64,
}

impl<'a> Race<'a> {
    /// The budget counts from now.
    pub fn new(budget: Budget, until_feasible: bool, monitor: &'a Monitor) -> Race<'a> {
        let leader = Mutex::new(Leader { best: (Rank::WORST, Figures::default()), handed_over: None });
        Race {
            budget,
            until_feasible,
            monitor,
            began: Instant::now(),
            finish_line: AtomicU64::new(u64::MAX),
            leader,
            spelt_out: None,
            earlier_steps: 0,
        }
    }

    /// A thread's timetable, in the project's own rooms.
    pub fn put_back(&self, timetable: Timetable) -> Timetable {
        self.spelt_out.as_ref().map(|it| it.put_back(&timetable)).unwrap_or(timetable)
    }

    pub fn elapsed(&self) -> Duration {
        self.began.elapsed()
    }

    pub fn best_reported(&self) -> Option<(Rank, Timetable)> {
        self.leader.lock().unwrap_or_else(PoisonError::into_inner).handed_over.clone()
    }
}

pub struct Pace<'a> {
    race: &'a Race<'a>,
    /// Only one thread is plotted.
    is_plotted: bool,
    pub steps: u64,
    /// For the plots, in the judge's unit. `None` during construction.
    pub temperature: Option<f64>,
    elapsed: Duration,
    next_report: Duration,
    reports: u32,
    /// The search's own count of moves tried at the last call, and its counts at the last report.
    tried: u64,
    reported: (u64, u64),
}

impl<'a> Pace<'a> {
    pub fn new(race: &'a Race<'a>, thread: usize) -> Pace<'a> {
        Pace {
            race,
            is_plotted: thread == 0,
            steps: race.earlier_steps,
            temperature: None,
            elapsed: race.elapsed(),
            next_report: Duration::ZERO,
            reports: 0,
            tried: 0,
            reported: (0, 0),
        }
    }

    /// The share of the budget that is gone, from 0 to 1.
    pub fn spent(&self) -> f64 {
        let (used, allowed) = match self.race.budget {
            Budget::Time(time) => (self.elapsed.as_secs_f64(), time.as_secs_f64()),
            Budget::Steps(steps) => (self.steps as f64, steps as f64),
        };
        if used < allowed { used / allowed } else { 1.0 }
    }

    pub fn is_until_feasible(&self) -> bool {
        self.race.until_feasible
    }

    /// Whether no search could do better, or none was asked to.
    pub fn is_goal(&self, rank: Rank) -> bool {
        rank.is_complete() && (self.is_until_feasible() || rank.cost == 0)
    }

    /// Counts steps, and says whether there may be more.
    pub fn goes_on(&mut self, steps: u64, best: Rank) -> bool {
        self.steps += steps;
        self.elapsed = self.race.elapsed();
        self.race.monitor.note_unplaced(best.shortfall.1);
        if self.is_goal(best) {
            self.race.finish_line.fetch_min(self.steps, Ordering::Relaxed);
            return false;
        }
        self.spent() < 1.0
            && self.steps <= self.race.finish_line.load(Ordering::Relaxed)
            && !self.race.monitor.is_stopped()
    }

    /// The same, for a search that keeps its own count of the moves that it has `tried`.
    pub fn goes_on_at(&mut self, tried: u64, best: Rank) -> bool {
        let steps = tried - std::mem::replace(&mut self.tried, tried);
        self.goes_on(steps, best)
    }

    pub fn is_report_due(&self) -> bool {
        self.elapsed >= self.next_report
    }

    /// `timetable` makes the thread's best, and is called only if that is wanted.
    pub fn report(&mut self, report: Report, timetable: impl FnOnce() -> Timetable) {
        let (tried, made) = std::mem::replace(&mut self.reported, report.moves);
        if let Ok(mut leader) = self.race.leader.try_lock() {
            let rank = report.best.0;
            if rank < leader.best.0 {
                leader.best = report.best;
            }
            let is_news = leader.handed_over.as_ref().is_none_or(|(earlier, _)| rank < *earlier);
            if is_news && self.reports.is_multiple_of(SAMPLES_A_TIMETABLE) {
                let timetable = timetable();
                if self.race.monitor.hand_over(self.race.put_back(timetable.clone())) {
                    leader.handed_over = Some((rank, timetable));
                }
            }
            if self.is_plotted {
                let (tried, made) = (report.moves.0.saturating_sub(tried), report.moves.1.saturating_sub(made));
                self.race.monitor.record(Sample {
                    seconds: self.race.elapsed().as_secs_f64(),
                    spent: self.spent(),
                    penalty: report.current.penalty,
                    unplaced: report.current.unplaced,
                    best_penalty: leader.best.1.penalty,
                    best_unplaced: leader.best.1.unplaced,
                    temperature: self.temperature,
                    acceptance: made as f64 / tried.max(1) as f64,
                });
            }
        }
        // However large the project, reporting takes a small share of the time.
        let took = self.race.elapsed() - self.elapsed;
        self.next_report = self.elapsed + SAMPLE_EVERY.max(20 * took);
        self.reports += 1;
    }
}
