//! How one workload stands against its limits.

use crate::solver::general::busy::DayBits;
use crate::solver::general::instance::{Instance, Workload};
use crate::solver::general::measures::{Meeting, Size, Week};
use crate::solver::general::time::Spot;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Standing {
    /// Over all its hard limits and weeks.
    pub excess: i64,
    /// What the events that are out must still mend.
    pub debt: i64,
    /// Of its wishes.
    pub cost: i64,
}

impl Standing {
    /// `busy` has the days of each of the workload's weeks. `scratch` is only there to be reused.
    #[inline(always)]
    pub fn of(
        instance: &Instance,
        workload: &Workload,
        spots: &[Spot],
        busy: &[DayBits],
        scratch: &mut Scratch,
    ) -> Standing {
        let (limits, mut standing) = (&instance.limits, Standing::default());
        let is_mendable = !workload.open.is_empty();
        let is_complete = is_mendable && workload.events.iter().all(|&event| spots[event].is_placed());
        scratch.worst.clear();
        scratch.worst.resize(workload.caps.len(), 0);
        for (days, &bit) in busy.chunks_exact(instance.days).zip(&workload.weeks) {
            let is_taught = is_mendable && limits.teaching_weeks & bit != 0;
            let (out, all) = if is_taught { sizes(instance, workload, spots, bit) } else { Default::default() };
            if workload.reads_meetings {
                list_meetings(instance, workload, spots, bit, &mut scratch.meetings);
            }
            let (open, lengths, meetings) = (&workload.open[..], &limits.lengths[..], &scratch.meetings[..]);
            let (members, buildings) = (&instance.rooms.members[..], &limits.buildings);
            let week = |window: usize| Week {
                days,
                counted: &limits.windows[window],
                open,
                lengths,
                meetings,
                members,
                buildings,
            };
            for (cap, worst) in workload.caps.iter().zip(&mut scratch.worst) {
                let excess = match cap.is_mendable {
                    true if all.meetings == 0 => 0,
                    true if !is_complete && cap.price.is_some() => 0,
                    true if !is_complete => match week(cap.window).excess(cap.rule, cap.value) {
                        0 => 0,
                        debt => {
                            standing.debt += i64::from(debt);
                            week(cap.window).excess_beyond(cap.rule, cap.value, out, all)
                        }
                    },
                    _ if cap.is_flat => week(cap.window).breaches(cap.rule, cap.value),
                    _ => week(cap.window).excess(cap.rule, cap.value),
                };
                match cap.price {
                    Some(price) if excess > *worst => {
                        standing.cost += price * i64::from(excess - std::mem::replace(worst, excess))
                    }
                    Some(_) => {}
                    None => standing.excess += i64::from(excess),
                }
            }
            if let Some(shape) = workload.shape.filter(|_| !is_complete && all.meetings > 0) {
                standing.excess += i64::from(shape.excess_beyond(&week(0), out, all));
            }
        }
        standing
    }
}

#[derive(Default)]
pub struct Scratch {
    meetings: Vec<Meeting>,
    /// For each cap, its worst week so far.
    worst: Vec<u32>,
}

/// Of the events of one week that are out, and of them all.
#[inline(always)]
fn sizes(instance: &Instance, workload: &Workload, spots: &[Spot], week: u64) -> (Size, Size) {
    let (mut out, mut all) = (Size::default(), Size::default());
    for &event in &workload.events {
        let (weeks, size) = instance.limits.sizes[event];
        let runs = u32::from(weeks & week != 0);
        for (sum, times) in [(&mut all, runs), (&mut out, runs & u32::from(!spots[event].is_placed()))] {
            sum.periods += times * size.periods;
            sum.meetings += times * size.meetings;
        }
    }
    (out, all)
}

fn list_meetings(instance: &Instance, workload: &Workload, spots: &[Spot], week: u64, meetings: &mut Vec<Meeting>) {
    meetings.clear();
    for spot in workload.events.iter().map(|&event| spots[event]).filter(|&it| instance.time(it).weeks & week != 0) {
        let (start, room) = (instance.time(spot).start, spot.has_room().then_some(spot.room as usize));
        let covers = instance.times.covers[spot.time as usize].iter();
        meetings.extend(covers.map(|it| Meeting { day: it.day, start, periods: it.periods, room }));
    }
    meetings.sort_unstable_by_key(|it| (it.day, it.start));
}
