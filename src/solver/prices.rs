//! What an event pays for stepping out of the timetable.
//!
//! In a tight timetable few moves are legal, and the legal timetables fall apart into islands. An
//! event that steps out leaves a hole that others can move through. Its price rises while it is out
//! and all prices sink slowly, so each settles where the wanted number of events are out on average.
//!
//! A search begins *loose*, with many events out at prices that hardly move. That is when a tight timetable
//! finds its overall shape, which it never does while nearly complete. Then it *closes*: few are out,
//! and their prices change fast enough to shake the details.

use super::cooling::geometric;
use super::instance::Instance;

/// The first price, in temperatures.
const OPENING: f32 = 2.0;
/// The progress at which the search begins to close, and at which it has closed.
const CLOSING: f32 = 0.35;
pub const CLOSED: f32 = 0.5;
/// How many events should be out at the start, when closing begins, when it has ended, and at the end.
const OUT_AT_FIRST: f32 = 60.0;
const OUT_AT_CLOSING: f32 = 40.0;
const OUT_WHEN_CLOSED: f32 = 16.0;
const OUT_AT_LAST: f32 = 5.0;
/// With fewer events than this, those numbers shrink in proportion.
const MANY_EVENTS: f32 = 200.0;
/// How many temperatures an event's price would rise if it were out for the whole search.
const LOOSE_RISE: f32 = 30.0;
const CLOSED_RISE: f32 = 600.0;
/// From this progress on, prices rise exponentially faster, at this rate, until all events are in.
const DUE: f32 = 0.7;
const URGENCY: f32 = 50.0;
/// After being overdue for this share of the search, completing the timetable is all that counts.
const GRACE: f32 = 0.1;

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
    progress: f32,
    last_complete: f32,
}

impl Prices {
    pub fn new(instance: &Instance) -> Prices {
        let (exact, whole) = (vec![0.0; instance.events()], vec![0; instance.events()]);
        let are_open = instance.rooms.by_matching;
        Prices { are_open, exact, whole, saw_complete: false, are_overdue: false, progress: 0.0, last_complete: 0.0 }
    }

    pub fn open(&mut self, temperature: f32, progress: f32) {
        self.exact.fill(OPENING * temperature);
        (self.progress, self.last_complete) = (progress, progress);
        self.revise(&[], temperature, progress);
    }

    pub fn revise(&mut self, waiting: &[usize], temperature: f32, progress: f32) {
        let passed = progress - std::mem::replace(&mut self.progress, progress);
        if std::mem::take(&mut self.saw_complete) {
            self.last_complete = progress;
        }
        // Late in the search, a timetable that stays incomplete is of no use, whatever it costs.
        let overdue = (progress - self.last_complete.max(DUE)).max(0.0);
        self.are_overdue = self.are_open && overdue > GRACE;
        let out = [(0.0, OUT_AT_FIRST), (CLOSING, OUT_AT_CLOSING), (CLOSED, OUT_WHEN_CLOSED), (1.0, OUT_AT_LAST)];
        let wanted_share = geometric(&out, progress) / MANY_EVENTS.max(self.exact.len() as f32);
        // Where no event may step out, there is no loose stage.
        let stage = if self.are_open { progress } else { CLOSED };
        let pace = geometric(&[(CLOSING, LOOSE_RISE), (CLOSED, CLOSED_RISE)], stage) * temperature * passed;
        let rise = pace * (URGENCY * overdue).exp();
        waiting.iter().for_each(|&event| self.exact[event] += rise);
        for (exact, whole) in self.exact.iter_mut().zip(&mut self.whole) {
            *exact = (*exact - pace * wanted_share).max(0.0);
            *whole = *exact as i64;
        }
    }
}
