//! Small projects for the tests of each rule.

use super::{Rule, judge};
use crate::model::{
    Days, Event, EventId, Group, GroupId, Pattern, PatternRow, PatternTime, Period, Place, Project, Room, RoomChoice,
    RoomId, Slot, SoftRule, Staff, StaffId, Start, Student,
};

/// The default week, with every soft rule switched off but those given, at weight 1.
pub fn project(rules: &[SoftRule]) -> Project {
    let mut project = Project::default();
    for rule in SoftRule::ALL {
        project.rules[rule] = rules.contains(&rule).into();
    }
    project
}

/// An event that needs no room.
pub fn online(name: &str) -> Event {
    Event { rooms: RoomChoice::NoRoom, ..Event::named(name) }
}

impl Project {
    pub(super) fn put(&mut self, event: Event, (day, period): (usize, usize), room: Option<RoomId>) -> EventId {
        let id = self.add_event(event);
        self.timetable[id] = Place::new(Some(Slot { day, period }.into()), room);
        id
    }

    /// Gives the event a pattern of its own name, and places it on that pattern's one row.
    pub(super) fn put_row(&mut self, event: Event, days: &[usize], hours: &str) -> EventId {
        let [start, end] = [&hours[..5], &hours[6..]].map(|clock| clock.parse().unwrap());
        let time =
            PatternTime { days: Days::of(days.iter().copied()).unwrap(), hours: Period { start, end }, weeks: None };
        let pattern =
            self.patterns.push(Pattern { name: event.name.clone(), rows: vec![PatternRow { time, weight: 0 }] });
        let id = self.add_event(Event { pattern: Some(pattern), ..event });
        self.timetable[id].time = Some(Start::Row(time));
        id
    }

    pub(super) fn with_room(&mut self, name: &str, capacity: Option<u32>) -> RoomId {
        self.rooms.push(Room { name: name.into(), capacity, ..Room::default() })
    }

    pub(super) fn with_teacher(&mut self, name: &str) -> StaffId {
        self.staff.push(Staff { name: name.into(), ..Default::default() })
    }

    pub(super) fn with_group(&mut self, name: &str, size: Option<u32>, parent: Option<GroupId>) -> GroupId {
        self.groups.push(Group { name: name.into(), size, parents: Vec::from_iter(parent), ..Default::default() })
    }

    pub(super) fn with_student(&mut self, name: &str, events: &[EventId]) {
        self.students.push(Student {
            name: name.into(),
            events: events.to_vec(),
            courses: Vec::new(),
            open: Vec::new(),
            ..Default::default()
        });
    }

    /// Each violation's rule and amount.
    pub(super) fn amounts(&self) -> Vec<(Rule, i64)> {
        judge(self, &self.timetable).violations.iter().map(|it| (it.rule, it.amount)).collect()
    }

    pub(super) fn sentences(&self) -> Vec<String> {
        judge(self, &self.timetable).violations.iter().map(|it| it.describe(self)).collect()
    }
}
