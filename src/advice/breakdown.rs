//! Who bears the penalty.

use std::cmp::Reverse;
use std::collections::HashMap;

use crate::model::{EventId, Person, Project, SoftRule};
use crate::rules::{Rule, Violation, Who};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Bearer {
    Who(Who),
    /// It bears the whole cost of each violation that it has a part in.
    Event(EventId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Class {
    Groups,
    Staff,
    Students,
    Courses,
    Rooms,
    Events,
}

impl Class {
    pub const ALL: [Class; 6] =
        [Class::Groups, Class::Staff, Class::Students, Class::Courses, Class::Rooms, Class::Events];

    fn of(bearer: Bearer) -> Class {
        match bearer {
            Bearer::Who(Who::Person(Person::Group(_))) => Class::Groups,
            Bearer::Who(Who::Person(Person::Staff(_))) => Class::Staff,
            Bearer::Who(Who::Person(Person::Member(_) | Person::Student(_))) => Class::Students,
            Bearer::Who(Who::Course(_)) => Class::Courses,
            Bearer::Who(Who::Room(_)) => Class::Rooms,
            Bearer::Event(_) => Class::Events,
        }
    }
}

pub struct Share {
    pub bearer: Bearer,
    pub cost: i64,
    /// Positions in the list that was broken down, dearest first.
    pub violations: Vec<usize>,
}

/// What someone's week costs. For a group it is the cost to one member, so that a large group does not look worse off.
pub struct WeekCost {
    pub person: Person,
    pub cost: i64,
    /// Dearest first.
    pub rules: Vec<(SoftRule, i64)>,
}

/// Every list has the dearest first.
pub struct Breakdown {
    shares: HashMap<(Option<SoftRule>, Class), Vec<Share>>,
    weeks: HashMap<Class, Vec<WeekCost>>,
}

impl Breakdown {
    pub fn of(project: &Project, violations: &[Violation]) -> Breakdown {
        let mut order: Vec<usize> = (0..violations.len()).collect();
        order.sort_by_key(|&index| Reverse(violations[index].cost));
        let mut borne: HashMap<_, Share> = HashMap::new();
        let mut of_person: HashMap<Person, [i64; SoftRule::ALL.len()]> = HashMap::new();
        for index in order {
            let violation = &violations[index];
            let Rule::Soft(rule) = violation.rule else { continue };
            let events = violation.events.iter().map(|&event| Bearer::Event(event));
            for bearer in violation.who.map(Bearer::Who).into_iter().chain(events) {
                for key in [(None, bearer), (Some(rule), bearer)] {
                    let share = borne.entry(key).or_insert(Share { bearer, cost: 0, violations: Vec::new() });
                    share.cost = share.cost.saturating_add(violation.cost);
                    share.violations.push(index);
                }
            }
            if let Some(Who::Person(person)) = violation.who {
                // A weighted row is priced once for a group, and every other rule once for each member.
                let is_row = matches!(rule, SoftRule::Unavailable | SoftRule::Limit);
                let cost = violation.cost / if is_row { 1 } else { i64::from(project.headcount(person)) };
                let total = &mut of_person.entry(person).or_default()[rule as usize];
                *total = total.saturating_add(cost);
            }
        }
        let mut breakdown = Breakdown { shares: HashMap::new(), weeks: HashMap::new() };
        for ((rule, bearer), share) in borne {
            breakdown.shares.entry((rule, Class::of(bearer))).or_default().push(share);
        }
        for (person, costs) in of_person {
            let mut rules: Vec<_> = SoftRule::ALL.into_iter().zip(costs).filter(|&(_, cost)| cost > 0).collect();
            rules.sort_by_key(|&(_, cost)| Reverse(cost));
            let week = WeekCost { person, cost: costs.into_iter().fold(0, i64::saturating_add), rules };
            breakdown.weeks.entry(Class::of(Bearer::Who(Who::Person(person)))).or_default().push(week);
        }
        breakdown.shares.values_mut().for_each(|all| all.sort_unstable_by_key(|it| (Reverse(it.cost), it.bearer)));
        breakdown.weeks.values_mut().for_each(|all| all.sort_unstable_by_key(|it| (Reverse(it.cost), it.person)));
        breakdown
    }

    /// Under one rule, or with `None` under all.
    pub fn shares(&self, rule: Option<SoftRule>, class: Class) -> &[Share] {
        self.shares.get(&(rule, class)).map_or(&[], Vec::as_slice)
    }

    pub fn worst_weeks(&self, class: Class) -> &[WeekCost] {
        self.weeks.get(&class).map_or(&[], Vec::as_slice)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Event, Group, Place, RoomChoice, Slot};
    use crate::rules::judge;

    #[test]
    fn a_large_group_bears_most_and_a_small_one_has_the_worst_week() {
        let mut project = Project::default();
        // Each comes in for one period, at 2 a head. The small group's is the day's last, at 1 more.
        let [large, small] = [(100, 0), (10, 8)].map(|(size, period)| {
            let group = project.groups.push(Group { size: Some(size), ..Group::default() });
            let event =
                project.add_event(Event { groups: vec![group], rooms: RoomChoice::NoRoom, ..Event::named("A") });
            project.timetable[event] = Place::new(Some(Slot { day: 0, period }.into()), None);
            Person::Group(group)
        });
        let breakdown = Breakdown::of(&project, &judge(&project, &project.timetable).violations);
        let costs = |rule, class| breakdown.shares(rule, class).iter().map(|it| it.cost).collect::<Vec<_>>();
        assert_eq!((costs(None, Class::Groups), costs(None, Class::Events)), (vec![200, 30], vec![200, 30]));
        assert_eq!(costs(Some(SoftRule::LastPeriod), Class::Groups), [10]);
        let weeks: Vec<_> = breakdown.worst_weeks(Class::Groups).iter().map(|it| (it.person, it.cost)).collect();
        assert_eq!(weeks, [(small, 3), (large, 2)]);
    }
}
