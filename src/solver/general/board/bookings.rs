//! What takes up each room, itself or through a room that it overlaps.

use crate::solver::general::instance::{Instance, Signature};
use crate::solver::general::time::{Spot, Time};

#[derive(Clone, Copy)]
struct Booking {
    time: Time,
    number: u32,
    event: u32,
}

pub struct Bookings {
    lists: Vec<Vec<Booking>>,
    /// Of each room's bookings and closures together.
    signatures: Vec<Signature>,
}

impl Bookings {
    pub fn new(instance: &Instance) -> Bookings {
        Bookings { lists: vec![Vec::new(); instance.rooms.count()], signatures: instance.closures.clone() }
    }

    #[inline(always)]
    pub fn book(&mut self, instance: &Instance, event: usize, spot: Spot) {
        if spot.has_room() {
            for room in instance.rooms.overlapping[spot.room as usize].iter().map(|&room| room as usize) {
                self.lists[room].push(Booking { time: *instance.time(spot), number: spot.time, event: event as u32 });
                self.signatures[room] = self.signatures[room].or(&instance.signatures[spot.time as usize]);
            }
        }
    }

    #[inline(always)]
    pub fn release(&mut self, instance: &Instance, event: usize, spot: Spot) {
        if spot.has_room() {
            for room in instance.rooms.overlapping[spot.room as usize].iter().map(|&room| room as usize) {
                let list = &mut self.lists[room];
                list.iter().position(|it| it.event as usize == event).map(|at| list.swap_remove(at));
                let signatures = list.iter().map(|it| &instance.signatures[it.number as usize]);
                self.signatures[room] = signatures.fold(instance.closures[room], |all, it| all.or(it));
            }
        }
    }

    /// Whether it is open, and nothing holds it.
    #[inline(always)]
    pub fn is_vacant(&self, instance: &Instance, spot: Spot) -> bool {
        let Some(taken) = self.signatures.get(spot.room as usize) else { return true };
        let wanted = &instance.signatures[spot.time as usize];
        !taken.meets(wanted)
            || !taken.and(wanted).meets(&instance.proof)
                && is_open(instance, spot)
                && self.holders(instance, spot).next().is_none()
    }

    /// The events in the way of a spot's room.
    #[inline(always)]
    pub fn holders(&self, instance: &Instance, spot: Spot) -> impl Iterator<Item = usize> {
        let (list, time) = (self.lists.get(spot.room as usize).map_or(&[][..], Vec::as_slice), instance.time(spot));
        list.iter().filter(|it| it.time.overlaps(time)).map(|it| it.event as usize)
    }
}

/// Whether no hard rule closes a spot's room at its time.
#[inline(always)]
pub fn is_open(instance: &Instance, spot: Spot) -> bool {
    !spot.has_room()
        || !instance.closures[spot.room as usize].meets(&instance.signatures[spot.time as usize])
        || !instance.rooms.closed[spot.room as usize].iter().any(|closed| closed.overlaps(instance.time(spot)))
}
