//! Where events were, and how far the board is from that.

use crate::solver::general::board::{Board, is_open};
use crate::solver::general::instance::Instance;
use crate::solver::general::time::{Change, Spot};

/// Less is better, in this order.
#[derive(Clone, Copy, Debug, Default)]
pub struct Upheaval {
    /// An event that is out has moved. One that had no place has not.
    pub moved: i64,
    retimed: i64,
    /// The students and staff of the events that have moved.
    people: i64,
}

impl Upheaval {
    pub fn as_cost(self) -> i64 {
        self.moved << 44 | self.retimed << 26 | self.people.min((1 << 26) - 1)
    }

    /// In thousandths of a move.
    pub fn weight(self) -> i64 {
        1000 * self.moved + 100 * self.retimed + self.people / 16
    }
}

pub struct Homes<'a> {
    pub spots: &'a [Spot],
    pub upheaval: Upheaval,
    /// The events that are placed, and not at home.
    pub strays: Vec<usize>,
    /// Whether each event's home is still a place that it could have.
    pub is_open: Vec<bool>,
}

impl<'a> Homes<'a> {
    pub fn new(board: &Board, spots: &'a [Spot]) -> Homes<'a> {
        let instance = board.instance;
        let is_open = |(event, &home): (usize, &Spot)| {
            home.is_placed()
                && instance.is_open(event, home.time)
                && instance.choice(event).has(home.room)
                && is_open(instance, home)
        };
        let is_open = spots.iter().enumerate().map(is_open).collect();
        let mut homes = Homes { spots, upheaval: Upheaval::default(), strays: Vec::new(), is_open };
        (0..spots.len()).for_each(|event| homes.count(board, event, 1));
        homes
    }

    pub fn is_home(&self, board: &Board, event: usize) -> bool {
        let (home, spot) = (self.spots[event], board.spots[event]);
        home.is_placed() && spot == home
    }

    /// Makes legal changes.
    pub fn apply(&mut self, board: &mut Board, changes: &[Change]) {
        changes.iter().for_each(|change| self.count(board, change.event, -1));
        board.apply(changes);
        changes.iter().for_each(|change| self.count(board, change.event, 1));
    }

    fn count(&mut self, board: &Board, event: usize, sign: i64) {
        let (home, spot) = (self.spots[event], board.spots[event]);
        if home.is_placed() && !self.is_home(board, event) {
            self.upheaval.moved += sign;
            self.upheaval.retimed += sign * i64::from(spot.time != home.time);
            self.upheaval.people += sign * people(board.instance, event);
            match spot.is_placed() {
                true if sign > 0 => self.strays.push(event),
                true => self.strays.retain(|&stray| stray != event),
                false => {}
            }
        }
    }
}

fn people(instance: &Instance, event: usize) -> i64 {
    i64::from(instance.events[event].size)
        + instance.people.attendees(event, true).iter().map(|it| i64::from(it.heads)).sum::<i64>()
}
