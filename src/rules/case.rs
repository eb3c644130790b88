//! What every family of rules reads.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::Arc;

use super::meeting::{self, Meeting};
use crate::model::{
    Attendance, CourseId, EventId, Learner, MoreRooms, Person, Place, Project, RoomId, Table, Timetable, Venues, Ways,
    WishId, sorted, usage,
};

/// A project and a timetable for it. It shares their tables, so it is cheap to clone.
#[derive(Clone)]
pub struct Case {
    pub project: Project,
    pub attendance: Attendance,
    pub timetable: Timetable,
    pub venues: Venues,
    pub ways: Ways,
    pub teaching_weeks: Vec<u32>,
    pub has_stand_ins: bool,
    pub wishes: Arc<HashMap<EventId, WishId>>,
    meetings: Table<EventId, Option<Meeting>>,
    of_course: Table<CourseId, Vec<EventId>>,
    repeats: Table<CourseId, Vec<(EventId, EventId)>>,
    within: Table<RoomId, Vec<RoomId>>,
}

impl Case {
    pub fn new(project: &Project, attendance: &Attendance, timetable: &Timetable) -> Case {
        let mut of_course = project.courses.filled(Vec::new());
        for (id, event) in project.events.entries() {
            event.course.iter().for_each(|&course| of_course[course].push(id));
        }
        let mut repeats = project.courses.filled(Vec::new());
        for pair in project.repeats(attendance) {
            project.events[pair.0].course.iter().for_each(|&course| repeats[course].push(pair));
        }
        Case {
            repeats,
            project: project.clone(),
            attendance: attendance.clone(),
            timetable: timetable.clone(),
            meetings: timetable.entries().map(|(id, &place)| Meeting::of(project, id, place)).collect(),
            teaching_weeks: usage::teaching_weeks(project),
            has_stand_ins: project.has_stand_ins(),
            wishes: Arc::new(project.wishes.entries().map(|(id, it)| (it.event, id)).collect()),
            of_course,
            ways: Ways::of(project),
            venues: Venues::of(project, attendance),
            within: project.rooms.ids().map(|room| project.rooms_within(room)).collect(),
        }
    }

    pub fn put(&mut self, event: EventId, place: Place) {
        self.timetable[event] = place;
        self.meetings[event] = Meeting::of(&self.project, event, place);
    }

    /// The room and every room inside it.
    pub fn within(&self, room: RoomId) -> &[RoomId] {
        &self.within[room]
    }

    pub fn is_shared(&self, room: RoomId) -> bool {
        self.has_stand_ins && self.within[room].iter().any(|&part| !self.project.rooms[part].any_of.is_empty())
    }

    /// The event's first meeting.
    pub fn meeting(&self, event: EventId) -> Option<&Meeting> {
        self.meetings[event].as_ref()
    }

    /// The first meeting of each placed event.
    pub fn meetings(&self) -> impl Iterator<Item = &Meeting> {
        self.meetings.iter().flatten()
    }

    pub fn events_of(&self, course: CourseId) -> &[EventId] {
        &self.of_course[course]
    }

    pub fn repeats_of(&self, course: CourseId) -> &[(EventId, EventId)] {
        &self.repeats[course]
    }

    /// Whether someone attends an event that the section follows, or it follows none.
    pub fn may_follow(&self, learner: Learner, section: EventId) -> bool {
        let (leaders, own) = (&self.project.events[section].follows, self.attendance.events(learner.into()));
        leaders.is_empty() || leaders.iter().any(|it| own.binary_search(it).is_ok())
    }

    /// Someone's meetings, in order of time.
    pub fn diary(&self, person: Person) -> Vec<Meeting> {
        let mut diary = Vec::new();
        self.write_diary(person, u64::MAX, &mut diary);
        diary
    }

    /// The same on some `days`, which are bits.
    pub fn write_diary(&self, person: Person, days: u64, diary: &mut Vec<Meeting>) {
        diary.clear();
        for first in self.attendance.events(person).iter().filter_map(|&it| self.meeting(it)) {
            if first.days.bits() & days != 0 {
                diary.extend(first.all(&self.project.week).filter(|it| days >> it.day & 1 == 1));
            }
        }
        meeting::sort(diary);
    }

    /// For each room and day, the events that take up the room, also as part of a hall.
    pub fn bookings(&self) -> Table<RoomId, Vec<Vec<EventId>>> {
        let mut bookings = self.project.rooms.filled(vec![Vec::new(); self.project.week.days.len()]);
        for meeting in self.meetings() {
            for &room in self.rooms_taken(meeting).iter() {
                meeting.days.iter().for_each(|day| bookings[room][day].push(meeting.event));
            }
        }
        bookings
    }

    /// Those who attend both events, in order.
    pub fn people_in_both(&self, a: EventId, b: EventId) -> Vec<Person> {
        let mut lists = [a, b].map(|it| self.attendance.people(it));
        lists.sort_by_key(|people| people.len());
        lists[0].iter().copied().filter(|it| lists[1].binary_search(it).is_ok()).collect()
    }

    /// The meeting's rooms and every room inside those.
    pub fn rooms_taken(&self, meeting: &Meeting) -> Cow<'_, [RoomId]> {
        match meeting.more {
            MoreRooms::NONE => meeting.room.map_or(&[][..], |room| &self.within[room]).into(),
            _ => sorted(meeting.rooms().flat_map(|room| &self.within[room]).copied()).into(),
        }
    }
}
