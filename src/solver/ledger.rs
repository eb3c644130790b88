//! What a board keeps about its events, beside where they are.

/// The unplaced events that have any time and room at all, in no order.
pub struct Waiting {
    events: Vec<usize>,
    /// Where each stands in that list.
    positions: Vec<usize>,
    /// How many of them have a pinned time.
    pins: usize,
}

impl Waiting {
    pub fn none(events: usize) -> Waiting {
        Waiting { events: Vec::with_capacity(events), positions: vec![0; events], pins: 0 }
    }

    pub fn add(&mut self, event: usize, is_pinned: bool) {
        self.positions[event] = self.events.len();
        self.events.push(event);
        self.pins += usize::from(is_pinned);
    }

    pub fn remove(&mut self, event: usize, is_pinned: bool) {
        let position = self.positions[event];
        self.events.swap_remove(position);
        if let Some(&last) = self.events.get(position) {
            self.positions[last] = position;
        }
        self.pins -= usize::from(is_pinned);
    }

    /// Least first in order of preference: a promise outweighs any number of other events.
    #[inline(always)]
    pub fn shortfall(&self) -> (usize, usize) {
        (self.pins, self.events.len())
    }
}

impl std::ops::Deref for Waiting {
    type Target = [usize];

    #[inline(always)]
    fn deref(&self) -> &[usize] {
        &self.events
    }
}

/// The events whose spot has changed since a copy of the spots was last brought up to date.
pub struct Moved {
    events: Vec<usize>,
    has_moved: Vec<bool>,
}

impl Moved {
    pub fn none(events: usize) -> Moved {
        Moved { events: Vec::with_capacity(events), has_moved: vec![false; events] }
    }

    #[inline(always)]
    pub fn note(&mut self, event: usize) {
        if !std::mem::replace(&mut self.has_moved[event], true) {
            self.events.push(event);
        }
    }

    /// In time proportional to what has moved.
    pub fn update<Spot: Copy>(&mut self, copy: &mut [Spot], spots: &[Spot]) {
        for event in self.events.drain(..) {
            copy[event] = spots[event];
            self.has_moved[event] = false;
        }
    }
}
