//! Some parts of the week, for a limit that counts only those.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use super::table::sorted;
use super::week::{Period, Week};

/// Days, each whole or for some hours, in order. With none, it is the whole week.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Stretches(&'static [(usize, Period)]);

impl Stretches {
    pub const WHOLE_WEEK: Stretches = Stretches(&[]);

    /// Each different list is stored once and for good, so that a rule's row can be copied.
    pub fn of(stretches: impl IntoIterator<Item = (usize, Period)>) -> Stretches {
        static KNOWN: Mutex<BTreeSet<&'static [(usize, Period)]>> = Mutex::new(BTreeSet::new());
        let stretches = sorted(stretches);
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        let stretches = known.get(&stretches[..]).copied().unwrap_or_else(|| stretches.leak());
        known.insert(stretches);
        Stretches(stretches)
    }

    pub fn listed(self) -> &'static [(usize, Period)] {
        self.0
    }

    pub fn is_whole_week(self) -> bool {
        self.0.is_empty()
    }

    /// The periods of one day that they overlap, as bits.
    pub fn periods(self, week: &Week, day: usize) -> u64 {
        let own = self.0[self.0.partition_point(|it| it.0 < day)..].iter().take_while(|it| it.0 == day);
        let periods = own.flat_map(|it| week.days[day].covered(it.1));
        if self.is_whole_week() { u64::MAX } else { periods.fold(0, |bits, period| bits | 1 << period) }
    }

    /// On the days' new positions. `None` if every day is gone.
    pub fn moved(self, positions: &[Option<usize>]) -> Option<Stretches> {
        let moved = Stretches::of(self.0.iter().filter_map(|&(day, hours)| Some((positions[day]?, hours))));
        (moved.is_whole_week() == self.is_whole_week()).then_some(moved)
    }

    /// "Mon and Fri 14:00–17:00".
    pub fn label(self, week: &Week) -> String {
        const SHOWN: usize = 4;
        let label = |&(day, hours): &(usize, Period)| match hours {
            Period::WHOLE_DAY => week.days[day].name.clone(),
            _ => format!("{} {}", week.days[day].name, week.hours_label(hours)),
        };
        let mut labels: Vec<String> = self.0.iter().take(SHOWN + 1).map(label).collect();
        if self.0.len() > SHOWN + 1 {
            labels[SHOWN] = format!("{} others", self.0.len() - SHOWN);
        }
        match &labels[..] {
            [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
            labels => labels.concat(),
        }
    }
}
