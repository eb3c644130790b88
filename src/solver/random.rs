//! The search's random numbers. They repeat for a seed on every platform.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

const STEPS: usize = 256;

pub struct Random {
    source: Xoshiro256PlusPlus,
    /// Minus the logarithm of evenly spaced numbers between a half and one.
    logarithms: [f32; STEPS],
}

impl Random {
    pub fn new(seed: u64, thread: usize) -> Random {
        Random {
            source: Xoshiro256PlusPlus::seed_from_u64(seed ^ (thread as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15)),
            logarithms: std::array::from_fn(|step| -(0.5 + (step as f64 + 0.5) / (2 * STEPS) as f64).ln() as f32),
        }
    }

    #[inline(always)]
    pub fn below(&mut self, bound: usize) -> usize {
        (((self.source.next_u64() >> 32) * bound as u64) >> 32) as usize
    }

    #[inline(always)]
    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    /// From 0 up to, but not including, 1.
    pub fn fraction(&mut self) -> f64 {
        (self.source.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).rev().for_each(|last| items.swap(last, self.below(last + 1)));
    }

    /// How much worse a move may be: exponentially distributed, with the temperature as its mean.
    #[inline(always)]
    pub fn allowance(&mut self, temperature: f32) -> i64 {
        (temperature * self.exponential()) as i64
    }

    /// With a mean of 1.
    #[inline(always)]
    pub fn exponential(&mut self) -> f32 {
        let word = self.source.next_u64();
        word.leading_zeros() as f32 * std::f32::consts::LN_2 + self.logarithms[word as usize % STEPS]
    }

    /// True in that share of all calls.
    #[inline(always)]
    pub fn chance(&mut self, share: f32) -> bool {
        ((self.source.next_u64() >> 40) as f32) < share * (1 << 24) as f32
    }
}
