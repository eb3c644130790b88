//! The exceptions, as each person's and each room's timetable has them.

use std::collections::HashMap;

use jiff::civil::Date;

use super::Whose;
use super::diary::Diary;
use crate::model::{
    Calendar, Event, EventId, Exception, Person, Project, Sitting, Subject, TermDay, Timetable, sorted, wording,
};

/// A meeting that is not as usual.
pub struct Single<'a> {
    pub exception: &'a Exception,
    pub usual: Sitting,
    /// `None` if it is cancelled.
    pub held: Option<Sitting>,
}

impl Single<'_> {
    /// On which it is held.
    pub fn date(&self) -> Date {
        self.exception.moved_to.unwrap_or(self.exception.date)
    }

    /// "Mon 8 Mar, 09:00: Law is moved to Tue 9 Mar (HALL is closed)".
    pub fn sentence(&self, project: &Project) -> String {
        let (exception, event) = (self.exception, &project.events[self.usual.event]);
        let note = if exception.note.is_empty() { String::new() } else { format!(" ({})", exception.note) };
        let (date, what) = (wording::date(exception.date), project.describe_exception(exception));
        format!("{date}, {}: {} is {what}{note}", self.usual.hours.start, wording::title(project, event))
    }
}

pub struct Singles<'a> {
    pub calendar: Calendar,
    /// In order of date. One that gives no meeting is left out.
    pub all: Vec<Single<'a>>,
    /// By their events, and by the staff and the rooms that they are held with.
    index: HashMap<Subject, Vec<usize>>,
    project: &'a Project,
}

impl<'a> Singles<'a> {
    pub fn of(project: &'a Project) -> Singles<'a> {
        let calendar = Calendar::of(project);
        let single = |exception: &'a Exception| {
            let usual = project.usual(exception.event, calendar.day(exception.date)?)?;
            Some(Single { exception, usual, held: project.changed(&calendar, exception).ok()? })
        };
        let mut all: Vec<Single> = project.exceptions.iter().filter_map(single).collect();
        all.sort_by_key(|it| (it.exception.date, it.usual.hours, it.usual.event));
        let mut index: HashMap<_, Vec<_>> = HashMap::new();
        for (at, it) in all.iter().enumerate() {
            let rooms =
                it.held.iter().flat_map(|it| &it.rooms).flat_map(|&it| project.rooms_within(it)).map(Subject::Room);
            let staff = it.held.iter().flat_map(|it| &it.staff).map(|&it| Subject::Staff(it));
            rooms
                .chain(staff)
                .chain([Subject::Event(it.usual.event)])
                .for_each(|subject| index.entry(subject).or_default().push(at));
        }
        Singles { calendar, all, index, project }
    }

    /// Those that take a meeting out of the diary, change one, or bring one in. Each comes with its meeting, if that is
    /// held in the diary.
    pub fn of_diary(&self, diary: &Diary) -> Vec<(&Single<'a>, Option<&Sitting>)> {
        let own = match diary.whose {
            Whose::Person(Person::Staff(staff)) => Some(Subject::Staff(staff)),
            Whose::Room(room) => Some(Subject::Room(room)),
            _ => None,
        };
        let subjects = diary.events.iter().map(|&it| Subject::Event(it)).chain(own);
        let is_here =
            |at: usize| own.is_none_or(|own| self.index.get(&own).is_some_and(|it| it.binary_search(&at).is_ok()));
        let all = sorted(subjects.filter_map(|it| self.index.get(&it)).flatten().copied());
        all.into_iter().map(|at| (&self.all[at], self.all[at].held.as_ref().filter(|_| is_here(at)))).collect()
    }

    /// What is held in the diary in one week, as a project with an event for each meeting and a date in each day's name.
    pub fn week(&self, diary: &Diary, week: u32) -> (Project, Vec<EventId>) {
        let (project, singles) = (self.project, self.of_diary(diary));
        let days =
            (0..project.week.days.len()).map(|day| TermDay { week, day }).filter(|&it| !self.calendar.is_closed(it));
        let usual = days.flat_map(|on| diary.events.iter().filter_map(move |&event| project.usual(event, on)));
        let usual = usual.filter(|it| singles.iter().all(|single| single.0.usual.key() != it.key()));
        let sittings: Vec<Sitting> =
            usual.chain(singles.iter().filter_map(|it| it.1).filter(|it| it.on.week == week).cloned()).collect();
        let event = |it: &Sitting| Event {
            staff: it.staff.clone(),
            staff_from: Vec::new(),
            ..project.events[it.event].clone()
        };
        let place = |it: &Sitting| Project::place_of(it, crate::model::Weeks::ALL);
        let mut own = Project {
            events: sittings.iter().map(event).collect(),
            timetable: Timetable::of(sittings.iter().map(place)),
            ..project.clone()
        };
        for (day, it) in own.week.days.iter_mut().enumerate() {
            let on = TermDay { week, day };
            let date = self.calendar.date(on).map(|it| it.strftime(" %-d %b").to_string()).unwrap_or_default();
            it.name += &(date + if self.calendar.is_closed(on) { ", closed" } else { "" });
        }
        (own, sittings.iter().map(|it| it.event).collect())
    }
}
