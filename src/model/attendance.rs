//! Who attends what, once nested groups, enrolments in whole courses, sections and pools are spelt out.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};

use super::leaves::leaves;
use super::{
    Chosen, EventId, GroupId, Id, Label, Learner, Limit, LimitScope, Member, Person, Project, StaffId, StudentId,
    Subject, Table, Travel, Travellers, sorted,
};

/// Derived from a project, and good until its events, groups or students change, or whom its timetable has chosen.
/// Every list is sorted and holds nothing twice. Someone is among an event's people just if it is among their events.
#[derive(Clone, Debug)]
pub struct Attendance {
    leaves: Table<GroupId, Vec<GroupId>>,
    people: Table<EventId, Vec<Person>>,
    sizes: Table<EventId, u32>,
    is_section: Table<EventId, bool>,
    /// Those who teach by being chosen.
    teachers: Table<EventId, Option<StaffId>>,
    of_staff: Table<StaffId, Vec<EventId>>,
    of_group: Table<GroupId, Vec<EventId>>,
    /// Only the groups that are split have any.
    of_member: Table<GroupId, Vec<Vec<EventId>>>,
    of_student: Table<StudentId, Vec<EventId>>,
    /// Each event's course, type and tags, and the events of each of those.
    sets: Table<EventId, Vec<Subject>>,
    of_set: HashMap<Subject, Vec<EventId>>,
}

impl Attendance {
    /// With those whom the project's own timetable has chosen.
    pub fn of(project: &Project) -> Attendance {
        Attendance::under(project, &project.timetable.chosen)
    }

    /// With `&Chosen::default()`, it is what holds in every timetable: the fixed students and the pinned teachers.
    pub fn under(project: &Project, chosen: &Chosen) -> Attendance {
        Attendance::spelt_out(project, Some(chosen))
    }

    /// With nobody in any section or from any pool, not even those who are fixed there.
    pub fn without_choices(project: &Project) -> Attendance {
        Attendance::spelt_out(project, None)
    }

    fn spelt_out(project: &Project, chosen: Option<&Chosen>) -> Attendance {
        let leaves = leaves(project);
        let is_section: Table<EventId, bool> = project.events.iter().map(|event| event.is_section()).collect();
        let teacher = |id| project.teacher(chosen?, id).filter(|it| !project.events[id].staff.contains(it));
        let teachers: Table<EventId, Option<StaffId>> = project.events.ids().map(teacher).collect();
        let mut of_course = project.courses.filled(Vec::new());
        let mut of_staff = project.staff.filled(Vec::new());
        let mut of_group = project.groups.filled(Vec::new());
        let mut is_split = project.groups.filled(false);
        let mut people = Vec::with_capacity(project.events.len());
        let mut seated = BTreeMap::<Learner, Vec<EventId>>::new();
        for (id, event) in project.events.entries() {
            let staff = sorted(event.staff.iter().copied().chain(teachers[id]));
            let mut groups = sorted(event.groups.iter().flat_map(|&group| leaves[group].iter().copied()));
            if is_section[id] {
                groups.drain(..).chain(event.members.iter().map(|it| it.group)).for_each(|it| is_split[it] = true);
                for &member in event.members.iter().filter(|_| chosen.is_some()) {
                    seated.entry(Learner::Member(member)).or_default().push(id);
                }
            } else if let Some(course) = event.course {
                of_course[course].push(id);
            }
            staff.iter().for_each(|&staff| of_staff[staff].push(id));
            groups.iter().for_each(|&group| of_group[group].push(id));
            let named = staff.into_iter().map(Person::Staff).chain(groups.into_iter().map(Person::Group));
            people.push(named.collect::<Vec<_>>());
        }
        for &(learner, section) in chosen.iter().flat_map(|it| it.sections.all()).filter(|it| is_section[it.1]) {
            Person::from(learner).group().into_iter().for_each(|group| is_split[group] = true);
            seated.entry(learner).or_default().push(section);
        }
        let seated = |learner: Learner| seated.get(&learner).into_iter().flatten();
        let of_member: Table<GroupId, Vec<Vec<EventId>>> = (project.groups.entries())
            .map(|(group, it)| {
                let own = |number| seated(Learner::Member(Member { group, number }));
                let size = it.size.filter(|_| is_split[group] && leaves[group] == [group]).unwrap_or(0);
                (1..=size).map(|number| sorted(of_group[group].iter().chain(own(number)).copied())).collect()
            })
            .collect();
        let of_student: Table<StudentId, Vec<EventId>> = (project.students.entries())
            .map(|(id, it)| {
                let named = it.events.iter().filter(|&&event| chosen.is_some() || !is_section[event]);
                let by_code = it.courses.iter().flat_map(|&course| &of_course[course]);
                sorted(named.chain(by_code).chain(seated(Learner::Student(id))).copied())
            })
            .collect();
        for (group, members) in of_member.entries() {
            for (events, number) in members.iter().zip(1..) {
                events.iter().for_each(|event| people[event.index()].push(Person::Member(Member { group, number })));
            }
        }
        for (student, events) in of_student.entries() {
            events.iter().for_each(|event| people[event.index()].push(Person::Student(student)));
        }
        let size = |(event, people): (&super::Event, &Vec<Person>)| {
            let seats = |&person: &Person| match person {
                Person::Staff(_) => 0,
                Person::Group(group) => project.groups[group].size.unwrap_or(0),
                Person::Member(_) => event.is_section().into(),
                Person::Student(_) => 1,
            };
            event.size.unwrap_or_else(|| people.iter().map(seats).fold(0, u32::saturating_add))
        };
        let sizes = project.events.iter().zip(&people).map(size).collect();
        let (sets, mut of_set) = (sets(project), HashMap::<_, Vec<_>>::new());
        for (id, sets) in sets.entries() {
            sets.iter().for_each(|&set| of_set.entry(set).or_default().push(id));
        }
        let people = people.into();
        Attendance {
            leaves,
            people,
            sizes,
            is_section,
            teachers,
            of_staff,
            of_group,
            of_member,
            of_student,
            sets,
            of_set,
        }
    }

    /// The same sizes, with no student or member in any event. No group is split then.
    pub fn without_learners(mut self) -> Attendance {
        self.people.rows_mut().iter_mut().for_each(|people| people.retain(|it| it.learner().is_none()));
        self.of_member.rows_mut().iter_mut().for_each(Vec::clear);
        self.of_student.rows_mut().iter_mut().for_each(Vec::clear);
        self
    }

    /// Whether someone attends one of their events by a choice, and so might not in another timetable.
    pub fn is_chosen(&self, person: Person, event: EventId) -> bool {
        match person {
            Person::Staff(staff) => self.teachers[event] == Some(staff),
            Person::Group(_) | Person::Member(_) | Person::Student(_) => self.is_section[event],
        }
    }

    /// Whether it is a smallest group whose members count one by one. They then stand in its place under the rules about
    /// someone's day and under limits. The group answers only for clashes and travel between two of its own events.
    pub fn is_split(&self, person: Person) -> bool {
        matches!(person, Person::Group(group) if !self.of_member[group].is_empty())
    }

    /// None, unless it is split.
    pub fn members(&self, group: GroupId) -> impl Iterator<Item = Person> + use<> {
        (1..=self.of_member[group].len() as u32).map(move |number| Person::Member(Member { group, number }))
    }

    /// The events that a link about `subject` binds. They do not depend on who is chosen.
    pub fn linked(&self, subject: Subject) -> Vec<EventId> {
        let mut events = self.selected(subject);
        match subject {
            Subject::Staff(staff) => events.retain(|&event| self.teachers[event] != Some(staff)),
            Subject::Group(_) => events.retain(|&event| !self.is_section[event]),
            _ => {}
        }
        events
    }

    /// The events that a rule about `subject` binds. A room selects none: that is up to the timetable.
    pub fn selected(&self, subject: Subject) -> Vec<EventId> {
        match subject {
            Subject::Room(_) => Vec::new(),
            Subject::Staff(staff) => self.diary(Person::Staff(staff)),
            Subject::Group(group) => self.diary(Person::Group(group)),
            Subject::Event(event) => vec![event],
            Subject::Course(_) | Subject::Type(_) | Subject::Tag(_) => {
                self.of_set.get(&subject).cloned().unwrap_or_default()
            }
            Subject::All => self.sets.ids().collect(),
        }
    }

    /// What selects an event, apart from its people.
    pub fn subjects(&self, event: EventId) -> impl Iterator<Item = Subject> {
        self.sets[event].iter().copied().chain([Subject::Event(event), Subject::All])
    }

    /// The smallest groups under `group`, or the group itself if there are none.
    pub fn leaves(&self, group: GroupId) -> &[GroupId] {
        &self.leaves[group]
    }

    /// The members and the students among an event's people.
    pub fn learners(&self, event: EventId) -> &[Person] {
        let people = self.people(event);
        &people[people.partition_point(|it| it.learner().is_none())..]
    }

    /// Whether someone in two events answers for their clash. A member leaves two of the group's own to the group.
    pub fn answers_for(&self, person: Person, a: EventId, b: EventId) -> bool {
        !matches!(person, Person::Member(_)) || self.is_section[a] || self.is_section[b]
    }

    /// An event's staff, then its smallest groups, then their members if they are split, then its students.
    pub fn people(&self, event: EventId) -> &[Person] {
        &self.people[event]
    }

    /// The seats that an event needs.
    pub fn size(&self, event: EventId) -> u32 {
        self.sizes[event]
    }

    /// Empty for a group with others under it: ask for its [`leaves`](Self::leaves).
    pub fn events(&self, person: Person) -> &[EventId] {
        match person {
            Person::Staff(staff) => &self.of_staff[staff],
            Person::Group(group) => &self.of_group[group],
            Person::Member(Member { group, number }) => {
                self.of_member[group].get((number as usize).wrapping_sub(1)).unwrap_or(&self.of_group[group])
            }
            Person::Student(student) => &self.of_student[student],
        }
    }

    /// The events in someone's week. A group has those of all the groups under it, and the sections of their members.
    pub fn diary(&self, person: Person) -> Vec<EventId> {
        let Person::Group(group) = person else { return self.events(person).to_vec() };
        let of_leaf = |&leaf: &GroupId| self.of_member[leaf].iter().flatten().chain(&self.of_group[leaf]);
        sorted(self.leaves[group].iter().flat_map(of_leaf).copied())
    }

    /// Everyone who attends anything. A split group is there beside its members.
    pub fn everyone(&self) -> impl Iterator<Item = Person> {
        let staff = self.of_staff.ids().map(Person::Staff);
        let groups = self.of_group.ids().map(Person::Group);
        staff.chain(groups).chain(self.in_scope(LimitScope::Student(None))).filter(|&it| !self.events(it).is_empty())
    }

    /// Those in a limit's scope, even if they attend nothing. The members of a split group are students too.
    pub fn in_scope(&self, scope: LimitScope) -> Vec<Person> {
        let of_leaf = |leaf| self.members(leaf).chain(Some(Person::Group(leaf)).filter(|&it| !self.is_split(it)));
        match scope {
            LimitScope::Staff(Some(staff)) => vec![Person::Staff(staff)],
            LimitScope::Staff(None) => self.of_staff.ids().map(Person::Staff).collect(),
            LimitScope::Group(Some(group)) => self.leaves(group).iter().copied().flat_map(of_leaf).collect(),
            LimitScope::Group(None) => self.of_group.ids().flat_map(of_leaf).collect(),
            LimitScope::Student(Some(student)) => vec![Person::Student(student)],
            LimitScope::Student(None) => {
                let members = self.of_group.ids().flat_map(|group| self.members(group));
                members.chain(self.of_student.ids().map(Person::Student)).collect()
            }
            LimitScope::Set(_) => Vec::new(),
        }
    }

    /// Those of them who attend anything.
    pub fn bound_by(&self, scope: LimitScope) -> Vec<Person> {
        let mut people = self.in_scope(scope);
        people.retain(|&person| !self.events(person).is_empty());
        people
    }

    /// The same, with a `None` for a set of events.
    pub fn bearers(&self, scope: LimitScope) -> Vec<Option<Person>> {
        let set = matches!(scope, LimitScope::Set(_)).then_some(None);
        self.bound_by(scope).into_iter().map(Some).chain(set).collect()
    }

    /// The events that a limit counts for one of its [`bearers`](Self::bearers).
    pub fn counted(&self, limit: &Limit, person: Option<Person>) -> Cow<'_, [EventId]> {
        let mut events = match (person, limit.scope) {
            (None, LimitScope::Set(subject)) => Cow::Owned(self.selected(subject)),
            _ => Cow::Borrowed(person.map_or(&[][..], |person| self.events(person))),
        };
        if let Some(tag) = limit.tag {
            events.to_mut().retain(|&event| self.sets[event].contains(&Subject::Tag(tag)));
        }
        events
    }
}

impl Travel {
    pub fn binds(&self, person: Person, attendance: &Attendance) -> bool {
        match (self.travellers, person) {
            (Travellers::Everyone | Travellers::AsClash, _) => true,
            (Travellers::Staff(named), Person::Staff(staff)) => named.is_none_or(|it| it == staff),
            (Travellers::Group(named), _) => person
                .group()
                .is_some_and(|leaf| named.is_none_or(|it| attendance.leaves(it).binary_search(&leaf).is_ok())),
            _ => false,
        }
    }
}

fn sets(project: &Project) -> Table<EventId, Vec<Subject>> {
    let mut labels = HashMap::new();
    let mut label = |text| *labels.entry(text).or_insert_with_key(|text: &&String| Label::new(text));
    let mut sets = Vec::with_capacity(project.events.len());
    for event in project.events.iter() {
        let kind = (!event.kind.is_empty()).then(|| Subject::Type(label(&event.kind)));
        let tags = event.tags.iter().map(|tag| Subject::Tag(label(tag)));
        sets.push(sorted(event.course.map(Subject::Course).into_iter().chain(kind).chain(tags)));
    }
    sets.into()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Course, Event, Group, Student};

    #[test]
    fn a_size_counts_each_leaf_and_student_once() {
        let mut project = Project::default();
        let year = project.groups.push(Group {
            name: "Y1".into(),
            size: Some(999),
            parents: Vec::new(),
            ..Default::default()
        });
        let a = project.groups.push(Group {
            name: "Y1a".into(),
            size: Some(20),
            parents: vec![year],
            ..Default::default()
        });
        let b = project.groups.push(Group {
            name: "Y1b".into(),
            size: Some(25),
            parents: vec![year],
            ..Default::default()
        });
        let law = project.courses.push(Course::named("LAW"));
        let lecture = project.add_event(Event { groups: vec![year, a], course: Some(law), ..Event::named("LAW-1") });
        let student = project.students.push(Student {
            name: "s".into(),
            events: vec![lecture],
            courses: vec![law],
            open: Vec::new(),
            ..Default::default()
        });

        let attendance = Attendance::of(&project);
        assert_eq!(attendance.size(lecture), 46);
        assert_eq!(attendance.people(lecture), [Person::Group(a), Person::Group(b), Person::Student(student)]);
        assert_eq!(attendance.events(Person::Group(b)), [lecture]);
    }
}
