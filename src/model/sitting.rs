//! The meetings of single dates: the weekly timetable, with the exceptions laid over it.

use std::collections::HashSet;

use jiff::civil::Date;

use super::{
    Calendar, Clock, Days, EventId, Exception, Length, PatternTime, Period, Place, Project, RoomId, StaffId, Start,
    TermDay, Time, Weeks, list, sorted, wording,
};

/// One meeting of an event, on one day of the term.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sitting {
    pub event: EventId,
    /// The day that the weekly timetable has it on. With the event, it tells which meeting this is.
    pub origin: TermDay,
    pub on: TermDay,
    pub hours: Period,
    /// In order.
    pub rooms: Vec<RoomId>,
    /// In order.
    pub staff: Vec<StaffId>,
}

impl Sitting {
    pub fn key(&self) -> (EventId, TermDay) {
        (self.event, self.origin)
    }

    pub fn time(&self) -> Time {
        Time { days: Days::one(self.on.day), hours: self.hours, weeks: Weeks::one(self.on.week) }
    }
}

/// Why an exception gives no meeting.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Flaw {
    /// The event does not meet on its date.
    NoMeeting,
    /// It is held on a date that is closed, or no day of the term.
    NoTeaching,
    /// It does not start with a period, does not lie within the day, or runs across a long pause.
    OddHours,
}

/// What becomes of a meeting, as a week shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Usual,
    /// It is held here by an exception.
    Changed,
    /// This is the usual place of one that is changed.
    Left,
    Cancelled,
    /// It falls on a closed date.
    Lost,
}

impl Fate {
    pub fn is_held(self) -> bool {
        matches!(self, Fate::Usual | Fate::Changed)
    }
}

impl Project {
    /// Whether anything is said of single dates.
    pub fn has_dates(&self) -> bool {
        !self.exceptions.is_empty() || self.unavailable.iter().any(|row| row.date.is_some())
    }

    /// The meeting that the weekly timetable has on that day, if any.
    pub fn usual(&self, event: EventId, on: TermDay) -> Option<Sitting> {
        let time = self.time_of(event).filter(|it| it.days.contains(on.day) && it.weeks.contains(on.week))?;
        let (rooms, staff) = (self.timetable[event].rooms().collect(), sorted(self.staff_of(event)));
        Some(Sitting { event, origin: on, on, hours: time.hours, rooms, staff })
    }

    /// A sitting's time and rooms, as a weekly timetable would have them for those weeks.
    pub fn place_of(sitting: &Sitting, weeks: Weeks) -> Place {
        let Time { days, hours, weeks: _ } = sitting.time();
        Place::new(Some(Start::Row(PatternTime { days, hours, weeks: Some(weeks) })), None)
            .in_rooms(sitting.rooms.iter().copied())
    }

    /// The hours of a meeting, were it to start then on `day`. One with a pattern keeps its length, and may start at any minute.
    pub fn hours_on(&self, usual: &Sitting, day: usize, start: Clock) -> Option<Period> {
        let (event, own) = (&self.events[usual.event], &self.week.days[day]);
        let slot = || self.week.slot_at(day, start);
        let hours = match event.length() {
            Length::Pattern(_) => {
                let hours = Period { start, end: Clock(start.0 + usual.hours.minutes()) };
                return own.holds(hours).then_some(hours);
            }
            Length::Minutes(minutes) => Some(self.hours_from(event, slot()?)).filter(|it| it.minutes() == minutes)?,
            Length::Periods(periods) => self.week.span(slot()?, periods)?,
        };
        let is_unbroken = own.longest_pause(hours).is_none_or(|it| it.minutes() <= self.rules.longest_break);
        (own.holds(hours) && is_unbroken).then_some(hours)
    }

    /// The meeting that is held in the place of the usual one. `None` if it is cancelled.
    pub fn changed(&self, calendar: &Calendar, exception: &Exception) -> Result<Option<Sitting>, Flaw> {
        let Exception { event, date, moved_to, start, rooms, staff, cancelled, note: _ } = exception;
        let usual = calendar.day(*date).and_then(|day| self.usual(*event, day)).ok_or(Flaw::NoMeeting)?;
        if *cancelled {
            return Ok(None);
        }
        let on = calendar.teaching_day(moved_to.unwrap_or(*date)).ok_or(Flaw::NoTeaching)?;
        let hours = self.hours_on(&usual, on.day, start.unwrap_or(usual.hours.start)).ok_or(Flaw::OddHours)?;
        let rooms = if rooms.is_empty() { usual.rooms } else { sorted(rooms.iter().copied()) };
        let staff = if staff.is_empty() { usual.staff } else { sorted(staff.iter().copied()) };
        Ok(Some(Sitting { on, hours, rooms, staff, ..usual }))
    }

    /// The exception that gives this meeting, with blanks for what is as usual. `None` if it stands for none of the term.
    pub fn exception_for(&self, calendar: &Calendar, sitting: &Sitting) -> Option<Exception> {
        let usual = self.usual(sitting.event, sitting.origin)?;
        Some(Exception {
            moved_to: Some(calendar.date(sitting.on)?).filter(|_| sitting.on != usual.on),
            start: Some(sitting.hours.start).filter(|&it| it != usual.hours.start),
            rooms: if sitting.rooms == usual.rooms { Vec::new() } else { sitting.rooms.clone() },
            staff: if sitting.staff == usual.staff { Vec::new() } else { sitting.staff.clone() },
            ..Exception::on(sitting.event, calendar.date(sitting.origin)?)
        })
    }

    pub fn exception(&self, event: EventId, date: Date) -> Option<&Exception> {
        self.exceptions.iter().find(|it| (it.event, it.date) == (event, date))
    }

    /// In the place of any for that meeting. One that changes nothing makes the meeting as usual.
    pub fn set_exception(&mut self, exception: Exception) {
        let at = self.exceptions.iter().position(|it| (it.event, it.date) == (exception.event, exception.date));
        match (at, exception.changes_anything()) {
            (Some(at), true) => self.exceptions.rows_mut()[at] = exception,
            (Some(at), false) => _ = self.exceptions.rows_mut().remove(at),
            (None, true) => _ = self.exceptions.push(exception),
            (None, false) => {}
        }
    }

    /// All that one week shows. An exception with a flaw is passed over.
    pub fn sittings_in(&self, calendar: &Calendar, week: u32) -> Vec<(Sitting, Fate)> {
        let (mut all, mut excepted) = (Vec::new(), HashSet::new());
        for exception in self.exceptions.iter() {
            let (Ok(held), Some(origin)) = (self.changed(calendar, exception), calendar.day(exception.date)) else {
                continue;
            };
            let fate = if held.is_some() { Fate::Left } else { Fate::Cancelled };
            excepted.insert((exception.event, origin));
            all.extend(self.usual(exception.event, origin).filter(|_| origin.week == week).map(|it| (it, fate)));
            all.extend(held.filter(|it| it.on.week == week).map(|it| (it, Fate::Changed)));
        }
        for on in (0..self.week.days.len()).map(|day| TermDay { week, day }) {
            let fate = if calendar.is_closed(on) { Fate::Lost } else { Fate::Usual };
            let usual = self.events.ids().filter_map(|event| self.usual(event, on));
            all.extend(usual.filter(|it| !excepted.contains(&it.key())).map(|it| (it, fate)));
        }
        all
    }

    /// "cancelled", "moved to Tue 9 Mar 09:00, in A1, with Bo".
    pub fn describe_exception(&self, exception: &Exception) -> String {
        let Exception { event: _, date: _, moved_to, start, rooms, staff, cancelled, note: _ } = exception;
        let when = Vec::from_iter(moved_to.map(wording::date).into_iter().chain(start.map(|it| it.to_string())));
        let parts = [
            ("moved to", when.join(" ")),
            ("in", self.room_names(rooms.iter().copied(), " and ")),
            ("with", list(staff.iter().map(|&it| &*self.staff[it].name).collect())),
        ];
        let parts = parts.iter().filter(|it| !it.1.is_empty()).map(|(word, what)| format!("{word} {what}"));
        match parts.collect::<Vec<_>>().join(", ") {
            _ if *cancelled => "cancelled".to_owned(),
            text if text.is_empty() => "as usual".to_owned(),
            text => text,
        }
    }
}
