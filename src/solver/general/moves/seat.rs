//! Finds the room for an event whose new time is chosen.

use std::cell::OnceCell;

use crate::solver::general::search::Search;
use crate::solver::general::time::{Change, Spot};

/// Of more rooms than this that suit an event, an evenly spaced sample is looked at.
const ROOMS_SAMPLED: usize = 24;
/// And this many of those in its wished venues.
const WISHES: usize = 6;

/// Gives a change the cheapest free room that costs at most `most`, and returns that cost.
/// The changes before it have their rooms, and those after it have none yet.
#[inline(always)]
pub fn seat(search: &mut Search, index: usize, mut most: i64) -> Option<i64> {
    let Search { instance, board, costs, changes, walks, random, .. } = search;
    let Change { event, to } = changes[index];
    let (choice, size) = (instance.choice(event), instance.events[event].size);
    let (mut cheapest, nearest) = (None, OnceCell::new());
    let mut consider = |room: u32, most: &mut i64| {
        let spot = Spot { room, ..to };
        if board.room_is_free(event, spot, changes) {
            nearest.get_or_init(|| {
                costs.find_walks(event, to.time, walks);
                walks.iter().max_by_key(|walk| walk.cost).map_or(0, |walk| walk.building)
            });
            let cost = costs.of_room(event, spot, walks);
            if cost <= *most && board.is_in_reach(event, spot, changes) {
                (cheapest, *most) = (Some((room, cost)), cost - 1);
            }
        }
    };
    // Its own room, those of the events that it should share one with, and those that the move frees.
    let mates = instance.courses.series(event).iter().take(4).copied();
    let mates = mates.chain(instance.links.of_rooms[event].iter().map(|link| link.other));
    for other in changes.iter().map(|change| change.event).chain(mates) {
        let room = board.spots[other].room;
        if choice.has(room) && instance.rooms.misfit(size, room) <= most {
            consider(room, &mut most);
        }
    }
    // Those that it wishes for are too few among many to be left to the sample.
    let (early, late) =
        choice.wished.split_at(if choice.wished.len() > WISHES { random.below(choice.wished.len()) } else { 0 });
    late.iter().chain(early).take(WISHES).for_each(|&room| consider(room, &mut most));
    if choice.rooms.len() > ROOMS_SAMPLED && choice.has(Spot::NO_ROOM) {
        consider(Spot::NO_ROOM, &mut most);
    }
    let stride = choice.rooms.len().div_ceil(ROOMS_SAMPLED);
    let (roomy, cramped) = choice.rooms.split_at(choice.roomy);
    for rooms in [roomy, cramped] {
        let first = if stride > 1 { random.below(stride) } else { 0 };
        for &room in rooms.iter().skip(first).step_by(stride) {
            if instance.rooms.misfit(size, room) > most {
                break;
            } else if board.bookings.is_vacant(instance, Spot { room, ..to }) {
                consider(room, &mut most);
            }
        }
    }
    // A sample seldom has a room in the building that most of its people come from, or go on to.
    let near = nearest.get().filter(|_| stride > 1).map_or(&[][..], |&it| &instance.rooms.of_building[it as usize]);
    for &room in near.iter().take(ROOMS_SAMPLED).filter(|&&room| choice.has(room)) {
        if instance.rooms.misfit(size, room) <= most && board.bookings.is_vacant(instance, Spot { room, ..to }) {
            consider(room, &mut most);
        }
    }
    let (room, cost) = cheapest?;
    changes[index].to.room = room;
    Some(cost)
}

/// Seats every change, and attempts the move. Its times are thought to add `added`.
#[inline(always)]
pub fn seat_and_attempt(search: &mut Search, added: i64, allowance: i64) -> bool {
    let held: i64 =
        search.changes.iter().map(|it| search.costs.of_own_room(it.event) + search.at_stake(it.event)).sum();
    let mut spare = allowance - added + held;
    for index in 0..search.changes.len() {
        let Some(cost) = (spare >= 0).then(|| seat(search, index, spare)).flatten() else { return false };
        spare -= cost;
    }
    search.attempt(allowance)
}
