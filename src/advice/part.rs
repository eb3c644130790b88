//! Solving some of the events, with the others held where they are.

use std::collections::HashSet;

use crate::model::{EventId, Period, Pin, Place, Project, RoomChoice, StaffId, Subject, Table, Timetable, Unavailable};
use crate::rules;

/// The events that a solve may move. They go by name, which outlasts an edit made meanwhile.
#[derive(Clone)]
pub struct Part {
    events: HashSet<String>,
    /// Whether each stays on the days that it has.
    keeps_days: bool,
}

impl Part {
    pub fn of(project: &Project, events: impl IntoIterator<Item = EventId>) -> Part {
        Part { events: events.into_iter().map(|it| project.events[it].name.clone()).collect(), keeps_days: false }
    }

    pub fn department(project: &Project, name: &str) -> Part {
        Part::of(project, project.events.ids().filter(|&it| project.department_of(it) == name))
    }

    /// An event with a pattern may change its hour on its other days too.
    pub fn day(project: &Project, day: usize) -> Part {
        Part { keeps_days: true, ..Part::of(project, project.events_on(day)) }
    }

    pub fn size(&self) -> usize {
        self.events.len()
    }

    fn has(&self, project: &Project, event: EventId) -> bool {
        self.events.contains(&project.events[event].name)
    }

    /// The project as a solve of this part must see it.
    pub fn alone_in(&self, project: &Project) -> Project {
        let mut held = holding(project, |event| !self.has(project, event));
        for event in project.events.ids().filter(|&it| self.keeps_days && self.has(project, it)) {
            let Some(start) = project.timetable[event].time else { continue };
            let others = (0..project.week.days.len()).filter(|&day| !start.days().contains(day));
            let closed = others.map(|day| Unavailable::new(Subject::Event(event), day, Period::WHOLE_DAY, None));
            held.unavailable.rows_mut().extend(closed);
        }
        held
    }

    /// What such a solve has found, with the other events back in place: it leaves out any that break a rule.
    pub fn put_back(&self, project: &Project, mut found: Timetable) -> Timetable {
        let mut is_solved = project.events.filled(true);
        for event in project.events.ids().filter(|&it| !self.has(project, it)) {
            (found[event], is_solved[event]) = (project.timetable[event], false);
        }
        give_way(project, found, &is_solved)
    }
}

/// Takes events that a solve has placed off the timetable, until none of them breaks a hard rule.
pub fn give_way(project: &Project, mut timetable: Timetable, is_solved: &Table<EventId, bool>) -> Timetable {
    loop {
        let before = timetable.clone();
        for violation in rules::judge(project, &before).weekly_breaches().filter(|it| !it.is_about_choices()) {
            if violation.events.iter().any(|&event| timetable[event] != before[event]) {
                continue;
            }
            let movable = violation.events.iter().filter(|&&event| is_solved[event] && before[event].time.is_some());
            if let Some(&event) = movable.min_by_key(|&&event| project.events[event].pin.time.is_some()) {
                timetable[event] = Place::default();
            }
        }
        if timetable == before {
            return timetable;
        }
    }
}

/// The project with some events pinned as they stand, with their teachers and students. One without a time gets none.
pub fn holding(project: &Project, is_held: impl Fn(EventId) -> bool) -> Project {
    let mut held = project.clone();
    for id in project.events.ids().filter(|&id| is_held(id)) {
        let (event, place) = (&mut held.events[id], project.timetable[id]);
        event.pin = Pin::to(place.in_rooms(place.rooms().filter(|_| event.may_have_room())));
        let is_in_pool = |it: &StaffId| event.staff_from.contains(it) && !event.staff.contains(it);
        event.pinned_teacher =
            project.teacher(&project.timetable.chosen, id).filter(is_in_pool).or(event.pinned_teacher);
        if place.time.is_none() {
            event.rooms = RoomChoice::OneOf(Vec::new());
        }
    }
    for &(learner, section) in project.timetable.chosen.sections.all() {
        if is_held(section) && project.events[section].is_section() {
            held.pin_learner(learner, section, true);
        }
    }
    held
}
