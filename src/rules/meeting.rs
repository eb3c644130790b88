//! A placed event on one of its days.

use std::ops::Range;

use crate::model::{Days, EventId, Moment, MoreRooms, Period, Place, Project, RoomId, Time, Week, Weeks};

/// An event's first meeting also stands for the whole event.
#[derive(Clone, Copy, Debug)]
pub struct Meeting {
    pub event: EventId,
    pub day: usize,
    /// All the days of its event.
    pub days: Days,
    pub hours: Period,
    pub weeks: Weeks,
    /// The first period that it overlaps, and the one after the last. Inside a break, both are the next period.
    pub first: usize,
    pub end: usize,
    /// An event that meets without a room occupies none, whatever the timetable says.
    pub room: Option<RoomId>,
    pub more: MoreRooms,
}

impl Meeting {
    /// The event's first meeting, or `None` if the place has no time.
    pub fn of(project: &Project, event: EventId, place: Place) -> Option<Meeting> {
        let Time { days, hours, weeks } = project.time(event, place.time?);
        let Place { room, more, .. } = if project.events[event].may_have_room() { place } else { Place::default() };
        Some(
            Meeting { event, day: 0, days, hours, weeks, first: 0, end: 0, room, more }.on(days.first(), &project.week),
        )
    }

    pub fn rooms(&self) -> impl Iterator<Item = RoomId> + Clone + use<> {
        self.more.after(self.room)
    }

    /// The minutes between the two, if they share a day and a week and do not overlap.
    pub fn pause_to(&self, other: &Meeting) -> Option<u16> {
        let pause = self.hours.start.max(other.hours.start).0.checked_sub(self.hours.end.min(other.hours.end).0);
        pause.filter(|_| self.days.shared_with(other.days).is_some() && self.weeks.overlaps(other.weeks))
    }

    /// Its event's meeting on another of its days.
    pub fn on(self, day: usize, week: &Week) -> Meeting {
        let periods = week.days[day].covered(self.hours);
        Meeting { day, first: periods.start, end: periods.end, ..self }
    }

    /// Every meeting of its event, in order.
    pub fn all(self, week: &Week) -> impl Iterator<Item = Meeting> {
        self.days.iter().map(move |day| if day == self.day { self } else { self.on(day, week) })
    }

    /// Its whole event's.
    pub fn time(&self) -> Time {
        Time { days: self.days, hours: self.hours, weeks: self.weeks }
    }

    /// Whether the two events ever meet at once.
    pub fn overlaps(&self, other: &Meeting) -> bool {
        self.time().overlaps(other.time())
    }

    /// Whether `next` starts after this has ended, that day, with no whole period between.
    pub fn is_followed_by(&self, next: &Meeting) -> bool {
        self.day == next.day && self.hours.end <= next.hours.start && next.first <= self.end
    }

    pub fn moment(&self) -> Moment {
        Moment { day: self.day, at: self.hours.start }
    }

    pub fn periods(&self) -> Range<usize> {
        self.first..self.end
    }

    pub fn bits(&self) -> u64 {
        bits(self.periods())
    }
}

/// Puts meetings in order of time.
pub fn sort(diary: &mut [Meeting]) {
    diary.sort_unstable_by_key(|it| (it.moment(), it.event));
}

/// A diary that is in order of time, a day at a time.
pub fn by_day(diary: &[Meeting]) -> impl Iterator<Item = &[Meeting]> {
    diary.chunk_by(|a, b| a.day == b.day)
}

/// The periods that any of a day's meetings overlap, as bits.
pub fn busy(day: &[Meeting]) -> u64 {
    day.iter().fold(0, |busy, it| busy | it.bits())
}

/// Some periods of a day, as bits.
pub fn bits(periods: Range<usize>) -> u64 {
    if periods.is_empty() { 0 } else { u64::MAX >> (64 - periods.len()) << periods.start }
}

/// The unbroken runs of set bits, from the lowest.
pub fn runs(mut periods: u64) -> impl Iterator<Item = Range<usize>> {
    std::iter::from_fn(move || {
        let first = (periods != 0).then(|| periods.trailing_zeros() as usize)?;
        let run = first..first + (periods >> first).trailing_ones() as usize;
        periods &= !bits(run.clone());
        Some(run)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_reach_both_ends_of_the_longest_day() {
        assert_eq!(runs(0b1101 | 1 << 63).collect::<Vec<_>>(), [0..1, 2..4, 63..64]);
        assert_eq!(runs(u64::MAX).map(|run| run.len()).collect::<Vec<_>>(), [64]);
        assert_eq!(runs(0).count(), 0);
    }
}
