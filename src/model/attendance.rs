//! Who attends what, once nested groups and enrolments in whole courses are spelt out.

use std::borrow::Cow;
use std::collections::HashMap;

use super::{
    EventId, GroupId, Id, Label, Limit, LimitScope, Person, Project, StaffId, StudentId, Subject, Table, Travel,
    Travellers, sorted,
};

/// Derived from a project, and good until its events, groups or students change. Every list is
/// sorted and holds nothing twice.
#[derive(Clone, Debug)]
pub struct Attendance {
    leaves: Table<GroupId, Vec<GroupId>>,
    people: Table<EventId, Vec<Person>>,
    sizes: Table<EventId, u32>,
    of_staff: Table<StaffId, Vec<EventId>>,
    of_group: Table<GroupId, Vec<EventId>>,
    of_student: Table<StudentId, Vec<EventId>>,
    /// Each event's course, type and tags, and the events of each of those.
    sets: Table<EventId, Vec<Subject>>,
    of_set: HashMap<Subject, Vec<EventId>>,
}

impl Attendance {
    pub fn of(project: &Project) -> Attendance {
        let leaves = leaves(project);
        let mut of_course = project.courses.filled(Vec::new());
        let mut of_staff = project.staff.filled(Vec::new());
        let mut of_group = project.groups.filled(Vec::new());
        let mut people = Vec::with_capacity(project.events.len());
        for (id, event) in project.events.entries() {
            let staff = sorted(event.staff.iter().copied());
            let groups = sorted(event.groups.iter().flat_map(|&group| leaves[group].iter().copied()));
            event.course.iter().for_each(|&course| of_course[course].push(id));
            staff.iter().for_each(|&staff| of_staff[staff].push(id));
            groups.iter().for_each(|&group| of_group[group].push(id));
            let named = staff.into_iter().map(Person::Staff).chain(groups.into_iter().map(Person::Group));
            people.push(named.collect::<Vec<_>>());
        }
        let of_student: Table<StudentId, Vec<EventId>> = (project.students.iter())
            .map(|it| sorted(it.events.iter().chain(it.courses.iter().flat_map(|&course| &of_course[course])).copied()))
            .collect();
        for (student, events) in of_student.entries() {
            events.iter().for_each(|event| people[event.index()].push(Person::Student(student)));
        }
        let seats = |&person: &Person| match person {
            Person::Staff(_) => 0,
            Person::Group(group) => project.groups[group].size.unwrap_or(0),
            Person::Student(_) => 1,
        };
        let sizes = (project.events.iter().zip(&people))
            .map(|(event, people)| event.size.unwrap_or_else(|| people.iter().map(seats).fold(0, u32::saturating_add)))
            .collect();
        let (sets, mut of_set) = (sets(project), HashMap::<_, Vec<_>>::new());
        for (id, sets) in sets.entries() {
            sets.iter().for_each(|&set| of_set.entry(set).or_default().push(id));
        }
        Attendance { leaves, people: people.into(), sizes, of_staff, of_group, of_student, sets, of_set }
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

    /// An event's staff, then its smallest groups, then its students.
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
            Person::Student(student) => &self.of_student[student],
        }
    }

    /// The events in someone's week. A group has those of all the groups under it.
    pub fn diary(&self, person: Person) -> Vec<EventId> {
        match person {
            Person::Group(group) => sorted(self.leaves[group].iter().flat_map(|&leaf| &self.of_group[leaf]).copied()),
            Person::Staff(_) | Person::Student(_) => self.events(person).to_vec(),
        }
    }

    /// Everyone who attends anything.
    pub fn everyone(&self) -> impl Iterator<Item = Person> {
        [LimitScope::Staff(None), LimitScope::Group(None), LimitScope::Student(None)]
            .into_iter()
            .flat_map(|scope| self.bound_by(scope))
    }

    /// Those in a limit's scope who attend anything.
    pub fn bound_by(&self, scope: LimitScope) -> Vec<Person> {
        let mut people: Vec<Person> = match scope {
            LimitScope::Staff(Some(staff)) => vec![Person::Staff(staff)],
            LimitScope::Staff(None) => self.of_staff.ids().map(Person::Staff).collect(),
            LimitScope::Group(Some(group)) => self.leaves(group).iter().copied().map(Person::Group).collect(),
            LimitScope::Group(None) => self.of_group.ids().map(Person::Group).collect(),
            LimitScope::Student(Some(student)) => vec![Person::Student(student)],
            LimitScope::Student(None) => self.of_student.ids().map(Person::Student).collect(),
            LimitScope::Set(_) => Vec::new(),
        };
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
            (Travellers::Everyone, _) => true,
            (Travellers::Staff(named), Person::Staff(staff)) => named.is_none_or(|it| it == staff),
            (Travellers::Group(named), Person::Group(leaf)) => {
                named.is_none_or(|it| attendance.leaves(it).binary_search(&leaf).is_ok())
            }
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

fn leaves(project: &Project) -> Table<GroupId, Vec<GroupId>> {
    let mut is_leaf = project.groups.filled(true);
    project.groups.iter().flat_map(|group| &group.parents).for_each(|&parent| is_leaf[parent] = false);
    let mut leaves = project.groups.filled(Vec::new());
    for leaf in project.groups.ids().filter(|&group| is_leaf[group]) {
        project.groups_above(leaf).take(project.groups.len()).for_each(|group| leaves[group].push(leaf));
    }
    leaves
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Course, Event, Group, Student};

    #[test]
    fn a_size_counts_each_leaf_and_student_once() {
        let mut project = Project::default();
        let year = project.groups.push(Group { name: "Y1".into(), size: Some(999), parents: Vec::new() });
        let a = project.groups.push(Group { name: "Y1a".into(), size: Some(20), parents: vec![year] });
        let b = project.groups.push(Group { name: "Y1b".into(), size: Some(25), parents: vec![year] });
        let law = project.courses.push(Course { name: "LAW".into(), min_days: 0 });
        let lecture = project.add_event(Event { groups: vec![year, a], course: Some(law), ..Event::named("LAW-1") });
        let student = project.students.push(Student { name: "s".into(), events: vec![lecture], courses: vec![law] });

        let attendance = Attendance::of(&project);
        assert_eq!(attendance.size(lecture), 46);
        assert_eq!(attendance.people(lecture), [Person::Group(a), Person::Group(b), Person::Student(student)]);
        assert_eq!(attendance.events(Person::Group(b)), [lecture]);
    }
}
