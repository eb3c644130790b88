//! Where events were, and how far the board is from that.

use crate::solver::grid::board::{Board, Change};
use crate::solver::grid::instance::{Instance, Spot};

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
            let has_room = || instance.suits(event, home.room) && board.bookings.is_open(instance, event, home);
            let may_start = |time: usize| !board.blockers.at(event, time).is_closed();
            home.placed_time().is_some_and(may_start) && (!instance.meetings[event].needs_room || has_room())
        };
        let is_open = spots.iter().enumerate().map(is_open).collect();
        let mut homes = Homes { spots, upheaval: Upheaval::default(), strays: Vec::new(), is_open };
        (0..spots.len()).for_each(|event| homes.count(board, event, 1));
        homes
    }

    pub fn is_home(&self, board: &Board, event: usize) -> bool {
        let (home, spot) = (self.spots[event], board.spots[event]);
        home.is_placed() && (spot == home || spot.time() == home.time() && !board.instance.meetings[event].needs_room)
    }

    /// Makes changes that the board admits.
    pub fn apply(&mut self, board: &mut Board, changes: &[Change]) {
        changes.iter().for_each(|change| self.count(board, change.event, -1));
        board.apply(changes);
        changes.iter().for_each(|change| self.count(board, change.event, 1));
    }

    fn count(&mut self, board: &Board, event: usize, sign: i64) {
        let (home, spot) = (self.spots[event], board.spots[event]);
        if home.is_placed() && !self.is_home(board, event) {
            self.upheaval.moved += sign;
            self.upheaval.retimed += sign * i64::from(spot.time() != home.time());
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
    let parties = instance.people.parties_at[event].iter().map(|&party| instance.people.parties[party as usize]);
    i64::from(instance.meetings[event].size) + parties.filter(|it| it.is_staff).map(|it| it.headcount).sum::<i64>()
}
