//! Each party's busy periods, and what their days cost.

use crate::solver::grid::instance::{GRAIN, Instance};

pub struct Diaries {
    parties: usize,
    /// For each day and party.
    busy: Vec<u64>,
    /// For each time and party, how many alternating events it has there. A period stays busy until
    /// the last of them leaves.
    depth: Vec<u8>,
    /// For each day and party, what the search counts its cost by: the headcount in [`GRAIN`]s, and more under [strain](super::Strain).
    pub weights: Vec<i64>,
}

impl Diaries {
    pub fn new(instance: &Instance) -> Diaries {
        let parties = instance.people.parties.len();
        let any_alternate = instance.meetings.iter().any(|meeting| meeting.alternates);
        let depth = vec![0; if any_alternate { parties * instance.time_index.cells() } else { 0 }];
        let weights = Vec::from_iter(instance.people.parties.iter().map(|it| it.headcount * GRAIN));
        let days = instance.time_index.days;
        Diaries { parties, busy: vec![0; parties * days], depth, weights: weights.repeat(days) }
    }

    #[inline(always)]
    pub fn day(&self, day: usize) -> &[u64] {
        &self.busy[day * self.parties..][..self.parties]
    }

    /// Writes the event into its parties' days, or rubs it out. If `PRICED`, returns the change in cost, and what
    /// the search counts for it.
    #[inline(always)]
    pub fn mark<const PRICED: bool>(
        &mut self,
        instance: &Instance,
        event: usize,
        time: usize,
        enters: bool,
    ) -> [i64; 2] {
        let (time_index, meeting) = (&instance.time_index, &instance.meetings[event]);
        let (day, span) = (time_index.day(time), time_index.span(time, meeting.duration));
        let costs = instance.comfort.of_day[day].map(|cost| &instance.comfort.costs[cost]);
        let days = &mut self.busy[day * self.parties..][..self.parties];
        let (weights, mut change, mut counted) = (&self.weights[day * self.parties..][..self.parties], 0, 0);
        for party in instance.diarists[event].iter().map(|&party| party as usize) {
            let mut flip = span;
            if meeting.alternates {
                for time in time..time + meeting.duration {
                    let depth = &mut self.depth[time * self.parties + party];
                    *depth = if enters { *depth + 1 } else { *depth - 1 };
                    flip ^= u64::from(*depth > u8::from(enters)) << time_index.period(time);
                }
            }
            let before = days[party];
            days[party] = before ^ flip;
            if PRICED {
                let who = instance.people.parties[party];
                let cost = costs[usize::from(who.is_staff)];
                let each = cost.of(before ^ flip) - cost.of(before);
                change += who.headcount * each;
                counted += weights[party] * each;
            }
        }
        [change, counted / GRAIN]
    }

    /// How much more the days of an event's parties cost with its periods busy from `time` than free.
    pub fn margin(&self, instance: &Instance, event: usize, time: usize) -> i64 {
        let span = instance.time_index.span(time, instance.meetings[event].duration);
        self.compare(instance, event, instance.time_index.day(time), |busy| (busy & !span, busy | span))
    }

    /// Whether any of an event's parties would have a cheaper day without it.
    pub fn anyone_pays_for(&self, instance: &Instance, event: usize, time: usize) -> bool {
        let (day, span) =
            (instance.time_index.day(time), instance.time_index.span(time, instance.meetings[event].duration));
        instance.diarists[event].iter().any(|&party| {
            let (busy, who) = (self.day(day)[party as usize], instance.people.parties[party as usize]);
            let cost = &instance.comfort.costs[instance.comfort.of_day[day][usize::from(who.is_staff)]];
            cost.of(busy) > cost.of(busy & !span)
        })
    }

    /// What a move within one day would change for the parties of `event`, where no event alternates.
    /// Those who also attend an event that takes its place are busy at `to` already, and see no change.
    #[inline(always)]
    pub fn shift_within_day(&self, instance: &Instance, event: usize, from: usize, to: usize) -> i64 {
        let (time_index, duration) = (&instance.time_index, instance.meetings[event].duration);
        let (left, taken) = (time_index.span(from, duration), time_index.span(to, duration));
        let after = |busy: u64| if busy & !left & taken == 0 { busy & !left | taken } else { busy };
        self.compare(instance, event, time_index.day(from), |busy| (busy, after(busy)))
    }

    /// Sums, over an event's parties, how much more the search counts for the second of two versions of a day.
    #[inline(always)]
    fn compare(&self, instance: &Instance, event: usize, day: usize, versions: impl Fn(u64) -> (u64, u64)) -> i64 {
        let (costs, days) = (instance.comfort.of_day[day].map(|cost| &instance.comfort.costs[cost]), self.day(day));
        let mut change = 0;
        for &party in &instance.diarists[event] {
            let ((before, after), who) = (versions(days[party as usize]), instance.people.parties[party as usize]);
            let cost = costs[usize::from(who.is_staff)];
            change += self.weights[day * self.parties + party as usize] * (cost.of(after) - cost.of(before));
        }
        change / GRAIN
    }
}
