//! What an event pays for stepping out of the timetable.
//!
//! In a tight timetable few moves are legal, and the legal timetables fall apart into islands. An
//! event that steps out leaves a hole that others can move through. Its price rises while it is out
//! and all prices sink slowly, so each settles where the wanted number of events are out on average.
//!
//! A search begins *loose*, with many events out at prices that hardly move. That is when a tight timetable
//! finds its overall shape, which it never does while nearly complete.

use super::instance::Instance;
use crate::solver::curve::geometric;

/// The first price, in temperatures.
const OPENING: f32 = 2.0;
/// The progress at which the search is no longer loose.
pub const TIGHTENED: f32 = 0.5;
/// With fewer events than this, the numbers wanted out shrink in proportion.
const MANY_EVENTS: f32 = 300.0;
/// For the polish: how many events should be out, and how many temperatures are added to each price.
const OUT_WHEN_STIFF: f32 = 1.0;
const SURCHARGE: f32 = 1.0;
/// No price overflows a sum of costs.
const DEAREST: f32 = 1e12;
/// From this progress on, prices rise exponentially faster, at this rate, until all events are in.
const DUE: f32 = 0.68;
const URGENCY: f32 = 40.0;
/// After being overdue for this share of the search, completing the timetable is all that counts.
const GRACE: f32 = 0.15;

/// How prices move. The curves are over the progress of the search.
struct Schedule {
    /// How many events should be out.
    out: &'static [(f32, f32)],
    /// How many temperatures an event's price would rise if it were out for the whole search.
    rise: &'static [(f32, f32)],
    /// A price of this many temperatures changes twice as fast, so that the hardest events find theirs in time.
    dear: f32,
}

/// Tuned, like the values above, on ITC-2002 and the post-enrolment track of ITC-2007.
const STEPPING_OUT: Schedule = Schedule {
    out: &[(0.0, 120.0), (0.35, 72.0), (TIGHTENED, 39.0), (1.0, 2.5)],
    rise: &[(0.35, 12.0), (TIGHTENED, 44.0)],
    dear: 5.0,
};
const TAKING_TURNS: Schedule = Schedule { out: &[(0.0, 15.0), (1.0, 1.0)], rise: &[(0.0, 400.0)], dear: f32::INFINITY };

pub struct Prices {
    /// Whether more events may be out than are now. Where events differ in length or rooms cost
    /// something, one that leaves seldom finds its way back, so there they only take each other's place.
    pub are_open: bool,
    pub exact: Vec<f32>,
    /// Rounded, for the inner loop.
    pub whole: Vec<i64>,
    /// Whether the timetable has been complete since the last revision.
    pub saw_complete: bool,
    /// Whether the events that are out should get most of the time.
    pub are_overdue: bool,
    are_stiff: bool,
    progress: f32,
    last_complete: f32,
}

impl Prices {
    pub fn new(instance: &Instance) -> Prices {
        Prices {
            are_open: instance.rooms.by_matching,
            exact: vec![0.0; instance.events()],
            whole: vec![0; instance.events()],
            saw_complete: false,
            are_overdue: false,
            are_stiff: false,
            progress: 0.0,
            last_complete: 0.0,
        }
    }

    pub fn open(&mut self, temperature: f32, progress: f32) {
        self.exact.fill(OPENING * temperature);
        (self.are_stiff, self.progress, self.last_complete) = (false, progress, progress);
        self.revise(&[], temperature, progress);
    }

    /// Lets any event step out for nothing, for a caller that counts them itself.
    pub fn waive(&mut self) {
        self.are_open = true;
        self.exact.fill(1.0);
        self.whole.fill(0);
    }

    /// From now on an event steps out only briefly.
    pub fn stiffen(&mut self, temperature: f32) {
        self.exact.iter_mut().for_each(|price| *price += SURCHARGE * temperature);
        (self.are_stiff, self.last_complete) = (true, self.progress);
    }

    pub fn revise(&mut self, waiting: &[usize], temperature: f32, progress: f32) {
        let passed = progress - std::mem::replace(&mut self.progress, progress);
        if std::mem::take(&mut self.saw_complete) {
            self.last_complete = progress;
        }
        // Late in the search, a timetable that stays incomplete is of no use, whatever it costs.
        let overdue = (progress - self.last_complete.max(DUE)).max(0.0);
        self.are_overdue = self.are_open && overdue > GRACE;

        let schedule = if self.are_open { &STEPPING_OUT } else { &TAKING_TURNS };
        let wanted = if self.are_stiff { OUT_WHEN_STIFF } else { geometric(schedule.out, progress) };
        let pace = geometric(schedule.rise, progress) * temperature * passed;
        let rise = pace * (URGENCY * overdue).exp();
        let fall = pace * wanted / MANY_EVENTS.max(self.exact.len() as f32);
        let per_price = 1.0 / (schedule.dear * temperature);
        let haste = |price: f32| 1.0 + price * per_price;
        for &event in waiting {
            self.exact[event] = (self.exact[event] + rise * haste(self.exact[event])).min(DEAREST);
        }
        for (exact, whole) in self.exact.iter_mut().zip(&mut self.whole) {
            *exact = (*exact - fall * haste(*exact)).max(0.0);
            *whole = *exact as i64;
        }
    }
}
