//! Sends an event to another time, alone or in a swap.

use super::seat::seat_and_attempt;
use crate::solver::general::board::Blocked;
use crate::solver::general::search::Search;
use crate::solver::general::time::{Change, Spot};

// Tuned on a generated faculty.
/// The times that one turn costs, at the most.
const LOOKS: usize = 12;
/// The share of what its room costs that an event expects to save by a move.
const ROOM_SAVING: f32 = 0.5;
/// The random times that a partner tries, beside those that it is left.
const OTHER_WAYS_BACK: usize = 1;

/// What leaving its time would save an event.
#[derive(Clone, Copy)]
pub struct Held {
    event: usize,
    time: u32,
    of_days: i64,
    of_time: i64,
    /// What it expects to save on its room and its workloads.
    pub spare: i64,
}

impl Held {
    #[inline(always)]
    pub fn of(search: &Search, event: usize) -> Held {
        let (instance, costs, time) = (search.instance, &search.costs, search.board.spots[event].time);
        let least = instance.rooms.misfit(instance.events[event].size, instance.choice(event).rooms[0]);
        let spare = ((costs.of_own_room(event) - least).max(0) as f32 * ROOM_SAVING) as i64 + search.at_stake(event);
        Held {
            event,
            time,
            of_days: costs.days.held(instance, event, time),
            of_time: costs.of_time(event, time),
            spare,
        }
    }

    /// What going to another time adds, rooms and workloads aside, while another event leaves the time `vacated`.
    #[inline(always)]
    pub fn added(self, search: &Search, to: u32, vacated: u32) -> i64 {
        let of_days = search.costs.days.shift(search.instance, self.event, (self.time, self.of_days), to, vacated);
        of_days + search.costs.of_time(self.event, to) - self.of_time
    }
}

#[inline(always)]
pub fn relocate(search: &mut Search, event: usize, allowance: i64) {
    let (instance, from) = (search.instance, search.board.spots[event]);
    let times = instance.open_times(event);
    let (early, late) = times.split_at(search.random.below(times.len()));
    let (mut held, mut looks) = (None, LOOKS);
    for &time in late.iter().chain(early) {
        let blocked = search.board.blocked(event, time);
        if blocked.count() > 1 || time == from.time {
            continue;
        }
        let is_made = match blocked.sole() {
            Some(partner) => swap(search, event, &mut held, time, partner, allowance),
            None => go_alone(search, event, &mut held, time, allowance),
        };
        search.steps += 1;
        looks -= 1;
        if is_made || looks == 0 {
            return;
        }
    }
}

#[inline(always)]
fn go_alone(search: &mut Search, event: usize, held: &mut Option<Held>, time: u32, allowance: i64) -> bool {
    let own = *held.get_or_insert_with(|| Held::of(search, event));
    let added = own.added(search, time, Spot::NO_TIME);
    if added - own.spare > allowance {
        return false;
    }
    search.changes.clear();
    search.changes.push(Change { event, to: Spot::at(time) });
    if seat_and_attempt(search, added, allowance) {
        return true;
    }
    // Whoever holds a room that it could have may take its time in return.
    let (instance, rooms) = (search.instance, &search.instance.choice(event).rooms);
    let room = if search.random.below(2) == 0 { search.board.spots[event].room } else { search.random.pick(rooms) };
    let holder = search.board.bookings.holders(instance, Spot { time, room }).find(|&holder| holder != event);
    holder.is_some_and(|holder| {
        way_back(search, event, time, holder)
            .is_some_and(|back| exchange(search, (event, time, added - own.spare, added), (holder, back), allowance))
    })
}

#[inline(always)]
fn swap(search: &mut Search, event: usize, held: &mut Option<Held>, time: u32, partner: usize, allowance: i64) -> bool {
    let Some(back) = way_back(search, event, time, partner) else { return false };
    let own = *held.get_or_insert_with(|| Held::of(search, event));
    let added = own.added(search, time, search.board.spots[partner].time);
    // A swap within the allowance has a side that adds at most half of it, and the partner has its turn too.
    added - own.spare <= allowance / 2
        && exchange(search, (event, time, added - own.spare, added), (partner, back), allowance)
}

#[inline(always)]
fn exchange(
    search: &mut Search,
    (event, time, least, added): (usize, u32, i64, i64),
    (partner, back): (usize, u32),
    allowance: i64,
) -> bool {
    let theirs = Held::of(search, partner);
    let also = theirs.added(search, back, search.board.spots[event].time);
    if least + also - theirs.spare > allowance {
        return false;
    }
    search.changes.clear();
    search.changes.extend([Change { event, to: Spot::at(time) }, Change { event: partner, to: Spot::at(back) }]);
    seat_and_attempt(search, added + also, allowance)
}

/// Where the partner can go once the event has taken `time`: to a time that the event leaves, or else to any that is free.
#[inline(always)]
fn way_back(search: &mut Search, event: usize, time: u32, partner: usize) -> Option<u32> {
    let Search { instance, board, random, found, .. } = search;
    if instance.events[partner].time_is_pinned {
        return None;
    }
    let fits = |back: u32| {
        let blocked = board.blocked(partner, back);
        (blocked.count() == 0 || blocked == Blocked::by(event)) && board.conflicts((partner, back), (event, time)) == 0
    };
    let it = &instance.events[partner];
    let left = instance.times.overlapping(it.list as usize, board.spots[event].time, found);
    let (early, late) = left.split_at(if left.len() > 1 { random.below(left.len()) } else { 0 });
    let elsewhere = (0..OTHER_WAYS_BACK).map(|_| random.pick(instance.open_times(partner)));
    let backs = late.iter().chain(early).map(|option| it.first_time + option);
    backs.chain(elsewhere).find(|&back| back != board.spots[partner].time && fits(back))
}
