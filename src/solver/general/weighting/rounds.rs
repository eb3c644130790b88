//! In each round, each fault gains weight and one of its events moves.

use super::draft::{Draft, Fault};
use super::moves::Mover;
use crate::solver::curve::geometric;
use crate::solver::general::instance::Instance;
use crate::solver::general::time::{Change, Spot};
use crate::solver::random::Random;

// Tuned on FET's examples and on generated terms of 500 events.
/// What a fault gains in a round, and once more if no move is found. A limit has more events, so it gains less.
const RAISE: i32 = 12;
const RAISE_OF_LIMIT: i32 = 6;
/// The weights fade after this many faults have had their turn, or after this many rounds if that is later.
const TURNS_A_FADE: usize = 300;
const ROUNDS_A_FADE: usize = 4;
/// A move may add a random share of what its events weigh, with this mean.
const NOISE: f32 = 0.15;
/// Projects differ in the heat that suits them, so gains and noise are scaled by one that falls again and again,
/// each time over so many turns for each event.
const HOTTEST: f32 = 1.4;
const COLDEST: f32 = 0.45;
const TURNS_A_CYCLE: usize = 40;
/// The share of turns in which an event takes along those that are tied to it.
const WITH_TIES: f64 = 0.8;
/// The workloads that are not watched are looked at after this many turns for each event.
const TURNS_A_REVIEW: usize = 1;

pub struct Weighting<'a> {
    pub(super) draft: Draft<'a>,
    mover: Mover,
    pub(super) faults: Vec<Fault>,
    turns: usize,
    since_fade: usize,
    since_review: usize,
    /// The draft that had the fewest faults, and how many.
    pub fewest: (usize, Vec<Spot>),
}

impl<'a> Weighting<'a> {
    /// Begins with the events that `spots` has.
    pub fn new(instance: &'a Instance, spots: &[Spot]) -> Weighting<'a> {
        let mut draft = Draft::empty(instance);
        spots.iter().enumerate().for_each(|(event, &to)| draft.put(Change { event, to }));
        let (mover, faults, fewest) = (Mover::default(), Vec::new(), (usize::MAX, spots.to_vec()));
        Weighting { draft, mover, faults, turns: 0, since_fade: 0, since_review: usize::MAX, fewest }
    }

    /// Puts an event in before the first round, unless it has no open room at any time.
    pub fn insert(&mut self, event: usize, random: &mut Random) {
        for with_ties in [true, false] {
            if !self.draft.spots[event].is_placed() {
                self.shift(event, with_ties, 0.0, random);
            }
        }
    }

    fn shift(&mut self, event: usize, with_ties: bool, noise: f32, random: &mut Random) -> bool {
        let allowance = |weight: i64, random: &mut Random| random.allowance(noise * weight as f32);
        let is_moved = self.mover.shift(&mut self.draft, (event, with_ties), allowance, random);
        self.mover.chosen.iter().for_each(|it| self.draft.find_faults(it.event, &mut self.faults));
        is_moved
    }

    /// Returns how many turns it gave.
    pub fn round(&mut self, random: &mut Random) -> usize {
        let (instance, mut turns) = (self.draft.instance, 0);
        let cycle = TURNS_A_CYCLE * instance.events.len();
        let heat = geometric(&[(0.0, HOTTEST), (1.0, COLDEST)], (self.turns % cycle) as f32 / cycle as f32);
        random.shuffle(&mut self.faults);
        for at in 0..self.faults.len() {
            let fault = self.faults[at];
            let (event, raise) = match fault {
                Fault::Pair(a, b) | Fault::Room(a, b) => (random.pick(&[a, b]), RAISE),
                Fault::Limit(index, _) => (random.pick(&instance.limits.workloads[index].events), RAISE_OF_LIMIT),
            };
            let raise = (raise as f32 * heat + random.fraction() as f32) as i32;
            if self.draft.spots[event].is_placed() && self.draft.raise(fault, raise) {
                turns += 1;
                if !self.shift(event, random.fraction() < WITH_TIES, NOISE * heat, random) {
                    self.draft.raise(fault, raise);
                }
            }
        }
        self.turns += turns;
        self.faults.retain(|&fault| self.draft.raise(fault, 0));
        (self.since_fade, self.since_review) = (self.since_fade + turns, self.since_review.saturating_add(turns));
        if self.faults.is_empty() || self.since_review > TURNS_A_REVIEW * instance.events.len() {
            self.since_review = 0;
            self.draft.review_workloads(&mut self.faults);
        }
        self.faults.sort_unstable();
        self.faults.dedup();
        if self.faults.len() < self.fewest.0 {
            self.fewest.0 = self.faults.len();
            self.fewest.1.clone_from(&self.draft.spots);
        }
        if self.since_fade > TURNS_A_FADE.max(ROUNDS_A_FADE * self.faults.len()) {
            self.since_fade = 0;
            self.draft.weights.fade();
        }
        turns
    }
}
