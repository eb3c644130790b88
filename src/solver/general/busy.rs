//! The busy periods of many days, with a journal by which changes are undone.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct DayBits {
    pub busy: u64,
    /// The periods that several meetings overlap, because they share it or take turns in it.
    pub doubled: u64,
}

impl DayBits {
    #[inline(always)]
    pub fn with(self, periods: u64) -> DayBits {
        DayBits { busy: self.busy | periods, doubled: self.doubled | self.busy & periods }
    }

    /// What is still busy once a meeting has left these periods.
    #[inline(always)]
    pub fn without(self, periods: u64) -> u64 {
        self.busy & !periods | self.doubled
    }
}

pub struct Busy {
    pub days: Vec<DayBits>,
    journal: Vec<(usize, DayBits)>,
}

impl Busy {
    pub fn new(days: usize) -> Busy {
        Busy { days: vec![DayBits::default(); days], journal: Vec::new() }
    }

    /// Writes a meeting into a day, or rubs it out, and returns the busy periods before and after.
    /// `others` gives the periods of the day's other meetings. It is called only where some were doubled.
    #[inline(always)]
    pub fn mark<Others: Iterator<Item = u64>>(
        &mut self,
        day: usize,
        periods: u64,
        enters: bool,
        others: impl FnOnce() -> Others,
    ) -> (u64, u64) {
        let before = self.days[day];
        self.journal.push((day, before));
        let after = match enters {
            true => before.with(periods),
            false if before.doubled & periods == 0 => DayBits { busy: before.busy & !periods, ..before },
            false => others().fold(DayBits::default(), DayBits::with),
        };
        self.days[day] = after;
        (before.busy, after.busy)
    }

    #[inline(always)]
    pub fn undo(&mut self) {
        self.journal.drain(..).rev().for_each(|(day, before)| self.days[day] = before);
    }

    #[inline(always)]
    pub fn keep(&mut self) {
        self.journal.clear();
    }
}
