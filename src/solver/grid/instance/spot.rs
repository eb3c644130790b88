//! Where an event is.

/// An event's time and room in the engine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spot {
    time: u16,
    pub room: u16,
}

impl Spot {
    pub const NO_ROOM: u16 = u16::MAX;
    /// In a proposed change: whichever room is free.
    pub const ANY_ROOM: u16 = u16::MAX - 1;
    /// Unplaced.
    pub const OUT: Spot = Spot { time: u16::MAX, room: Spot::NO_ROOM };

    #[inline(always)]
    pub fn new(time: usize, room: u16) -> Spot {
        Spot { time: time as u16, room }
    }

    #[inline(always)]
    pub fn at(time: usize) -> Spot {
        Spot::new(time, Spot::ANY_ROOM)
    }

    #[inline(always)]
    pub fn time(self) -> usize {
        self.time.into()
    }

    #[inline(always)]
    pub fn is_placed(self) -> bool {
        self.time != Spot::OUT.time
    }

    #[inline(always)]
    pub fn placed_time(self) -> Option<usize> {
        self.is_placed().then_some(self.time())
    }

    #[inline(always)]
    pub fn has_room(self) -> bool {
        self.room < Spot::ANY_ROOM
    }
}
