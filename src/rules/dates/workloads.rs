//! The limits, in a week in which a meeting is changed.

use super::trial::DatedTrial;
use crate::model::{Limit, LimitId, Person, Sitting, SoftRule, TermDay};
use crate::rules::affected::binds;
use crate::rules::findings::Findings;
use crate::rules::limits::overload;
use crate::rules::measures::Growth;
use crate::rules::meeting::Meeting;
use crate::rules::violation::{Detail, HardRule, Violation, Who};

impl DatedTrial {
    /// A limit that the weekly timetable breaks as far is not the meeting's fault.
    pub(super) fn of_workloads(&self, sitting: &Sitting, findings: &mut Findings) {
        let (case, week) = (&self.case, sitting.on.week);
        for (id, person) in self.limits_on(sitting) {
            let limit = &case.project.limits[id];
            let closed = self.closures.passed_over(&case.project, limit, person);
            let now = overload(case, limit, &closed, self.counted(limit, person, week, sitting).into_iter());
            let is_worse = || now.excess > overload(case, limit, &closed, self.usual_week(limit, person, week)).excess;
            if now.events.contains(&sitting.event) && is_worse() {
                findings.add(Violation {
                    who: person.map(Who::Person),
                    when: now.when,
                    date: now.when.and_then(|it| self.calendar().date(TermDay { week, day: it.day })),
                    detail: Detail::Limit { row: id, reached: now.reached, week: Some(week) },
                    ..Violation::of_row((HardRule::Limit, SoftRule::Limit), None, now.excess, now.events)
                });
            }
        }
    }

    fn limits_on(&self, sitting: &Sitting) -> Vec<(LimitId, Option<Person>)> {
        let limits = &self.project().limits;
        let holds_on_dates =
            |it: &Limit| it.weight.is_none() && it.measure().growth != Growth::Mendable && !it.rule.pools_weeks();
        let mut all = self.affected_by(sitting.event).limits.clone();
        all.retain(|it| !matches!(it.1, Some(Person::Staff(_))));
        for person in sitting.staff.iter().map(|&it| Person::Staff(it)) {
            all.extend(
                limits
                    .entries()
                    .filter(|(_, it)| binds(it.scope, person, self.attendance()))
                    .map(|(id, _)| (id, Some(person))),
            );
        }
        all.retain(|&(id, _)| holds_on_dates(&limits[id]));
        all
    }

    fn usual_week(&self, limit: &Limit, person: Option<Person>, week: u32) -> impl Iterator<Item = Meeting> {
        let events = self.attendance().counted(limit, person).into_owned();
        let firsts =
            events.into_iter().filter_map(|it| self.case.meeting(it)).filter(move |it| it.weeks.contains(week));
        firsts.flat_map(|it| it.all(&self.project().week))
    }

    /// The meetings that a limit counts in one week, with `instead` in the place of the one that it stands for.
    fn counted(&self, limit: &Limit, person: Option<Person>, week: u32, instead: &Sitting) -> Vec<Meeting> {
        let is_replaced = |key| instead.key() == key;
        let key = |it: &Meeting| (it.event, TermDay { week, day: it.day });
        let usual = self
            .usual_week(limit, person, week)
            .filter(|it| !self.excepted.contains_key(&key(it)) && !is_replaced(key(it)));
        let events = self.attendance().counted(limit, person);
        let counts = |it: &&Sitting| match person {
            Some(Person::Staff(staff)) => {
                let tags = &self.project().events[it.event].tags;
                it.staff.contains(&staff) && limit.tag.is_none_or(|tag| tags.iter().any(|it| it == tag.text()))
            }
            _ => events.binary_search(&it.event).is_ok(),
        };
        let of_week =
            self.changed.range(TermDay { week, day: 0 }..TermDay { week: week + 1, day: 0 }).flat_map(|it| it.1);
        let changed = of_week.filter(|it| !is_replaced(it.key())).chain([instead]).filter(counts);
        usual.chain(changed.map(|it| self.meeting(it))).collect()
    }
}
