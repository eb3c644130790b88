//! A Kempe chain: an event goes to another time, those in its way go as far in the other direction, and so on.
//! Events that are tied to one go along with it.

use super::relocate::Held;
use super::seat::seat_and_attempt;
use crate::solver::general::board::Board;
use crate::solver::general::search::Search;
use crate::solver::general::time::{Change, Spot, Time};

/// A time with more blockers than this seldom begins a chain that closes.
const MOST_BLOCKERS: u32 = 4;
const LONGEST: usize = 16;

#[inline(always)]
pub fn chain(search: &mut Search, event: usize, allowance: i64) {
    let time = search.random.pick(search.instance.open_times(event));
    if time == search.board.spots[event].time || !grow(&search.board, event, time, &mut search.changes) {
        return;
    }
    let (mut added, mut spare) = (0, 0);
    for &Change { event, to } in &search.changes {
        let held = Held::of(search, event);
        (added, spare) = (added + held.added(search, to.time, to.time), spare + held.spare);
    }
    if added - spare <= allowance {
        seat_and_attempt(search, added, allowance);
    }
}

/// Fills `changes` with the chain's times, or returns false if it does not close.
#[inline(always)]
pub fn grow(board: &Board, event: usize, time: u32, changes: &mut Vec<Change>) -> bool {
    let instance = board.instance;
    if board.blocked(event, time).count() > MOST_BLOCKERS {
        return false;
    }
    changes.clear();
    changes.push(Change { event, to: Spot::at(time) });
    let (mut next, mut closes) = (0, true);
    while let Some(&Change { event, to }) = changes.get(next).filter(|_| closes) {
        let (from, onto) = (instance.time(board.spots[event]), instance.time(to));
        board.for_each_blocker(event, to.time, |other| {
            if closes && Change::target(changes, other).is_none() {
                let theirs = instance.time(board.spots[other]);
                let tie = instance.links.of_times[event].iter().find(|it| it.other == other && it.is_tie);
                let find = |(days, start)| instance.times.find(instance.events[other].list as usize, days, start);
                let target = match tie {
                    None => find(shifted(theirs, onto, from)),
                    Some(tie) => {
                        let (days, start) = shifted(theirs, from, onto);
                        let keeps = |&it: &u32| tie.allows(onto, instance.times.get(it));
                        [(theirs.days, start), (days, theirs.start), (days, start)]
                            .into_iter()
                            .filter_map(find)
                            .find(keeps)
                    }
                };
                let target = target.filter(|&time| instance.is_open(other, time) && changes.len() < LONGEST);
                closes = target.is_some();
                changes.extend(target.map(|time| Change { event: other, to: Spot::at(time) }));
            }
        });
        next += 1;
    }
    closes
}

/// The days and the start of a time that is moved as far as from one other time to a second.
#[inline(always)]
fn shifted(time: &Time, from: &Time, to: &Time) -> (u64, u16) {
    let days = if time.days == from.days { to.days } else { time.days >> from.day().min(time.day()) << to.day() };
    (days, time.start.wrapping_add(to.start).wrapping_sub(from.start))
}
