//! Kempe chains: an event goes to another time, whatever blocks it goes the opposite way, and so on
//! until nothing is blocked. Events tied to a moving one go along with it.

use super::{Board, Change};
use crate::solver::grid::instance::Spot;

/// How far a chain may go.
#[derive(Clone, Copy)]
pub struct Reach {
    /// The most events in it.
    pub events: usize,
    /// How many of them may step out because the other time is closed to them.
    pub dropouts: usize,
    /// Whether it also runs through the holders of rooms, so that every event can keep its own.
    pub keeps_rooms: bool,
}

impl Board<'_> {
    /// Adds to the changes of placed events, from the one at `next` on, all that they drag along. False if one cannot go.
    #[inline(always)]
    pub fn grow_chain(&self, changes: &mut Vec<Change>, mut next: usize, reach: Reach) -> bool {
        let (instance, mut dropouts) = (self.instance, 0);
        while let Some(&Change { event, to }) = changes.get(next) {
            let (from, time) = (self.spots[event], to.time());
            if changes.len() > reach.events {
                return false;
            }
            next += 1;
            if time >= instance.time_index.cells() || self.blockers.at(event, time).is_closed() {
                dropouts += 1;
                if next == 1 || dropouts > reach.dropouts {
                    return false;
                }
                changes[next - 1].to = Spot::OUT;
                continue;
            }
            let mut enlist = |other: usize, time: Option<usize>| {
                if changes.iter().all(|change| change.event != other) {
                    changes.push(Change { event: other, to: time.map_or(Spot::OUT, Spot::at) });
                }
            };
            for link in instance.links.timed[event].iter().filter(|link| link.rule.is_tie()) {
                let theirs = self.spots[link.other].placed_time();
                if let Some(theirs) = theirs.filter(|&theirs| !link.allows(&instance.time_index, time, theirs)) {
                    enlist(link.other, link.follow(&instance.time_index, time, theirs));
                }
            }
            let mut send_back =
                |other: usize| enlist(other, (self.spots[other].time() + from.time()).checked_sub(time));
            self.for_each_blocker(event, time, &mut send_back);
            if reach.keeps_rooms {
                self.bookings.holder(Spot::new(time, from.room)).into_iter().for_each(send_back);
            }
        }
        true
    }
}
