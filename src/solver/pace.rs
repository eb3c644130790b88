//! One thread's view of the budget, and its reports to the watcher.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::best::{Best, Rank};
use super::board::Board;
use super::costs::Costs;
use super::instance::{Instance, Spot};
use super::search::Search;
use super::{Budget, Monitor, Sample, Settings, Start};

const SAMPLE_EVERY: Duration = Duration::from_millis(50);
/// A better timetable is handed over with one sample in this many.
const SAMPLES_A_TIMETABLE: u32 = 4;

/// What the threads of one solve share. They touch it between batches, never in the inner loop.
pub struct Race<'a> {
    settings: &'a Settings,
    monitor: &'a Monitor,
    began: Instant,
    /// The fewest steps in which a thread has reached the goal. The others run on to the same count,
    /// so that who wins does not depend on which of them ran faster.
    finish_line: AtomicU64,
    /// The best timetable reported, which outlives a thread that crashes, and the rank of the best handed over.
    leaders: Mutex<(Best, Rank)>,
}

impl<'a> Race<'a> {
    pub fn new(settings: &'a Settings, monitor: &'a Monitor, began: Instant) -> Race<'a> {
        let leaders = Mutex::new((Best::new(0), Rank::WORST));
        Race { settings, monitor, began, finish_line: AtomicU64::new(u64::MAX), leaders }
    }

    pub fn best_reported(&self) -> Option<Best> {
        let leaders = self.leaders.lock().unwrap_or_else(PoisonError::into_inner);
        (leaders.0.rank != Rank::WORST).then(|| leaders.0.clone())
    }
}

pub struct Pace<'a> {
    race: &'a Race<'a>,
    instance: &'a Instance,
    /// Only one thread is plotted.
    is_plotted: bool,
    pub steps: u64,
    elapsed: Duration,
    next_report: Duration,
    reports: u32,
    /// The search's own counts of steps, at the last call and the last report, and of moves made.
    searched: u64,
    reported: (u64, u64),
    temperature: Option<f32>,
}

impl<'a> Pace<'a> {
    pub fn new(race: &'a Race<'a>, instance: &'a Instance, thread: usize) -> Pace<'a> {
        let (elapsed, next_report) = (race.began.elapsed(), Duration::ZERO);
        Pace {
            race,
            instance,
            is_plotted: thread == 0,
            temperature: None,
            steps: 0,
            elapsed,
            next_report,
            reports: 0,
            searched: 0,
            reported: (0, 0),
        }
    }

    /// The share of the budget that is gone, from 0 to 1.
    pub fn spent(&self) -> f64 {
        let (used, allowed) = match self.race.settings.budget {
            Budget::Time(time) => (self.elapsed.as_secs_f64(), time.as_secs_f64()),
            Budget::Steps(steps) => (self.steps as f64, steps as f64),
        };
        if used < allowed { used / allowed } else { 1.0 }
    }

    pub fn is_until_feasible(&self) -> bool {
        self.race.settings.until_feasible
    }

    /// Whether no search could do better, or none was asked to.
    pub fn is_goal(&self, rank: Rank) -> bool {
        rank.is_complete() && (self.is_until_feasible() || rank.cost == 0)
    }

    /// Counts steps, and says whether there may be more.
    pub fn goes_on(&mut self, steps: u64, best: Rank) -> bool {
        self.steps += steps;
        self.elapsed = self.race.began.elapsed();
        if self.is_goal(best) {
            self.race.finish_line.fetch_min(self.steps, Ordering::Relaxed);
            return false;
        }
        self.spent() < 1.0
            && self.steps <= self.race.finish_line.load(Ordering::Relaxed)
            && !self.race.monitor.is_stopped()
    }

    pub fn construction_goes_on(&mut self, steps: u64, board: &Board, best: &Best) -> bool {
        let goes_on = self.goes_on(steps, best.rank);
        if goes_on && self.elapsed >= self.next_report {
            let current = self.costed(Rank { shortfall: board.shortfall(), cost: i64::MAX }, &board.spots);
            self.report(current, (self.costed(best.rank, &best.spots), &best.spots), None, 0.0);
        }
        goes_on
    }

    /// `is_costed` is false while the search's costs lag behind its board.
    pub fn search_goes_on(&mut self, search: &Search, temperature: Option<f32>, is_costed: bool) -> bool {
        let steps = search.steps - std::mem::replace(&mut self.searched, search.steps);
        let goes_on = self.goes_on(steps, search.best.rank);
        if goes_on && self.elapsed >= self.next_report {
            self.report_on(search, temperature, is_costed);
        }
        self.temperature = temperature;
        goes_on
    }

    /// The last sample, of a search whose costs are up to date.
    pub fn report_end(&mut self, search: &Search) {
        self.elapsed = self.race.began.elapsed();
        self.report_on(search, self.temperature, true);
    }

    fn report_on(&mut self, search: &Search, temperature: Option<f32>, is_costed: bool) {
        let (steps, made) = std::mem::replace(&mut self.reported, (search.steps, search.made));
        let acceptance = (search.made - made) as f64 / (search.steps - steps).max(1) as f64;
        let cost = if is_costed { search.costs.total } else { i64::MAX };
        let current = self.costed(Rank { shortfall: search.board.shortfall(), cost }, &search.board.spots);
        let best = self.costed(search.best.rank, &search.best.spots);
        self.report(current, (best, &search.best.spots), temperature, acceptance);
    }

    /// A timetable that was reached without costs has them counted afresh for the plots.
    fn costed(&self, rank: Rank, spots: &[Spot]) -> Rank {
        if rank.cost == i64::MAX { Rank { cost: Costs::of(self.instance, spots).total, ..rank } } else { rank }
    }

    fn report(&mut self, current: Rank, (best, spots): (Rank, &[Spot]), temperature: Option<f32>, acceptance: f64) {
        if let Ok(mut leaders) = self.race.leaders.try_lock() {
            let (leader, handed_over) = &mut *leaders;
            if best < leader.rank {
                spots.clone_into(&mut leader.spots);
                leader.rank = best;
            }
            if best < *handed_over && self.reports.is_multiple_of(SAMPLES_A_TIMETABLE) {
                let timetable = self.instance.timetable(spots);
                *handed_over = if self.race.monitor.hand_over(timetable) { best } else { *handed_over };
            }
            if self.is_plotted {
                let (instance, hopeless) = (self.instance, self.instance.hopeless);
                // A repair ranks timetables by how much they change.
                let is_repair = self.race.settings.start == Start::Repair;
                let best_cost = if is_repair { Costs::of(instance, &leader.spots).total } else { leader.rank.cost };
                self.race.monitor.record(Sample {
                    seconds: self.elapsed.as_secs_f64(),
                    spent: self.spent(),
                    penalty: instance.penalty(current.cost),
                    unplaced: hopeless + current.shortfall.1,
                    best_penalty: instance.penalty(best_cost),
                    best_unplaced: hopeless + leader.rank.shortfall.1,
                    temperature: temperature.map(|temperature| instance.degrees(temperature)),
                    acceptance,
                });
            }
        }
        // However large the project, reporting takes a small share of the time.
        let took = self.race.began.elapsed() - self.elapsed;
        self.next_report = self.elapsed + SAMPLE_EVERY.max(20 * took);
        self.reports += 1;
    }
}
