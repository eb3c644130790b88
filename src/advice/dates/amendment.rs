//! A change that someone makes to a meeting, for one date, from that date on, or for every week.

use std::collections::HashSet;

use jiff::civil::Date;

use crate::model::{
    Calendar, Clock, Days, EventId, Exception, PatternTime, Period, Pin, Place, Project, RoomId, Sitting, StaffId,
    Start, TermDay, bounds, sorted, wording,
};
use crate::rules;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    ThisDate,
    /// Each later meeting of that weekday gets an exception too, so that the earlier weeks stay as they were.
    Onward,
    EveryWeek,
}

/// What is `None` or empty stays as it is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Alteration {
    Change {
        date: Option<Date>,
        start: Option<Clock>,
        rooms: Vec<RoomId>,
        staff: Vec<StaffId>,
    },
    Cancel,
    /// Takes the exception away.
    AsUsual,
}

impl Alteration {
    /// The change that gives this meeting.
    pub fn to(sitting: &Sitting, calendar: &Calendar) -> Alteration {
        let Sitting { on, hours, rooms, staff, .. } = sitting.clone();
        Alteration::Change { date: calendar.date(on), start: Some(hours.start), rooms, staff }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Amendment {
    pub event: EventId,
    /// On which the weekly timetable has the meeting.
    pub date: Date,
    pub alteration: Alteration,
    pub reach: Reach,
    pub note: String,
}

impl Amendment {
    /// The hard rules that are broken `after` one, and were not `before`, as sentences.
    pub fn objections(before: &Project, after: &Project) -> Vec<String> {
        let [known, all] = [before, after].map(|project| {
            let verdict = rules::judge(project, &project.timetable);
            Vec::from_iter(verdict.violations[..verdict.hard()].iter().map(|it| it.describe(project)))
        });
        let known: HashSet<String> = known.into_iter().collect();
        all.into_iter().filter(|it| !known.contains(it)).collect()
    }

    /// Whether the result is legal is for the judge to say. After an error, which is a clause, the project is as it was.
    pub fn apply(&self, project: &mut Project) -> Result<(), String> {
        let (calendar, name) = (Calendar::of(project), &project.events[self.event].name);
        let origin = calendar.day(self.date).filter(|&it| project.usual(self.event, it).is_some());
        let Some(origin) = origin else {
            let is_stray = self.alteration == Alteration::AsUsual && project.exception(self.event, self.date).is_some();
            let fault = format!("{name} does not meet on {}", wording::full_date(self.date));
            return is_stray.then(|| project.set_exception(Exception::on(self.event, self.date))).ok_or(fault);
        };
        if matches!(&self.alteration, Alteration::Change { rooms, .. } if rooms.len() > bounds::ROOMS_AT_ONCE) {
            return Err(format!("an event is in at most {} rooms at once", bounds::ROOMS_AT_ONCE));
        }
        let to = match self.alteration {
            Alteration::Change { date: Some(date), .. } => {
                let day = calendar
                    .teaching_day(date)
                    .ok_or_else(|| format!("there is no teaching on {}", wording::full_date(date)))?;
                if day.week != origin.week && self.reach != Reach::ThisDate {
                    return Err("only one meeting at a time can be moved to another week".to_owned());
                }
                Some(day)
            }
            _ => None,
        };
        let mut after = project.clone();
        match self.reach {
            Reach::EveryWeek if self.alteration != Alteration::AsUsual => {
                self.weekly(&mut after, &calendar, origin, to)?
            }
            _ => {
                let is_meant = |&(date, day): &(Date, TermDay)| {
                    let is_reached = self.reach == Reach::EveryWeek || self.reach == Reach::Onward && date > self.date;
                    date == self.date || is_reached && day.day == origin.day && project.usual(self.event, day).is_some()
                };
                for (date, day) in calendar.all().filter(is_meant) {
                    let to = to.map(|to| if date == self.date { to } else { TermDay { week: day.week, day: to.day } });
                    self.on_one_date(&mut after, &calendar, (date, day), to)?;
                }
            }
        }
        *project = after;
        Ok(())
    }

    fn on_one_date(
        &self,
        project: &mut Project,
        calendar: &Calendar,
        (date, day): (Date, TermDay),
        to: Option<TermDay>,
    ) -> Result<(), String> {
        let (blank, is_first) = (Exception::on(self.event, date), date == self.date);
        let before = project.exception(self.event, date).cloned().unwrap_or_else(|| blank.clone());
        let note = if self.note.is_empty() { before.note.clone() } else { self.note.clone() };
        let is_lost = calendar.is_closed(day) && before.moved_to.is_none();
        let exception = match &self.alteration {
            Alteration::AsUsual => blank,
            Alteration::Cancel if is_lost => return Ok(()),
            Alteration::Cancel => Exception { cancelled: true, note, ..blank },
            // A later meeting that does not take place is not brought back.
            Alteration::Change { .. } if !is_first && (before.cancelled || is_lost) => return Ok(()),
            Alteration::Change { .. } if to.is_some_and(|it| calendar.is_closed(it)) => {
                Exception { cancelled: true, note, ..blank }
            }
            Alteration::Change { date: _, start, rooms, staff } => {
                let exception = Exception {
                    moved_to: to.and_then(|it| calendar.date(it)).or(before.moved_to),
                    start: start.or(before.start),
                    rooms: if rooms.is_empty() { before.rooms } else { rooms.clone() },
                    staff: if staff.is_empty() { before.staff } else { staff.clone() },
                    ..blank
                };
                let sitting = project.changed(calendar, &exception).ok().flatten();
                let plain = sitting.and_then(|it| project.exception_for(calendar, &it)).ok_or_else(|| {
                    match is_lost && to.is_none() {
                        true => {
                            format!("there is no teaching on {}, so it needs another date", wording::full_date(date))
                        }
                        false => "it must start with a period, and end within the day".to_owned(),
                    }
                })?;
                Exception { note, ..plain }
            }
        };
        project.set_exception(exception);
        Ok(())
    }

    fn weekly(
        &self,
        project: &mut Project,
        calendar: &Calendar,
        origin: TermDay,
        to: Option<TermDay>,
    ) -> Result<(), String> {
        let (id, was) = (self.event, project.timetable[self.event]);
        let Alteration::Change { date: _, start, rooms, staff } = &self.alteration else {
            let dates =
                calendar.teaching_days().filter(|it| it.1.day == origin.day && project.usual(id, it.1).is_some());
            for (date, _) in dates.collect::<Vec<_>>() {
                project.set_exception(Exception {
                    cancelled: true,
                    note: self.note.clone(),
                    ..Exception::on(id, date)
                });
            }
            return Ok(());
        };
        let (day, start) =
            (to.map_or(origin.day, |it| it.day), start.or(was.time.map(|it| project.clock(it))).unwrap_or_default());
        let time = match was.time {
            Some(Start::Row(row)) => {
                let days =
                    Days::of(row.days.iter().map(|it| if it == origin.day { day } else { it })).unwrap_or(row.days);
                let hours = Period { start, end: Clock(start.0 + row.hours.minutes()) };
                let time = Start::Row(PatternTime { days, hours, ..row });
                Some(time)
                    .filter(|it| was.time == Some(time) || project.options(id).iter().any(|option| option.0 == *it))
                    .ok_or("its pattern has no such row")?
            }
            _ => project.week.slot_at(day, start).map(Start::Period).ok_or("it must start with a period")?,
        };
        let place =
            Place { time: Some(time), ..if rooms.is_empty() { was } else { was.in_rooms(rooms.iter().copied()) } };
        project.timetable[id] = place;
        let (pin, event) = (project.events[id].pin, &project.events[id]);
        let chosen: Vec<_> = staff.iter().copied().filter(|it| !event.staff.contains(it)).collect();
        match chosen[..] {
            _ if staff.is_empty() || sorted(project.staff_of(id)) == sorted(staff.clone()) => {}
            [one] if event.staff_from.contains(&one) && staff.len() == event.staff.len() + 1 => {
                project.give_teacher(id, one)
            }
            _ if event.has_pool() => return Err("for every week, it takes one teacher of its pool".to_owned()),
            _ => project.events[id].staff.clone_from(staff),
        }
        if pin != Pin::default() {
            project.events[id].pin = pin.moved_to(place);
        }
        project.set_exception(Exception::on(id, self.date));
        Ok(())
    }
}
