//! The rules that a project states in its tables, seen alike, and how many each of them binds.

use std::collections::HashMap;
use std::sync::Arc;

use crate::model::{
    Attendance, EventId, Id, Limit, LimitScope, LinkRow, Project, SoftRule, Subject, Travel, Travellers, Unavailable,
    Venue, sorted,
};
use crate::rules::{Detail, Violation};
use crate::schema::TableKind;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Family {
    Limits,
    Links,
    Unavailable,
    Venues,
    Travel,
}

impl Family {
    pub const ALL: [Family; 5] = [Family::Limits, Family::Links, Family::Unavailable, Family::Venues, Family::Travel];

    pub fn table(self) -> TableKind {
        use TableKind::*;
        [Limits, Links, Unavailable, Venues, Travel][self as usize]
    }

    /// The weight that multiplies its prices.
    pub fn soft_rule(self) -> SoftRule {
        use SoftRule::*;
        [Limit, Link, Unavailable, Venue, Travel][self as usize]
    }

    pub fn rows(self, project: &Project) -> impl Iterator<Item = RuleRow> + use<> {
        (0..self.table().count(project)).map(move |index| RuleRow { family: self, index })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RuleRow {
    pub family: Family,
    pub index: usize,
}

impl RuleRow {
    pub fn broken_in(violation: &Violation) -> Option<RuleRow> {
        let (family, index) = match violation.detail {
            Detail::Limit { row, .. } => (Family::Limits, row.index()),
            Detail::Link(row, ..) | Detail::Rushed(row, _) => (Family::Links, row.index()),
            Detail::Unavailable(row) => (Family::Unavailable, row.index()),
            Detail::Venue(row) => (Family::Venues, row.index()),
            Detail::Travel { row, .. } => (Family::Travel, row.index()),
            _ => return None,
        };
        Some(RuleRow { family, index })
    }

    pub fn stated(self, project: &Project) -> Stated {
        match self.family {
            Family::Limits => Stated::Limit(project.limits[Id::new(self.index)]),
            Family::Links => Stated::Link(project.links[Id::new(self.index)].clone()),
            Family::Unavailable => Stated::Unavailable(project.unavailable[Id::new(self.index)]),
            Family::Venues => Stated::Venue(project.venues[Id::new(self.index)].clone()),
            Family::Travel => Stated::Travel(project.travel[Id::new(self.index)].clone()),
        }
    }

    pub fn remove(self, project: &mut Project) {
        match self.family {
            Family::Limits => _ = project.limits.rows_mut().remove(self.index),
            Family::Links => _ = project.links.rows_mut().remove(self.index),
            Family::Unavailable => _ = project.unavailable.rows_mut().remove(self.index),
            Family::Venues => _ = project.venues.rows_mut().remove(self.index),
            Family::Travel => _ = project.travel.rows_mut().remove(self.index),
        }
    }
}

/// What a row says.
#[derive(Clone)]
pub enum Stated {
    Limit(Limit),
    Link(LinkRow),
    Unavailable(Unavailable),
    Venue(Venue),
    Travel(Travel),
}

impl Stated {
    pub fn weight(&self) -> Option<u32> {
        match self {
            Stated::Limit(row) => row.weight,
            Stated::Link(row) => row.weight,
            Stated::Unavailable(row) => row.weight,
            Stated::Venue(row) => row.weight,
            Stated::Travel(row) => row.weight,
        }
    }

    /// Whether it has a say in where any of these events go. They are in order.
    pub fn binds(&self, events: &[EventId], project: &Project, attendance: &Attendance) -> bool {
        let has_any = |bound: &[EventId]| bound.iter().any(|event| events.binary_search(event).is_ok());
        match self {
            Stated::Limit(row) => {
                attendance.bearers(row.scope).into_iter().any(|it| has_any(&attendance.counted(row, it)))
            }
            Stated::Link(row) => has_any(&row.events(&|subject| attendance.linked(subject)).concat()),
            &Stated::Unavailable(Unavailable { subject: Subject::Room(closed), .. }) => {
                let mut rooms = events.iter().flat_map(|&event| project.timetable[event].rooms());
                rooms.any(|room| project.rooms_within(room).contains(&closed))
            }
            Stated::Unavailable(Unavailable { subject, .. }) | Stated::Venue(Venue { subject, .. }) => {
                has_any(&attendance.selected(*subject))
            }
            Stated::Travel(row) => {
                events.iter().flat_map(|&event| attendance.people(event)).any(|&it| row.binds(it, attendance))
            }
        }
    }

    /// As the first row of its table, where it is in sight.
    pub fn add_to(self, project: &mut Project) {
        match self {
            Stated::Limit(row) => project.limits.rows_mut().insert(0, row),
            Stated::Link(row) => project.links.rows_mut().insert(0, row),
            Stated::Unavailable(row) => project.unavailable.rows_mut().insert(0, row),
            Stated::Venue(row) => project.venues.rows_mut().insert(0, row),
            Stated::Travel(row) => project.travel.rows_mut().insert(0, row),
        }
    }
}

/// How many, and the word for one of them and for several.
pub type Bound = (usize, &'static str, &'static str);

/// Whom each row binds, with the data that this was worked out from.
#[derive(Clone, Default)]
pub struct Reach(Arc<(Project, [Vec<Bound>; 5])>);

impl Reach {
    /// Of a later state of the project. Moving events costs next to nothing.
    pub fn after(&self, project: &Project) -> Reach {
        let data = Project { timetable: project.timetable.with_places([]), ..project.clone() };
        if self.0.0 == data {
            return self.clone();
        }
        let mut counter = Counter { attendance: Attendance::of(project), events: HashMap::new(), each: [None; 3] };
        let bound = |family: Family| family.rows(project).map(|row| counter.bound(&row.stated(project))).collect();
        Reach(Arc::new((data, Family::ALL.map(bound))))
    }

    pub fn of(&self, row: RuleRow) -> Option<Bound> {
        self.0.1[row.family as usize].get(row.index).copied()
    }
}

/// Thousands of rows may name the same large set, so each is counted once.
struct Counter {
    attendance: Attendance,
    events: HashMap<Subject, usize>,
    /// All staff, groups and students.
    each: [Option<usize>; 3],
}

impl Counter {
    fn bound(&mut self, rule: &Stated) -> Bound {
        match rule {
            Stated::Limit(row) => self.scope(row.scope),
            Stated::Link(row) => {
                (sorted(row.events(&|subject| self.attendance.selected(subject)).concat()).len(), "event", "events")
            }
            Stated::Unavailable(Unavailable { subject, .. }) | Stated::Venue(Venue { subject, .. }) => {
                self.scope(LimitScope::Set(*subject))
            }
            Stated::Travel(row) => match row.travellers {
                Travellers::Staff(staff) => self.scope(LimitScope::Staff(staff)),
                Travellers::Group(group) => self.scope(LimitScope::Group(group)),
                Travellers::Everyone | Travellers::AsClash => self.scope(LimitScope::Set(Subject::All)),
            },
        }
    }

    fn scope(&mut self, scope: LimitScope) -> Bound {
        let people = || self.attendance.bound_by(scope).len();
        let count = match scope {
            LimitScope::Set(Subject::Room(_)) => return (1, "room", "rooms"),
            LimitScope::Set(set) => {
                return (
                    *self.events.entry(set).or_insert_with(|| self.attendance.selected(set).len()),
                    "event",
                    "events",
                );
            }
            LimitScope::Staff(None) => *self.each[0].get_or_insert_with(people),
            LimitScope::Group(None) => *self.each[1].get_or_insert_with(people),
            LimitScope::Student(None) => *self.each[2].get_or_insert_with(people),
            _ => people(),
        };
        if matches!(scope, LimitScope::Group(_)) { (count, "group", "groups") } else { (count, "person", "people") }
    }
}
