//! One walk of a repair, which works like an auction.
//!
//! An event that is out takes the place, at home or elsewhere, that costs least: one move unless it is home, and the
//! weights of those that it turns out. Its own weight then becomes what it would cost to turn it out again, and a
//! little more. So the search learns which events have nowhere else to go, and leaves them where they are.

use super::homes::Homes;
use crate::solver::general::board::Board;
use crate::solver::general::costs::Costs;
use crate::solver::general::ejection::Ejection;
use crate::solver::general::time::{Change, Spot};
use crate::solver::random::Random;

pub const BATCH: u64 = 64;

// All weights are in moves.
/// An event at home, before anything is known of it; and the most that is remembered of one between walks.
const UNTRIED: f32 = 2.0;
const MOST_REMEMBERED: f32 = 7.0;
/// An event that had moved before the walk.
const STRAY: f32 = 0.3;
const RETIMING: f32 = 0.1;
/// Chance adds up to this to each start, and so decides between those that are nearly as good.
const NOISE: f32 = 0.6;
/// For an event with no other place at all.
const HEAVIEST: f32 = 1e6;

pub struct Walker<'a, 'b> {
    pub board: &'b mut Board<'a>,
    pub homes: Homes<'b>,
    pub random: &'b mut Random,
    ejection: Ejection,
    /// What it weighs to turn each event out of where it is: one of the two below.
    weights: Vec<f32>,
    at_home: Vec<f32>,
    elsewhere: Vec<f32>,
    /// How much an event gains each time that it is placed.
    bid: f32,
    plan: Vec<Change>,
    other_plan: Vec<Change>,
    /// Where each event that this walk has touched was before it.
    journal: Vec<Change>,
    is_touched: Vec<bool>,
    /// The events that were out before the walk, and that it leaves alone.
    is_spared: Vec<bool>,
    /// The events that had no place at any price when they were last tried, as when a pin is in a closed room.
    is_cornered: Vec<bool>,
}

impl<'a, 'b> Walker<'a, 'b> {
    pub fn new(board: &'b mut Board<'a>, homes: &'b [Spot], random: &'b mut Random) -> Walker<'a, 'b> {
        let (instance, homes) = (board.instance, Homes::new(board, homes));
        let events = instance.events.len();
        Walker {
            ejection: Ejection::new(board),
            weights: (0..events).map(|event| if homes.is_home(board, event) { UNTRIED } else { STRAY }).collect(),
            at_home: vec![UNTRIED; events],
            elsewhere: vec![0.0; events],
            bid: 0.0,
            plan: Vec::new(),
            other_plan: Vec::new(),
            journal: Vec::new(),
            is_touched: vec![false; events],
            is_cornered: vec![false; events],
            is_spared: vec![false; events],
            board,
            homes,
            random,
        }
    }

    /// Gives up after `length` placings, with `slack` more events moved than at its start, or when `goes_on` says so,
    /// which is asked after each [`BATCH`]. Returns its placings.
    pub fn walk(&mut self, length: u64, slack: i64, mut goes_on: impl FnMut() -> bool) -> u64 {
        let moved = self.homes.upheaval.moved;
        // Once all events are in, the aim is fewer moves, and some walks keep calling strays home to get there.
        let recalls = if self.is_full() { self.random.pick(&[0, 10, 20, 40]) } else { 0 };
        self.bid = self.random.pick(&[0.2, 0.6, 1.5]);
        self.disturb();
        for placings in 1..=length {
            let (early, late) = self.board.waiting.split_at(self.random.below(self.board.waiting.len().max(1)));
            let next = late.iter().chain(early).copied().find(|&event| !self.is_spared[event]);
            if next.is_none() || placings % 8 == 0 {
                self.fill_free_homes();
            }
            let is_over = placings % BATCH == 0 && !goes_on();
            if is_over || next.is_none_or(|event| !self.place(event)) || self.homes.upheaval.moved > moved + slack {
                return placings;
            }
            if self.homes.upheaval.moved > moved && self.random.below(100) < recalls {
                self.recall();
            }
        }
        length
    }

    /// Whether every event is in that can be.
    pub fn is_full(&self) -> bool {
        self.board.waiting.iter().all(|&event| self.is_cornered[event])
    }

    fn disturb(&mut self) {
        self.is_spared.fill(false);
        self.board.waiting.iter().for_each(|&event| self.is_spared[event] = true);
        if !self.board.waiting.is_empty() && (self.homes.strays.is_empty() || self.random.below(4) != 0) {
            self.is_spared[self.random.pick(&self.board.waiting)] = false;
            return;
        }
        // Events that stand in each other's way can often go home only together.
        for _ in 0..1 + self.random.below(4) {
            let Some(&event) = self.homes.strays.get(self.random.below(self.homes.strays.len())) else { return };
            self.plan.clear();
            self.plan.push(Change::out(event));
            self.make(0.0);
            if self.random.below(2) == 0 && self.plan_home(event).is_some() {
                self.make(self.at_home[event]);
            }
        }
    }

    fn fill_free_homes(&mut self) {
        let mut index = 0;
        while let Some(&event) = self.homes.strays.get(index) {
            let (board, home) = (&self.board, self.homes.spots[event]);
            let is_free = self.homes.is_open[event]
                && board.blocked(event, home.time).count() == 0
                && board.room_fits(event, home, &[]);
            let has_gone =
                is_free && self.plan_home(event).is_some() && self.plan.len() == 1 && self.make(self.at_home[event]);
            index = if has_gone { 0 } else { index + 1 };
        }
    }

    /// Sends home the one of a few strays that turns out least.
    fn recall(&mut self) {
        let mut lightest: Option<(f32, usize)> = None;
        for _ in 0..self.homes.strays.len().min(4) {
            let event = self.random.pick(&self.homes.strays);
            let weight = self.plan_home(event).filter(|&weight| lightest.is_none_or(|(least, _)| weight < least));
            lightest = weight.map(|weight| (weight, event)).or(lightest);
        }
        if let Some((weight, event)) = lightest {
            self.at_home[event] = self.at_home[event].max(weight + self.bid).min(HEAVIEST);
            self.plan_home(event);
            self.make(self.at_home[event]);
        }
    }

    /// Returns the weight of those that the plan turns out.
    fn plan_home(&mut self, event: usize) -> Option<f32> {
        let home = self.homes.spots[event];
        (self.homes.is_open[event] && self.ejection.plan_at(self.board, event, home, &self.weights, &mut self.plan))
            .then(|| self.weigh(&self.plan))
    }

    fn weigh(&self, plan: &[Change]) -> f32 {
        plan[1..].iter().map(|change| self.weights[change.event]).sum()
    }

    fn place(&mut self, event: usize) -> bool {
        let home = self.homes.spots[event];
        let instance = self.board.instance;
        for &time in instance.open_times(event) {
            let chance = self.random.below(1024) as f32 / 1024.0;
            self.ejection.tolls[instance.option(event, time)] =
                RETIMING * f32::from(time != home.time) + NOISE * chance;
        }
        (self.ejection.shunned, self.ejection.is_thorough) = (home, true);
        let at_home = self.plan_home(event);
        let has_other =
            self.ejection.plan(self.board, event, &self.weights, f32::MAX, self.random, &mut self.other_plan);
        self.is_cornered[event] = at_home.is_none() && !has_other;
        let elsewhere = if has_other { self.weigh(&self.other_plan) } else { HEAVIEST };
        if at_home.is_some_and(|weight| weight <= 1.0 + elsewhere) {
            self.at_home[event] = (1.0 + elsewhere + self.bid).min(HEAVIEST);
            return self.make(self.at_home[event]);
        }
        std::mem::swap(&mut self.plan, &mut self.other_plan);
        self.elsewhere[event] = (self.elsewhere[event].max(elsewhere) + self.bid).min(HEAVIEST);
        has_other && self.make(self.elsewhere[event])
    }

    /// Carries the plan out, and gives its event a new weight.
    fn make(&mut self, weight: f32) -> bool {
        if !self.board.admits(&self.plan) {
            return false;
        }
        for &Change { event, .. } in &self.plan {
            if !std::mem::replace(&mut self.is_touched[event], true) {
                self.journal.push(Change { event, to: self.board.spots[event] });
            }
        }
        self.weights[self.plan[0].event] = weight;
        self.homes.apply(self.board, &self.plan);
        true
    }

    /// Keeps the walk, or undoes it. `costs` follow the walks that are kept.
    pub fn end(&mut self, is_kept: bool, costs: &mut Costs) {
        self.plan.clear();
        self.plan
            .extend(self.journal.iter().map(|&Change { event, .. }| Change { event, to: self.board.spots[event] }));
        if is_kept {
            costs.try_changes(&self.plan);
            costs.keep();
        } else {
            self.homes.apply(self.board, &self.journal);
        }
        for Change { event, .. } in self.journal.drain(..) {
            // What was learnt fades, because it was learnt in a timetable that is no longer there.
            self.at_home[event] = 1.0 + 0.9 * (self.at_home[event].min(MOST_REMEMBERED) - 1.0);
            self.weights[event] = if self.homes.is_home(self.board, event) { self.at_home[event] } else { STRAY };
            (self.elsewhere[event], self.is_touched[event]) = (0.0, false);
        }
    }
}
