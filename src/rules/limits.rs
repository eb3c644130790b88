//! Caps on someone's workload, judged in that person's worst teaching week.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::case::Case;
use super::findings::Findings;
use super::meeting::Meeting;
use super::{Detail, HardRule, Violation, Who};
use crate::model::{EventId, Limit, LimitId, Moment, Person, SoftRule, Weeks};

/// How far one teaching week goes over a limit.
#[derive(Default)]
struct Overload {
    /// Periods or days too many, over the whole week.
    excess: u32,
    /// The highest workload, and the start of the day or run that has it.
    reached: u32,
    when: Option<Moment>,
    /// The events in the days or runs that are too long.
    events: Vec<EventId>,
}

pub fn judge(case: &Case, id: LimitId, person: Person, findings: &mut Findings) {
    let (limit, diary) = (&case.project.limits[id], case.diary(person));
    let weeks = Weeks::unlike(diary.iter().map(|it| it.weeks));
    let overloads =
        weeks.iter().map(|&week| (week, overload(limit, diary.iter().copied().filter(|it| it.weeks.contains(week)))));
    let Some((week, worst)) = overloads.max_by_key(|(week, it)| (it.excess, Reverse(*week))) else { return };
    findings.add(Violation {
        who: Some(Who::Person(person)),
        when: worst.when,
        detail: Detail::Limit { row: id, reached: worst.reached, week: (weeks.len() > 1).then_some(week) },
        ..Violation::of_row((HardRule::Limit, SoftRule::Limit), limit.weight, worst.excess, worst.events)
    });
}

fn overload(limit: &Limit, week: impl Iterator<Item = Meeting>) -> Overload {
    let mut overload = Overload::default();
    limit.breaches(week, &mut |load, meetings, periods| {
        let (load, mut meetings) = (load as u32, meetings.iter().filter(|it| it.bits() & periods != 0).peekable());
        if load > overload.reached {
            (overload.reached, overload.when) = (load, meetings.peek().map(|it| it.moment()));
        }
        overload.excess += load - limit.value;
        overload.events.extend(meetings.map(|it| it.event));
    });
    // An event with a pattern may be in several of the days.
    let mut seen = HashSet::new();
    overload.events.retain(|&event| seen.insert(event));
    overload
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Event, LimitRule, LimitScope, Project};
    use crate::rules::Rule;
    use crate::rules::fixture::{online, project};

    /// T teaches 3 and 2 periods on Monday, 4 on Tuesday in odd weeks, and 1 on Wednesday in even weeks.
    fn limited(rule: LimitRule, value: u32, weight: Option<u32>) -> Project {
        let mut project = project(&[SoftRule::Limit]);
        let teacher = project.with_teacher("T");
        for (time, duration, weeks) in
            [((0, 0), 3, Weeks::ALL), ((0, 4), 2, Weeks::ALL), ((1, 0), 4, Weeks::ODD), ((2, 0), 1, Weeks::EVEN)]
        {
            project.put(Event { duration, weeks, staff: vec![teacher], ..online("A") }, time, None);
        }
        project.limits.push(Limit { scope: LimitScope::Staff(None), rule, value, weight });
        project
    }

    #[test]
    fn a_limit_holds_in_each_week_on_its_own() {
        for (rule, most, sentence) in [
            (LimitRule::PeriodsPerDay, 5, "T has 5 periods on Mon in week 1, and the limit is 4."),
            (LimitRule::DaysPerWeek, 2, "T has classes on 2 days in week 1, and the limit is 1."),
            (LimitRule::PeriodsInARow, 4, "T has 4 periods in a row from Tue 09:00 in week 1, and the limit is 3."),
        ] {
            assert_eq!(limited(rule, most, None).amounts(), []);
            assert_eq!(limited(rule, most - 1, None).amounts(), [(Rule::Hard(HardRule::Limit), 1)]);
            assert_eq!(limited(rule, most - 1, None).sentences(), [sentence]);
        }
    }

    #[test]
    fn a_wish_is_priced_for_all_the_excess_of_the_worst_week() {
        let wish = Rule::Soft(SoftRule::Limit);
        assert_eq!(limited(LimitRule::PeriodsPerDay, 2, Some(10)).amounts(), [(wish, 30 + 20)]);
        assert_eq!(limited(LimitRule::PeriodsInARow, 1, Some(10)).amounts(), [(wish, 20 + 10 + 30)]);
        assert_eq!(limited(LimitRule::DaysPerWeek, 0, Some(10)).amounts(), [(wish, 20)]);
    }

    #[test]
    fn an_event_that_is_over_a_limit_on_several_days_is_named_once() {
        let mut project = project(&[]);
        let staff = vec![project.with_teacher("T")];
        let event = project.put_row(Event { staff, ..online("A") }, &[1, 3], "09:30-10:45");
        let (scope, rule) = (LimitScope::Staff(None), LimitRule::PeriodsPerDay);
        project.limits.push(Limit { scope, rule, value: 1, weight: None });
        let violations = crate::rules::judge(&project, &project.timetable).violations;
        assert_eq!(violations.iter().map(|it| (it.amount, &it.events[..])).collect::<Vec<_>>(), [(2, &[event][..])]);
    }

    #[test]
    fn a_limit_binds_each_smallest_group_once() {
        let mut project = project(&[SoftRule::Limit]);
        let year = project.with_group("Y1", None, None);
        ["Y1a", "Y1b"].iter().for_each(|name| _ = project.with_group(name, Some(20), Some(year)));
        project.put(Event { duration: 3, groups: vec![year], ..online("A") }, (0, 0), None);
        let scope = LimitScope::Group(Some(year));
        project.limits.push(Limit { scope, rule: LimitRule::PeriodsPerDay, value: 2, weight: Some(5) });
        assert_eq!(project.amounts(), [(Rule::Soft(SoftRule::Limit), 5); 2]);
        assert_eq!(project.sentences()[1], "Y1b has 3 periods on Mon, and the wish is at most 2.");
    }
}
