//! Each party's busy periods, and what their days cost.

use crate::solver::general::busy::{Busy, DayBits};
use crate::solver::general::instance::Instance;
use crate::solver::general::time::Spot;

pub struct Days {
    /// For each party, its days.
    pub busy: Busy,
}

impl Days {
    pub fn new(instance: &Instance) -> Days {
        Days { busy: Busy::new(instance.people.events_of.len() * instance.days) }
    }

    /// Writes the event into its parties' days, or rubs it out, and returns the change in cost. `spots` lack it.
    #[inline(always)]
    pub fn mark(&mut self, instance: &Instance, spots: &[Spot], event: usize, time: u32, enters: bool) -> i64 {
        let (comfort, mut change) = (&instance.comfort, 0);
        for cover in &instance.times.covers[time as usize] {
            let day = usize::from(cover.day);
            for kind in (0..2).filter(|&kind| comfort.matters[kind]) {
                let cost = &comfort.costs[comfort.of_day[day][kind]];
                for attendee in instance.people.attendees(event, kind == 1) {
                    let party = attendee.party as usize;
                    let events = || instance.people.events_of[party].iter();
                    let others = || events().map(|&other| instance.times.periods(spots[other as usize].time, day));
                    let (before, after) = self.busy.mark(party * instance.days + day, cover.periods, enters, others);
                    change += i64::from(attendee.heads) * (cost.of(after) - cost.of(before));
                }
            }
        }
        change
    }

    /// What the days of an event's parties would save if it left its time.
    #[inline(always)]
    pub fn held(&self, instance: &Instance, event: usize, time: u32) -> i64 {
        let mut held = 0;
        for cover in &instance.times.covers[time as usize] {
            held += self.compare(instance, event, cover.day.into(), |day| (day.without(cover.periods), day.busy));
        }
        held
    }

    /// What they would pay more if it went `from` one time, where it is `held`, `to` another.
    /// Where another event leaves the time `vacated` for it, those who attend both see no change in a swap.
    #[inline(always)]
    pub fn shift(&self, instance: &Instance, event: usize, (from, held): (u32, i64), to: u32, vacated: u32) -> i64 {
        let times = &instance.times;
        let share_days = times.get(from).days & times.get(to).days != 0;
        let mut change = if share_days { 0 } else { -held };
        for cover in &times.covers[to as usize] {
            let (day, taken) = (usize::from(cover.day), cover.periods);
            let (left, vacated) = (if share_days { times.periods(from, day) } else { 0 }, times.periods(vacated, day));
            change += if left == 0 {
                self.compare(instance, event, day, |it| (it.without(vacated), it.without(vacated) | taken))
            } else {
                let after =
                    |it: DayBits| if it.without(left) & vacated == 0 { it.without(left) | taken } else { it.busy };
                self.compare(instance, event, day, |it| (it.busy, after(it)))
            };
        }
        if share_days {
            for cover in times.covers[from as usize].iter().filter(|it| times.get(to).days >> it.day & 1 == 0) {
                change += self.compare(instance, event, cover.day.into(), |day| (day.busy, day.without(cover.periods)));
            }
        }
        change
    }

    /// Sums, over an event's parties, how much more the second of two versions of a day costs.
    #[inline(always)]
    fn compare(&self, instance: &Instance, event: usize, day: usize, versions: impl Fn(DayBits) -> (u64, u64)) -> i64 {
        let (comfort, days, mut change) = (&instance.comfort, &self.busy.days, 0);
        for kind in (0..2).filter(|&kind| comfort.matters[kind]) {
            let cost = &comfort.costs[comfort.of_day[day][kind]];
            for attendee in instance.people.attendees(event, kind == 1) {
                let (before, after) = versions(days[attendee.party as usize * instance.days + day]);
                change += i64::from(attendee.heads) * (cost.of(after) - cost.of(before));
            }
        }
        change
    }
}
