//! Rules between two events. They bind while both are placed, whatever weeks the events run in.

use super::case::{Case, Findings, Meeting};
use super::{Detail, HardRule, Violation};
use crate::model::{LinkId, LinkRule, SoftRule};

pub fn judge(case: &Case, id: LinkId, findings: &mut Findings) {
    let link = &case.project.links[id];
    let (Some(first), Some(second)) = (case.meeting(link.first), case.meeting(link.second)) else { return };
    if !holds(link.rule, first, second) {
        findings.add(Violation {
            when: Some(first.start),
            detail: Detail::Link(id, first.start, second.start),
            ..Violation::of_row((HardRule::Link, SoftRule::Link), link.weight, 1, vec![link.first, link.second])
        });
    }
}

fn holds(rule: LinkRule, a: &Meeting, b: &Meeting) -> bool {
    let same_day = a.start.day == b.start.day;
    match rule {
        LinkRule::Before => (a.start.day, a.end) <= (b.start.day, b.start.period),
        LinkRule::SameStart => a.start == b.start,
        LinkRule::SameTime => a.hours.start == b.hours.start,
        LinkRule::SameDay => same_day,
        LinkRule::SameRoom => a.room == b.room,
        LinkRule::BackToBack => same_day && a.end == b.start.period,
        LinkRule::DifferentDays => !same_day,
        LinkRule::NoOverlap => !same_day || a.bits() & b.bits() == 0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Event, Link, Project};
    use crate::rules::Rule;
    use crate::rules::fixture::project;

    /// A takes Tuesday's third and fourth period. B is in the same room on Thursday only.
    fn linked(rule: LinkRule, second: (usize, usize)) -> Project {
        let mut project = project(&[SoftRule::Link]);
        let [room, other] = ["R", "S"].map(|name| project.with_room(name, None));
        let first = project.put(Event { duration: 2, ..Event::named("A") }, (1, 2), Some(room));
        let second = project.put(Event::named("B"), second, Some(if second.0 == 3 { room } else { other }));
        project.links.push(Link { rule, first, second, weight: None });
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
