//! What part of a timetable amounts to.

use std::ops::{Add, AddAssign, Neg, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Share {
    pub soft: i64,
    /// In a repair, how far it is from the former timetable, in thousandths of a moved event.
    pub change: i64,
    /// The hard rules that it breaks, and what they weigh.
    pub faults: i32,
    pub weight: f32,
}

impl Share {
    #[inline(always)]
    pub fn soft(soft: i64) -> Share {
        Share { soft, ..Share::default() }
    }

    #[inline(always)]
    pub fn fault(weight: f32) -> Share {
        Share { faults: 1, weight, ..Share::default() }
    }

    /// Of a broken row, which is hard if it has no price.
    #[inline(always)]
    pub fn of_row(price: Option<i64>, weight: f32) -> Share {
        price.map_or(Share::fault(weight), Share::soft)
    }
}

impl Add for Share {
    type Output = Share;

    #[inline(always)]
    fn add(self, other: Share) -> Share {
        let Share { soft, change, faults, weight } = other;
        Share {
            soft: self.soft + soft,
            change: self.change + change,
            faults: self.faults + faults,
            weight: self.weight + weight,
        }
    }
}

impl Neg for Share {
    type Output = Share;

    #[inline(always)]
    fn neg(self) -> Share {
        Share { soft: -self.soft, change: -self.change, faults: -self.faults, weight: -self.weight }
    }
}

impl Sub for Share {
    type Output = Share;

    #[inline(always)]
    fn sub(self, other: Share) -> Share {
        self + -other
    }
}

impl AddAssign for Share {
    #[inline(always)]
    fn add_assign(&mut self, other: Share) {
        *self = *self + other;
    }
}

/// What the search minimises is an *energy*: the weights of the faults, and these multiples of the rest.
#[derive(Clone, Copy)]
pub struct Scale {
    pub soft: f32,
    pub change: f32,
    /// What a fault weighs that has not been seen for long.
    pub base: f32,
    /// What is taken off the clash of a student who could take another section.
    pub rebate: f32,
}

impl Scale {
    #[inline(always)]
    pub fn energy(self, share: Share) -> f32 {
        share.weight + self.soft * share.soft as f32 + self.change * share.change as f32
    }
}
