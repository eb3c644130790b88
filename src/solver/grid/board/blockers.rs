//! For each event and start, which placed events stand in the way.

use crate::solver::grid::instance::{Instance, LANES};

const COUNT_BITS: u32 = 15;
const COUNT: u32 = (1 << COUNT_BITS) - 1;
const CLOSED: u32 = 1 << (COUNT_BITS - 1);

/// How many events block a start, with the sum of their ids in the same word: when the count is one,
/// the sum names the blocker. A start that the event may never take has a huge count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub struct Blocked(u32);

impl Blocked {
    #[inline(always)]
    pub fn by(event: usize) -> Blocked {
        Blocked((event as u32) << COUNT_BITS | 1)
    }

    #[inline(always)]
    pub fn is_free(self) -> bool {
        self.0 == 0
    }

    #[inline(always)]
    pub fn is_closed(self) -> bool {
        self.0 & CLOSED != 0
    }

    #[inline(always)]
    pub fn at_most_one(self) -> bool {
        self.0 & (COUNT - 1) == 0
    }

    #[inline(always)]
    pub fn count(self) -> u32 {
        self.0 & COUNT
    }

    #[inline(always)]
    pub fn sole(self) -> Option<usize> {
        (self.0 & COUNT == 1).then_some((self.0 >> COUNT_BITS) as usize)
    }
}

#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Line(pub [Blocked; LANES]);

pub struct Blockers {
    lines: Vec<Line>,
    per_row: usize,
    /// Each event's first line.
    firsts: Vec<u32>,
}

impl Blockers {
    pub fn new(instance: &Instance) -> Blockers {
        let (per_row, rows) = (instance.time_index.lines(), &instance.twins.firsts);
        let mut lines = vec![Line([Blocked(CLOSED); LANES]); rows.len() * per_row];
        for (row, &event) in rows.iter().enumerate() {
            for &time in &instance.time_index.times {
                if instance.availability.allows(event, instance.time_index.slot(time)) {
                    lines[row * per_row + time / LANES].0[time % LANES] = Blocked(0);
                }
            }
        }
        Blockers { lines, per_row, firsts: instance.meetings.iter().map(|it| it.row * per_row as u32).collect() }
    }

    /// At its own time, an event that has twins is among its blockers.
    #[inline(always)]
    pub fn at(&self, event: usize, time: usize) -> Blocked {
        self.lines[self.firsts[event] as usize + time / LANES].0[time % LANES]
    }

    #[inline(always)]
    pub fn row(&self, event: usize) -> &[Line] {
        &self.lines[self.firsts[event] as usize..][..self.per_row]
    }

    /// Counts `event` in at `time` with a `sign` of 1, and out again with -1.
    #[inline(always)]
    pub fn count(&mut self, instance: &Instance, event: usize, time: usize, sign: i32) {
        let (time_index, step) = (&instance.time_index, Blocked::by(event).0.wrapping_mul(sign as u32));
        let (lines, per_row) = (&mut self.lines[..], self.per_row);
        let mut block = |row: usize, time: usize| {
            let cell = &mut lines[row * per_row + time / LANES].0[time % LANES];
            cell.0 = cell.0.wrapping_add(step);
        };
        if instance.longest == 1 {
            instance.twins.rival_rows[event].iter().for_each(|&row| block(row as usize, time));
        } else {
            for rival in instance.clashes.rivals[event].iter().map(|rival| &instance.meetings[rival.event as usize]) {
                let starts = time_index.overlapping(time, instance.meetings[event].duration, rival.duration);
                starts.for_each(|start| block(rival.row as usize, start));
            }
        }
        for link in &instance.links.timed[event] {
            for &start in time_index.times.iter().filter(|&&start| !link.allows(time_index, time, start)) {
                block(instance.row(link.other), start);
            }
        }
    }
}
