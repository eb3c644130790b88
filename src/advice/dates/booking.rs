//! What is free, and booking it as a one-off event. The event is made first, so that the judge's own rules say where it fits.

use jiff::civil::Date;

use super::places::is_legal;
use crate::model::{
    Attendance, Calendar, Clock, Days, Event, EventId, Learner, Pattern, PatternRow, PatternTime, Period, Person, Pin,
    Place, Project, RoomChoice, RoomId, Sitting, Start, TermDay, Weeks, sorted, usage, wording,
};
use crate::rules::{self, DatedTrial};

/// The type of a one-off event.
pub const BOOKING: &str = "Booking";

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Needs {
    /// With none, those of the people.
    pub seats: Option<u32>,
    pub features: Vec<String>,
    /// A campus or a building. Blank is any.
    pub area: String,
    /// Staff, groups and students.
    pub people: Vec<Person>,
}

/// One day of the week, in some teaching weeks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct When {
    pub day: usize,
    pub weeks: Weeks,
}

impl When {
    pub fn on(calendar: &Calendar, date: Date) -> Result<When, String> {
        let day = calendar.teaching_day(date).ok_or_else(|| match calendar.is_empty() {
            true => "the project has no dates. Give it a term, or ask for a day of some weeks".to_owned(),
            false => format!("there is no teaching on {}", wording::full_date(date)),
        });
        day.map(|it| When { day: it.day, weeks: Weeks::one(it.week) })
    }

    /// If it is just one.
    pub fn date(self, calendar: &Calendar) -> Option<Date> {
        calendar
            .date(TermDay { week: self.weeks.first(), day: self.day })
            .filter(|_| self.weeks.bits().is_power_of_two())
    }

    /// "Mon 8 Mar 2027", "Mon, weeks 1-6".
    pub fn label(self, project: &Project, calendar: &Calendar) -> String {
        match (self.date(calendar), wording::weeks(self.weeks)) {
            (Some(date), _) => wording::full_date(date),
            (None, weeks) if weeks.is_empty() => format!("every {}", project.week.days[self.day].name),
            (None, weeks) => format!("{}, {weeks}", project.week.days[self.day].name),
        }
    }
}

impl Needs {
    fn add_to(&self, project: &mut Project, name: &str) -> EventId {
        let (size, features) = (self.seats, self.features.clone());
        let mut event = Event { kind: BOOKING.into(), size, features, ..Event::named(name) };
        event.staff.extend(sorted(
            self.people.iter().filter_map(|it| if let Person::Staff(it) = it { Some(*it) } else { None }),
        ));
        event.groups.extend(sorted(self.people.iter().filter_map(|it| it.group())));
        let id = project.add_event(event);
        for person in sorted(self.people.iter().copied()) {
            if let Person::Student(student) = person {
                project.students[student].events.push(id);
            }
        }
        id
    }

    /// Adds a pinned event, under a name that is not taken. If it would break a hard rule, the project stays as it was,
    /// and each reason is a sentence.
    pub fn book(
        &self,
        project: &mut Project,
        name: &str,
        (when, hours): (When, Period),
        room: Option<RoomId>,
    ) -> Result<EventId, Vec<String>> {
        let (mut after, stem) = (project.clone(), if name.trim().is_empty() { BOOKING } else { name.trim() });
        let mut names = std::iter::once(stem.to_owned()).chain((2..).map(|number| format!("{stem} ({number})")));
        let is_free = |name: &String| {
            project.events.iter().all(|it| it.name != *name) && project.patterns.iter().all(|it| it.name != *name)
        };
        let name = names.find(is_free).unwrap_or_default();
        let id = self.add_to(&mut after, &name);
        let slot = after.week.slot_at(when.day, hours.start);
        let periods = after.week.days[when.day].covered(hours).len();
        let start = match slot {
            Some(slot) if after.week.span(slot, periods) == Some(hours) => {
                after.events[id].duration = periods;
                Start::Period(slot)
            }
            Some(slot) => {
                after.events[id].minutes = Some(hours.minutes());
                Start::Period(slot)
            }
            // Only a pattern can start between two periods.
            None => {
                let time = PatternTime { days: Days::one(when.day), hours, weeks: None };
                after.events[id].pattern =
                    Some(after.patterns.push(Pattern { name, rows: vec![PatternRow { time, weight: 0 }] }));
                Start::Row(time)
            }
        };
        let (place, event) = (Place::new(Some(start), room), &mut after.events[id]);
        (event.weeks, event.pin) = (when.weeks, Pin::to(place));
        event.rooms = if room.is_some() { RoomChoice::Any } else { RoomChoice::NoRoom };
        after.timetable[id] = place;
        let against = rules::judge(&after, &after.timetable)
            .violations
            .into_iter()
            .filter(|it| it.is_hard() && it.events.contains(&id));
        let against: Vec<String> = against.map(|it| it.describe(&after)).collect();
        if !against.is_empty() {
            return Err(against);
        }
        *project = after;
        Ok(id)
    }
}

/// Answers questions about what is free for one set of needs.
pub struct Enquirer {
    trial: DatedTrial,
    probe: EventId,
    staff: Vec<crate::model::StaffId>,
    /// Those in the area, the smallest first.
    rooms: Vec<RoomId>,
    weeks: Vec<u32>,
}

impl Enquirer {
    pub fn new(project: &Project, needs: &Needs) -> Enquirer {
        let mut project = project.clone();
        // Single students are most of the work, and bear on nobody else.
        if !needs.people.iter().any(|it| matches!(it, Person::Student(_))) {
            let sections = &mut project.timetable.chosen.sections;
            *sections = sections.all().iter().copied().filter(|it| matches!(it.0, Learner::Member(_))).collect();
            project.students = Default::default();
            project.limits.rows_mut().retain(|it| !matches!(it.scope, crate::model::LimitScope::Student(Some(_))));
        }
        (project.rules.priced_clashes, project.rules.overfull_rooms) = (false, false);
        let probe = needs.add_to(&mut project, "");
        let is_inside = |&room: &RoomId| needs.area.is_empty() || project.rooms[room].lies_in(&needs.area);
        let mut rooms: Vec<RoomId> = project.rooms.ids().filter(is_inside).collect();
        rooms.sort_by_key(|&room| project.rooms[room].capacity.unwrap_or(u32::MAX));
        let (staff, weeks) = (project.events[probe].staff.clone(), usage::teaching_weeks(&project));
        Enquirer { trial: DatedTrial::new(&project, &Attendance::of(&project)), probe, staff, rooms, weeks }
    }

    /// Its meetings, with no room yet. A closed date has none.
    fn sittings(&self, when: When, hours: Period) -> Vec<Sitting> {
        let days =
            self.weeks.iter().filter(|&&week| when.weeks.contains(week)).map(|&week| TermDay { week, day: when.day });
        // It stands for no usual meeting, which no day of the term could say.
        let origin = TermDay { week: 0, day: 0 };
        let sitting =
            |on| Sitting { event: self.probe, origin, on, hours, rooms: Vec::new(), staff: self.staff.clone() };
        days.filter(|&it| !self.trial.calendar().is_closed(it)).map(sitting).collect()
    }

    /// Why nothing can be booked then, in any room. Each is a sentence.
    pub fn obstacles(&self, when: When, hours: Period) -> Vec<String> {
        let (project, sittings) = (self.trial.project(), self.sittings(when, hours));
        let day = &project.week.days[when.day];
        if !day.holds(hours) {
            return vec![format!("On {}, teaching runs from {} to {}.", day.name, day.hours().start, day.hours().end)];
        } else if sittings.is_empty() {
            return vec!["The term has no such day.".to_owned()];
        }
        let mut named = project.clone();
        named.events[self.probe].name = "the booking".to_owned();
        let breaches = sittings.iter().flat_map(|it| self.trial.of_people(it)).filter(|it| it.0.is_hard());
        crate::schema::distinct(breaches.map(|it| it.0.describe(&named)).collect())
    }

    /// The rooms that suit, and are free on every one of those dates. The smallest come first.
    pub fn free_rooms(&self, when: When, hours: Period) -> Vec<RoomId> {
        self.rooms_if_free(when, hours).unwrap_or_default()
    }

    /// `None` unless all the people are free.
    fn rooms_if_free(&self, when: When, hours: Period) -> Option<Vec<RoomId>> {
        let sittings = self.sittings(when, hours);
        let are_free = self.trial.project().week.days[when.day].holds(hours)
            && !sittings.is_empty()
            && sittings.iter().all(|it| is_legal(&self.trial.of_people(it)));
        let is_free = |&room: &RoomId| {
            sittings.iter().all(|it| is_legal(&self.trial.breaches(&Sitting { rooms: vec![room], ..it.clone() })))
        };
        are_free.then(|| self.rooms.iter().copied().filter(is_free).collect())
    }

    /// The periods' starts from which all the people are free for so long, each with the rooms that are free too.
    pub fn free_times(&self, when: When, minutes: u16) -> Vec<(Period, Vec<RoomId>)> {
        let project = self.trial.project();
        let day = &project.week.days[when.day];
        let all =
            day.periods.iter().map(|it| Period { start: it.start, end: Clock(it.start.0.saturating_add(minutes)) });
        let is_unbroken =
            |&hours: &Period| day.longest_pause(hours).is_none_or(|it| it.minutes() <= project.rules.longest_break);
        all.filter(is_unbroken).filter_map(|hours| Some((hours, self.rooms_if_free(when, hours)?))).collect()
    }
}
