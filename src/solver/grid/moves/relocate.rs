//! Sends an event to another time: alone, in a swap, or in the place of an event that steps out.
//!
//! One vector pass over the event's forecasts and blockers finds the few starts worth a look. A swap
//! within the allowance has a side that adds at most half of it, so each event only looks for the
//! moves in which it is that side.

use super::reroom::{pick_room, vacant_room};
use crate::solver::bits::bits;
use crate::solver::grid::board::Blocked;
use crate::solver::grid::instance::{GRAIN, LANES, Spot, Wish};
use crate::solver::grid::search::Search;

/// Lines looked at in one pass: with 16 lanes each, the result is one 128-bit word.
const LINES: usize = 8;
/// How far a forecast within one day may exceed the allowance and still be checked.
const SAME_DAY_DOUBT: i64 = 2 * GRAIN;
/// In how many moves of 100 an event asks for the room that it has.
const KEEPS_ROOM: usize = 90;
/// In how many of 100 it changes places with that room's holder, rather than look for a vacant room.
const SWAPS_WITH_HOLDER: usize = 15;

#[inline(always)]
pub fn relocate(search: &mut Search, event: usize, allowance: i64) {
    let from = search.board.spots[event];
    let by_matching = search.instance.rooms.by_matching;
    let held = search.outlook(event, from);
    let max_saving = search.costs.max_saving(event);
    let limit = search.forecast.limit(held + max_saving + allowance / 2);

    let lines = search.instance.time_index.lines();
    let first = if lines > LINES { search.random.below(lines.div_ceil(LINES)) * LINES } else { 0 };
    let turn = search.random.below(128) as u32;
    let mut starts = promising(search, event, first, limit).rotate_right(turn);
    while starts != 0 {
        let bit = (starts.trailing_zeros() + turn) as usize % 128;
        starts &= starts - 1;
        let byte = bit / LINES;
        let time = (first + bit % LINES) * LANES + (byte & 8) + (byte & 1) * 4 + (byte >> 1 & 3);
        if time == from.time() {
            continue;
        }
        search.steps += 1;
        let step = Step { event, from, time, added: search.forecast.at(event, time) - held, allowance };
        let is_made =
            if by_matching { step.with_matching(search, max_saving) } else { step.with_a_room(search, max_saving) };
        if is_made {
            return;
        }
    }
}

/// The starts with at most one blocker and a forecast within `limit`, as a byte of lines for each lane.
/// The bytes are those of lanes 0, 4, 1, 5, 2, 6, 3, 7, and the same again from 8.
#[inline(always)]
fn promising(search: &Search, event: usize, first: usize, limit: i16) -> u128 {
    let lines = search.forecast.row(event)[first..].iter().zip(&search.board.blockers.row(event)[first..]);
    let (mut hits, mut bit) = ([0u16; LANES], 1);
    for (forecasts, blockers) in lines.take(LINES) {
        for ((hit, &forecast), blocked) in hits.iter_mut().zip(&forecasts.0).zip(&blockers.0) {
            *hit |= bit & u16::from((forecast <= limit) & blocked.at_most_one()).wrapping_neg();
        }
        bit <<= 1;
    }
    let [a, b, c, d] = bytemuck::cast::<_, [u64; 4]>(hits);
    u128::from(a | b << 8) | u128::from(c | d << 8) << 64
}

#[derive(Clone, Copy)]
struct Step {
    event: usize,
    from: Spot,
    time: usize,
    /// The forecast for the event's own part.
    added: i64,
    allowance: i64,
}

impl Step {
    /// Where rooms cost nothing, any holder of a room that the event could reach is a partner.
    #[inline(always)]
    fn with_matching(self, search: &mut Search, max_saving: i64) -> bool {
        let (to, back) = (Spot::at(self.time), Spot::at(self.from.time()));
        let hopeful = Step { added: self.added - max_saving, ..self };
        if let Some(blocker) = search.board.blockers.at(self.event, self.time).sole() {
            return hopeful.displace(search, to, blocker, back);
        }
        // Without a branch: most partners are ruled out, in no pattern that could be predicted.
        let Search { board, forecast, prices, .. } = &*search;
        let (holders, spare) = (board.bookings.row(self.time), self.allowance - hopeful.added);
        let from = self.from.placed_time().unwrap_or(self.time);
        let mut willing = 0;
        for room in bits(board.bookings.used(self.time)) {
            let holder = holders[room] as usize;
            let most = spare + forecast.at(holder, self.time);
            let swaps = board.blockers.at(holder, from).is_free() & (forecast.at(holder, from) <= most);
            willing |= u64::from(swaps & self.from.is_placed() | (prices.whole[holder] <= most)) << room;
        }
        if willing == 0 && (spare < 0 || board.bookings.vacant(self.time) == 0) {
            return false;
        }
        let Some(rooms) = board.rooms_in_the_way(self.event, self.time, 0) else { return hopeful.alone(search, to) };
        let turn = search.random.below(holders.len());
        for room in bits((rooms & willing).rotate_right(turn as u32)) {
            let holder = search.board.bookings.row(self.time)[(room + turn) % 64] as usize;
            if hopeful.displace(search, to, holder, back) {
                return true;
            }
        }
        false
    }

    /// Where rooms cost something, the partner is whoever is in the way, or else the holder of the room.
    #[inline(always)]
    fn with_a_room(self, search: &mut Search, max_saving: i64) -> bool {
        let (instance, Step { event, from, time, .. }) = (search.instance, self);
        let blocker = search.board.blockers.at(event, time).sole();
        let hopeful = Step { added: self.added - max_saving, ..self };
        if blocker.is_some_and(|it| instance.row(it) == instance.row(event) || !hopeful.may_displace(search, it)) {
            return false;
        }
        let keeps_room = from.is_placed() && search.random.below(100) < KEEPS_ROOM;
        let mut to = Spot::new(time, if keeps_room { from.room } else { pick_room(search, event) });
        let holder = search.board.bookings.holder(to);
        let mut partner = blocker;
        if blocker.is_none()
            && holder.is_some_and(|it| search.random.below(100) < SWAPS_WITH_HOLDER && hopeful.may_displace(search, it))
        {
            partner = holder;
        } else if (holder.is_none() || holder != blocker) && !search.board.bookings.is_free(instance, event, to) {
            match (vacant_room(search, event, time, blocker), blocker, holder) {
                (Some(room), ..) => to.room = room,
                (None, Some(_), _) => to.room = Spot::ANY_ROOM,
                (None, None, Some(_)) => partner = holder,
                (None, None, None) => return false,
            }
        }
        let step = Step { added: self.added + search.costs.guess(event, to), ..self };
        let Some(partner) = partner else { return step.alone(search, to) };
        if !step.may_displace(search, partner) {
            return false;
        }
        let mut back = Spot::new(from.time(), search.board.spots[partner].room);
        if from.is_placed() && search.board.bookings.holder(back).is_some_and(|holder| holder != event) {
            back.room = vacant_room(search, partner, from.time(), Some(event)).unwrap_or(Spot::ANY_ROOM);
        }
        step.displace(search, to, partner, back)
    }

    /// Whether the partner could take the event's time, at a cost worth looking for rooms for.
    /// An event that is out has no time to give, and may try anyone's place.
    #[inline(always)]
    fn may_displace(self, search: &Search, partner: usize) -> bool {
        let Some(back) = self.from.placed_time() else { return true };
        let (blocked, forecast) = (search.board.blockers.at(partner, back), &search.forecast);
        let theirs = || {
            let held = forecast.at(partner, search.board.spots[partner].time());
            forecast.at(partner, back) - held - search.costs.max_saving(partner)
        };
        (blocked.is_free() | (blocked == Blocked::by(self.event)))
            && (!forecast.is_informed || self.added + theirs() <= self.allowance + SAME_DAY_DOUBT)
    }

    #[inline(always)]
    fn alone(self, search: &mut Search, to: Spot) -> bool {
        self.is_worth_costing(search, 0, None) && search.attempt_these([(self.event, to)], self.allowance)
    }

    /// The partner takes the event's time if it can, and otherwise steps out.
    #[inline(always)]
    fn displace(self, search: &mut Search, to: Spot, partner: usize, back: Spot) -> bool {
        let held = search.forecast.at(partner, search.board.spots[partner].time());
        let by_matching = search.instance.rooms.by_matching;
        let guess = |search: &Search, to: Spot| if by_matching { 0 } else { search.costs.guess(partner, to) };
        if back.is_placed() {
            let blocked = search.board.blockers.at(partner, back.time());
            if blocked.is_free() | (blocked == Blocked::by(self.event)) {
                let added = search.forecast.at(partner, back.time()) - held + guess(search, back);
                if self.is_worth_costing(search, added, Some(partner))
                    && search.attempt_these([(self.event, to), (partner, back)], self.allowance)
                {
                    return true;
                }
            }
        }
        let added = self.added + search.prices.whole[partner] - held;
        (search.prices.are_open || !back.is_placed())
            && added <= self.allowance
            && added + guess(search, Spot::OUT) <= self.allowance
            && search.attempt_these([(self.event, to), (partner, Spot::OUT)], self.allowance)
    }

    /// Within one day the forecast is only rough, and the diaries correct it before the move is costed.
    #[inline(always)]
    fn is_worth_costing(self, search: &Search, partners_part: i64, partner: Option<usize>) -> bool {
        let (instance, from) = (search.instance, self.from.time());
        let mut added = self.added + partners_part;
        if !search.forecast.is_informed {
            return true;
        }
        if instance.time_index.day(from) != instance.time_index.day(self.time) {
            return added <= self.allowance;
        }
        if added > self.allowance + SAME_DAY_DOUBT {
            return false;
        }
        let correction = |event: usize, from: usize, to: usize| {
            let wishes =
                |time| Wish::total(&instance.availability.wishes[event], time, instance.meetings[event].duration);
            let exact = search.costs.diaries.shift_within_day(instance, event, from, to) + wishes(to) - wishes(from);
            exact - (search.forecast.at(event, to) - search.forecast.at(event, from))
        };
        if let Some(partner) = partner {
            if search.board.spots[partner].time() != self.time {
                return true;
            }
            added += correction(partner, self.time, from);
        }
        added + correction(self.event, from, self.time) <= self.allowance
    }
}
