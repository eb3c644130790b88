//! The judge's answer.

use super::{Rule, Unsectioned, Violation};
use crate::model::{EventId, SoftRule, WaiverId};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Verdict {
    /// The events without a time, in order.
    pub unplaced: Vec<EventId>,
    /// The places in sections that students lack, course by course.
    pub unsectioned: Vec<Unsectioned>,
    /// The hard ones come first. A wish that costs nothing is not listed.
    pub violations: Vec<Violation>,
    /// Those of hard rules that the user has accepted. They are not among the others.
    pub accepted: Vec<(Violation, WaiverId)>,
}

impl Verdict {
    /// Whether every event is placed, every student has their sections, and no hard rule is broken unless that was accepted.
    pub fn is_feasible(&self) -> bool {
        self.unplaced.is_empty() && self.unsectioned.is_empty() && self.hard() == 0
    }

    /// The same, whatever is wrong on single dates.
    pub fn is_feasible_weekly(&self) -> bool {
        self.unplaced.is_empty() && self.unsectioned.is_empty() && self.weekly_breaches().next().is_none()
    }

    /// The hard violations of the weekly timetable.
    pub fn weekly_breaches(&self) -> impl Iterator<Item = &Violation> + Clone {
        self.violations.iter().filter(|it| it.is_hard() && it.date.is_none())
    }

    /// How many violations of hard rules there are.
    pub fn hard(&self) -> usize {
        self.violations.iter().filter(|it| it.is_hard()).count()
    }

    /// The penalty: what all soft rules cost together.
    pub fn soft(&self) -> i64 {
        total(self.violations.iter())
    }

    pub fn cost_of(&self, rule: SoftRule) -> i64 {
        total(self.violations.iter().filter(|it| it.rule == Rule::Soft(rule)))
    }
}

fn total<'a>(violations: impl Iterator<Item = &'a Violation>) -> i64 {
    violations.map(|it| it.cost).fold(0, i64::saturating_add)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Event, Limit, LimitRule, LimitScope};
    use crate::rules::fixture::{online, project};
    use crate::rules::judge;

    #[test]
    fn an_unplaced_event_is_not_feasible_and_breaks_nothing() {
        let mut project = project(&[]);
        project.rules[SoftRule::LastPeriod] = 3;
        project.rules[SoftRule::SingleClassDay] = 4;
        let late = project.put(online("A"), (0, 8), None);
        project.with_student("s", &[late]);
        let verdict = judge(&project, &project.timetable);
        assert!(verdict.is_feasible());
        assert_eq!((verdict.soft(), verdict.cost_of(SoftRule::LastPeriod), verdict.violations.len()), (7, 3, 2));

        let unplaced = project.add_event(Event::named("B"));
        let verdict = judge(&project, &project.timetable);
        assert_eq!((verdict.is_feasible(), verdict.hard(), verdict.unplaced), (false, 0, vec![unplaced]));
    }

    #[test]
    fn an_enormous_penalty_saturates() {
        let mut project = project(&[]);
        project.rules[SoftRule::Limit] = u32::MAX;
        let staff = vec![project.with_teacher("T"), project.with_teacher("U")];
        project.put(Event { staff, ..online("A") }, (0, 0), None);
        let (scope, rule) = (LimitScope::Staff(None), LimitRule::DaysPerWeek);
        project.limits.push(Limit { weight: Some(u32::MAX), ..Limit::new(scope, rule, 0) });
        assert_eq!(judge(&project, &project.timetable).soft(), i64::MAX);
    }
}
