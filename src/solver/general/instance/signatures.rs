//! Times as sets of bits, so that one test tells whether a room is free.
//!
//! A few *points* of the week are enough to tell whether any two times overlap: they do just if both hold one of them.
//! A signature has a bit for each point in each kind of week. Where those are too many, it has the commonest weeks,
//! which can prove a clash, and all weeks pooled, which can rule one out.

use std::cmp::Reverse;

use crate::model::{Weeks, sorted};
use crate::solver::bits::bits;
use crate::solver::general::time::Time;

const WORDS: usize = 8;
const BITS: usize = 64 * WORDS;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(64))]
pub struct Signature([u64; WORDS]);

impl Signature {
    #[inline(always)]
    pub fn or(&self, other: &Signature) -> Signature {
        Signature(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    #[inline(always)]
    pub fn and(&self, other: &Signature) -> Signature {
        Signature(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }

    #[inline(always)]
    pub fn meets(&self, other: &Signature) -> bool {
        self.and(other).0.into_iter().fold(0, |any, word| any | word) != 0
    }

    fn set(&mut self, bit: usize) {
        self.0[bit % BITS / 64] |= 1 << (bit % 64);
    }
}

pub struct Signer {
    /// For each day, its points in order, and how many the earlier days have.
    points: Vec<(Vec<u16>, usize)>,
    count: usize,
    /// The weeks of each layer of points.
    layers: Vec<u64>,
    /// The bits at which two signatures meet only if their times overlap.
    pub proof: Signature,
}

impl Signer {
    /// For these times and no others.
    pub fn of(times: &[Time], days: usize) -> Signer {
        let (mut points, mut count) = (Vec::new(), 0);
        for day in 0..days {
            let today = times.iter().filter(|it| it.days >> day & 1 == 1);
            let edges = sorted(today.flat_map(|it| [(it.start, true), (it.end, false)]));
            // The last start before each end.
            let own: Vec<u16> = edges.windows(2).filter(|it| it[0].1 && !it[1].1).map(|it| it[0].0).collect();
            count += own.len();
            points.push((own.clone(), count - own.len()));
        }
        let patterns = sorted(times.iter().map(|it| it.weeks));
        let mut layers = unlike_weeks(patterns.iter().copied());
        layers.retain(|week| patterns.iter().any(|it| it & week != 0));
        layers.sort_by_cached_key(|week| Reverse(times.iter().filter(|it| it.weeks & week != 0).count()));
        let mut proving = layers.len();
        if proving * count > BITS {
            proving = (BITS / count).saturating_sub(1);
            layers.truncate(proving);
            layers.push(u64::MAX);
        }
        let mut proof = Signature::default();
        (0..proving * count).for_each(|bit| proof.set(bit));
        Signer { points, count, layers, proof }
    }

    pub fn sign(&self, time: &Time) -> Signature {
        let mut signature = Signature::default();
        for (points, before) in bits(time.days).map(|day| &self.points[day]) {
            for point in points.partition_point(|&at| at < time.start)..points.partition_point(|&at| at < time.end) {
                for (layer, _) in self.layers.iter().enumerate().filter(|&(_, weeks)| weeks & time.weeks != 0) {
                    signature.set(layer * self.count + before + point);
                }
            }
        }
        signature
    }
}

/// As bits, each set of weeks that none of `patterns` tells apart.
pub fn unlike_weeks(patterns: impl Iterator<Item = u64>) -> Vec<u64> {
    let mut classes = vec![Weeks::ALL.bits()];
    for pattern in patterns.filter(|&it| it != Weeks::ALL.bits()) {
        classes = classes.iter().flat_map(|class| [class & pattern, class & !pattern]).filter(|&it| it != 0).collect();
    }
    classes
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::random::Random;

    #[test]
    fn a_signature_neither_misses_a_clash_nor_proves_a_false_one() {
        for (days, count, weeks) in [(3, 20, 3), (6, 200, 10), (14, 900, 2)] {
            let random = &mut Random::new(1, 0);
            let time = |_| {
                let (start, mut bits) =
                    (random.below(1300) as u16, |most: usize| 1 + random.below((1 << most) - 1) as u64);
                let (days, weeks, end) = (bits(days), bits(weeks), start + bits(5) as u16);
                Time { days, weeks, start, end, first: 0, after: 0 }
            };
            let times: Vec<Time> = (0..count).map(time).collect();
            let signer = Signer::of(&times, days);
            let signed: Vec<_> = times.iter().map(|time| (time, signer.sign(time))).collect();
            for ((a, x), (b, y)) in signed.iter().flat_map(|a| signed.iter().take(50).map(move |b| (a, b))) {
                assert!(if a.overlaps(b) { x.meets(y) } else { !x.and(&signer.proof).meets(y) }, "{a:?} {b:?}");
            }
        }
    }
}
