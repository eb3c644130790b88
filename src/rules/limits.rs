//! Bounds on the workload of a person or of a set of events, judged in its worst teaching week unless its rule says otherwise.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::case::Case;
use super::findings::Findings;
use super::measures::Growth;
use super::meeting::{self, Meeting};
use super::unavailable::Closures;
use super::{Detail, HardRule, Violation, Who};
use crate::model::{EventId, Limit, LimitId, Moment, Person, SoftRule, Weeks, sorted};

/// How far one teaching week is from a limit.
#[derive(Default)]
pub struct Overload {
    /// Periods or days amiss, over the whole week.
    pub excess: u32,
    /// The most that one day or run is amiss, its load, and its start.
    worst: usize,
    pub reached: u32,
    pub when: Option<Moment>,
    /// The events in the days or runs that break it.
    pub events: Vec<EventId>,
}

/// `person` is `None` for a limit on a set of events.
pub fn judge(case: &Case, closures: &Closures, id: LimitId, person: Option<Person>, findings: &mut Findings) {
    judge_with(case, closures, (id, person), &[], findings);
}

/// The same, as if some placed events had these first meetings.
pub fn judge_with(
    case: &Case,
    closures: &Closures,
    (id, person): (LimitId, Option<Person>),
    instead: &[Meeting],
    findings: &mut Findings,
) {
    let (project, limit) = (&case.project, &case.project.limits[id]);
    let (measure, events) = (limit.measure(), case.attendance.counted(limit, person));
    let is_mendable = measure.growth == Growth::Mendable;
    if is_mendable && events.iter().any(|&event| case.meeting(event).is_none()) {
        return;
    }
    let firsts = events.iter().filter_map(|&event| instead.iter().find(|it| it.event == event).or(case.meeting(event)));
    let mut diary: Vec<Meeting> = firsts.flat_map(|first| first.all(&project.week)).collect();
    meeting::sort(&mut diary);
    let is_averaged = limit.rule.is_averaged() && limit.weight.is_some();
    let weeks = match is_mendable || is_averaged {
        _ if limit.rule.pools_weeks() => vec![(0, 1)],
        true => teaching_weeks(case, &diary),
        false => Weeks::unlike(diary.iter().map(|it| it.weeks)).into_iter().map(|week| (week, 1)).collect(),
    };
    let (closed, mut total) = (closures.passed_over(project, limit, person), 0i64);
    let overloads = weeks.iter().map(|&(week, alike)| {
        let meetings = diary.iter().copied().filter(|it| limit.rule.pools_weeks() || it.weeks.contains(week));
        let overload = overload(case, limit, &closed, meetings);
        total += i64::from(overload.excess) * alike;
        (week, overload)
    });
    let Some((week, worst)) = overloads.max_by_key(|(week, it)| (it.excess, Reverse(*week))) else { return };
    // An event that has left a day can be to blame for that day's gap, or one in several rooms for its change of
    // building, so all are named.
    let may_bridge = limit.rule.needs_a_person() && events.iter().any(|&it| project.events[it].rooms_needed > 1);
    let events = if is_mendable || may_bridge { events.to_vec() } else { worst.events };
    let mut violation = Violation::of_row((HardRule::Limit, SoftRule::Limit), limit.weight, worst.excess, events);
    if let Some(weight) = limit.weight.filter(|_| is_averaged) {
        violation.amount = total.saturating_mul(weight.into()) / case.teaching_weeks.len() as i64;
    }
    findings.add(Violation {
        who: person.map(Who::Person),
        when: worst.when,
        detail: Detail::Limit { row: id, reached: worst.reached, week: (weeks.len() > 1).then_some(week) },
        ..violation
    });
}

/// The first of each kind of week in which a diary has anything, and how many are of that kind. A week after the term
/// would show gaps that nobody has.
fn teaching_weeks(case: &Case, diary: &[Meeting]) -> Vec<(u32, i64)> {
    let (patterns, mut weeks) = (sorted(diary.iter().map(|it| it.weeks)), Vec::<(u32, i64)>::new());
    for &week in case.teaching_weeks.iter().filter(|&&week| patterns.iter().any(|it| it.contains(week))) {
        match weeks.iter_mut().find(|other| patterns.iter().all(|it| it.contains(week) == it.contains(other.0))) {
            Some((_, alike)) => *alike += 1,
            None => weeks.push((week, 1)),
        }
    }
    weeks
}

pub fn overload(case: &Case, limit: &Limit, closed: &[u64], week: impl Iterator<Item = Meeting>) -> Overload {
    let mut overload = Overload::default();
    limit.breaches(&case.project, closed, week, &mut |breach| {
        let mut meetings = breach.meetings.iter().filter(|it| it.bits() & breach.periods != 0).peekable();
        if breach.amiss > overload.worst {
            (overload.worst, overload.reached) = (breach.amiss, breach.load as u32);
            overload.when = meetings.peek().map(|it| it.moment());
        }
        overload.excess += if limit.flat_price && limit.weight.is_some() { 1 } else { breach.amiss as u32 };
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
    use crate::model::{
        Clock, Event, Id, Label, LimitRule, LimitScope, Period, Project, Slot, Stretches, Subject, Unavailable,
    };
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
        project.limits.push(Limit { weight, ..Limit::new(LimitScope::Staff(None), rule, value) });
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
    fn each_measure_is_kept_at_its_load_and_broken_one_past_it() {
        use LimitRule::*;
        for (rule, kept, broken, sentence) in [
            (PeriodsPerWeek, 9, 8, "T has 9 periods in week 1, and the limit is 8."),
            (SpanPerDay, 6, 5, "T has a span of 6 periods on Mon in week 1, and the limit is 5."),
            (SpanPerDayButOne, 5, 4, "T has a span of 6 periods on Mon in week 1, and the limit is 4."),
            (GapsPerDay, 1, 0, "T has 1 gap on Mon in week 1, and the limit is 0."),
            (GapsPerWeek, 1, 0, "T has 1 gap in week 1, and the limit is 0."),
            (MinPeriodsPerDay, 1, 2, "T has 1 period on Wed in week 2, and the least allowed is 2."),
            (MinDaysPerWeek, 2, 3, "T has classes on 2 days in week 1, and the least allowed is 3."),
            (MinRest, 3, 4, "T has 3 free periods between Mon and the next day in week 1, and the least allowed is 4."),
            (EventsPerDay, 2, 1, "T has 2 meetings on Mon in week 1, and the limit is 1."),
        ] {
            assert_eq!(limited(rule, kept, None).amounts(), [], "{rule:?}");
            assert_eq!(limited(rule, broken, None).sentences(), [sentence]);
        }
    }

    #[test]
    fn a_gap_binds_once_all_are_placed_and_an_open_gap_passes_over_closed_periods() {
        let mut project = limited(LimitRule::GapsPerDay, 0, None);
        project.unavailable.push(closed(Subject::Staff(Id::new(0)), 12, 13));
        assert_eq!(project.amounts().len(), 1);
        project.limits.rows_mut()[0].rule = LimitRule::OpenGapsPerDay;
        assert_eq!(project.amounts(), []);
        project.limits.rows_mut()[0].rule = LimitRule::GapsPerDay;
        project.timetable.rows_mut()[3].time = None;
        assert_eq!(project.amounts(), []);
    }

    fn closed(subject: Subject, from: u16, to: u16) -> Unavailable {
        Unavailable::new(subject, 0, Period { start: Clock::at(from, 0), end: Clock::at(to, 0) }, None)
    }

    #[test]
    fn a_day_may_start_one_open_period_late_and_no_more() {
        let mut project = limited(LimitRule::LateStartsPerWeek, 1, None);
        project.timetable.rows_mut()[0].time = Some(Slot { day: 0, period: 1 }.into());
        assert_eq!(project.amounts(), []);
        project.timetable.rows_mut()[0].time = Some(Slot { day: 0, period: 6 }.into());
        assert_eq!(project.amounts(), [(Rule::Hard(HardRule::Limit), 3)]);
        project.unavailable.push(closed(Subject::All, 9, 12));
        assert_eq!(project.amounts(), []);
    }

    #[test]
    fn a_week_after_the_term_has_no_gaps() {
        let mut project = limited(LimitRule::GapsPerDay, 0, None);
        project.put(Event { weeks: "1-12".parse().unwrap(), staff: vec![Id::new(0)], ..online("B") }, (0, 3), None);
        assert_eq!(project.amounts(), []);
    }

    #[test]
    fn a_limit_counts_only_its_hours_its_tag_or_its_set() {
        let mut project = limited(LimitRule::PeriodsPerDay, 1, None);
        project.limits.rows_mut()[0].hours = Period { start: Clock::at(12, 0), end: Clock::at(14, 0) };
        assert_eq!(project.amounts(), []);
        project.limits.rows_mut()[0].hours.end = Clock::at(14, 30);
        assert_eq!(project.sentences(), ["T has 2 periods on Mon from 12:00 to 14:30 in week 1, and the limit is 1."]);
        let wet = Label::new("wet");
        project.limits.rows_mut()[0].tag = Some(wet);
        assert_eq!(project.amounts(), []);
        project.events.rows_mut()[1].tags.push("wet".into());
        assert_eq!(project.amounts().len(), 1);
        let (scope, hours) = (LimitScope::Set(Subject::Tag(wet)), Period::WHOLE_DAY);
        project.limits.rows_mut()[0] = Limit { scope, hours, tag: None, ..project.limits.rows_mut()[0] };
        assert_eq!(project.sentences(), ["The tag wet has 2 periods on Mon, and the limit is 1."]);
    }

    #[test]
    fn a_limit_counts_only_its_days_and_a_meeting_across_two_stretches_once() {
        let hour = |hour| Period { start: Clock::at(hour, 0), end: Clock::at(hour + 1, 0) };
        let on = |rule, value, days: &[(usize, Period)]| {
            let mut project = limited(rule, value, None);
            project.limits.rows_mut()[0].days = Stretches::of(days.iter().copied());
            project.sentences()
        };
        let tuesday = [(1, Period::WHOLE_DAY)];
        assert_eq!(on(LimitRule::PeriodsPerDay, 4, &tuesday), [""; 0]);
        assert_eq!(
            on(LimitRule::PeriodsPerDay, 3, &tuesday),
            ["T has 4 periods on Tue in week 1, and the limit is 3."]
        );
        let apart = [(0, hour(9)), (0, hour(11)), (1, hour(10))];
        assert_eq!([on(LimitRule::PeriodsPerWeek, 3, &apart), on(LimitRule::EventsPerDay, 1, &apart)], [[""; 0]; 2]);
        assert_eq!(
            on(LimitRule::PeriodsPerWeek, 2, &apart),
            ["T has 3 periods on Mon 09:00–10:00, Mon 11:00–12:00 and Tue 10:00–11:00 in week 1, and the limit is 2."]
        );
    }

    #[test]
    fn a_flat_price_is_paid_once_for_each_day_or_run() {
        for (rule, value, times) in [(LimitRule::PeriodsPerDay, 2, 2), (LimitRule::PeriodsInARow, 1, 3)] {
            let mut project = limited(rule, value, Some(10));
            project.limits.rows_mut()[0].flat_price = true;
            assert_eq!(project.amounts(), [(Rule::Soft(SoftRule::Limit), 10 * times)]);
        }
    }

    #[test]
    fn a_change_of_building_passes_over_a_meeting_without_one() {
        let mut project = limited(LimitRule::BuildingChangesPerDay, 0, None);
        for (building, period) in [("North", 0), ("", 1), ("South", 3)] {
            let room = project.with_room(building, None);
            project.rooms[room].building = building.into();
            project.put(Event { staff: vec![Id::new(0)], ..Event::named("B") }, (4, period), Some(room));
        }
        assert_eq!(project.sentences(), ["T has 1 building change on Fri in week 1, and the limit is 0."]);
        for (value, broken) in [(2, 0), (3, 1)] {
            let limit = &mut project.limits.rows_mut()[0];
            (limit.rule, limit.value) = (LimitRule::MinPeriodsBetweenBuildings, value);
            assert_eq!(project.amounts().len(), broken);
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
        project.limits.push(Limit::new(scope, rule, 1));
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
        project.limits.push(Limit { weight: Some(5), ..Limit::new(scope, LimitRule::PeriodsPerDay, 2) });
        assert_eq!(project.amounts(), [(Rule::Soft(SoftRule::Limit), 5); 2]);
        assert_eq!(project.sentences()[1], "Y1b has 3 periods on Mon, and the wish is at most 2.");
    }
}
