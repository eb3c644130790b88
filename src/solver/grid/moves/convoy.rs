//! Sends a run of classes to another time together, forwards or in reverse order, with their Kempe chains.
//!
//! Where people like their classes next to each other, an event that moves alone leaves a gap behind and arrives
//! alone, so a cool search never moves it. The values were tuned on the curricula of ITC-2007.

use crate::solver::grid::board::{Change, Reach};
use crate::solver::grid::instance::Spot;
use crate::solver::grid::search::Search;

/// The chance of looking for one more neighbour to take along.
const GOES_ON: f32 = 0.83;
const LONGEST: usize = 24;

#[inline(always)]
pub fn convoy(search: &mut Search, event: usize, allowance: i64) {
    let (instance, from) = (search.instance, search.board.spots[event]);
    let time = search.random.pick(&instance.time_index.times);
    if !from.is_placed() || time == from.time() || search.board.blockers.at(event, time).is_closed() {
        return;
    }
    search.changes.clear();
    search.changes.push(Change { event, to: Spot::at(time) });
    let is_reversed = search.random.below(2) == 0;
    if !take_neighbour(search, is_reversed) {
        return;
    }
    let reach =
        Reach { events: LONGEST, dropouts: 0, keeps_rooms: search.costs.extra_room > 0 && search.random.below(2) == 0 };
    let mut is_whole = search.board.grow_chain(&mut search.changes, 0, reach);
    while is_whole && search.random.chance(GOES_ON) {
        let grown = search.changes.len();
        is_whole = !take_neighbour(search, is_reversed) || search.board.grow_chain(&mut search.changes, grown, reach);
    }
    search.steps += 2 * search.changes.len() as u64;
    if is_whole {
        search.attempt(allowance);
    }
}

/// Adds an event that shares people with one that moves, and is just before or after it. False if it finds none.
#[inline(always)]
fn take_neighbour(search: &mut Search, is_reversed: bool) -> bool {
    let Search { instance, board, random, changes, .. } = search;
    let (Change { event, to }, is_later) = (random.pick(changes), random.below(2) == 0);
    let beside = |time: usize, is_later: bool| if is_later { time + 1 } else { time.wrapping_sub(1) };
    let (from, time) = (beside(board.spots[event].time(), is_later), beside(to.time(), is_later != is_reversed));
    if from.max(time) >= instance.time_index.cells() || from == time || board.blockers.at(event, from).is_closed() {
        return false;
    }
    let (mut neighbour, mut seen) = (event, 0);
    board.for_each_blocker(event, from, |other| {
        seen += 1;
        if seen == 1 || random.below(seen) == 0 {
            neighbour = other;
        }
    });
    let can_go = changes.iter().all(|it| it.event != neighbour) && !board.blockers.at(neighbour, time).is_closed();
    if can_go {
        changes.push(Change { event: neighbour, to: Spot::at(time) });
    }
    can_go
}
