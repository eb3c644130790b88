//! Rooms by bipartite matching, one period at a time, for instances where they cost nothing.

use super::{Board, Change};
use crate::solver::bits::bits;
use crate::solver::grid::instance::Spot;

impl Board<'_> {
    /// `None` if the event can be seated at `time`, with the rooms in `freed` given up. Otherwise the
    /// rooms whose holder would make way for it by leaving.
    #[inline(always)]
    pub fn rooms_in_the_way(&self, event: usize, time: usize, freed: u64) -> Option<u64> {
        let (masks, holders) = (&self.instance.rooms.masks, self.bookings.row(time));
        let (vacant, used) = (self.bookings.vacant(time) | freed, self.bookings.used(time));
        let (mut reached, mut seen) = (masks[event], 0);
        while reached & vacant == 0 {
            let fresh = reached & used & !seen;
            if fresh == 0 {
                return Some(seen);
            }
            seen |= fresh;
            reached = bits(fresh).fold(reached, |reached, room| reached | masks[holders[room] as usize]);
        }
        None
    }

    /// Gives a room to each change that asks for any, and adds the changes of room that make way.
    #[inline(always)]
    pub(super) fn match_rooms(&self, changes: &mut Vec<Change>) -> bool {
        let given = changes.len();
        let mut holders = [0; 64];
        for first in 0..given {
            if changes[first].to.room != Spot::ANY_ROOM {
                continue;
            }
            let time = changes[first].to.time();
            let row = self.bookings.row(time);
            holders[..row.len()].copy_from_slice(row);
            let (mut vacant, mut touched) = (self.bookings.vacant(time), 0);
            let open = vacant | self.bookings.used(time);
            for from in changes[..given].iter().map(|change| self.spots[change.event]) {
                vacant |= u64::from(from.time() == time) << (from.room % 64);
            }
            for change in changes[first..given].iter().filter(|change| change.to.time() == time) {
                match self.augment(change.event, &mut holders, open, &mut vacant) {
                    Some(rooms) => touched |= rooms,
                    None => return false,
                }
            }
            for room in bits(touched) {
                let change = Change { event: holders[room] as usize, to: Spot::new(time, room as u16) };
                match changes[..given].iter_mut().find(|given| given.event == change.event) {
                    Some(given) => *given = change,
                    None => changes.push(change),
                }
            }
        }
        true
    }

    /// Seats the event along a shortest augmenting path, and returns the rooms that changed hands.
    #[inline(always)]
    fn augment(&self, event: usize, holders: &mut [u32; 64], open: u64, vacant: &mut u64) -> Option<u64> {
        const START: u8 = u8::MAX;
        let masks = &self.instance.rooms.masks;
        let mut came_from = [START; 64];
        let mut reached = masks[event] & open;
        let mut waiting = reached;
        while reached & *vacant == 0 {
            let room = bits(waiting).next()?;
            let fresh = masks[holders[room] as usize] & open & !reached;
            bits(fresh).for_each(|next| came_from[next] = room as u8);
            reached |= fresh;
            waiting = (waiting & (waiting - 1)) | fresh;
        }
        let mut room = (reached & *vacant).trailing_zeros() as usize;
        let mut touched = 1 << room;
        *vacant &= !touched;
        while came_from[room] != START {
            let before = usize::from(came_from[room]);
            holders[room] = holders[before];
            room = before;
            touched |= 1 << room;
        }
        holders[room] = event as u32;
        Some(touched)
    }
}
