//! Which of a list's times a time overlaps, as bits, so that a row of costs is updated eight times at once.

use std::collections::HashMap;

use crate::solver::general::instance::Instance;
use crate::solver::general::time::Time;

pub const LANES: usize = 8;
/// Costs for that many times of a list.
pub type Chunk = [f32; LANES];

/// In bytes. Past it, masks are worked out as they are needed.
const MOST_TABLED: usize = 128 << 20;

/// Where an event's times lie in a table of chunks, and its list's among the masks of one time.
#[derive(Clone, Copy)]
pub struct Row {
    pub first: u32,
    pub chunks: u32,
    mask: u32,
}

pub struct Masks {
    pub rows: Vec<Row>,
    pub chunks: usize,
    /// For each time, where its masks begin. Equal times share them.
    starts: Vec<usize>,
    all: Vec<u8>,
    /// For each byte, its bits as ones and zeros.
    lanes: Box<[Chunk; 256]>,
}

impl Masks {
    pub fn of(instance: &Instance) -> Masks {
        let (times, mut width, mut chunks) = (&instance.times, 0, 0);
        let take = |sum: &mut usize, times: usize| std::mem::replace(sum, *sum + times.div_ceil(LANES)) as u32;
        let masks: Vec<u32> = times.lists.iter().map(|list| take(&mut width, list.len())).collect();
        let row = |list: usize| {
            let length = times.lists[list].len();
            Row { first: take(&mut chunks, length), chunks: length.div_ceil(LANES) as u32, mask: masks[list] }
        };
        let rows = instance.events.iter().map(|it| it.list as usize).map(row).collect();
        let (mut known, mut different) = (HashMap::new(), Vec::new());
        let mut start = |time| {
            *known.entry(time).or_insert_with(|| {
                different.push(time);
                (different.len() - 1) * width
            })
        };
        let (starts, mut all) = (times.all.iter().map(&mut start).collect(), Vec::new());
        for time in different.iter().filter(|_| different.len() * width <= MOST_TABLED) {
            (0..times.lists.len())
                .for_each(|list| all.extend(Masks::where_true(times.of_list(list), |it| it.overlaps(time))));
        }
        let lanes = Box::new(std::array::from_fn(|byte| std::array::from_fn(|lane| (byte >> lane & 1) as f32)));
        Masks { rows, chunks, starts, all, lanes }
    }

    pub fn where_true(times: &[Time], is_set: impl Fn(&Time) -> bool) -> impl Iterator<Item = u8> {
        times.chunks(LANES).map(move |some| some.iter().rev().fold(0, |byte, it| byte << 1 | u8::from(is_set(it))))
    }

    /// Moves a `weight` in an event's row from its times that overlap one time to those that overlap another.
    #[inline(always)]
    pub fn shift(&self, instance: &Instance, (event, row): (usize, &mut [Chunk]), times: [u32; 2], weight: f32) {
        if self.all.is_empty() {
            return self.shift_untabled(instance, (event, row), times, weight);
        }
        let at = |time: u32| &self.all[self.starts[time as usize] + self.rows[event].mask as usize..];
        self.add(row, at(times[0]), at(times[1]), weight);
    }

    #[cold]
    fn shift_untabled(&self, instance: &Instance, (event, row): (usize, &mut [Chunk]), times: [u32; 2], weight: f32) {
        let list = instance.times.of_list(instance.events[event].list as usize);
        let [from, to] =
            times.map(|time| Vec::from_iter(Masks::where_true(list, |it| it.overlaps(instance.times.get(time)))));
        self.add(row, &from, &to, weight);
    }

    /// The masks may go on past the row.
    #[inline(always)]
    pub fn add(&self, row: &mut [Chunk], from: &[u8], to: &[u8], weight: f32) {
        for ((cells, &from), &to) in row.iter_mut().zip(from).zip(to) {
            let (from, to) = (self.lanes[usize::from(from)], self.lanes[usize::from(to)]);
            *cells = std::array::from_fn(|lane| cells[lane] + weight * (to[lane] - from[lane]));
        }
    }

    #[inline(always)]
    pub fn span(&self, event: usize) -> std::ops::Range<usize> {
        let Row { first, chunks, .. } = self.rows[event];
        first as usize..(first + chunks) as usize
    }
}
