//! All the doubts about one project, by kind.

use std::collections::HashSet;
use std::sync::Arc;

use super::doubt::Doubt;
use super::kind::Kind;
use super::{groups, idle, names, sizes};
use crate::model::{Attendance, Preset, Project};

#[derive(Clone, Default)]
pub struct Doubts {
    /// The project without its timetable and what was accepted, and all that is doubtful in that.
    of_data: Arc<(Project, Vec<Arc<Doubt>>)>,
    /// In order of kind.
    pub open: Vec<Arc<Doubt>>,
    /// Those that the user has said are fine.
    pub accepted: Vec<Arc<Doubt>>,
}

impl Doubts {
    pub fn of(project: &Project) -> Doubts {
        Doubts::default().after(project)
    }

    /// The doubts about a later state of the project. Moving events, and accepting doubts, cost next to nothing.
    pub fn after(&self, project: &Project) -> Doubts {
        let data = Project { timetable: Default::default(), accepted: Default::default(), ..project.clone() };
        let of_data =
            if self.of_data.0 == data { Arc::clone(&self.of_data) } else { Arc::new((data, survey(project))) };
        let seats = if is_competition(project) { Vec::new() } else { sizes::of_rooms(project) };
        let mut all: Vec<_> = of_data.1.iter().cloned().chain(seats.into_iter().map(Arc::new)).collect();
        all.sort_by_key(|doubt| doubt.kind);
        let fine: HashSet<(&str, &str)> = project.accepted.iter().map(|it| (&*it.doubt, &*it.about)).collect();
        let (accepted, mut open): (_, Vec<_>) =
            all.into_iter().partition(|it| fine.contains(&(it.kind.key(), it.about.as_str())));
        // While a name is in doubt, that explains the rest: a list that was taken for a group has no size.
        let names = open[..open.partition_point(|it| it.kind <= Kind::NoName)].to_vec();
        let names: HashSet<_> = names.iter().map(|it| (it.place, &it.names[0])).collect();
        open.retain(|it| it.kind <= Kind::NoName || !names.contains(&(it.place, &it.names[0])));
        Doubts { of_data, open, accepted }
    }

    /// The open ones. No list is empty.
    pub fn by_kind(&self) -> impl Iterator<Item = (Kind, &[Arc<Doubt>])> {
        self.open.chunk_by(|a, b| a.kind == b.kind).map(|doubts| (doubts[0].kind, doubts))
    }
}

fn survey(project: &Project) -> Vec<Arc<Doubt>> {
    if is_competition(project) {
        return Vec::new();
    }
    let attendance = Attendance::of(project);
    let finders = [names::doubts, groups::doubts, sizes::of_events, idle::doubts];
    finders.into_iter().flat_map(|find| find(project, &attendance)).map(Arc::new).collect()
}

/// A competition's instance is its own truth, in whichever file it is kept. It is known by what its format can say:
/// the competition's rules, every room's seats, and bare codes for names.
fn is_competition(project: &Project) -> bool {
    let is_code = |name: &String| !name.contains(char::is_whitespace);
    let has_size = |size: Option<u32>| size.is_some() == (project.rules == Preset::Curriculum.rules());
    [Preset::PostEnrolment, Preset::Curriculum].iter().any(|preset| project.rules == preset.rules())
        && project.rooms.iter().all(|room| room.capacity.is_some() && is_code(&room.name))
        && project.staff.iter().all(|it| is_code(&it.name))
        && project.groups.iter().all(|it| it.size.is_none() && it.parent.is_none() && is_code(&it.name))
        && (project.students.is_empty() || project.staff.is_empty() && project.groups.is_empty() && !has_size(Some(0)))
        && project.events.iter().all(|it| it.title.is_empty() && it.kind.is_empty() && has_size(it.size))
}
