//! The soft rules about a course: it is spread over enough days, and keeps to its rooms.

use std::collections::{BTreeMap, BTreeSet};

use super::case::{Case, Findings, Meeting};
use super::{Rule, Violation, Who};
use crate::model::{CourseId, EventId, SoftRule};

pub fn judge(case: &Case, course: CourseId, findings: &mut Findings) {
    let mut add = |rule: SoftRule, amount: usize, events: Vec<EventId>| {
        let who = Some(Who::Course(course));
        findings.add(Violation { who, amount: amount as i64, ..Violation::of(Rule::Soft(rule), events) });
    };
    let events = case.events_of(course);
    let meetings = events.iter().filter_map(|&event| case.meeting(event));

    let days: BTreeSet<usize> = meetings.clone().map(|it| it.start.day).collect();
    let wanted = case.project.courses[course].min_days as usize;
    add(SoftRule::MinDays, wanted.saturating_sub(days.len()), events.to_vec());

    let mut by_kind: BTreeMap<&str, Vec<&Meeting>> = BTreeMap::new();
    for meeting in meetings.filter(|it| it.room.is_some()) {
        by_kind.entry(&case.project.events[meeting.event].kind).or_default().push(meeting);
    }
    for alike in by_kind.into_values() {
        let rooms: BTreeSet<_> = alike.iter().map(|it| it.room).collect();
        add(SoftRule::RoomStability, rooms.len() - 1, alike.iter().map(|it| it.event).collect());
    }
}
