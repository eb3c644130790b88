//! When a class meets, on the clock. Periods are a view of that: see [`Day::covered`](super::Day::covered).

use super::week::{Clock, Period, Slot, Week};
use super::weeks::Weeks;

/// Some days of the week, by their place in its list. It is never empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Days(u64);

impl Days {
    pub fn one(day: usize) -> Days {
        Days(1 << day)
    }

    /// `None` if there are none.
    pub fn of(days: impl IntoIterator<Item = usize>) -> Option<Days> {
        Days::of_bits(days.into_iter().fold(0, |bits, day| bits | 1 << day))
    }

    pub fn of_bits(bits: u64) -> Option<Days> {
        (bits != 0).then_some(Days(bits))
    }

    /// The first day is the lowest bit.
    pub fn bits(self) -> u64 {
        self.0
    }

    pub fn first(self) -> usize {
        self.0.trailing_zeros() as usize
    }

    pub fn count(self) -> usize {
        self.0.count_ones() as usize
    }

    pub fn contains(self, day: usize) -> bool {
        self.0 >> day & 1 == 1
    }

    pub fn shared_with(self, other: Days) -> Option<Days> {
        Some(Days(self.0 & other.0)).filter(|shared| shared.0 != 0)
    }

    /// In order.
    pub fn iter(self) -> impl Iterator<Item = usize> + Clone {
        let rest = |&days: &u64| Some(days & (days - 1)).filter(|&rest| rest != 0);
        std::iter::successors(Some(self.0), rest).map(|days| days.trailing_zeros() as usize)
    }
}

/// As a dictionary orders words: Mon, Mon and Wed, Tue.
impl Ord for Days {
    fn cmp(&self, other: &Days) -> std::cmp::Ordering {
        self.iter().cmp(other.iter())
    }
}

impl PartialOrd for Days {
    fn partial_cmp(&self, other: &Days) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

/// A class meets for these hours on each of these days, in each of these weeks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Time {
    pub days: Days,
    pub hours: Period,
    pub weeks: Weeks,
}

impl Time {
    pub fn overlaps(self, other: Time) -> bool {
        self.days.shared_with(other.days).is_some()
            && self.hours.overlaps(other.hours)
            && self.weeks.overlaps(other.weeks)
    }

    /// When its first meeting starts.
    pub fn moment(self) -> Moment {
        Moment { day: self.days.first(), at: self.hours.start }
    }
}

/// A point in the week.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Moment {
    pub day: usize,
    pub at: Clock,
}

/// One way to meet, such as Mon, Wed and Fri from 09:00 to 09:50.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PatternTime {
    pub days: Days,
    pub hours: Period,
    /// In the place of the event's own.
    pub weeks: Option<Weeks>,
}

/// What was chosen for an event. [`Project::time`](super::Project::time) puts it on the clock.
///
/// Its order is only for sets and maps. To sort by time, compare [`Time`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Start {
    /// The first period, for an event without a pattern. It is in the week, but the event may run past the day's end.
    Period(Slot),
    /// For an event with a pattern. Its days are in the week, but the pattern may have lost the row.
    Row(PatternTime),
}

impl Start {
    pub fn days(self) -> Days {
        match self {
            Start::Period(slot) => Days::one(slot.day),
            Start::Row(row) => row.days,
        }
    }

    /// For what knows only whole periods, as the competitions' files do.
    pub fn slot(self) -> Option<Slot> {
        if let Start::Period(slot) = self { Some(slot) } else { None }
    }
}

impl Week {
    /// As an office says it: "Mon 09:00".
    pub fn label(&self, moment: Moment) -> String {
        format!("{} {}", self.days[moment.day].name, self.start_label(moment.at))
    }

    pub fn moment(&self, slot: Slot) -> Moment {
        Moment { day: slot.day, at: self.start_of(slot) }
    }

    /// For people to read: "Mon/Wed/Fri".
    pub fn days_label(&self, days: Days) -> String {
        self.day_names(days).join("/")
    }

    /// For a table's cell: "Mon;Wed;Fri".
    pub fn days_cell(&self, days: Days) -> String {
        self.day_names(days).join(";")
    }

    fn day_names(&self, days: Days) -> Vec<&str> {
        days.iter().map(|day| self.days[day].name.as_str()).collect()
    }

    /// Reads such a cell. A day's own name may hold a `;`, so the whole is tried first.
    pub fn days_named(&self, cell: &str) -> Option<Days> {
        let day = |name: &str| self.days.iter().position(|day| day.name == name);
        let items = cell.split(';').filter(|it| !it.trim().is_empty());
        let listed = || items.map(|it| day(it).or_else(|| day(it.trim()))).collect::<Option<Vec<_>>>();
        day(cell).map(Days::one).or_else(|| Days::of(listed()?))
    }
}

impl From<Slot> for Start {
    fn from(slot: Slot) -> Start {
        Start::Period(slot)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn days_are_listed_in_order_and_sorted_as_words() {
        let days = |list: &[usize]| Days::of(list.iter().copied()).unwrap();
        assert_eq!(days(&[4, 0, 63]).iter().collect::<Vec<_>>(), [0, 4, 63]);
        assert!(days(&[0]) < days(&[0, 4]) && days(&[0, 4]) < days(&[1]));
        assert_eq!((Days::of([]), days(&[1]).shared_with(days(&[0, 2]))), (None, None));
    }
}
