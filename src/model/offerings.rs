//! The sections of each course, sorted into their choices, and the students who must be put in them.

use std::cell::LazyCell;
use std::collections::HashMap;

use super::leaves::leaves;
use super::{CourseId, EventId, GroupId, Learner, Member, Project, Table, sorted};

/// The sections of one course. Those without a course make one for each name of a choice.
#[derive(Clone, Debug, Default)]
pub struct Offering {
    pub course: Option<CourseId>,
    /// In the order of their first sections.
    pub choices: Vec<Choice>,
    /// How many it has. With any, each learner takes just one.
    pub configurations: usize,
    /// In order.
    pub learners: Vec<Learner>,
    /// Those of them whom the data fixes in a section, in order.
    pub fixed: Vec<(Learner, EventId)>,
}

/// Sections of which a learner attends one.
#[derive(Clone, Debug)]
pub struct Choice {
    /// With none, it is part of each.
    pub configuration: Option<usize>,
    /// At least one, in order.
    pub sections: Vec<EventId>,
}

impl Offering {
    /// The choices that someone has to make who takes a configuration. Without any, that is number 0.
    pub fn choices_of(&self, configuration: usize) -> impl Iterator<Item = &Choice> + Clone {
        self.choices.iter().filter(move |it| it.configuration.is_none_or(|own| own == configuration))
    }

    pub fn sections(&self) -> impl Iterator<Item = EventId> + Clone {
        self.choices.iter().flat_map(|it| &it.sections).copied()
    }

    /// Its course's, or else its choice's.
    pub fn name<'a>(&self, project: &'a Project) -> &'a str {
        self.course.map_or(&project.events[self.choices[0].sections[0]].choice, |it| &project.courses[it].name)
    }
}

impl Project {
    /// How many members each group has: its size, unless there are groups under it.
    pub fn member_counts(&self) -> Table<GroupId, u32> {
        let mut counts: Table<GroupId, u32> = self.groups.iter().map(|group| group.size.unwrap_or(0)).collect();
        self.groups.iter().flat_map(|group| &group.parents).for_each(|&parent| counts[parent] = 0);
        counts
    }

    /// Takes out of their sections the members that an edit of the groups has done away with.
    pub fn drop_lost_members(&mut self) {
        let counts = LazyCell::new(|| self.member_counts());
        let is_lost = |it: &Member| it.number > counts[it.group];
        let fixed: Vec<EventId> = self.events.ids().filter(|&it| self.events[it].members.iter().any(is_lost)).collect();
        let seats = self.timetable.chosen.sections.all().iter().copied();
        let is_kept = |seat: &(Learner, EventId)| !matches!(&seat.0, Learner::Member(it) if is_lost(it));
        let kept = (!seats.clone().all(|it| is_kept(&it))).then(|| seats.filter(is_kept).collect());
        let fixed: Vec<_> = fixed
            .into_iter()
            .map(|id| (id, self.events[id].members.iter().copied().filter(|it| !is_lost(it)).collect()))
            .collect();
        fixed.into_iter().for_each(|(id, members)| self.events[id].members = members);
        kept.into_iter().for_each(|kept| self.timetable.chosen.sections = kept);
    }

    /// The choice that a section is part of, for a sentence: "tutorial in LAW".
    pub fn choice_name(&self, section: EventId) -> String {
        let event = &self.events[section];
        event.course.map_or(event.choice.clone(), |it| format!("{} in {}", event.choice, self.courses[it].name))
    }
}

/// Derived from a project, whatever its timetable.
#[derive(Clone, Debug)]
pub struct Offerings {
    pub all: Vec<Offering>,
    /// For a section, the position of its offering, and that of its choice there.
    pub of_event: Table<EventId, Option<(usize, usize)>>,
}

impl Offerings {
    pub fn of(project: &Project) -> Offerings {
        let (mut all, mut of_event) = (Vec::<Offering>::new(), project.events.filled(None));
        let (mut offerings, mut configurations, mut choices) = (HashMap::new(), HashMap::new(), HashMap::new());
        for (id, event) in project.events.entries().filter(|it| it.1.is_section()) {
            let at = *offerings.entry(event.course.ok_or(&event.choice)).or_insert_with(|| {
                all.push(Offering { course: event.course, ..Offering::default() });
                all.len() - 1
            });
            let offering = &mut all[at];
            let configuration = (!event.configuration.is_empty()).then(|| {
                let number = *configurations.entry((at, &event.configuration)).or_insert(offering.configurations);
                offering.configurations = offering.configurations.max(number + 1);
                number
            });
            let choice = *choices.entry((at, configuration, &event.choice)).or_insert_with(|| {
                offering.choices.push(Choice { configuration, sections: Vec::new() });
                offering.choices.len() - 1
            });
            offering.choices[choice].sections.push(id);
            offering.fixed.extend(event.members.iter().map(|&it| (Learner::Member(it), id)));
            of_event[id] = Some((at, choice));
        }
        if all.is_empty() {
            return Offerings { all, of_event };
        }
        for (id, student) in project.students.entries() {
            let by_code = student.courses.iter().filter_map(|&course| offerings.get(&Ok(course)).copied());
            let by_name = student.open.iter().filter_map(|&section| Some(of_event[section]?.0));
            by_code.chain(by_name).for_each(|at| all[at].learners.push(Learner::Student(id)));
            for (at, section) in student.events.iter().filter_map(|&it| Some((of_event[it]?.0, it))) {
                all[at].fixed.push((Learner::Student(id), section));
            }
        }
        let leaves = leaves(project);
        for offering in &mut all {
            let listed = sorted(offering.sections().flat_map(|it| &project.events[it].groups));
            let members = sorted(listed.into_iter().flat_map(|&group| &leaves[group])).into_iter().flat_map(|&group| {
                (1..=project.groups[group].size.unwrap_or(0))
                    .map(move |number| Learner::Member(Member { group, number }))
            });
            offering.fixed.sort_unstable();
            offering.learners =
                sorted(offering.learners.drain(..).chain(members).chain(offering.fixed.iter().map(|it| it.0)));
        }
        Offerings { all, of_event }
    }
}
