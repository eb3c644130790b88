//! Rules between two events. They bind while both are placed, whatever weeks the events run in.

use super::case::Case;
use super::findings::Findings;
use super::{Detail, HardRule, Violation};
use crate::model::{Link, LinkId, SoftRule};

pub fn judge(case: &Case, id: LinkId, link: &Link, findings: &mut Findings) {
    let (Some(first), Some(second)) = (case.meeting(link.first), case.meeting(link.second)) else { return };
    if !link.is_kept((&case.project, &case.ways), first, second) {
        let rushed = first.pause_to(second).filter(|_| link.holds(first, second));
        findings.add(Violation {
            when: Some(first.moment()),
            detail: rushed.map_or(Detail::Link(id, first.time(), second.time()), |pause| Detail::Rushed(id, pause)),
            ..Violation::of_row((HardRule::Link, SoftRule::Link), link.weight, 1, vec![link.first, link.second])
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Event, LinkRule, Project};
    use crate::rules::Rule;
    use crate::rules::fixture::project;

    /// A takes Tuesday's third and fourth period. B is in the same room on Thursday only.
    fn linked(rule: LinkRule, second: (usize, usize)) -> Project {
        let mut project = project(&[SoftRule::Link]);
        let [room, other] = ["R", "S"].map(|name| project.with_room(name, None));
        let first = project.put(Event { duration: 2, ..Event::named("A") }, (1, 2), Some(room));
        let second = project.put(Event::named("B"), second, Some(if second.0 == 3 { room } else { other }));
        project.links.push(Link { rule, first, second, value: rule.takes_a_value().into(), weight: None }.into());
        project
    }

    #[test]
    fn each_rule_holds_where_it_should() {
        let times = [(0, 4), (1, 1), (1, 2), (1, 3), (1, 4), (1, 5), (2, 2), (3, 0)];
        for (rule, expected) in [
            (LinkRule::Before, "----++++"),
            (LinkRule::SameStart, "--+-----"),
            (LinkRule::SameTime, "--+---+-"),
            (LinkRule::SameDay, "-+++++--"),
            (LinkRule::SameRoom, "-------+"),
            (LinkRule::BackToBack, "----+---"),
            (LinkRule::DifferentDays, "+-----++"),
            (LinkRule::NoOverlap, "++--++++"),
            (LinkRule::DaysApart, "+-----++"),
            (LinkRule::MaxDaysApart, "+++++++-"),
            (LinkRule::PeriodsApart, "+----+++"),
            (LinkRule::PeriodsAfter, "+++--+++"),
            (LinkRule::Adjacent, "-+--+---"),
            (LinkRule::AdjacentIfSameDay, "++--+-++"),
            (LinkRule::BeforeIfSameDay, "+---++++"),
            (LinkRule::SameRoomIfAdjacent, "+-++-+++"),
        ] {
            let held = times.map(|time| if linked(rule, time).amounts().is_empty() { "+" } else { "-" });
            assert_eq!(held.concat(), expected, "{rule:?}");
        }
    }

    #[test]
    fn the_same_time_is_by_the_clock() {
        let mut project = linked(LinkRule::SameTime, (2, 1));
        project.week.days[2].periods.remove(0);
        assert_eq!(project.amounts(), []);
    }

    #[test]
    fn a_link_is_hard_or_priced_and_binds_only_placed_events() {
        let mut project = linked(LinkRule::Before, (0, 0));
        assert_eq!(project.sentences(), ["A (Tue 11:00) must come before B (Mon 09:00)."]);
        project.links.rows_mut()[0].weight = Some(4);
        assert_eq!(project.amounts(), [(Rule::Soft(SoftRule::Link), 4)]);
        project.timetable.rows_mut()[1].time = None;
        assert_eq!(project.amounts(), []);
    }
}
