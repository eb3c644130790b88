//! One thread's search: the board with its costs, and the one way in which a move is made.

use multiversion::multiversion;

use super::best::Best;
use super::board::Board;
use super::costs::{Costs, Walk};
use super::instance::Instance;
use super::time::Change;
use crate::solver::random::Random;

/// In a debug build, a project of up to this many events is costed from scratch after each move.
const RECOUNTED: usize = 40;

pub struct Search<'a> {
    pub instance: &'a Instance,
    pub board: Board<'a>,
    pub costs: Costs<'a>,
    pub random: Random,
    pub best: Best,
    /// The move being proposed.
    pub changes: Vec<Change>,
    pub walks: Vec<Walk>,
    pub found: Vec<u32>,
    /// Moves considered, and moves made.
    pub steps: u64,
    pub made: u64,
}

impl<'a> Search<'a> {
    pub fn new(board: Board<'a>, best: Best, random: Random) -> Search<'a> {
        let (instance, costs) = (board.instance, Costs::of(board.instance, &board.spots));
        let mut search = Search {
            instance,
            board,
            costs,
            random,
            best,
            changes: Vec::new(),
            walks: Vec::new(),
            found: Vec::new(),
            steps: 0,
            made: 0,
        };
        search.consider();
        search
    }

    #[inline(always)]
    pub fn cost(&self) -> i64 {
        self.costs.total + self.board.workloads.total.cost
    }

    #[inline(always)]
    fn consider(&mut self) {
        let cost = self.cost();
        self.best.consider(&mut self.board, cost);
    }

    /// What the wishes about an event's workloads cost now, which is the most that moving it could save of them.
    #[inline(always)]
    pub fn at_stake(&self, event: usize) -> i64 {
        let workloads = &self.board.workloads;
        if workloads.total.cost == 0 {
            return 0;
        }
        self.instance.limits.of_event[event].iter().map(|&it| workloads.standings[it as usize].cost).sum()
    }

    /// Makes `changes` if they are legal and add at most `allowance` to the cost.
    #[inline(always)]
    pub fn attempt(&mut self, allowance: i64) -> bool {
        attempt(self, allowance)
    }
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt+popcnt", "x86_64+sse4.2+popcnt"))]
fn attempt(search: &mut Search, allowance: i64) -> bool {
    let Search { instance, board, costs, changes, .. } = search;
    if !board.admits(changes) {
        return false;
    }
    let before = board.workloads.total.cost;
    board.workloads.try_changes(instance, changes);
    let after = board.workloads.total;
    if after.excess > 0 || costs.try_changes(changes) + after.cost - before > allowance {
        costs.undo();
        board.workloads.undo(instance);
        return false;
    }
    costs.keep();
    board.apply(changes);
    search.consider();
    search.made += 1;
    let (instance, spots) = (search.instance, &search.board.spots);
    debug_assert!(spots.len() > RECOUNTED || search.cost() == Costs::from_scratch(instance, spots));
    true
}
