//! What an event pays for stepping out of the timetable.
//!
//! In a tight timetable few moves are legal, and the legal timetables fall apart into islands. An
//! event that steps out leaves a hole that others can move through. Its price rises while it is out
//! and all prices sink slowly, so each settles where the wanted number of events are out on average.

use super::instance::Instance;

/// The first price, in temperatures.
const OPENING: f32 = 3.0;
/// How many temperatures an event's price would rise if it were out for the whole search.
const RISE: f32 = 400.0;
/// How many events should be out at the start, and at the end.
const OUT_AT_FIRST: f32 = 15.0;
const OUT_AT_LAST: f32 = 1.0;
/// From this progress on, prices rise exponentially faster, at this rate, until all events are in.
const DUE: f32 = 0.6;
const URGENCY: f32 = 30.0;

pub struct Prices {
    /// Whether more events may be out than are now. Where events differ in length or rooms cost
    /// something, one that leaves seldom finds its way back, so there they only take each other's place.
    pub are_open: bool,
    pub exact: Vec<f32>,
    /// Rounded, for the inner loop.
    pub whole: Vec<i64>,
    /// Whether the timetable has been complete since the last revision.
    pub saw_complete: bool,
    progress: f32,
    last_complete: f32,
}

impl Prices {
    pub fn new(instance: &Instance) -> Prices {
        let (exact, whole) = (vec![0.0; instance.events()], vec![0; instance.events()]);
        let are_open = instance.rooms.by_matching;
        Prices { are_open, exact, whole, saw_complete: false, progress: 0.0, last_complete: 0.0 }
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
        let urgency = (URGENCY * overdue).exp();
        let wanted = OUT_AT_FIRST * (OUT_AT_LAST / OUT_AT_FIRST).powf(progress);
        let pace = RISE * temperature * passed;
        let fall = pace * wanted / self.exact.len() as f32;
        waiting.iter().for_each(|&event| self.exact[event] += pace * urgency);
        for (exact, whole) in self.exact.iter_mut().zip(&mut self.whole) {
            *exact = (*exact - fall).max(0.0);
            *whole = *exact as i64;
        }
    }
}
