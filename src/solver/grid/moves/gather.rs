//! Moves a whole series, and the events that must share its room, into one room.

use super::reroom::pick_room;
use crate::solver::grid::board::Change;
use crate::solver::grid::instance::Spot;
use crate::solver::grid::search::Search;

/// Past this, a move has no hope of being accepted.
const MOST_EVENTS: usize = 32;

#[inline(always)]
pub fn gather(search: &mut Search, event: usize, allowance: i64) {
    let instance = search.instance;
    if !search.board.spots[event].has_room() {
        return;
    }
    let room = pick_room(search, event);
    let Search { board, changes, random, .. } = search;
    let enlist = |changes: &mut Vec<Change>, event: usize, room: u16| {
        let from = board.spots[event];
        let is_new = from.is_placed() && from.room != room && changes.iter().all(|change| change.event != event);
        if is_new && changes.len() < MOST_EVENTS {
            changes.push(Change { event, to: Spot::new(from.time(), room) });
        }
    };
    changes.clear();
    enlist(changes, event, room);
    if let Some(series) = instance.meetings[event].series {
        instance.courses.series[series as usize].iter().for_each(|&sibling| enlist(changes, sibling, room));
    }
    // Those turned out take the room that is left for them, or bring their own series along to it.
    let bring_series = random.below(2) == 0;
    let mut next = 0;
    while let Some(&Change { event, to }) = changes.get(next) {
        instance.links.room_mates[event].iter().for_each(|&mate| enlist(changes, mate, to.room));
        if let Some(holder) = board.bookings.holder(to) {
            let left = board.spots[event].room;
            enlist(changes, holder, left);
            if let Some(series) = instance.meetings[holder].series.filter(|_| bring_series) {
                let beside =
                    instance.courses.series[series as usize].iter().filter(|&&it| board.spots[it].room == to.room);
                beside.for_each(|&sibling| enlist(changes, sibling, left));
            }
        }
        next += 1;
    }
    search.steps += next as u64;
    let misfit = |change: &Change| {
        let size = instance.meetings[change.event].size;
        instance.rooms.misfit(size, change.to.room) - instance.rooms.misfit(size, search.board.spots[change.event].room)
    };
    let max_saving = search.costs.extra_room * next as i64;
    if next > 0 && (search.changes.iter().map(misfit).sum::<i64>() - max_saving) <= allowance {
        search.attempt(allowance);
    }
}
