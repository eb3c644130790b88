//! From records to a project that keeps every promise that [`Project`] makes.

use super::checks::{Checks, Rejection, distinct};
use super::{EventRecord, Fault, Names, Origin, PlaceReader, Records, RoomsRecord, TableKind, requirements, settings};
use crate::formats::FormatError;
use crate::model::{
    Course, Event, Group, GroupId, Pin, Place, Project, Room, RoomChoice, RoomId, Staff, Student, StudentId, Table,
    bounds,
};

/// Every name that a record may refer to.
pub struct Index<'a> {
    pub places: PlaceReader<'a>,
    pub staff: Names<'a>,
    pub groups: Names<'a>,
    pub courses: Names<'a>,
    pub events: Names<'a>,
    pub students: Names<'a>,
}

impl Records {
    /// The project, or all that is wrong with the records. `locate` is asked only about bad ones.
    pub fn resolve<'a>(&self, locate: &'a dyn Fn(TableKind, usize) -> Origin<'a>) -> Result<Project, FormatError> {
        self.check(locate).map_err(|all| FormatError::sorted(all.into_iter().map(|it| it.problem).collect()))
    }

    /// The same, saying which records are at fault.
    pub fn check<'a>(&self, locate: &'a dyn Fn(TableKind, usize) -> Origin<'a>) -> Result<Project, Vec<Rejection>> {
        let checks = &mut Checks::new(locate);
        self.check_counts(checks);
        checks.finish()?;

        let week = settings::week(checks, &self.periods);
        let index = Index {
            places: PlaceReader::new(&week, self.rooms.iter().map(|it| &it.name)),
            staff: Names::new("member of staff", &self.staff),
            groups: Names::new("group", self.groups.iter().map(|it| &it.name)),
            courses: Names::new("course", self.courses.iter().map(|it| &it.name)),
            events: Names::new("event", self.events.iter().map(|it| &it.name)),
            students: Names::new("student", &self.students),
        };
        checks.unique(TableKind::Rooms, &index.places.rooms);
        checks.unique(TableKind::Staff, &index.staff);
        checks.unique(TableKind::Groups, &index.groups);
        checks.unique(TableKind::Courses, &index.courses);
        checks.unique(TableKind::Events, &index.events);
        checks.unique(TableKind::Students, &index.students);

        let (events, timetable): (Vec<Event>, Vec<Place>) =
            checks.each(TableKind::Events, &self.events, |checks, it| event(checks, &index, it));
        let project = Project {
            name: self.name.clone(),
            week: week.clone(),
            patterns: Table::default(),
            term: settings::term(checks, &self.term),
            rules: settings::rules(checks, &self.rules),
            rooms: checks.each(TableKind::Rooms, &self.rooms, |checks, it| Room {
                name: it.name.clone(),
                capacity: checks.headcount("capacity", it.capacity),
                building: it.building.clone(),
                features: distinct(it.features.clone()),
                parts: checks.ids(&index.places.rooms, &it.parts),
            }),
            staff: self.staff.iter().map(|name| Staff { name: name.clone() }).collect(),
            groups: checks.each(TableKind::Groups, &self.groups, |checks, it| Group {
                name: it.name.clone(),
                size: checks.headcount("size", it.size),
                parent: checks.optional_id(&index.groups, &it.parent),
            }),
            courses: checks.each(TableKind::Courses, &self.courses, |checks, it| Course {
                name: it.name.clone(),
                min_days: checks.within("min_days", it.min_days, 0..=settings::MOST_PERIODS),
            }),
            students: self.students(checks, &index),
            events: events.into(),
            timetable: timetable.into(),
            unavailable: requirements::unavailable(checks, &index, &self.unavailable),
            links: requirements::links(checks, &index, &self.links),
            versions: super::versions::resolve(checks, &self.versions),
            limits: requirements::limits(checks, &index, &self.limits),
        };
        let parts = |room: RoomId| project.rooms[room].parts.as_slice();
        checks.no_circles(TableKind::Rooms, &index.places.rooms, parts, "Take that room out of its parts");
        let parent = |group: GroupId| project.groups[group].parent.as_slice();
        checks.no_circles(TableKind::Groups, &index.groups, parent, "Clear or change its parent");
        checks.finish().map(|()| project)
    }

    fn check_counts(&self, checks: &mut Checks) {
        let mut enrolments = 0;
        let past_enrolments = self.enrolments.iter().position(|it| {
            enrolments += it.events.len() + it.courses.len();
            enrolments > bounds::ENROLMENTS
        });
        let past = |count: usize, most: usize| (most, (count > most).then_some(most));
        for (table, (most, row)) in [
            (TableKind::Rooms, past(self.rooms.len(), bounds::ROOMS)),
            (TableKind::Events, past(self.events.len(), bounds::EVENTS)),
            (TableKind::Students, past(self.students.len(), bounds::STUDENTS)),
            (TableKind::Enrolments, (bounds::ENROLMENTS, past_enrolments)),
        ] {
            if let Some(row) = row {
                checks.report_at(table, row, Fault::too_many(most, table.name()));
            }
        }
    }

    fn students(&self, checks: &mut Checks, index: &Index) -> Table<StudentId, Student> {
        let mut students: Vec<Student> =
            self.students.iter().map(|name| Student { name: name.clone(), ..Student::default() }).collect();
        let () = checks.each(TableKind::Enrolments, &self.enrolments, |checks, it| {
            let mut events = checks.ids(&index.events, &it.events);
            let mut courses = checks.ids(&index.courses, &it.courses);
            if let Some(student) = checks.ok(index.students.find(&it.student)) {
                students[student].events.append(&mut events);
                students[student].courses.append(&mut courses);
            }
        });
        let tidy = |it: Student| Student { name: it.name, events: distinct(it.events), courses: distinct(it.courses) };
        students.into_iter().map(tidy).collect()
    }
}

fn event(checks: &mut Checks, index: &Index, it: &EventRecord) -> (Event, Place) {
    let pin = index.places.read(&it.pin, |fault| checks.report(fault));
    let weeks = it.weeks.parse().map_err(|why: String| Fault::new(why, "Write odd, even or spans such as 1-6;9"));
    let event = Event {
        name: it.name.clone(),
        title: it.title.clone(),
        course: checks.optional_id(&index.courses, &it.course),
        kind: it.kind.clone(),
        duration: checks.within("duration", it.duration.unwrap_or(1), 1..=bounds::PERIODS_A_DAY as u32) as usize,
        minutes: None,
        pattern: None,
        size: checks.headcount("size", it.size),
        staff: checks.ids(&index.staff, &it.staff),
        groups: checks.ids(&index.groups, &it.groups),
        features: distinct(it.features.clone()),
        rooms: match &it.rooms {
            RoomsRecord::Any => RoomChoice::Any,
            RoomsRecord::OneOf(rooms) => RoomChoice::OneOf(checks.ids(&index.places.rooms, rooms)),
            RoomsRecord::NoRoom => RoomChoice::NoRoom,
        },
        weeks: checks.ok(weeks).unwrap_or_default(),
        pin: Pin { time: pin.time, room: pin.room },
        note: it.note.clone(),
    };
    (event, index.places.read(&it.place, |fault| checks.report(fault)))
}
