//! The Kempe chain: an event goes to a random time, whatever blocks it goes the opposite way, and so
//! on until nothing is blocked. Events tied to a moving one go along with it.

use crate::solver::board::Change;
use crate::solver::instance::Spot;
use crate::solver::search::Search;

/// One chain in this many is costed whatever its forecast, which is blind to some good moves.
const UNSCREENED: usize = 16;
/// A longer chain is seldom accepted, and is dear to cost.
const LONGEST: usize = 24;

#[inline(always)]
pub fn chain(search: &mut Search, event: usize, allowance: i64) {
    let (instance, from) = (search.instance, search.board.spots[event]);
    let time = search.dice.pick(&instance.grid.times);
    if !from.is_placed() || time == from.time() {
        return;
    }
    search.changes.clear();
    search.changes.push(Change { event, to: Spot::at(time) });
    let is_whole = grow(search);
    search.steps += 2 * search.changes.len() as u64;
    if !is_whole {
        return;
    }
    let forecast = |&Change { event, to }: &Change| {
        search.outlook(event, to) - search.outlook(event, search.board.spots[event]) - search.costs.hope(event)
    };
    let looks_good = !search.forecast.is_informed || search.changes.iter().map(forecast).sum::<i64>() <= allowance;
    if looks_good || search.dice.below(UNSCREENED) == 0 {
        // Events that can keep their rooms choose first.
        if !instance.rooms.by_matching {
            let (board, mut kept) = (&search.board, 0);
            for index in 0..search.changes.len() {
                let Change { event, to } = search.changes[index];
                let holder = board.bookings.holder(Spot::new(to.time(), board.spots[event].room));
                if holder.is_none_or(|holder| search.changes.iter().any(|change| change.event == holder)) {
                    search.changes.swap(kept, index);
                    kept += 1;
                }
            }
        }
        search.attempt(allowance);
    }
}

/// Adds to the first change all that it drags along. False if one of them cannot go.
#[inline(always)]
fn grow(search: &mut Search) -> bool {
    let Search { instance, board, changes, dice, .. } = search;
    // Where rooms cost something, a chain through their holders lets every event keep its own.
    let keeps_rooms = !instance.rooms.by_matching && dice.below(4) != 0;
    let mut next = 0;
    while let Some(&Change { event, to }) = changes.get(next) {
        let (from, time) = (board.spots[event], to.time());
        if time >= instance.grid.cells() || board.blockers.at(event, time).is_closed() || changes.len() > LONGEST {
            return false;
        }
        let mut enlist = |other: usize, time: Option<usize>| {
            if changes.iter().all(|change| change.event != other) {
                changes.push(Change { event: other, to: time.map_or(Spot::OUT, Spot::at) });
            }
        };
        for bond in instance.links.timed[event].iter().filter(|bond| bond.is_tie()) {
            let theirs = board.spots[bond.other].placed_time();
            if let Some(theirs) = theirs.filter(|&theirs| !bond.allows(&instance.grid, time, theirs)) {
                enlist(bond.other, bond.follow(&instance.grid, time, theirs));
            }
        }
        let mut send_back = |other: usize| enlist(other, (board.spots[other].time() + from.time()).checked_sub(time));
        board.for_each_blocker(event, time, &mut send_back);
        if keeps_rooms {
            board.bookings.holder(Spot::new(time, from.room)).into_iter().for_each(send_back);
        }
        next += 1;
    }
    true
}
