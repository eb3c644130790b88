//! A time on the clock and a place, as the general search holds them.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Time {
    /// As bits. The time of an event that is out has none, and so overlaps nothing.
    pub days: u64,
    pub weeks: u64,
    /// In minutes after midnight.
    pub start: u16,
    pub end: u16,
    /// On its first day: the first period that it overlaps, and the one after the last.
    pub first: u8,
    pub after: u8,
}

impl Time {
    #[inline(always)]
    pub fn day(&self) -> usize {
        self.days.trailing_zeros() as usize
    }

    /// Whatever weeks they run in.
    #[inline(always)]
    pub fn shares_hours(&self, other: &Time) -> bool {
        (self.days & other.days != 0) & (self.start < other.end) & (other.start < self.end)
    }

    #[inline(always)]
    pub fn shares_a_date(&self, other: &Time) -> bool {
        (self.days & other.days != 0) & (self.weeks & other.weeks != 0)
    }

    /// The minutes between the two on the clock. They are negative where their hours overlap.
    #[inline(always)]
    pub fn pause_to(&self, other: &Time) -> i32 {
        i32::from(self.start.max(other.start)) - i32::from(self.end.min(other.end))
    }

    #[inline(always)]
    pub fn overlaps(&self, other: &Time) -> bool {
        self.shares_hours(other) & (self.weeks & other.weeks != 0)
    }
}

/// An event's time and room, by their numbers in the instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spot {
    pub time: u32,
    pub room: u32,
}

impl Spot {
    pub const NO_TIME: u32 = 0;
    pub const NO_ROOM: u32 = u32::MAX;
    /// Unplaced.
    pub const OUT: Spot = Spot { time: Spot::NO_TIME, room: Spot::NO_ROOM };

    /// A time whose room is yet to be found.
    #[inline(always)]
    pub fn at(time: u32) -> Spot {
        Spot { time, room: Spot::NO_ROOM }
    }

    #[inline(always)]
    pub fn is_placed(self) -> bool {
        self.time != Spot::NO_TIME
    }

    #[inline(always)]
    pub fn has_room(self) -> bool {
        self.room != Spot::NO_ROOM
    }
}

/// One event's part in a move. No event has two in the same move.
#[derive(Clone, Copy, Debug)]
pub struct Change {
    pub event: usize,
    pub to: Spot,
}

impl Change {
    #[inline(always)]
    pub fn out(event: usize) -> Change {
        Change { event, to: Spot::OUT }
    }

    /// Where `changes` send the event, if they name it.
    #[inline(always)]
    pub fn target(changes: &[Change], event: usize) -> Option<Spot> {
        changes.iter().find(|change| change.event == event).map(|change| change.to)
    }
}
