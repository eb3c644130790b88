//! All the doubts about one project, by kind.

use std::collections::HashSet;
use std::sync::Arc;

use super::doubt::Doubt;
use super::kind::Kind;
use super::{groups, idle, names, sections, sizes};
use crate::model::{Attendance, Chosen, CourseId, Event, Preset, Project};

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
    let attendance = Attendance::under(project, &Chosen::default());
    let finders = [names::doubts, groups::doubts, sizes::of_events, sections::doubts, idle::doubts];
    // FET's names are exact: each is listed once, and all else must refer to it.
    let finders = finders.into_iter().skip(if project.fet.is_some() { 2 } else { 0 });
    finders.flat_map(|find| find(project, &attendance)).map(Arc::new).collect()
}

/// A competition's instance is its own truth, in whichever file it is kept. It is known by the competition's rules,
/// and by the events that its reader makes: `E001` for a `.tim`, `COURSE-1` for a `.ctt`, and sections
/// that are numbers for ITC-2019.
fn is_competition(project: &Project) -> bool {
    let is_numbered = |event: &Event, start: &str| {
        event.name.strip_prefix(start).is_some_and(|number| number.parse::<u32>().is_ok())
            && event.title.is_empty()
            && event.kind.is_empty()
    };
    let of_tim = |event: &Event| is_numbered(event, "E") && event.size.is_none() && event.course.is_none();
    let of_ctt = |event: &Event| {
        let is_lecture = |course: CourseId| is_numbered(event, &format!("{}-", project.courses[course].name));
        event.course.is_some_and(is_lecture) && event.size.is_some() && event.staff.len() == 1
    };
    let is_tim = || project.staff.is_empty() && project.groups.is_empty() && project.events.iter().all(of_tim);
    let is_ctt = || {
        let mut names = project.staff.iter().map(|it| &it.name).chain(project.groups.iter().map(|it| &it.name));
        project.students.is_empty() && project.events.iter().all(of_ctt) && !names.any(|it| it.contains(' '))
    };
    let is_class =
        |event: &Event| is_numbered(event, "") && event.pattern.is_some() && event.choice.starts_with("subpart ");
    let is_itc2019 = project.rules.overfull_rooms && project.rules.priced_clashes && project.staff.is_empty();
    is_itc2019 && project.events.iter().all(is_class)
        || project.rooms.iter().all(|room| room.capacity.is_some())
            && (project.rules == Preset::PostEnrolment.rules() && is_tim()
                || project.rules == Preset::Curriculum.rules() && is_ctt())
}
