//! Lifting an event and putting it down, as steps of a trial. One event is lifted at a time.

use super::share::Share;
use super::state::{Plan, Step};
use crate::solver::general::joint::cast::Role;
use crate::solver::general::time::Spot;

impl Plan<'_> {
    /// Returns the energy that it held, with all that of its people's limits.
    #[inline(always)]
    pub fn lift(&mut self, event: usize) -> f32 {
        let (from, before, mut held) = (self.spots[event], self.added, Share::default());
        self.steps.push(Step::Spot(event, from));
        self.set_spot(event, Spot::OUT);
        self.each_cause(event, from, |_, share| held += share);
        self.added += -held;
        self.mark_days(event, from.time, false);
        (0..self.limited[event].len()).for_each(|at| self.set_standing(self.limited[event][at], Share::default()));
        self.scale.energy(before - self.added)
    }

    /// Of the lifted event. The spot may be out.
    #[inline(always)]
    pub fn put(&mut self, event: usize, spot: Spot) {
        let (mut hurt, mut sum) = (std::mem::take(&mut self.hurt), Share::default());
        self.each_cause(event, spot, |cause, share| {
            sum += share;
            hurt.extend(cause.other().map(|other| (other, self.scale.energy(share), share.faults > 0)));
        });
        hurt.push((event as u32, 0.0, sum.faults > 0));
        (self.hurt, self.added) = (hurt, self.added + sum);
        self.mark_days(event, spot.time, true);
        self.set_spot(event, spot);
        self.retimed.extend((spot.time != self.tabled[event]).then_some(event as u32));
        (0..self.limited[event].len()).for_each(|at| _ = self.review_standing(self.limited[event][at]));
    }

    #[inline(always)]
    pub(super) fn set_spot(&mut self, event: usize, spot: Spot) {
        let instance = &self.cast.instance;
        self.bookings.release(instance, event, std::mem::replace(&mut self.spots[event], spot));
        self.bookings.book(instance, event, spot);
        self.now[event] = *instance.time(spot);
    }

    #[inline(always)]
    fn mark_days(&mut self, event: usize, time: u32, enters: bool) {
        for at in 0..if self.cast.keeps_days { self.attendees[event].len() } else { 0 } {
            self.mark_days_of(self.attendees[event][at], time, enters);
        }
    }

    /// Writes a time into a party's days, or rubs it out. Its event is then no longer among the party's, or is lifted.
    #[inline(always)]
    pub(super) fn mark_days_of(&mut self, number: u32, time: u32, enters: bool) {
        let (instance, party) = (&self.cast.instance, &self.parties[number as usize]);
        let (comfort, times, kind) = (&instance.comfort, &instance.times, usize::from(party.kind.role == Role::Staff));
        if !self.prices_days && !party.kind.is_judged_by_days {
            return;
        }
        for cover in &times.covers[time as usize] {
            let day = usize::from(cover.day);
            let others = || party.events.iter().map(|&other| times.periods(self.spots[other as usize].time, day));
            let (before, after) = self.busy.mark(number as usize * instance.days + day, cover.periods, enters, others);
            if self.prices_days {
                let cost = &comfort.costs[comfort.of_day[day][kind]];
                self.added.soft += i64::from(party.heads) * (cost.of(after) - cost.of(before));
            }
        }
    }

    /// What the days of the lifted event's people would cost more with it at a time.
    #[inline(always)]
    pub fn of_days(&self, event: usize, time: u32) -> i64 {
        let (instance, comfort, mut more) = (&self.cast.instance, &self.cast.instance.comfort, 0);
        for cover in &instance.times.covers[time as usize] {
            let day = usize::from(cover.day);
            let costs = comfort.of_day[day].map(|it| &comfort.costs[it]);
            for &number in &self.attendees[event] {
                let (party, busy) =
                    (&self.parties[number as usize], self.busy.days[number as usize * instance.days + day].busy);
                let cost = costs[usize::from(party.kind.role == Role::Staff)];
                more += i64::from(party.heads) * (cost.of(busy | cover.periods) - cost.of(busy));
            }
        }
        more
    }
}
