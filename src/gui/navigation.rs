//! Where the user is looking: the tab, whose week is on the grid, and the selected event.

use crate::model::{Attendance, CourseId, EventId, Id, Person, Project, RoomId};
use crate::rules::Who;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Timetable,
    Data,
    Rules,
    Progress,
    Analysis,
    Changes,
}

impl Tab {
    pub const ALL: [Tab; 6] = [Tab::Timetable, Tab::Data, Tab::Rules, Tab::Progress, Tab::Analysis, Tab::Changes];
}

/// The lists that open above the status bar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Drawer {
    Unplaced,
    Problems,
    Penalties,
    Warnings,
}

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
            Who::Person(Person::Student(_)) => Kind::Student,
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
}

/// What the grid shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Focus {
    Week(Who),
    AllRooms { day: usize },
}

/// A move from one view to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Go {
    Tab(Tab),
    Drawer(Option<Drawer>),
    Focus(Focus),
    Select(Option<EventId>),
    /// Selects an event, and turns to a grid that has it.
    Event(EventId),
}

pub struct Navigation {
    pub tab: Tab,
    pub drawer: Option<Drawer>,
    pub focus: Focus,
    pub selected: Option<EventId>,
    /// Counts the moves, so that a view can scroll to where each one leads, once.
    pub moves: u64,
}

impl Navigation {
    /// Starts on the first group's week, or on whatever the project has in place of groups.
    pub fn new(project: &Project, attendance: &Attendance, drawer: Option<Drawer>) -> Navigation {
        let is_whole = |who: &Who| !matches!(*who, Who::Person(Person::Group(it)) if attendance.leaves(it) != [it]);
        let first = Kind::ALL.into_iter().flat_map(|kind| kind.members(project)).find(is_whole);
        let focus = first.map_or(Focus::AllRooms { day: 0 }, Focus::Week);
        Navigation { tab: Tab::Timetable, drawer, focus, selected: None, moves: 0 }
    }

    pub fn go(&mut self, go: Go, project: &Project, attendance: &Attendance) {
        self.moves += 1;
        match go {
            Go::Tab(tab) => self.tab = tab,
            Go::Drawer(drawer) => self.drawer = drawer,
            Go::Focus(focus) => (self.tab, self.focus) = (Tab::Timetable, focus),
            Go::Select(event) => self.selected = event,
            Go::Event(event) => (self.tab, self.selected) = (Tab::Timetable, Some(event)),
        }
        self.forget_missing(project);
        if let (Go::Event(_), Some(event)) = (go, self.selected) {
            self.focus = self.focus_with(event, project, attendance);
        }
    }

    /// Lets go of whatever an edit has removed.
    pub fn forget_missing(&mut self, project: &Project) {
        self.selected = self.selected.filter(|event| event.index() < project.events.len());
        let exists = match self.focus {
            Focus::Week(who) => Kind::of(who).members(project).any(|member| member == who),
            Focus::AllRooms { day } => day < project.week.days.len(),
        };
        if !exists {
            self.focus = Focus::AllRooms { day: 0 };
        }
    }

    /// The grid nearest to the present one that has `event` on it.
    fn focus_with(&self, event: EventId, project: &Project, attendance: &Attendance) -> Focus {
        let place = project.timetable[event];
        let Focus::Week(shown) = self.focus else {
            return place.time.map_or(self.focus, |slot| Focus::AllRooms { day: slot.day });
        };
        if events_of(shown, project, attendance).contains(&event) {
            return self.focus;
        }
        let people = attendance.people(event).iter().map(|&person| Who::Person(person));
        let hosts = people.chain(place.room.map(Who::Room)).chain(project.events[event].course.map(Who::Course));
        let distance =
            |&who: &Who| (Kind::of(who) != Kind::of(shown), Kind::ALL.iter().position(|&it| it == Kind::of(who)));
        hosts.min_by_key(distance).map_or(Focus::AllRooms { day: place.time.map_or(0, |slot| slot.day) }, Focus::Week)
    }
}

pub fn name_of(who: Who, project: &Project) -> &str {
    match who {
        Who::Person(person) => project.name_of(person),
        Who::Room(room) => &project.rooms[room].name,
        Who::Course(course) => &project.courses[course].name,
    }
}

/// The events in someone's week, placed or not. A room's week has those of the halls that it joins and the parts that it has.
pub fn events_of(who: Who, project: &Project, attendance: &Attendance) -> Vec<EventId> {
    match who {
        Who::Person(person) => attendance.diary(person),
        Who::Course(course) => {
            project.events.ids().filter(|&event| project.events[event].course == Some(course)).collect()
        }
        Who::Room(room) => {
            let meets = |other| share_a_floor(project, room, other);
            project.events.ids().filter(|&event| project.timetable[event].room.is_some_and(meets)).collect()
        }
    }
}

/// Whether the rooms are the same, or one is part of the other, or they are halls with a part in common.
pub fn share_a_floor(project: &Project, a: RoomId, b: RoomId) -> bool {
    if project.rooms[a].parts.is_empty() && project.rooms[b].parts.is_empty() {
        return a == b;
    }
    let within = project.rooms_within(a);
    project.rooms_within(b).iter().any(|part| within.contains(part))
}
