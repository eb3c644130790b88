//! The soft rules about a course: it is spread over the week, and keeps to its rooms.

use std::collections::{BTreeMap, BTreeSet};

use super::case::Case;
use super::findings::Findings;
use super::meeting::Meeting;
use super::{Rule, Violation, Who};
use crate::model::{CourseId, EventId, Moment, SoftRule};

pub fn judge(case: &Case, course: CourseId, findings: &mut Findings) {
    let mut add = |rule: SoftRule, amount: usize, events: Vec<EventId>| {
        let who = Some(Who::Course(course));
        findings.add(Violation { who, amount: amount as i64, ..Violation::of(Rule::Soft(rule), events) });
    };
    let events = case.events_of(course);
    let meetings = events.iter().filter_map(|&event| case.meeting(event));

    let days: BTreeSet<usize> = meetings.clone().flat_map(|it| it.days.iter()).collect();
    let wanted = case.project.courses[course].min_days as usize;
    add(SoftRule::MinDays, wanted.saturating_sub(days.len()), events.to_vec());

    let mut by_kind: BTreeMap<&str, Vec<&Meeting>> = BTreeMap::new();
    for meeting in meetings.filter(|it| it.room.is_some()) {
        by_kind.entry(&case.project.events[meeting.event].kind).or_default().push(meeting);
    }
    for alike in by_kind.into_values() {
        let rooms: BTreeSet<_> = alike.iter().map(|it| (it.room, it.more)).collect();
        add(SoftRule::RoomStability, rooms.len() - 1, alike.iter().map(|it| it.event).collect());
    }

    for (first, second) in case.repeats_of(course).iter().filter_map(|&(a, b)| case.meeting(a).zip(case.meeting(b))) {
        if let Some(days) = first.days.shared_with(second.days) {
            let when = Some(Moment { day: days.first(), at: first.hours.start.max(second.hours.start) });
            let events = vec![first.event, second.event];
            findings.add(Violation {
                who: Some(Who::Course(course)),
                when,
                ..Violation::of(Rule::Soft(SoftRule::SameDay), events)
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Course, Event, Link, LinkRule};
    use crate::rules::fixture::{online, project};

    #[test]
    fn a_class_twice_in_a_day_counts_only_for_the_same_learners_and_type() {
        let mut project = project(&[SoftRule::SameDay]);
        let course = Some(project.courses.push(Course::named("LAW")));
        let [a, b] = ["A", "B"].map(|name| project.with_group(name, Some(20), None));
        let classes = [("L1", "Lecture", a), ("L2", "Lecture", a), ("L3", "Lecture", b), ("Lab", "Lab", a)];
        let [first, second, ..] = std::array::from_fn::<_, 4, _>(|period| {
            let (name, kind, group) = classes[period];
            project.put(Event { course, kind: kind.into(), groups: vec![group], ..online(name) }, (0, period), None)
        });
        assert_eq!(project.sentences(), ["LAW has both L1 and L2 on Mon."]);
        project.links.push(Link { rule: LinkRule::BackToBack, first, second, value: 0, weight: None }.into());
        assert_eq!(project.amounts(), []);
    }

    #[test]
    fn a_course_counts_its_days_together_and_its_rooms_by_type() {
        let mut project = project(&[SoftRule::MinDays, SoftRule::RoomStability]);
        let [first, second, lab] = ["R", "S", "Lab"].map(|name| project.with_room(name, None));
        let course = Some(project.courses.push(Course { min_days: 4, ..Course::named("LAW") }));
        let class = |name: &str, kind: &str| Event { course, kind: kind.into(), ..Event::named(name) };
        project.put(class("A", "lecture"), (0, 0), Some(first));
        project.put(class("B", "lecture"), (0, 1), Some(second));
        project.put(class("C", "lecture"), (0, 2), Some(first));
        project.put(class("D", "lab"), (1, 0), Some(lab));
        let unplaced = project.add_event(class("E", "lab"));
        project.timetable[unplaced].room = Some(first);
        assert_eq!(project.amounts(), [(Rule::Soft(SoftRule::MinDays), 2), (Rule::Soft(SoftRule::RoomStability), 1)]);
        assert_eq!(
            project.sentences(),
            ["LAW meets on 2 days, and asks for at least 4.", "LAW uses 2 rooms for A, B and C."]
        );
    }
}
