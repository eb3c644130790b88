//! The term, meeting by meeting, to try changes on.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use crate::model::{Attendance, Calendar, Days, EventId, Place, Project, RoomId, Sitting, Table, TermDay, Weeks};
use crate::rules::affected::{Affected, AffectedIndex};
use crate::rules::case::Case;
use crate::rules::meeting::Meeting;
use crate::rules::unavailable::Closures;
use crate::rules::waivers::Waivers;

/// What has become of one meeting.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Standing {
    Usual,
    /// It is cancelled, or has no place for now.
    Off,
    Changed(Sitting),
}

#[derive(Clone)]
pub struct DatedTrial {
    /// In its project, a row for a date has that date's day and week.
    pub(super) case: Case,
    pub(super) closures: Arc<Closures>,
    pub(super) waivers: Waivers,
    calendar: Calendar,
    affected: Arc<AffectedIndex>,
    /// For each day, the events that take up the room as usual, also as part of a hall.
    bookings: Table<RoomId, Vec<Vec<EventId>>>,
    /// The meetings that are not as usual, each with the day that it is held on, if any.
    pub(super) excepted: HashMap<(EventId, TermDay), Option<TermDay>>,
    pub(super) changed: BTreeMap<TermDay, Vec<Sitting>>,
}

impl DatedTrial {
    /// Starts from the project's timetable and exceptions.
    pub fn new(project: &Project, attendance: &Attendance) -> DatedTrial {
        DatedTrial::on(Case::new(project, attendance, &project.timetable))
    }

    pub(in crate::rules) fn on(mut case: Case) -> DatedTrial {
        let calendar = Calendar::of(&case.project);
        case.project.timetable = case.timetable.clone();
        for row in case.project.unavailable.rows_mut() {
            if let Some(on) = row.date.and_then(|date| calendar.teaching_day(date)) {
                (row.day, row.weeks) = (on.day, Weeks::one(on.week));
            }
        }
        let project = case.project.clone();
        let bookings = case.bookings();
        let mut trial = DatedTrial {
            closures: Arc::new(Closures::of(&project, &case.attendance)),
            waivers: Waivers::of(&project),
            affected: Arc::new(AffectedIndex::of(&project, &case.attendance)),
            case,
            calendar,
            bookings,
            excepted: HashMap::new(),
            changed: BTreeMap::new(),
        };
        for exception in project.exceptions.iter() {
            let origin = trial.calendar.day(exception.date).filter(|&it| project.usual(exception.event, it).is_some());
            let held = project.changed(&trial.calendar, exception).ok().flatten();
            if let Some(origin) = origin {
                trial.put((exception.event, origin), held.map_or(Standing::Off, Standing::Changed));
            }
        }
        trial
    }

    /// Its exceptions are those that the trial started from.
    pub fn project(&self) -> &Project {
        &self.case.project
    }

    pub fn attendance(&self) -> &Attendance {
        &self.case.attendance
    }

    pub fn calendar(&self) -> &Calendar {
        &self.calendar
    }

    pub fn standing(&self, key: (EventId, TermDay)) -> Standing {
        match self.excepted.get(&key) {
            None => Standing::Usual,
            Some(on) => {
                let held = on.and_then(|on| self.changed_on(on).iter().find(|it| it.key() == key));
                held.cloned().map_or(Standing::Off, Standing::Changed)
            }
        }
    }

    /// Returns how the meeting stood before.
    pub fn put(&mut self, key: (EventId, TermDay), standing: Standing) -> Standing {
        let before = self.standing(key);
        if let Some(on) = self.excepted.remove(&key).flatten() {
            self.changed.entry(on).or_default().retain(|it| it.key() != key);
        }
        match standing {
            Standing::Usual => {}
            Standing::Off => _ = self.excepted.insert(key, None),
            Standing::Changed(sitting) => {
                self.excepted.insert(key, Some(sitting.on));
                self.changed.entry(sitting.on).or_default().push(sitting);
            }
        }
        before
    }

    pub(super) fn changed_on(&self, on: TermDay) -> &[Sitting] {
        self.changed.get(&on).map_or(&[], Vec::as_slice)
    }

    /// Whether the event meets as usual on that day.
    pub(super) fn is_usual(&self, event: EventId, on: TermDay) -> bool {
        self.case.meeting(event).is_some_and(|it| it.days.contains(on.day) && it.weeks.contains(on.week))
            && !self.excepted.contains_key(&(event, on))
    }

    /// The other meetings of a sitting's day: the usual ones of `events`, and all that are changed.
    pub(super) fn beside(&self, sitting: &Sitting, events: impl IntoIterator<Item = EventId>) -> Vec<Sitting> {
        let usual = events.into_iter().filter(|&it| self.is_usual(it, sitting.on));
        let usual = usual.filter_map(|it| self.project().usual(it, sitting.on));
        usual.chain(self.changed_on(sitting.on).iter().cloned()).filter(|it| it.key() != sitting.key()).collect()
    }

    /// The other meetings that take up any part of its rooms meanwhile.
    pub(super) fn occupants(&self, sitting: &Sitting) -> Vec<Sitting> {
        let taken = self.case.rooms_taken(&self.meeting(sitting)).into_owned();
        let overlaps = |&&event: &&EventId| self.case.meeting(event).is_some_and(|it| it.hours.overlaps(sitting.hours));
        let booked = taken.iter().flat_map(|&part| &self.bookings[part][sitting.on.day]).filter(overlaps);
        let mut others = self.beside(sitting, crate::model::sorted(booked.copied()));
        others.retain(|it| it.hours.overlaps(sitting.hours));
        others
    }

    pub(super) fn meeting(&self, sitting: &Sitting) -> Meeting {
        let Sitting { event, on: TermDay { week, day }, hours, .. } = *sitting;
        let rooms = sitting.rooms.iter().copied().filter(|_| self.project().events[event].may_have_room());
        let Place { room, more, .. } = Place::default().in_rooms(rooms);
        Meeting { event, day, days: Days::one(day), hours, weeks: Weeks::one(week), first: 0, end: 0, room, more }
            .on(day, &self.project().week)
    }

    pub(super) fn affected_by(&self, event: EventId) -> &Affected {
        self.affected.by(event, self.project(), self.attendance())
    }
}
