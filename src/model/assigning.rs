//! Who teaches an event, and giving it a teacher or a student by hand.

use super::{Attendance, EventId, GroupId, Learner, Offering, Offerings, Project, StaffId, Weeks};

impl Attendance {
    /// "12 of 30", for a section that has only some of a group's members.
    pub fn share(&self, project: &Project, group: GroupId, event: EventId) -> Option<String> {
        let (leaves, people) = (self.leaves(group), project.events[event].is_section().then(|| self.people(event))?);
        let heads =
            people.iter().filter_map(|it| it.group()).filter(|it| leaves.binary_search(it).is_ok()).count() as u64;
        let all: u64 = leaves.iter().map(|&leaf| u64::from(project.groups[leaf].size.unwrap_or(0))).sum();
        (heads < all).then(|| format!("{heads} of {all}"))
    }
}

impl Project {
    /// Those who teach it in the project's timetable: its own staff, and then the one from its pool.
    pub fn staff_of(&self, event: EventId) -> impl Iterator<Item = StaffId> + Clone {
        let own = &self.events[event].staff;
        own.iter().copied().chain(self.teacher(&self.timetable.chosen, event).filter(|it| !own.contains(it)))
    }

    /// Those of its time in the project's timetable, or its own while it has none.
    pub fn weeks_of(&self, event: EventId) -> Weeks {
        self.time_of(event).map_or(self.events[event].weeks, |time| time.weeks)
    }

    /// After a change to the enrolments: whoever has left a course gives up their sections in it, and whoever is fixed
    /// in a section gives up the others of its choice.
    pub fn drop_void_places(&mut self) {
        if self.timetable.chosen.sections.all().is_empty() {
            return;
        }
        let offerings = Offerings::of(self);
        let stands = |&(learner, section): &(Learner, EventId)| {
            let Some(choice) = offerings.of_event[section] else { return false };
            let Offering { learners, fixed, .. } = &offerings.all[choice.0];
            let own = fixed[fixed.partition_point(|it| it.0 < learner)..].iter().take_while(|it| it.0 == learner);
            let mut rivals = own.filter(|it| offerings.of_event[it.1] == Some(choice));
            learners.binary_search(&learner).is_ok()
                && (rivals.clone().next().is_none() || rivals.any(|it| it.1 == section))
        };
        let sections = &mut self.timetable.chosen.sections;
        if !sections.all().iter().all(stands) {
            *sections = sections.all().iter().copied().filter(stands).collect();
        }
    }

    /// A pin moves to the new teacher.
    pub fn give_teacher(&mut self, event: EventId, teacher: StaffId) {
        self.timetable.chosen.set_teacher(event, Some(teacher));
        if self.events[event].pinned_teacher.is_some() {
            self.events[event].pinned_teacher = Some(teacher);
        }
    }

    /// Fixes someone in a section, or leaves the choice open again. Either way they stay in it, and in its course.
    pub fn pin_learner(&mut self, learner: Learner, section: EventId, is_pinned: bool) {
        let was_pinned = match learner {
            Learner::Member(member) => self.events[section].members.contains(&member),
            Learner::Student(student) => self.students[student].events.contains(&section),
        };
        if was_pinned == is_pinned {
            return;
        }
        self.timetable.chosen.sections.set(learner, section, true);
        match learner {
            Learner::Member(member) if is_pinned => self.events[section].members.push(member),
            Learner::Member(member) => self.events[section].members.retain(|&it| it != member),
            Learner::Student(student) if is_pinned => {
                self.students[student].open.retain(|&it| it != section);
                self.students[student].events.push(section);
            }
            Learner::Student(id) => {
                let (events, student) = (&self.events, &mut self.students[id]);
                student.events.retain(|&it| it != section);
                let offering = |it: EventId| events[it].course.ok_or(&events[it].choice);
                let is_sibling = |&it: &EventId| events[it].is_section() && offering(it) == offering(section);
                let is_enrolled = offering(section).is_ok_and(|course| student.courses.contains(&course))
                    || student.events.iter().chain(&student.open).any(is_sibling);
                student.open.extend((!is_enrolled).then_some(section));
            }
        }
    }
}
