//! A party's standing under its limits, worked out from its events each time, so that those can come and go.

use multiversion::multiversion;

use super::share::Share;
use super::state::{Pad, Party, Plan, Step};
use crate::solver::bits::bits;
use crate::solver::general::busy::DayBits;
use crate::solver::general::diaries::{list, meetings_at};
use crate::solver::general::instance::{Instance, POOLED};
use crate::solver::general::joint::cast::Load;
use crate::solver::general::measures::{Tally, Week};
use crate::solver::general::time::Spot;

impl Plan<'_> {
    /// With the events where they are. Also returns the hard limits that it breaks, as bits.
    #[inline(always)]
    pub fn standing(&mut self, party: u32) -> (Share, u64) {
        standing(&self.cast.instance, &self.parties[party as usize], &self.spots, self.scale.base, &mut self.pad)
    }

    /// Brings it up to date, as a step of the trial, and returns it.
    #[inline(always)]
    pub fn review_standing(&mut self, party: u32) -> Share {
        let share =
            if self.is_plainly_within(party, Spot::NO_TIME) { Share::default() } else { self.standing(party).0 };
        self.set_standing(party, share);
        share
    }

    #[inline(always)]
    pub(super) fn set_standing(&mut self, party: u32, share: Share) {
        let former = std::mem::replace(&mut self.parties[party as usize].standing, share);
        if former != share {
            self.added += share - former;
            self.steps.push(Step::Standing(party, former));
        }
    }

    /// Whether its busy periods, with those of one more time, show at once that it keeps all its limits.
    #[inline(always)]
    pub fn is_plainly_within(&mut self, party: u32, time: u32) -> bool {
        let (instance, kind) = (&self.cast.instance, self.parties[party as usize].kind);
        if !kind.is_judged_by_days {
            return false;
        }
        let days = &mut self.pad.days;
        days.iter_mut().zip(&self.busy.days[party as usize * instance.days..]).for_each(|(day, own)| *day = *own);
        instance.times.covers[time as usize].iter().for_each(|it| days[usize::from(it.day)].busy |= it.periods);
        for load in kind.loads.iter() {
            for cap in &load.caps {
                let week = instance.week(cap, (days, &[]), &[]);
                if sum(&week, cap.rule, cap.value, u64::MAX >> (64 - instance.days)).excess(cap.rule, cap.value) > 0 {
                    return false;
                }
            }
        }
        true
    }
}

#[inline(always)]
fn sum(week: &Week, rule: crate::model::LimitRule, value: u32, days: u64) -> Tally {
    let mut sum = Tally::default();
    for day in bits(days) {
        sum = sum + week.tally(rule, value, day);
    }
    sum
}

/// The last bit stands for all limits that are further on.
#[multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt+popcnt", "x86_64+sse4.2+popcnt"))]
fn standing(instance: &Instance, party: &Party, spots: &[Spot], base: f32, pad: &mut Pad) -> (Share, u64) {
    let (mut share, mut broken, mut first) = (Share::default(), 0, 0);
    let teaching_weeks = instance.limits.teaching_weeks;
    for load in party.kind.loads.iter() {
        let taught = if gather(instance, load, &party.events, spots, pad) { teaching_weeks } else { 0 };
        pad.excesses.clear();
        let (mut weight, mut is_wished) = (0.0, false);
        for at in 0..pad.weeks.len() {
            let (weeks, days) = (pad.weeks[at], write_week(instance, load, pad.weeks[at], pad));
            for (number, cap) in (first..).zip(&load.caps) {
                let week = instance.week(cap, (&pad.days, &pad.meetings), &load.open);
                let is_bound = cap.binds(weeks, taught);
                // One limit tallies the whole week on its first day.
                let sum = if is_bound { sum(&week, cap.rule, cap.value, days | 1) } else { Tally::default() };
                let mut excess = if is_bound { sum.excess(cap.rule, cap.value) } else { 0 };
                if excess > 0 && cap.price.is_none() {
                    let number = usize::min(number, 63);
                    broken |= 1 << number;
                    let distance = week.distance(cap.rule, cap.value, cap.least_days, sum).max(1);
                    weight += (base + party.gains[number]) * cap.steps(distance);
                } else if excess > 0 {
                    excess = if cap.is_flat { week.breaches(cap.rule, cap.value) } else { excess };
                    is_wished = true;
                }
                pad.excesses.push(excess.into());
            }
        }
        // Someone whose weeks differ is no harder to move for that.
        share.weight += weight / pad.weeks.len().max(1) as f32;
        for (at, cap) in load.caps.iter().enumerate().filter(|(_, cap)| is_wished && cap.price.is_some()) {
            let excesses = pad.excesses.iter().skip(at).step_by(load.caps.len());
            share.soft += cap.cost(pad.weeks.iter().copied().zip(excesses.copied()), teaching_weeks);
        }
        first += load.caps.len();
    }
    share.soft *= if party.kind.is_single() { party.heads.into() } else { 1 };
    share.faults = u64::count_ones(broken) as i32;
    (share, broken)
}

/// Notes the spots that count, and their sets of like weeks. Returns whether no event is out.
#[inline(always)]
fn gather(instance: &Instance, load: &Load, events: &[u32], spots: &[Spot], pad: &mut Pad) -> bool {
    let (mut is_whole, mut seen) = (true, 0);
    pad.spots.clear();
    pad.weeks.clear();
    for &event in events.iter().filter(|&&it| load.tagged.as_ref().is_none_or(|all| all.contains(it as usize))) {
        let (spot, weeks) = (spots[event as usize], instance.time(spots[event as usize]).weeks);
        is_whole &= spot.is_placed();
        pad.spots.push(spot);
        for at in 0..pad.weeks.len() {
            let (inside, outside) = (pad.weeks[at] & weeks, pad.weeks[at] & !weeks);
            if inside != 0 && outside != 0 {
                pad.weeks[at] = inside;
                pad.weeks.push(outside);
            }
        }
        pad.weeks.extend(Some(weeks & !seen).filter(|&new| new != 0));
        seen |= weeks;
    }
    pad.weeks.extend(load.caps.iter().any(|cap| cap.rule.pools_weeks()).then_some(POOLED));
    is_whole
}

/// Returns the days that have a meeting, as bits.
#[inline(always)]
fn write_week(instance: &Instance, load: &Load, weeks: u64, pad: &mut Pad) -> u64 {
    let mut days = 0;
    pad.days.fill(DayBits::default());
    pad.meetings.iter_mut().filter(|_| load.reads_meetings).for_each(Vec::clear);
    for &spot in pad.spots.iter().filter(|&&it| instance.time(it).weeks & weeks != 0) {
        for (day, meeting) in meetings_at(instance, spot) {
            pad.days[day] = pad.days[day].with(meeting.periods);
            days |= 1 << day;
            if load.reads_meetings {
                list(&mut pad.meetings[day], meeting, true);
            }
        }
    }
    days
}
