//! Whom and what a move of each event can affect. None of it depends on where events are.

use std::collections::{HashMap, HashSet};
use std::sync::OnceLock;

use crate::model::{Attendance, EventId, Id, LimitId, LimitScope, Member, Person, Project, StudentId, Table};

/// An event that shares people and perhaps a teaching week with another, so the two would clash.
#[derive(Clone, Copy, Debug)]
pub struct Rival {
    pub event: EventId,
    /// How many people attend both.
    pub heads: i64,
}

pub struct Affected {
    /// In order. Of students with equal diaries, only the first is here.
    pub people: Vec<Person>,
    /// The limits that bind those people, or a set that it is in.
    pub limits: Vec<(LimitId, Option<Person>)>,
    pub rivals: Vec<Rival>,
}

/// Each entry is worked out when it is first asked for: a move touches few of a university's events.
pub struct AffectedIndex {
    /// How many students each stands for: 0 if an earlier one has the same events.
    twins: Table<StudentId, u32>,
    affected: Vec<OnceLock<Affected>>,
}

impl AffectedIndex {
    pub fn of(project: &Project, attendance: &Attendance) -> AffectedIndex {
        let singled_out: HashSet<StudentId> = (project.limits.iter())
            .filter_map(|limit| if let LimitScope::Student(student) = limit.scope { student } else { None })
            .collect();
        let mut twins = vec![0; project.students.len()];
        let mut firsts = HashMap::with_capacity(twins.len());
        for student in project.students.ids() {
            let first = match singled_out.contains(&student) {
                true => student,
                false => *firsts.entry(attendance.events(Person::Student(student))).or_insert(student),
            };
            twins[first.index()] += 1;
        }
        AffectedIndex { twins: twins.into(), affected: project.events.ids().map(|_| OnceLock::new()).collect() }
    }

    /// How many alike people `person` stands for in [`Affected`].
    pub fn times(&self, person: Person) -> i64 {
        if let Person::Student(student) = person { self.twins[student].into() } else { 1 }
    }

    pub fn by(&self, event: EventId, project: &Project, attendance: &Attendance) -> &Affected {
        self.affected[event.index()].get_or_init(|| {
            let people: Vec<_> = attendance.people(event).iter().copied().filter(|&it| self.times(it) > 0).collect();
            let mut limits = Vec::new();
            for (id, limit) in project.limits.entries() {
                limits
                    .extend(people.iter().filter(|&&it| binds(limit.scope, it, attendance)).map(|&it| (id, Some(it))));
                if attendance.subjects(event).any(|it| limit.scope == LimitScope::Set(it)) {
                    limits.push((id, None));
                }
            }
            Affected { rivals: self.rivals(event, &people, project, attendance), people, limits }
        })
    }

    fn rivals(&self, event: EventId, people: &[Person], project: &Project, attendance: &Attendance) -> Vec<Rival> {
        let mut shared = Vec::new();
        for &person in people {
            let heads = self.times(person) * i64::from(project.headcount(person));
            let others =
                attendance.events(person).iter().filter(|&&other| attendance.answers_for(person, event, other));
            shared.extend(others.map(|&event| Rival { event, heads }));
        }
        shared.sort_unstable_by_key(|it| it.event);
        let weeks = project.widest_weeks(event);
        (shared.chunk_by(|a, b| a.event == b.event))
            .map(|same| Rival { event: same[0].event, heads: same.iter().map(|it| it.heads).sum() })
            .filter(|it| it.event != event && project.widest_weeks(it.event).overlaps(weeks))
            .collect()
    }
}

pub fn binds(scope: LimitScope, person: Person, attendance: &Attendance) -> bool {
    match (scope, person) {
        (LimitScope::Staff(named), Person::Staff(staff)) => named.is_none_or(|it| it == staff),
        (LimitScope::Group(named), Person::Group(leaf) | Person::Member(Member { group: leaf, .. })) => {
            !attendance.is_split(person) && named.is_none_or(|it| attendance.leaves(it).contains(&leaf))
        }
        (LimitScope::Student(named), Person::Member(_)) => named.is_none(),
        (LimitScope::Student(named), Person::Student(student)) => named.is_none_or(|it| it == student),
        _ => false,
    }
}
