//! The hard limits that are not [plain](Limit::is_plain), each with the events that it counts for someone.

use std::collections::{BTreeMap, HashSet};

use crate::model::{Attendance, EventId, Limit, LimitId, Person, Project, Table};
use crate::rules::Growth;

/// A limit as it binds one person, or with `None` a set of events.
pub type Bound = (LimitId, Option<Person>);

pub struct Bounds {
    /// Of people who are bound alike, only the first is here.
    pub counted: BTreeMap<Bound, Vec<EventId>>,
    pub of_event: Table<EventId, Vec<Bound>>,
}

impl Bounds {
    /// A proof about a limit that further events could mend has to weigh them all, so it is tried up to this many.
    const MOST_MENDING: usize = 200;

    /// Further events, or further weeks, could mend some limits. Those are left out unless all that they count `is_known`.
    pub fn of(
        project: &Project,
        attendance: &Attendance,
        is_known: impl Fn(Option<Person>, &[EventId]) -> bool,
    ) -> Bounds {
        let mut bounds = Bounds { counted: BTreeMap::new(), of_event: project.events.filled(Vec::new()) };
        for (id, limit) in project.limits.entries().filter(|(_, it)| it.weight.is_none() && !it.is_plain()) {
            let (measure, mut seen) = (limit.measure(), HashSet::new());
            for person in attendance.bearers(limit.scope) {
                let events = attendance.counted(limit, person);
                let closed_to = person.filter(|it| measure.reads_closures && !matches!(it, Person::Student(_)));
                let is_too_large = measure.growth == Growth::Mendable && events.len() > Bounds::MOST_MENDING;
                let is_sure = measure.growth == Growth::OnlyGrows || is_known(person, &events);
                if !events.is_empty() && !is_too_large && is_sure && seen.insert((events.clone(), closed_to)) {
                    events.iter().for_each(|&event| bounds.of_event[event].push((id, person)));
                    bounds.counted.insert((id, person), events.into_owned());
                }
            }
        }
        bounds
    }

    /// All the events of a bound that further events could mend, and else none.
    pub fn mending(&self, project: &Project, bound: Bound) -> &[EventId] {
        let limit: &Limit = &project.limits[bound.0];
        self.counted.get(&bound).filter(|_| limit.measure().growth == Growth::Mendable).map_or(&[], Vec::as_slice)
    }
}
