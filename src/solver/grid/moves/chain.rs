//! Sends an event to a random time by a Kempe chain.

use crate::solver::grid::board::{Change, Reach};
use crate::solver::grid::instance::Spot;
use crate::solver::grid::search::Search;

/// One chain in this many is costed whatever its forecast, which is blind to some good moves.
const UNSCREENED: usize = 16;
/// A longer chain is seldom accepted, and is dear to cost.
const LONGEST: usize = 40;
/// Where events may step out, this many of a chain may do so because the other time is closed to them.
const DROPOUTS: usize = 8;

#[inline(always)]
pub fn chain(search: &mut Search, event: usize, allowance: i64) {
    let (instance, from) = (search.instance, search.board.spots[event]);
    let time = search.random.pick(&instance.time_index.times);
    if !from.is_placed() || time == from.time() {
        return;
    }
    search.changes.clear();
    search.changes.push(Change { event, to: Spot::at(time) });
    let reach = Reach {
        events: LONGEST,
        dropouts: if search.prices.are_open { DROPOUTS } else { 0 },
        keeps_rooms: !instance.rooms.by_matching && search.random.below(4) != 0,
    };
    let is_whole = search.board.grow_chain(&mut search.changes, 0, reach);
    search.steps += 2 * search.changes.len() as u64;
    if !is_whole {
        return;
    }
    let forecast = |&Change { event, to }: &Change| {
        search.outlook(event, to) - search.outlook(event, search.board.spots[event]) - search.costs.max_saving(event)
    };
    let looks_good = !search.forecast.is_informed || search.changes.iter().map(forecast).sum::<i64>() <= allowance;
    if looks_good || search.random.below(UNSCREENED) == 0 {
        // Events that can keep their rooms choose first.
        if !instance.rooms.by_matching {
            let (board, mut kept) = (&search.board, 0);
            for index in 0..search.changes.len() {
                let Change { event, to } = search.changes[index];
                let own_room = |time: usize| Spot::new(time, board.spots[event].room);
                let holder = to.placed_time().and_then(|time| board.bookings.holder(own_room(time)));
                if holder.is_none_or(|holder| search.changes.iter().any(|change| change.event == holder)) {
                    search.changes.swap(kept, index);
                    kept += 1;
                }
            }
        }
        search.attempt(allowance);
    }
}
