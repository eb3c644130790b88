//! Repair: a complete timetable that differs from a given one as little as it can.
//!
//! A *walk* disturbs the timetable, by placing an event that is out or sending one that has moved home
//! again, and then places whatever that turns out. Events that are still at home weigh most, so the walk
//! keeps to those that have moved anyway. It is kept or undone as a whole, as a move is in annealing.

use super::best::{Best, Rank};
use super::board::{Board, Change};
use super::costs::Costs;
use super::dice::Dice;
use super::ejection::Ejection;
use super::instance::{Instance, Spot};
use super::pace::Pace;

/// What a change of time weighs beside a move of any kind, and what turning out an event that has moved already does.
const RETIMED: f32 = 0.2;
const AWAY: f32 = 0.3;
/// The mean of how many more moves a walk may leave behind, in thousandths.
const TEMPERATURE: f32 = 200.0;
/// A complete timetable is taken as the best after this many walks without a better one, for each event moved.
const PATIENCE: u64 = 12_000;
const STEPS_A_PLACING: u64 = 16;

/// How far a timetable is from home. Less is better, in this order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Upheaval {
    moved: i64,
    retimed: i64,
    /// The students and staff of the events that have moved.
    people: i64,
}

impl Upheaval {
    fn as_cost(self) -> i64 {
        self.moved << 44 | self.retimed << 26 | self.people.min((1 << 26) - 1)
    }

    /// In thousandths of a move.
    fn weight(self) -> i64 {
        1000 * self.moved + (1000.0 * RETIMED) as i64 * self.retimed + self.people / 8
    }
}

struct Repair<'a, 'b> {
    board: &'b mut Board<'a>,
    dice: &'b mut Dice,
    homes: &'b [Spot],
    upheaval: Upheaval,
    ejection: Ejection,
    weights: Vec<f32>,
    plan: Vec<Change>,
    /// Where each event that this walk has touched was before it.
    journal: Vec<Change>,
    is_touched: Vec<bool>,
    /// The events that were out before the walk, and that it leaves alone.
    is_spared: Vec<bool>,
    /// The events that are placed, and not at home.
    strays: Vec<usize>,
}

/// The board holds as much of `homes` as is legal.
pub fn repair(board: &mut Board, homes: &[Spot], best: &mut Best, dice: &mut Dice, pace: &mut Pace) {
    let instance = board.instance;
    let mut costs = Costs::of(instance, &board.spots);
    let events = instance.events();
    let mut repair = Repair {
        upheaval: Upheaval::default(),
        ejection: Ejection::new(instance),
        weights: vec![0.0; events],
        plan: Change::buffer(instance),
        journal: Vec::new(),
        is_touched: vec![false; events],
        is_spared: vec![false; events],
        strays: Vec::new(),
        board,
        dice,
        homes,
    };
    for event in 0..events {
        repair.count(event, 1);
        repair.settle(event);
    }
    let rank = |repair: &Repair| Rank { shortfall: repair.board.shortfall(), cost: repair.upheaval.as_cost() };
    let (mut best_penalty, mut idle, mut failures) = (i64::MAX, 0, 0);
    loop {
        if (rank(&repair), costs.total) < (best.rank, best_penalty) {
            idle = if rank(&repair) < best.rank { 0 } else { idle };
            (best.rank, best_penalty) = (Rank::WORST, costs.total);
            best.consider(repair.board, repair.upheaval.as_cost());
        }
        let is_complete = repair.board.waiting.is_empty();
        if is_complete && (repair.strays.is_empty() || idle > PATIENCE * (1 + repair.strays.len() as u64)) {
            return;
        }
        idle += 1;
        let before = (repair.board.shortfall(), repair.upheaval);
        // Most walks are short. Where short ones keep failing, a few go further, each twice as far and half as often.
        let length = if is_complete { 12 } else { 12 << (failures + 1u32).trailing_zeros().min(12) };
        let placings = repair.walk(length);
        let allowance = repair.dice.allowance(TEMPERATURE);
        let shortfall = repair.board.shortfall();
        let is_kept =
            shortfall < before.0 || shortfall == before.0 && repair.upheaval.weight() <= before.1.weight() + allowance;
        failures = if shortfall < before.0 { 0 } else { failures.wrapping_add(1) % (1 << 20) };
        repair.end_walk(is_kept, &mut costs);
        if !pace.construction_goes_on(STEPS_A_PLACING * placings, repair.board, best) {
            return;
        }
    }
}

impl Repair<'_, '_> {
    fn is_home(&self, event: usize) -> bool {
        let (home, spot) = (self.homes[event], self.board.spots[event]);
        spot == home || spot.time() == home.time() && !self.board.instance.meetings[event].needs_room
    }

    /// Counts an event's distance from home in or out. One that had no place has none to keep.
    fn count(&mut self, event: usize, sign: i64) {
        if self.homes[event].is_placed() && !self.is_home(event) {
            self.upheaval.moved += sign;
            self.upheaval.retimed += sign * i64::from(self.board.spots[event].time() != self.homes[event].time());
            self.upheaval.people += sign * people(self.board.instance, event);
        }
    }

    /// Brings what is known of an event between walks up to date.
    fn settle(&mut self, event: usize) {
        let is_home = self.homes[event].is_placed() && self.is_home(event);
        self.weights[event] = if is_home { 1.0 + AWAY } else { AWAY };
        self.strays.retain(|&stray| stray != event);
        if !is_home && self.homes[event].is_placed() && self.board.spots[event].is_placed() {
            self.strays.push(event);
        }
    }

    /// Returns how many events it tried to place.
    fn walk(&mut self, length: u64) -> u64 {
        self.is_spared.fill(false);
        self.board.waiting.iter().for_each(|&event| self.is_spared[event] = true);
        if !self.board.waiting.is_empty() && (self.strays.is_empty() || self.dice.below(4) != 0) {
            let event = self.dice.pick(&self.board.waiting);
            self.is_spared[event] = false;
        } else {
            // Events that stand in each other's way can often go home only together.
            for _ in 0..1 + self.dice.below(3) {
                let event = self.dice.pick(&self.strays);
                if !self.is_touched[event] {
                    self.plan.clear();
                    self.plan.push(Change::out(event));
                    self.make();
                    if self.dice.below(2) == 0 {
                        self.send_home(event, f32::MAX);
                    }
                }
            }
        }
        for placings in 1..=length {
            let first = self.dice.below(self.board.waiting.len().max(1));
            let (early, late) = self.board.waiting.split_at(first);
            let Some(&event) = late.iter().chain(early).find(|&&event| !self.is_spared[event]) else { return placings };
            if !self.send_home(event, f32::MIN_POSITIVE) && !self.place(event) {
                return placings;
            }
        }
        length
    }

    /// Only if what it turns out weighs less than `bound`.
    fn send_home(&mut self, event: usize, bound: f32) -> bool {
        let home = self.homes[event];
        home.is_placed()
            && self.ejection.plan_at(self.board, event, home, &self.weights, bound, &mut self.plan)
            && self.make()
    }

    fn place(&mut self, event: usize) -> bool {
        // Chance decides between places that are nearly as good, and now and then between any.
        let noise = self.dice.pick(&[0.1, 0.1, 0.5, 1.5]);
        let home = self.homes[event].time();
        for &time in &self.board.instance.grid.times {
            self.ejection.tolls[time] =
                RETIMED * f32::from(time != home) + noise * self.dice.below(1024) as f32 / 1024.0;
        }
        self.ejection.plan(self.board, event, &self.weights, f32::MAX, self.dice, &mut self.plan) && self.make()
    }

    fn make(&mut self) -> bool {
        if !self.board.admits(&mut self.plan) {
            return false;
        }
        let plan = std::mem::take(&mut self.plan);
        for &Change { event, to } in &plan {
            if !std::mem::replace(&mut self.is_touched[event], true) {
                self.journal.push(Change { event, to: self.board.spots[event] });
            }
            // An event that has just been placed is dear to turn out, or the walk would go round in circles.
            self.weights[event] += 2.0 * f32::from(to.is_placed());
        }
        self.apply(&plan);
        self.plan = plan;
        true
    }

    fn apply(&mut self, changes: &[Change]) {
        changes.iter().for_each(|change| self.count(change.event, -1));
        self.board.apply(changes);
        changes.iter().for_each(|change| self.count(change.event, 1));
    }

    fn end_walk(&mut self, is_kept: bool, costs: &mut Costs) {
        let mut journal = std::mem::take(&mut self.journal);
        self.plan.clear();
        self.plan.extend(journal.iter().map(|&Change { event, .. }| Change { event, to: self.board.spots[event] }));
        if !is_kept || costs.attempt(&self.plan, i64::MAX).is_none() {
            self.apply(&journal);
        }
        for Change { event, .. } in journal.drain(..) {
            self.is_touched[event] = false;
            self.settle(event);
        }
        self.journal = journal;
    }
}

fn people(instance: &Instance, event: usize) -> i64 {
    let parties = instance.people.parties_at[event].iter().map(|&party| instance.people.parties[party as usize]);
    i64::from(instance.meetings[event].size) + parties.filter(|it| it.is_staff).map(|it| it.headcount).sum::<i64>()
}
