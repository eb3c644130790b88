//! How many different days or rooms each set of events uses.

pub struct Tally {
    values: usize,
    counts: Vec<u16>,
    distinct: Vec<u32>,
}

impl Tally {
    pub fn new(sets: usize, values: usize) -> Tally {
        Tally { values, counts: vec![0; sets * values], distinct: vec![0; sets] }
    }

    #[inline(always)]
    pub fn count(&self, set: u32, value: usize) -> u16 {
        self.counts[set as usize * self.values + value]
    }

    #[inline(always)]
    pub fn distinct(&self, set: u32) -> u32 {
        self.distinct[set as usize]
    }

    /// Counts a use in or out, and returns how many values the set used before and uses now.
    #[inline(always)]
    pub fn mark(&mut self, set: u32, value: usize, enters: bool) -> (u32, u32) {
        let (count, distinct) =
            (&mut self.counts[set as usize * self.values + value], &mut self.distinct[set as usize]);
        let before = *distinct;
        if enters {
            *distinct += u32::from(*count == 0);
            *count = count.wrapping_add(1);
        } else {
            *count = count.wrapping_sub(1);
            *distinct -= u32::from(*count == 0);
        }
        (before, *distinct)
    }
}
