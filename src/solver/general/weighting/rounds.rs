//! In each round, each fault gains weight and one of its events moves.

use super::draft::{Draft, Fault};
use super::moves::Mover;
use crate::solver::curve::geometric;
use crate::solver::general::instance::Instance;
use crate::solver::general::time::{Change, Spot};
use crate::solver::random::Random;

// Tuned on FET's examples and on generated terms of 500 and 1,300 events.
/// What a fault gains in a round, and once more if no move is found. A limit has more events, so it gains less.
const RAISE: i32 = 12;
const RAISE_OF_LIMIT: i32 = 8;
/// A fault gains this many times as much where its event takes others along into one room. Tuned on `make-tied sections`.
const BOUND: i32 = 3;
/// Of so many draws among a fault's events, the one that has waited longest has the turn.
const DRAWS: usize = 4;
/// The weights fade after this many faults have had their turn, or after this many rounds if that is later.
const TURNS_A_FADE: usize = 250;
const ROUNDS_A_FADE: usize = 3;
/// A move may add a random share of what its events weigh, with this mean.
const NOISE: f32 = 0.1;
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
    /// When each event last had one, or moved.
    last_turns: Vec<usize>,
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
        Weighting {
            draft,
            mover,
            faults,
            turns: 0,
            last_turns: vec![0; spots.len()],
            since_fade: 0,
            since_review: usize::MAX,
            fewest,
        }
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
        for &Change { event, .. } in &self.mover.chosen {
            self.draft.find_faults(event, &mut self.faults);
            self.last_turns[event] = self.last_turns[event].max(self.turns);
        }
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
            let (events, raise) = match fault {
                Fault::Pair(a, b) | Fault::Room(a, b) => (&[a, b][..], RAISE),
                Fault::Limit(index, _) => (&instance.limits.workloads[index].events[..], RAISE_OF_LIMIT),
            };
            // The one that has just come would only go back.
            let drawn = (0..DRAWS).map(|_| random.pick(events));
            let event = drawn.min_by_key(|&it| self.last_turns[it]).unwrap_or(events[0]);
            let raise = if instance.links.is_bound(event) { BOUND * raise } else { raise };
            let raise = (raise as f32 * heat + random.fraction() as f32) as i32;
            if self.draft.spots[event].is_placed() && self.draft.raise(fault, raise) {
                turns += 1;
                self.last_turns[event] = self.turns + turns;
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
