//! The five days of nine periods that `.tim` and `.sln` files number from 0 to 44.

use crate::model::{Slot, Week};

pub const DAYS: usize = 5;
pub const PERIODS: usize = 9;
pub const SLOTS: usize = DAYS * PERIODS;

/// A week that fits the 45 slots. A shorter day takes the last of its nine, so that its last
/// period is still the last.
pub struct SlotNumbers<'a>(&'a Week);

impl SlotNumbers<'_> {
    pub fn of(week: &Week) -> Option<SlotNumbers<'_>> {
        (week.days.len() <= DAYS && week.days.iter().all(|day| day.periods.len() <= PERIODS))
            .then_some(SlotNumbers(week))
    }

    pub fn number(&self, slot: Slot) -> usize {
        (slot.day + 1) * PERIODS - self.0.days[slot.day].periods.len() + slot.period
    }

    pub fn slot(&self, number: usize) -> Option<Slot> {
        let day = number / PERIODS;
        let period = (number % PERIODS + self.0.days.get(day)?.periods.len()).checked_sub(PERIODS)?;
        Some(Slot { day, period })
    }
}
