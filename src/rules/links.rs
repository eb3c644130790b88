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
