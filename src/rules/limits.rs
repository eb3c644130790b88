//! Caps on someone's workload, judged in that person's worst teaching week.

use std::cmp::Reverse;

use super::case::{Case, Findings, Meeting, bits, by_day, runs};
use super::{Detail, HardRule, Violation, Who};
use crate::model::{EventId, Limit, LimitId, LimitRule, Person, Slot, SoftRule, Weeks};

/// How far one teaching week goes over a limit.
#[derive(Default)]
struct Overload {
    /// Periods or days too many, over the whole week.
    excess: u32,
    /// The highest workload, and the start of the day or run that has it.
    reached: u32,
    when: Option<Slot>,
    /// The events in the days or runs that are too long.
    events: Vec<EventId>,
}

pub fn judge(case: &Case, id: LimitId, person: Person, findings: &mut Findings) {
    let (limit, diary) = (&case.project.limits[id], case.diary(person));
    let weeks = unlike_weeks(&diary);
    let overloads = weeks.iter().map(|&week| {
        let meetings: Vec<&Meeting> = diary.iter().copied().filter(|it| it.weeks.contains(week)).collect();
        (week, overload(limit, &meetings))
    });
    let Some((week, worst)) = overloads.max_by_key(|(week, it)| (it.excess, Reverse(*week))) else { return };
    findings.add(Violation {
        who: Some(Who::Person(person)),
        when: worst.when,
        detail: Detail::Limit { row: id, reached: worst.reached, week: (weeks.len() > 1).then_some(week) },
        ..Violation::of_row((HardRule::Limit, SoftRule::Limit), limit.weight, worst.excess, worst.events)
    });
}

/// The first of each set of teaching weeks that have the same meetings.
fn unlike_weeks(diary: &[&Meeting]) -> Vec<u32> {
    let mut sets = vec![Weeks::ALL.bits()];
    for weeks in diary.iter().filter(|it| it.weeks != Weeks::ALL).map(|it| it.weeks.bits()) {
        sets = sets.iter().flat_map(|set| [set & weeks, set & !weeks]).filter(|&set| set != 0).collect();
    }
    sets.iter().map(|set| set.trailing_zeros() + 1).collect()
}

fn overload(limit: &Limit, week: &[&Meeting]) -> Overload {
    let mut overload = Overload::default();
    // Weighs one stretch of work: those of `meetings` that lie in `periods`.
    let mut weigh = |load: usize, meetings: &[&Meeting], periods: u64| {
        let load = load as u32;
        if load > limit.value {
            let mut meetings = meetings.iter().filter(|it| it.bits() & periods != 0).peekable();
            if load > overload.reached {
                (overload.reached, overload.when) = (load, meetings.peek().map(|it| it.start));
            }
            overload.excess += load - limit.value;
            overload.events.extend(meetings.map(|it| it.event));
        }
    };
    let days = by_day(week).map(|day| (day, day.iter().fold(0, |busy, it| busy | it.bits())));
    match limit.rule {
        LimitRule::DaysPerWeek => weigh(days.count(), week, u64::MAX),
        LimitRule::PeriodsPerDay => days.for_each(|(day, busy)| weigh(busy.count_ones() as usize, day, busy)),
        LimitRule::PeriodsInARow => {
            days.for_each(|(day, busy)| runs(busy).for_each(|run| weigh(run.len(), day, bits(run))));
        }
    }
    overload
}
