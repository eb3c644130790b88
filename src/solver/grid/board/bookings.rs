//! Which rooms are taken, and by whom.

use crate::solver::grid::instance::{Instance, Spot};

const NOBODY: u32 = u32::MAX;
/// A week that no event has and every event asks for, booked wherever a room is closed.
const CLOSED: u64 = 1 << 63;

pub struct Bookings {
    rooms: usize,
    /// For each time and room, the weeks in which it is taken, also by a hall around it.
    weeks: Vec<u64>,
    /// For each time and room, a list of the events that start there, threaded through `next`.
    first: Vec<u32>,
    next: Vec<u32>,
    /// For each time, where rooms are found by matching: the rooms that are open, and those in use.
    open: Vec<u64>,
    used: Vec<u64>,
}

impl Bookings {
    pub fn new(instance: &Instance) -> Bookings {
        let (rooms, cells) = (instance.rooms.count, instance.time_index.cells());
        let mut bookings = Bookings {
            rooms,
            weeks: vec![0; cells * rooms],
            first: vec![NOBODY; cells * rooms],
            next: vec![NOBODY; instance.events()],
            open: vec![!u64::MAX.unbounded_shl(rooms as u32); cells],
            used: vec![0; cells],
        };
        for room in 0..rooms {
            for time in instance.rooms.closed[room].iter().flat_map(|hours| hours.periods()) {
                bookings.weeks[time * rooms + room] = CLOSED;
                bookings.open[time] &= !(1 << (room % 64));
            }
        }
        bookings
    }

    /// For good, where rooms are not matched.
    pub fn close(&mut self, room: usize) {
        self.weeks.iter_mut().skip(room).step_by(self.rooms).for_each(|weeks| *weeks |= CLOSED);
    }

    #[inline(always)]
    fn is_clear(&self, instance: &Instance, event: usize, spot: Spot, weeks: u64) -> bool {
        let (time, room, duration) = (spot.time(), usize::from(spot.room), instance.meetings[event].duration);
        let taken = |time: usize, room: usize| self.weeks[time * self.rooms + room];
        if instance.rooms.are_cells {
            return !spot.has_room() || taken(time, room) & weeks == 0;
        }
        let halves_clear =
            |time| instance.rooms.within[room].iter().all(|&it| taken(time, it.into()) & weeks & !CLOSED == 0);
        !spot.has_room()
            || (time..time + duration).all(|time| taken(time, room) & weeks == 0 && halves_clear(time))
                && !instance.rooms.closed_breaks[room].iter().any(|hours| hours.touch(time, duration))
    }

    #[inline(always)]
    pub fn is_free(&self, instance: &Instance, event: usize, spot: Spot) -> bool {
        self.is_clear(instance, event, spot, instance.meetings[event].weeks | CLOSED)
    }

    /// Whether the room could be had by turning others out.
    pub fn is_open(&self, instance: &Instance, event: usize, spot: Spot) -> bool {
        self.is_clear(instance, event, spot, CLOSED)
    }

    /// Takes the event's weeks in a room, or gives them back. This alone is enough for `is_free`.
    #[inline(always)]
    pub fn toggle(&mut self, instance: &Instance, event: usize, spot: Spot) {
        if spot.has_room() {
            let meeting = &instance.meetings[event];
            if instance.rooms.are_cells {
                self.weeks[spot.time() * self.rooms + usize::from(spot.room)] ^= meeting.weeks;
                return;
            }
            for &room in &instance.rooms.within[spot.room.into()] {
                for time in spot.time()..spot.time() + meeting.duration {
                    self.weeks[time * self.rooms + usize::from(room)] ^= meeting.weeks;
                }
            }
        }
    }

    #[inline(always)]
    pub fn book(&mut self, instance: &Instance, event: usize, spot: Spot) {
        if spot.has_room() {
            self.toggle(instance, event, spot);
            let first = &mut self.first[spot.time() * self.rooms + usize::from(spot.room)];
            self.next[event] = std::mem::replace(first, event as u32);
            self.used[spot.time()] ^= 1 << (spot.room % 64);
        }
    }

    #[inline(always)]
    pub fn release(&mut self, instance: &Instance, event: usize, spot: Spot) {
        if spot.has_room() {
            self.toggle(instance, event, spot);
            let first = &mut self.first[spot.time() * self.rooms + usize::from(spot.room)];
            if *first == event as u32 {
                *first = self.next[event];
            } else {
                let mut before = *first as usize;
                while self.next[before] != event as u32 {
                    before = self.next[before] as usize;
                }
                self.next[before] = self.next[event];
            }
            self.used[spot.time()] ^= 1 << (spot.room % 64);
        }
    }

    /// An event that starts in this very room at this very time.
    #[inline(always)]
    pub fn holder(&self, spot: Spot) -> Option<usize> {
        let first = if spot.has_room() { self.row(spot.time())[usize::from(spot.room)] } else { NOBODY };
        (first != NOBODY).then_some(first as usize)
    }

    /// Calls `visit` with each event that keeps `event` out of the room.
    pub fn for_each_holder(&self, instance: &Instance, event: usize, spot: Spot, mut visit: impl FnMut(usize)) {
        if !spot.has_room() {
            return;
        }
        let meeting = &instance.meetings[event];
        for &room in &instance.rooms.overlapping[spot.room.into()] {
            for start in instance.time_index.overlapping(spot.time(), meeting.duration, instance.longest) {
                let mut holder = self.row(start)[usize::from(room)];
                while holder != NOBODY {
                    let other = &instance.meetings[holder as usize];
                    if start + other.duration > spot.time() && other.weeks & meeting.weeks != 0 {
                        visit(holder as usize);
                    }
                    holder = self.next[holder as usize];
                }
            }
        }
    }

    /// The event in each room that is in use.
    #[inline(always)]
    pub fn row(&self, time: usize) -> &[u32] {
        &self.first[time * self.rooms..][..self.rooms]
    }

    #[inline(always)]
    pub fn used(&self, time: usize) -> u64 {
        self.used[time]
    }

    #[inline(always)]
    pub fn vacant(&self, time: usize) -> u64 {
        self.open[time] & !self.used[time]
    }
}
