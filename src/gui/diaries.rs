//! The rooms, people and courses that have a week, and the events that are in it.

use crate::document::Renumbering;
use crate::model::{Attendance, CourseId, EventId, Id, Member, Person, Project, RoomId, Subject, wording};
use crate::rules::Who;

/// The kinds of thing that have a week.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Room,
    Staff,
    Group,
    Course,
    Student,
}

impl Kind {
    pub const ALL: [Kind; 5] = [Kind::Group, Kind::Staff, Kind::Room, Kind::Course, Kind::Student];

    pub fn of(who: Who) -> Kind {
        match who {
            Who::Room(_) => Kind::Room,
            Who::Course(_) => Kind::Course,
            Who::Person(Person::Staff(_)) => Kind::Staff,
            Who::Person(Person::Group(_)) => Kind::Group,
            Who::Person(Person::Member(_) | Person::Student(_)) => Kind::Student,
        }
    }

    /// The word for one, and for several.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Kind::Room => ("Room", "Rooms"),
            Kind::Staff => ("Staff", "Staff"),
            Kind::Group => ("Group", "Groups"),
            Kind::Course => ("Course", "Courses"),
            Kind::Student => ("Student", "Students"),
        }
    }

    pub fn members(self, project: &Project) -> impl ExactSizeIterator<Item = Who> + use<> {
        let (count, member): (usize, fn(usize) -> Who) = match self {
            Kind::Room => (project.rooms.len(), |index| Who::Room(RoomId::new(index))),
            Kind::Course => (project.courses.len(), |index| Who::Course(CourseId::new(index))),
            Kind::Staff => (project.staff.len(), |index| Who::Person(Person::Staff(Id::new(index)))),
            Kind::Group => (project.groups.len(), |index| Who::Person(Person::Group(Id::new(index)))),
            Kind::Student => (project.students.len(), |index| Who::Person(Person::Student(Id::new(index)))),
        };
        (0..count).map(member)
    }

    /// The same, and among the students also the members of the groups that are split.
    pub fn listed<'a>(self, project: &Project, attendance: &'a Attendance) -> impl Iterator<Item = Who> + use<'a> {
        let groups = project.groups.ids().filter(move |_| self == Kind::Student);
        self.members(project).chain(groups.flat_map(|group| attendance.members(group)).map(Who::Person))
    }
}

/// What an `unavailable` row names to close a time for this week alone. A student has no times of their own.
pub fn subject(who: Who) -> Option<Subject> {
    match who {
        Who::Room(room) => Some(Subject::Room(room)),
        Who::Course(course) => Some(Subject::Course(course)),
        Who::Person(person @ (Person::Staff(_) | Person::Group(_))) => person.subject(),
        Who::Person(Person::Member(_) | Person::Student(_)) => None,
    }
}

/// As people sort them: Room 2 comes before Room 10.
pub fn in_order(whose: impl Iterator<Item = Who>, project: &Project) -> Vec<Who> {
    let mut all: Vec<Who> = whose.collect();
    all.sort_by_cached_key(|who| wording::natural(&who.name(project)));
    all
}

/// The rows of All rooms, from the top.
pub fn rooms_in_order(project: &Project) -> Vec<RoomId> {
    let mut rooms: Vec<RoomId> = project.rooms.ids().collect();
    rooms.sort_by_cached_key(|&room| wording::natural(&project.rooms[room].name));
    rooms
}

pub fn has_member(project: &Project, member: Member) -> bool {
    project.groups.get(member.group.index()).is_some_and(|it| it.size >= Some(member.number))
}

/// The same one after an edit, by name.
pub fn followed(who: Who, before: &Project, now: &Project) -> Option<Who> {
    if let Who::Person(Person::Member(member)) = who {
        let Who::Person(Person::Group(group)) = followed(Who::Person(Person::Group(member.group)), before, now)? else {
            return None;
        };
        return Some(Member { group, ..member })
            .filter(|&it| has_member(now, it))
            .map(|it| Who::Person(Person::Member(it)));
    }
    let kind = Kind::of(who);
    let names = [before, now].map(|project| kind.members(project).map(|it| it.name(project)).collect::<Vec<_>>());
    let [was, is] = names.each_ref().map(|names| names.iter().map(AsRef::as_ref).collect());
    kind.members(now).nth(Renumbering::new(was, is).of(kind.members(before).position(|it| it == who)?)?)
}

/// The events in someone's week, placed or not. A room's week has those of the halls that it joins and the parts that it has.
pub fn events_of(who: Who, project: &Project, attendance: &Attendance) -> Vec<EventId> {
    match who {
        Who::Person(person) => attendance.diary(person),
        Who::Course(course) => {
            project.events.ids().filter(|&event| project.events[event].course == Some(course)).collect()
        }
        Who::Room(room) => {
            let meets = |other| share_a_part(project, room, other);
            project.events.ids().filter(|&event| project.timetable[event].rooms().any(meets)).collect()
        }
    }
}

/// Whether the rooms are the same, or one is part of the other, or they are halls with a part in common.
pub fn share_a_part(project: &Project, a: RoomId, b: RoomId) -> bool {
    if project.rooms[a].parts.is_empty() && project.rooms[b].parts.is_empty() {
        return a == b;
    }
    let within = project.rooms_within(a);
    project.rooms_within(b).iter().any(|part| within.contains(part))
}
