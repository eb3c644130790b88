//! The pairs of events that share anyone, or that a link keeps from clashing.

use rustc_hash::FxHashMap;

use super::share::{Scale, Share};

/// How many students' clashes that of a teacher, a whole group or a link counts as.
pub const FIRM: i32 = 4;
/// More students than this make a clash no heavier. It and the next are tuned on generated terms.
const HEAVIEST: f32 = 8.0;
/// What one counts as who could take another section.
const MOVABLE: f32 = 0.15;

/// How many times its weight the clash of so many students weighs. One who has no other section is as good as a teacher.
#[inline(always)]
pub fn heft(settled: i32, movable: i32) -> f32 {
    let settled = if settled > 0 { settled.max(FIRM) } else { 0 };
    ((settled as f32 + MOVABLE * movable as f32).min(HEAVIEST) / FIRM as f32).sqrt()
}

#[derive(Clone, Copy, Default)]
pub struct Pair {
    pub events: [u32; 2],
    /// Everyone in both.
    pub heads: i64,
    /// Of them: those whose clash is forbidden, as so many students, and those whose clash has a price.
    pub bound: i32,
    pub priced: i32,
    /// The students among either who could take another section.
    pub movable: i32,
    /// Whether a hard link keeps the two apart, and what wishes pay if they are not. The second of each wants travel too.
    pub is_linked: [bool; 2],
    pub wishes: [i64; 2],
    /// What its fault weighs above the base.
    pub gain: f32,
}

impl Pair {
    /// What it is for the two to clash: by overlapping, or else by `travel` alone.
    #[inline(always)]
    pub fn clash(&self, travel: bool, price: i64, scale: Scale) -> Share {
        let bound = self.bound + FIRM * i32::from(self.is_linked[usize::from(travel)]);
        let (movable, rebate) =
            if self.priced > 0 { (0, scale.rebate * self.movable as f32) } else { (self.movable, 0.0) };
        Share {
            soft: price * i64::from(self.priced) + self.wishes[usize::from(travel)],
            change: 0,
            faults: (bound > 0).into(),
            weight: (scale.base + self.gain) * heft(bound - movable, movable) - rebate,
        }
    }

    /// Whether its students could mend any fault of it by taking other sections.
    pub fn is_loose(&self) -> bool {
        self.movable == self.bound + self.priced && !self.is_linked[0]
    }

    pub fn is_empty(&self) -> bool {
        self.heads == 0 && self.bound == 0 && !self.is_linked[0] && self.wishes[0] == 0
    }
}

#[derive(Clone, Copy)]
pub struct Rival {
    pub event: u32,
    pub pair: u32,
    /// Where the event that has this rival stands among the rival's own.
    pub back: u32,
}

pub struct Pairs {
    pub all: Vec<Pair>,
    /// For each, the energy with which the table counts its clash.
    pub tabled: Vec<f32>,
    /// For each event. A pair that has become empty stays until the next sweep.
    pub rivals: Vec<Vec<Rival>>,
    /// In step with those, the [`outline`](crate::solver::general::joint::cast::Routes::outlines) of each one's tabled time.
    pub outlines: Vec<Vec<u32>>,
    numbers: FxHashMap<u64, u32>,
    unused: Vec<u32>,
}

#[inline(always)]
fn key(a: u32, b: u32) -> u64 {
    u64::from(a.min(b)) << 32 | u64::from(a.max(b))
}

impl Pairs {
    pub fn new(events: usize) -> Pairs {
        Pairs {
            all: Vec::new(),
            tabled: Vec::new(),
            rivals: vec![Vec::new(); events],
            outlines: vec![Vec::new(); events],
            numbers: FxHashMap::default(),
            unused: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn number_of(&self, a: u32, b: u32) -> Option<u32> {
        self.numbers.get(&key(a, b)).copied()
    }

    #[inline(always)]
    pub fn find(&self, a: u32, b: u32) -> Option<&Pair> {
        self.number_of(a, b).map(|it| &self.all[it as usize])
    }

    /// Adds it if it is new. `outline` gives an event's.
    #[inline(always)]
    pub fn number(&mut self, a: u32, b: u32, outline: impl Fn(u32) -> u32) -> usize {
        let events = [a.min(b), a.max(b)];
        *self.numbers.entry(key(a, b)).or_insert_with(|| {
            let pair = self.unused.pop().unwrap_or_else(|| {
                self.all.push(Pair::default());
                self.tabled.push(0.0);
                self.all.len() as u32 - 1
            });
            self.all[pair as usize].events = events;
            let [at_a, at_b] = [a, b].map(|it| self.rivals[it as usize].len() as u32);
            for (own, event, back) in [(a as usize, b, at_b), (b as usize, a, at_a)] {
                self.rivals[own].push(Rival { event, pair, back });
                self.outlines[own].push(outline(event));
            }
            pair
        }) as usize
    }

    /// Forgets those that are empty, and whose fault is forgotten too. All outlines are then those of no time.
    pub fn sweep(&mut self) {
        let is_over = |pair: &Pair| pair.is_empty() && pair.gain == 0.0;
        let mut positions = vec![[0; 2]; self.all.len()];
        for (rivals, event) in self.rivals.iter_mut().zip(0..) {
            rivals.retain(|it| !is_over(&self.all[it.pair as usize]));
            rivals.iter().zip(0..).for_each(|(it, at)| positions[it.pair as usize][usize::from(event > it.event)] = at);
        }
        for ((rivals, outlines), event) in self.rivals.iter_mut().zip(&mut self.outlines).zip(0..) {
            rivals.iter_mut().for_each(|it| it.back = positions[it.pair as usize][usize::from(event < it.event)]);
            outlines.clear();
            outlines.resize(rivals.len(), 0);
        }
        for (pair, number) in self.all.iter_mut().zip(0..).filter(|(it, _)| is_over(it) && it.events != [0; 2]) {
            let [a, b] = std::mem::take(&mut pair.events);
            self.numbers.remove(&key(a, b));
            self.unused.push(number);
        }
    }
}
