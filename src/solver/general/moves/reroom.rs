//! Changes an event's room. Whoever holds the new one finds another.

use super::seat::seat;
use crate::solver::general::search::Search;
use crate::solver::general::time::{Change, Spot};

#[inline(always)]
pub fn reroom(search: &mut Search, event: usize, allowance: i64) {
    let Search { instance, board, costs, random, changes, walks, .. } = search;
    let (from, choice, series) = (board.spots[event], instance.choice(event), instance.courses.series(event));
    let room = if !series.is_empty() && random.below(4) == 0 {
        board.spots[random.pick(series)].room
    } else if !choice.wished.is_empty() && random.below(2) == 0 {
        random.pick(&choice.wished)
    } else {
        random.pick(&choice.rooms)
    };
    let (to, held) = (Spot { room, ..from }, costs.of_own_room(event));
    if room == from.room
        || !choice.has(room)
        || instance.rooms.misfit(instance.events[event].size, room) - held > allowance
    {
        return;
    }
    costs.find_walks(event, from.time, walks);
    let mut spare = allowance + held - costs.of_room(event, to, walks);
    changes.clear();
    changes.push(Change { event, to });
    let holders = board.bookings.holders(instance, to).filter(|&holder| holder != event);
    changes.extend(holders.map(|holder| Change { event: holder, to: Spot::at(board.spots[holder].time) }));
    // The side of an exchange that adds more than half is left for the other's turn.
    if spare < if changes.len() > 1 { allowance / 2 } else { 0 } {
        return;
    }
    spare += changes[1..].iter().map(|it| costs.of_own_room(it.event)).sum::<i64>();
    for index in 1..search.changes.len() {
        let Some(cost) = seat(search, index, spare) else { return };
        spare -= cost;
    }
    search.attempt(allowance);
}
