//! All that the joint search chooses, without its tables.

use super::cast::Cast;
use crate::model::{EventId, Id, Project, StaffId, Timetable};
use crate::solver::general::time::Spot;
use crate::solver::lists::Lists;

pub struct Snapshot {
    pub spots: Vec<Spot>,
    pub teachers: Vec<Option<u32>>,
    /// For each party: its kind, its heads, and its sections.
    pub parties: Vec<(u32, u32)>,
    pub sections: Lists<u32>,
}

impl Snapshot {
    /// A spot may lie in a closed time or room, and a section may not be allowed.
    pub fn of(cast: &Cast, project: &Project, timetable: &Timetable) -> Snapshot {
        let spot = |id: EventId| cast.instance.spot(id.index(), project.events[id].pin.imposed_on(timetable[id]));
        let teacher = |id| project.teacher(&timetable.chosen, id).map(|it| it.index() as u32);
        Snapshot {
            spots: project.events.ids().map(spot).collect(),
            teachers: project.events.ids().map(teacher).collect(),
            parties: cast.kinds.iter().zip(0..).map(|(kind, number)| (number, kind.heads)).collect(),
            sections: cast.kinds.iter().map(|kind| kind.home.iter().copied()).collect(),
        }
    }

    pub fn timetable(&self, cast: &Cast) -> Timetable {
        let (mut timetable, mut seats) = (cast.instance.timetable(&self.spots), Vec::new());
        for (event, teacher) in self.teachers.iter().enumerate().filter(|it| self.spots[it.0].is_placed()) {
            teacher
                .iter()
                .for_each(|&it| timetable.chosen.set_teacher(EventId::new(event), Some(StaffId::new(it as usize))));
        }
        let mut left: Vec<_> = cast.kinds.iter().map(|kind| kind.learners.iter()).collect();
        let mut order = Vec::from_iter(0..self.parties.len());
        // So the first members of a group are in its first sections.
        order.sort_by_cached_key(|&party| crate::model::sorted(&self.sections[party]));
        for party in order {
            let (kind, heads) = self.parties[party];
            for &learner in left[kind as usize].by_ref().take(heads as usize) {
                seats.extend(self.sections[party].iter().map(|&it| (learner, EventId::new(it as usize))));
            }
        }
        timetable.chosen.sections = seats.into_iter().collect();
        timetable
    }
}
