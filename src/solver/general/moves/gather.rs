//! Moves the events that should share a room into one, together. No single one of them would gain by going first.

use super::seat::seat;
use crate::solver::general::search::Search;
use crate::solver::general::time::{Change, Spot};

/// The most events in the move, with those that make way.
const LARGEST: usize = 12;

#[inline(always)]
pub fn gather(search: &mut Search, event: usize, allowance: i64) {
    let Search { instance, board, random, changes, .. } = search;
    let (own, room) = (board.spots[event].room, random.pick(&instance.choice(event).rooms));
    let add = |changes: &mut Vec<Change>, event: usize, room: u32| {
        if board.spots[event].is_placed() && Change::target(changes, event).is_none() {
            changes.push(Change { event, to: Spot { room, ..board.spots[event] } });
        }
    };
    changes.clear();
    add(changes, event, room);
    instance
        .courses
        .series(event)
        .iter()
        .filter(|&&it| board.spots[it].room == own)
        .take(LARGEST)
        .for_each(|&it| add(changes, it, room));
    let mut gathered = 0;
    while let Some(change) = changes.get(gathered).filter(|_| gathered < LARGEST) {
        instance.links.of_rooms[change.event].iter().for_each(|link| add(changes, link.other, room));
        gathered += 1;
    }
    if room == own || gathered < 2 || !changes.iter().all(|it| instance.choice(it.event).has(room)) {
        return;
    }
    let gathered = changes.len();
    for index in 0..gathered {
        board.bookings.holders(instance, changes[index].to).for_each(|holder| add(changes, holder, Spot::NO_ROOM));
    }
    let misfit = |event: usize, room: u32| instance.rooms.misfit(instance.events[event].size, room);
    let held: i64 = changes.iter().map(|it| search.costs.of_own_room(it.event)).sum();
    let mut spare = allowance + held - changes[..gathered].iter().map(|it| misfit(it.event, room)).sum::<i64>();
    if spare < 0 || changes.len() > LARGEST {
        return;
    }
    for index in gathered..search.changes.len() {
        let Some(cost) = seat(search, index, spare) else { return };
        spare -= cost;
    }
    search.attempt(allowance);
}
