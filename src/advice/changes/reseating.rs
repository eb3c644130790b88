//! How many people a solve gave a section, or another section or class than they had.

use std::collections::BTreeMap;

use crate::model::{Attendance, Learner, Offerings, Project, Timetable, sorted};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Reseating {
    /// The students who gained a section in some course, and left none there.
    pub placed: usize,
    /// Those who left a section.
    pub moved: usize,
    /// The events that had a teacher from their pool, and have another or none.
    pub teachers: usize,
}

impl Reseating {
    /// From the project's own timetable to `after`.
    pub fn between(project: &Project, after: &Timetable) -> Reseating {
        let sides = [&project.timetable.chosen, &after.chosen];
        if sides[0] == sides[1] {
            return Reseating::default();
        }
        let (offerings, [was, is]) = (Offerings::of(project), sides.map(|it| Attendance::under(project, it)));
        let mut has_left: BTreeMap<(Learner, usize), bool> = BTreeMap::new();
        for (at, section) in offerings.of_event.entries().filter_map(|(id, it)| Some(((*it)?.0, id))) {
            for (own, other, leaves) in [(&is, &was, false), (&was, &is, true)] {
                let only = own.people(section).iter().filter(|it| other.people(section).binary_search(it).is_err());
                only.filter_map(|it| it.learner()).for_each(|it| *has_left.entry((it, at)).or_default() |= leaves);
            }
        }
        let count = |wanted: bool| sorted(has_left.iter().filter(|it| *it.1 == wanted).map(|it| it.0.0)).len();
        let teachers = project.events.ids().map(|event| sides.map(|it| project.teacher(it, event)));
        let teachers = teachers.filter(|[was, is]| was.is_some() && was != is).count();
        Reseating { placed: count(false), moved: count(true), teachers }
    }
}
