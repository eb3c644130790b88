//! Each different week of each workload: its busy periods, its meetings, and what they tally under each limit.

use multiversion::multiversion;

use super::busy::DayBits;
use super::instance::{Cap, Instance, Workload};
use super::measures::{Meeting, Tally, Week, days_affected};
use super::time::{Change, Spot, Time};
use crate::solver::bits::bits;

pub struct Diaries {
    /// For each day of each week.
    days: Vec<DayBits>,
    /// The same, only where a limit reads them.
    meetings: Vec<Vec<Meeting>>,
    /// For each limit of each week, its days and then their sum.
    tallies: Vec<Tally>,
    /// What a look ahead has written over.
    former: Vec<(usize, DayBits)>,
}

/// Where one week of a workload begins in each of the tables.
#[derive(Clone, Copy)]
pub struct Page {
    /// As bits: weeks that are alike to it, or all of them pooled.
    pub week: u64,
    days: usize,
    meetings: usize,
    tallies: usize,
}

#[inline(always)]
pub fn pages(instance: &Instance, workload: &Workload) -> impl Iterator<Item = Page> {
    let (days, before) = (instance.days, workload.before);
    workload.weeks.iter().enumerate().map(move |(at, &week)| Page {
        week,
        days: (before.weeks + at) * days,
        meetings: (before.weeks_with_meetings + usize::from(workload.reads_meetings) * at) * days,
        tallies: (before.weeks_of_caps + at * workload.caps.len()) * (days + 1),
    })
}

/// With the day of each.
#[inline(always)]
pub fn meetings_at(instance: &Instance, spot: Spot) -> impl Iterator<Item = (usize, Meeting)> {
    let (&Time { start, end, .. }, covers) = (instance.time(spot), instance.times.covers[spot.time as usize].iter());
    covers.map(move |it| (it.day.into(), Meeting { start, end, periods: it.periods, room: spot.room }))
}

#[inline(always)]
pub fn list(meetings: &mut Vec<Meeting>, meeting: Meeting, enters: bool) {
    if enters {
        let mut at = meetings.len();
        meetings.push(meeting);
        while at > 0 && meetings[at - 1].start > meeting.start {
            meetings.swap(at - 1, at);
            at -= 1;
        }
    } else if let Some(at) = meetings.iter().rposition(|&it| it == meeting) {
        (at + 1..meetings.len()).for_each(|at| meetings[at - 1] = meetings[at]);
        meetings.pop();
    }
}

impl Diaries {
    pub fn new(instance: &Instance) -> Diaries {
        let (count, days) = (instance.limits.count, instance.days);
        Diaries {
            days: vec![DayBits::default(); count.weeks * days],
            meetings: vec![Vec::new(); count.weeks_with_meetings * days],
            tallies: vec![Tally::default(); count.weeks_of_caps * (days + 1)],
            former: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn week<'a>(&'a self, instance: &'a Instance, workload: &'a Workload, page: Page, cap: &Cap) -> Week<'a> {
        instance.week(cap, (&self.days[page.days..], &self.meetings[page.meetings..]), &workload.open)
    }

    /// For the limit at a position.
    #[inline(always)]
    pub fn sum(&self, instance: &Instance, page: Page, at: usize) -> Tally {
        self.tallies[page.tallies + at * (instance.days + 1) + instance.days]
    }

    /// Writes an event's spot into some workloads, or rubs it out. One that leaves is no longer there in `spots`.
    #[inline(always)]
    pub fn mark(&mut self, instance: &Instance, workloads: &[u32], spot: Spot, enters: bool, spots: &[Spot]) {
        if spot.is_placed() && !workloads.is_empty() {
            mark(self, instance, workloads, (spot, enters), spots);
        }
    }

    #[inline(always)]
    fn mark_one(&mut self, instance: &Instance, workload: &Workload, spot: Spot, enters: bool, spots: &[Spot]) {
        let time = instance.time(spot);
        for page in pages(instance, workload).filter(|page| page.week & time.weeks != 0) {
            for (day, meeting) in meetings_at(instance, spot) {
                let bits = &mut self.days[page.days + day];
                if enters {
                    *bits = bits.with(meeting.periods);
                } else if bits.doubled & meeting.periods == 0 {
                    bits.busy &= !meeting.periods;
                } else {
                    let meets = |it: &Time| it.weeks & page.week != 0 && it.days >> day & 1 == 1;
                    let others =
                        workload.events.iter().map(|&other| spots[other]).filter(|&it| meets(instance.time(it)));
                    let periods = others.map(|it| instance.times.periods(it.time, day));
                    *bits = periods.fold(DayBits::default(), DayBits::with);
                }
                if workload.reads_meetings {
                    list(&mut self.meetings[page.meetings + day], meeting, enters);
                }
            }
            for (at, cap) in workload.caps.iter().enumerate() {
                let first = page.tallies + at * (instance.days + 1);
                for day in bits(days_affected(cap.rule, time.days, instance.days)) {
                    let tally = self.week(instance, workload, page, cap).tally(cap.rule, cap.value, day);
                    let former = std::mem::replace(&mut self.tallies[first + day], tally);
                    let sum = &mut self.tallies[first + instance.days];
                    *sum = *sum + tally - former;
                }
            }
        }
    }

    /// Rubs out all of a workload.
    pub fn clear(&mut self, instance: &Instance, workload: &Workload) {
        for page in pages(instance, workload) {
            self.days[page.days..][..instance.days].fill(DayBits::default());
            self.tallies[page.tallies..][..workload.caps.len() * (instance.days + 1)].fill(Tally::default());
            if workload.reads_meetings {
                self.meetings[page.meetings..][..instance.days].iter_mut().for_each(Vec::clear);
            }
        }
    }

    /// The weighted distance of a workload from some of its hard limits, if events that are out were `entering`.
    /// These are the limits that read meetings, or the others. `weights` has one for each of its limits.
    #[inline(always)]
    pub fn distance_with(
        &mut self,
        instance: &Instance,
        workload: &Workload,
        (entering, of_meetings): (&[Change], bool),
        weights: &[i32],
    ) -> i64 {
        let (caps, mut distance) = (workload.hard[usize::from(of_meetings)].clone(), 0);
        for page in pages(instance, workload) {
            let (mut days, runs) = (0, |it: &&Change| instance.time(it.to).weeks & page.week != 0);
            for change in entering.iter().filter(runs) {
                for (day, meeting) in meetings_at(instance, change.to) {
                    let bits = &mut self.days[page.days + day];
                    self.former.push((page.days + day, *bits));
                    *bits = bits.with(meeting.periods);
                    days |= 1 << day;
                    if of_meetings {
                        list(&mut self.meetings[page.meetings + day], meeting, true);
                    }
                }
            }
            for at in caps.clone().filter(|&at| workload.is_bound(&workload.caps[at], page.week)) {
                let (cap, tallies) = (&workload.caps[at], &self.tallies[page.tallies + at * (instance.days + 1)..]);
                let (week, mut sum) = (self.week(instance, workload, page, cap), tallies[instance.days]);
                for day in bits(days_affected(cap.rule, days, instance.days)) {
                    sum = sum + week.tally(cap.rule, cap.value, day) - tallies[day];
                }
                distance += i64::from(weights[at]) * i64::from(week.distance(cap.rule, cap.value, cap.least_days, sum));
            }
            while let Some((day, bits)) = self.former.pop() {
                self.days[day] = bits;
            }
            for change in entering.iter().filter(runs).filter(|_| of_meetings) {
                for (day, meeting) in meetings_at(instance, change.to) {
                    list(&mut self.meetings[page.meetings + day], meeting, false);
                }
            }
        }
        // Someone whose weeks differ is no harder to move for that.
        distance / workload.weeks.len().max(1) as i64
    }

    /// Whether a workload with all its events in breaks the limit at a position.
    #[inline(always)]
    pub fn breaks(&self, instance: &Instance, workload: &Workload, at: usize) -> bool {
        let cap = &workload.caps[at];
        let mut pages = pages(instance, workload).filter(|page| workload.is_bound(cap, page.week));
        pages.any(|page| self.sum(instance, page, at).excess(cap.rule, cap.value) > 0)
    }
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt+popcnt", "x86_64+sse4.2+popcnt"))]
fn mark(diaries: &mut Diaries, instance: &Instance, workloads: &[u32], change: (Spot, bool), spots: &[Spot]) {
    for workload in workloads.iter().map(|&it| &instance.limits.workloads[it as usize]) {
        diaries.mark_one(instance, workload, change.0, change.1, spots);
    }
}
