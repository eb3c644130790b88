//! The `unavailable` rows and the venues of people, which bind an event once one of those is chosen for it.

use std::collections::HashMap;

use fixedbitset::FixedBitSet;

use crate::model::{Attendance, Person, Project, SoftRule, Subject, Venues};
use crate::solver::general::instance::{Instance, hours_of};
use crate::solver::general::time::Time;
use crate::solver::weights::Weights;

pub enum Want {
    Free { hours: Time, only_start: bool },
    In(FixedBitSet),
}

pub struct Wants {
    /// Each with its price, or `None` for a hard rule.
    pub all: Vec<(Want, Option<i64>)>,
    of_subject: HashMap<Subject, Vec<u32>>,
    /// For each event, whether venues can bind it.
    pub may_have_room: Vec<bool>,
}

impl Wants {
    pub fn of(project: &Project, attendance: &Attendance, instance: &Instance, weights: &Weights) -> Wants {
        let may_have_room = project.events.iter().map(|it| it.may_have_room()).collect();
        let mut wants = Wants { all: Vec::new(), of_subject: HashMap::new(), may_have_room };
        let mut add = |subject: Subject, price: Option<i64>, want: &dyn Fn() -> Want| {
            let subjects = match subject {
                Subject::Staff(_) => vec![subject],
                Subject::Group(group) => attendance.leaves(group).iter().copied().map(Subject::Group).collect(),
                _ => return,
            };
            subjects.into_iter().for_each(|it| wants.of_subject.entry(it).or_default().push(wants.all.len() as u32));
            wants.all.push((want(), price));
        };
        for row in project.unavailable.iter() {
            let price = row.weight.map(|it| weights.row(SoftRule::Unavailable, it));
            add(row.subject, price, &|| Want::Free { hours: hours_of(project, row), only_start: row.only_start });
        }
        let (venues, members) = (Venues::of(project, attendance), &instance.rooms.members);
        for (id, venue) in project.venues.entries() {
            let inside = || (0..members.len()).filter(|&at| members[at].iter().all(|&room| venues.has(id, room)));
            add(venue.subject, venue.weight.map(|it| weights.row(SoftRule::Venue, it)), &|| {
                Want::In(inside().collect())
            });
        }
        wants
    }

    pub fn of_person(&self, person: Person) -> Vec<u32> {
        person.subject().and_then(|it| self.of_subject.get(&it)).cloned().unwrap_or_default()
    }
}
