//! For each time of each event, the placed events that are in its way.

use crate::solver::general::instance::{Event, Instance};
use crate::solver::general::time::Spot;

/// How many rules bar a time, and the sum of the events that they come from. With one, the sum names it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Blocked(u64);

impl Blocked {
    /// By a pin or an unavailable row, which counts as more than all events.
    const CLOSED: Blocked = Blocked(1 << 30);

    #[inline(always)]
    pub fn by(event: usize) -> Blocked {
        Blocked((event as u64) << 32 | 1)
    }

    /// A rival that also has a link counts twice.
    #[inline(always)]
    pub fn count(self) -> u32 {
        self.0 as u32
    }

    #[inline(always)]
    pub fn sole(self) -> Option<usize> {
        (self.count() == 1).then_some((self.0 >> 32) as usize)
    }
}

#[derive(PartialEq)]
pub struct Blockers {
    cells: Vec<Blocked>,
}

impl Blockers {
    pub fn new(instance: &Instance) -> Blockers {
        let cells = |event: usize| {
            let list = instance.times.lists[instance.events[event].list as usize].clone();
            list.map(move |time| if instance.is_open(event, time) { Blocked::default() } else { Blocked::CLOSED })
        };
        Blockers { cells: (0..instance.events.len()).flat_map(cells).collect() }
    }

    #[inline(always)]
    pub fn at(&self, instance: &Instance, event: usize, time: u32) -> Blocked {
        self.cells[instance.events[event].first_cell as usize + instance.option(event, time)]
    }

    /// It goes on past the event's last time.
    #[inline(always)]
    pub fn row(&self, instance: &Instance, event: usize) -> &[Blocked] {
        &self.cells[instance.events[event].first_cell as usize..]
    }

    /// Counts an event in at a time, or out.
    #[inline(always)]
    pub fn mark(&mut self, instance: &Instance, event: usize, time: u32, enters: bool, found: &mut Vec<u32>) {
        if time == Spot::NO_TIME {
            return;
        }
        let (times, mine) = (&instance.times, instance.times.get(time));
        let step = if enters { Blocked::by(event).0 } else { Blocked::by(event).0.wrapping_neg() };
        let mut rivals =
            instance.people.rivals[event].iter().map(|rival| &instance.events[rival.event as usize]).peekable();
        while let Some(&&Event { list, .. }) = rivals.peek() {
            let options = times.overlapping(list as usize, time, found);
            while let Some(rival) = rivals.next_if(|rival| rival.list == list) {
                for &option in options {
                    let cell = &mut self.cells[(rival.first_cell + option) as usize].0;
                    *cell = cell.wrapping_add(step);
                }
            }
        }
        for link in &instance.links.of_times[event] {
            let other = &instance.events[link.other];
            let list = &times.lists[other.list as usize];
            let theirs = &times.all[list.start as usize..list.end as usize];
            for (cell, theirs) in self.cells[other.first_cell as usize..].iter_mut().zip(theirs) {
                cell.0 = cell.0.wrapping_add(if link.allows(mine, theirs) { 0 } else { step });
            }
        }
    }
}
