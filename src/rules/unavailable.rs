//! Times when a room, a person, an event, a course or everything is closed, or would rather be.

use std::collections::HashMap;

use super::case::{Case, Findings, Meeting};
use super::{Detail, HardRule, Violation, Who};
use crate::model::{Attendance, Person, Project, SoftRule, Subject, UnavailableId};

/// The `unavailable` rows by subject and day. A group's rows stand under each of its smallest groups.
pub struct Closures(HashMap<(Subject, usize), Vec<UnavailableId>>);

impl Closures {
    pub fn of(project: &Project, attendance: &Attendance) -> Closures {
        let mut rows: HashMap<_, Vec<_>> = HashMap::new();
        for (id, row) in project.unavailable.entries() {
            let mut file = |subject: Subject| rows.entry((subject, row.day)).or_default().push(id);
            match row.subject {
                Subject::Group(group) => attendance.leaves(group).iter().for_each(|&leaf| file(Subject::Group(leaf))),
                subject => file(subject),
            }
        }
        Closures(rows)
    }

    /// One violation for each row that the meeting falls in.
    pub fn judge(&self, case: &Case, meeting: &Meeting, findings: &mut Findings) {
        let mut rows: Vec<UnavailableId> = subjects(case, meeting)
            .filter_map(|subject| self.0.get(&(subject, meeting.start.day)))
            .flatten()
            .copied()
            .filter(|&id| case.project.unavailable[id].hours.overlaps(meeting.hours))
            .collect();
        rows.sort_unstable();
        rows.dedup();
        for id in rows {
            let row = &case.project.unavailable[id];
            findings.add(Violation {
                who: who(row.subject),
                when: Some(meeting.start),
                detail: Detail::Unavailable(id),
                ..Violation::of_row((HardRule::Unavailable, SoftRule::Unavailable), row.weight, 1, vec![meeting.event])
            });
        }
    }
}

fn subjects(case: &Case, meeting: &Meeting) -> impl Iterator<Item = Subject> {
    // Students come last among an event's people, and no row is about a student.
    let people = case.attendance.people(meeting.event).iter().map_while(|&person| match person {
        Person::Staff(staff) => Some(Subject::Staff(staff)),
        Person::Group(group) => Some(Subject::Group(group)),
        Person::Student(_) => None,
    });
    people
        .chain(case.rooms_taken(meeting).iter().copied().map(Subject::Room))
        .chain(case.project.events[meeting.event].course.map(Subject::Course))
        .chain([Subject::Event(meeting.event), Subject::All])
}

fn who(subject: Subject) -> Option<Who> {
    match subject {
        Subject::Room(room) => Some(Who::Room(room)),
        Subject::Staff(staff) => Some(Who::Person(Person::Staff(staff))),
        Subject::Group(group) => Some(Who::Person(Person::Group(group))),
        Subject::Course(course) => Some(Who::Course(course)),
        Subject::Event(_) | Subject::All => None,
    }
}
