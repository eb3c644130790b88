//! Repair: a complete timetable that differs from a given one as little as it can.
//!
//! A *walk* places an event that is out, or takes out a few that have moved, and then places whatever that
//! turns out. It is kept or undone as a whole, as a move is in annealing.

mod homes;
mod walk;

use super::best::Best;
use super::board::Board;
use super::costs::Costs;
use super::time::Spot;
use crate::solver::pace::Pace;
use crate::solver::random::Random;
use crate::solver::rank::Rank;
use walk::{BATCH, Walker};

/// The mean of how many more moves a walk may leave behind, in thousandths.
const TEMPERATURE: f32 = 400.0;
/// The placings of the shortest walk. Where walks keep failing, some go twice as far and half as often, and so on.
const SHORTEST: u64 = 100;
/// The search ends after this many placings without a better timetable, for each event that had to move,
/// and `EXTRA_PATIENCE` for each further one that it has moved.
const PATIENCE: u64 = 10_000;
const EXTRA_PATIENCE: u64 = 250_000;
const STEPS_A_PLACING: u64 = 16;

/// The board holds as much of `homes` as is legal.
pub fn repair(board: &mut Board, homes: &[Spot], best: &mut Best, random: &mut Random, pace: &mut Pace) {
    let mut costs = Costs::of(board.instance, &board.spots);
    let mut walker = Walker::new(board, homes, random);
    let (displaced, mut patience) = (walker.homes.upheaval.moved, 0);
    let (mut best_penalty, mut idle, mut failures) = (i64::MAX, 0, 0u32);
    let mut goes_on = true;
    loop {
        let (shortfall, upheaval) = (walker.board.waiting.shortfall(), walker.homes.upheaval);
        let (rank, penalty) =
            (Rank { shortfall, cost: upheaval.as_cost() }, costs.total + walker.board.workloads.total.cost);
        if (rank, penalty) < (best.rank, best_penalty) {
            idle = if rank < best.rank { 0 } else { idle };
            patience = PATIENCE * displaced as u64 + EXTRA_PATIENCE * (upheaval.moved - displaced).max(0) as u64;
            (best.rank, best_penalty) = (Rank::WORST, penalty);
            best.consider(walker.board, rank.cost);
        }
        if !goes_on || rank.is_complete() && walker.homes.strays.is_empty() || walker.is_full() && idle > patience {
            return;
        }
        let doublings = (failures + 1).trailing_zeros().min(if walker.is_full() { 6 } else { 7 });
        // Until every event is in, a walk may stray further the longer that takes.
        let slack = if walker.is_full() { 40 } else { 10 + i64::from(failures / 8) };
        let placings = walker.walk(SHORTEST << doublings, slack, || pace.goes_on(STEPS_A_PLACING * BATCH, best.rank));
        let allowed = upheaval.weight() + walker.random.allowance(TEMPERATURE);
        let after = walker.board.waiting.shortfall();
        walker.end(after < shortfall || after == shortfall && walker.homes.upheaval.weight() <= allowed, &mut costs);
        (idle, failures) = (idle + placings, if after < shortfall { 0 } else { (failures + 1) % (1 << 24) });
        goes_on = best.goes_on(STEPS_A_PLACING * (placings % BATCH), walker.board, pace);
    }
}
