//! Gives an event another room at the same time, in exchange with that room's holder if it has one.

use crate::solver::grid::instance::Spot;
use crate::solver::grid::search::Search;

/// How many events of a series are asked for their rooms.
const SIBLINGS: usize = 8;

#[inline(always)]
pub fn reroom(search: &mut Search, event: usize, allowance: i64) {
    let from = search.board.spots[event];
    if !from.has_room() {
        return;
    }
    let to = Spot::new(from.time(), pick_room(search, event));
    if to == from {
        return;
    }
    let added = search.costs.guess(event, to);
    let Some(holder) = search.board.bookings.holder(to) else {
        if added <= allowance {
            search.attempt_these([(event, to)], allowance);
        }
        return;
    };
    let mut back = Spot::new(from.time(), pick_room(search, holder));
    if back == to || search.board.bookings.holder(back).is_some() {
        back = from;
    }
    if added + search.costs.guess(holder, back) <= allowance {
        search.attempt_these([(event, to), (holder, back)], allowance);
    }
}

/// A room that suits the event: often one that its series uses, and seldom one that is too small.
#[inline(always)]
pub fn pick_room(search: &mut Search, event: usize) -> u16 {
    let (instance, kind) = (search.instance, search.random.below(16));
    if let Some(series) = instance.meetings[event].series.filter(|_| kind < 4) {
        let sibling = search.random.pick(&instance.courses.series[series as usize]);
        let room = search.board.spots[sibling].room;
        if room != search.board.spots[event].room && instance.suits(event, room) {
            return room;
        }
    }
    let choice = instance.choice(event);
    let among = if kind >= 14 || choice.roomy == 0 { choice.rooms.len() } else { choice.roomy };
    // The lesser of two draws leans towards the snug rooms at the front.
    choice.rooms[search.random.below(among).min(search.random.below(among))]
}

/// A room with seats enough that is free at `time` once `leaving` has left: one of the series' own, or else a snug one.
#[inline(always)]
pub fn vacant_room(search: &mut Search, event: usize, time: usize, leaving: Option<usize>) -> Option<u16> {
    let (instance, board) = (search.instance, &search.board);
    let left = leaving.map_or(Spot::OUT, |it| board.spots[it]);
    let is_vacant =
        |room: u16| Spot::new(time, room) == left || board.bookings.is_free(instance, event, Spot::new(time, room));
    let choice = instance.choice(event);
    if let Some(series) = instance.meetings[event].series {
        let mut tried = board.spots[event].room;
        for &sibling in instance.courses.series[series as usize].iter().take(SIBLINGS) {
            let room = board.spots[sibling].room;
            if room != std::mem::replace(&mut tried, room) && choice.has(room) && is_vacant(room) {
                return Some(room);
            }
        }
    }
    choice.rooms[..choice.roomy].iter().copied().find(|&room| is_vacant(room))
}
