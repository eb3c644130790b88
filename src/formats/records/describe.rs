//! From a project to records.

use super::{
    CourseRecord, EnrolmentRecord, EventRecord, GroupRecord, LimitRecord, LinkRecord, PeriodRecord, PlaceRecord,
    Records, RoomRecord, RoomsRecord, TermRecord, UnavailableRecord, settings,
};
use crate::model::{
    Day, EventId, Limit, LimitScope, Link, Period, Place, Project, RoomChoice, Student, Subject, TermWeek, Unavailable,
};

impl Records {
    pub fn of(project: &Project) -> Records {
        let enrolled = |it: &&Student| !(it.events.is_empty() && it.courses.is_empty());
        Records {
            name: project.name.clone(),
            periods: project.week.days.iter().flat_map(periods).collect(),
            term: project.term.iter().map(term_week).collect(),
            rules: settings::describe_rules(&project.rules),
            rooms: (project.rooms.iter())
                .map(|it| RoomRecord {
                    name: it.name.clone(),
                    capacity: it.capacity,
                    building: it.building.clone(),
                    features: it.features.clone(),
                    parts: it.parts.iter().map(|&part| project.rooms[part].name.clone()).collect(),
                })
                .collect(),
            staff: project.staff.iter().map(|it| it.name.clone()).collect(),
            groups: (project.groups.iter())
                .map(|it| GroupRecord {
                    name: it.name.clone(),
                    size: it.size,
                    parent: it.parent.map(|parent| project.groups[parent].name.clone()).unwrap_or_default(),
                })
                .collect(),
            courses: (project.courses.iter())
                .map(|it| CourseRecord { name: it.name.clone(), min_days: it.min_days })
                .collect(),
            events: project.events.ids().map(|event| EventRecord::of(project, event)).collect(),
            students: project.students.iter().map(|it| it.name.clone()).collect(),
            enrolments: project.students.iter().filter(enrolled).map(|it| enrolment(project, it)).collect(),
            unavailable: project.unavailable.iter().map(|it| unavailable(project, it)).collect(),
            links: project.links.iter().map(|it| link(project, it)).collect(),
            versions: super::versions::describe(&project.versions),
            limits: project.limits.iter().map(|it| limit(project, it)).collect(),
        }
    }
}

impl EventRecord {
    pub fn of(project: &Project, event: EventId) -> EventRecord {
        let it = &project.events[event];
        EventRecord {
            name: it.name.clone(),
            title: it.title.clone(),
            course: it.course.map(|course| project.courses[course].name.clone()).unwrap_or_default(),
            kind: it.kind.clone(),
            duration: (it.duration != 1).then_some(it.duration as u32),
            size: it.size,
            staff: it.staff.iter().map(|&staff| project.staff[staff].name.clone()).collect(),
            groups: it.groups.iter().map(|&group| project.groups[group].name.clone()).collect(),
            features: it.features.clone(),
            rooms: match &it.rooms {
                RoomChoice::Any => RoomsRecord::Any,
                RoomChoice::OneOf(rooms) => {
                    RoomsRecord::OneOf(rooms.iter().map(|&room| project.rooms[room].name.clone()).collect())
                }
                RoomChoice::NoRoom => RoomsRecord::NoRoom,
            },
            weeks: it.weeks.to_string(),
            place: PlaceRecord::of(project, project.timetable[event]),
            pin: PlaceRecord::of(project, it.pin.imposed_on(Place::default())),
            note: it.note.clone(),
        }
    }
}

impl PlaceRecord {
    pub fn of(project: &Project, Place { time, room }: Place) -> PlaceRecord {
        PlaceRecord {
            day: time.map(|slot| project.week.days[slot.as_period().day].name.clone()).unwrap_or_default(),
            start: time.map(|slot| project.week.start_of(slot.as_period()).to_string()).unwrap_or_default(),
            room: room.map(|room| project.rooms[room].name.clone()).unwrap_or_default(),
        }
    }
}

fn periods(day: &Day) -> impl Iterator<Item = PeriodRecord> {
    (day.periods.iter()).map(|it| PeriodRecord {
        day: day.name.clone(),
        start: it.start.to_string(),
        end: it.end.to_string(),
    })
}

fn term_week(it: &TermWeek) -> TermRecord {
    let closed = it.closed.iter().map(ToString::to_string).collect();
    TermRecord { week: it.week, monday: it.monday.to_string(), closed }
}

fn enrolment(project: &Project, it: &Student) -> EnrolmentRecord {
    EnrolmentRecord {
        student: it.name.clone(),
        events: it.events.iter().map(|&event| project.events[event].name.clone()).collect(),
        courses: it.courses.iter().map(|&course| project.courses[course].name.clone()).collect(),
    }
}

fn unavailable(project: &Project, it: &Unavailable) -> UnavailableRecord {
    let (kind, name) = match it.subject {
        Subject::Room(room) => ("room", project.rooms[room].name.clone()),
        Subject::Staff(staff) => ("staff", project.staff[staff].name.clone()),
        Subject::Group(group) => ("group", project.groups[group].name.clone()),
        Subject::Event(event) => ("event", project.events[event].name.clone()),
        Subject::Course(course) => ("course", project.courses[course].name.clone()),
        Subject::All => ("all", String::new()),
    };
    let (start, end) = match it.hours {
        Period::WHOLE_DAY => Default::default(),
        Period { start, end } => (start.to_string(), end.to_string()),
    };
    let day = project.week.days[it.day].name.clone();
    UnavailableRecord { kind: kind.into(), name, day, start, end, weight: it.weight }
}

fn link(project: &Project, it: &Link) -> LinkRecord {
    let [first, second] = [it.first, it.second].map(|event| project.events[event].name.clone());
    LinkRecord { rule: it.rule.key().into(), first, second, weight: it.weight }
}

fn limit(project: &Project, it: &Limit) -> LimitRecord {
    let (kind, name) = match it.scope {
        LimitScope::Staff(staff) => ("staff", staff.map(|staff| &project.staff[staff].name)),
        LimitScope::Group(group) => ("group", group.map(|group| &project.groups[group].name)),
        LimitScope::Student(student) => ("student", student.map(|student| &project.students[student].name)),
    };
    let name = name.cloned().unwrap_or_default();
    LimitRecord { kind: kind.into(), name, rule: it.rule.key().into(), value: Some(it.value), weight: it.weight }
}
