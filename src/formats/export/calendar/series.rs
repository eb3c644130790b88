//! An event as a weekly series in local time, with an override for each meeting that is changed.

use jiff::SignedDuration;
use jiff::civil::{Date, DateTime};

use super::lines::{Lines, stamp};
use crate::formats::export::singles::Single;
use crate::model::wording::{self, dotted};
use crate::model::{Calendar, Clock, EventId, Period, Project, RoomId, Sitting, StaffId, sorted};

pub struct Series<'a> {
    pub project: &'a Project,
    pub calendar: Calendar,
    pub zone_name: String,
}

impl Series<'_> {
    fn local(&self, lines: &mut Lines, name: &str, date: Date, clock: Clock) {
        // Adding the minutes makes 24:00 the next day's midnight.
        let time = DateTime::from(date).saturating_add(SignedDuration::from_mins(clock.0.into()));
        lines.put(&format!("{name};TZID={}", self.zone_name), &stamp(time));
    }

    fn times(&self, lines: &mut Lines, date: Date, hours: Period) {
        self.local(lines, "DTSTART", date, hours.start);
        self.local(lines, "DTEND", date, hours.end);
    }

    pub fn outline(&self, date: Date, hours: Period, summary: &str) -> Lines {
        let mut lines = Lines::default();
        self.times(&mut lines, date, hours);
        lines.text("SUMMARY", summary);
        lines
    }

    /// `singles` are the event's, each with its meeting if this calendar has it. There are no parts if it has none at all.
    pub fn parts(&self, id: EventId, singles: &[(&Single, Option<&Sitting>)]) -> Vec<Lines> {
        let Some(time) = self.project.time_of(id) else { return Vec::new() };
        let mut dates = self.calendar.meetings(time.days, time.weeks);
        dates.retain(|&date| singles.iter().all(|it| it.0.exception.date != date));
        // An override needs its date in the series, also where that is a holiday.
        let dates =
            sorted(dates.into_iter().chain(singles.iter().filter(|it| it.1.is_some()).map(|it| it.0.exception.date)));
        let Some(&first) = dates.first() else { return Vec::new() };
        let mut series = Lines::default();
        self.times(&mut series, first, time.hours);
        if dates.len() > 1 || singles.iter().any(|it| it.1.is_some()) {
            let (rule, weekly) = recurrence(&dates);
            series.put("RRULE", &rule);
            for date in weekly.into_iter().filter(|date| dates.binary_search(date).is_err()) {
                self.local(&mut series, "EXDATE", date, time.hours.start);
            }
        }
        let (rooms, staff): (Vec<_>, Vec<_>) =
            (self.project.timetable[id].rooms().collect(), self.project.staff_of(id).collect());
        self.words(&mut series, id, (&rooms, &staff), "");
        let changed = singles.iter().filter_map(|&(single, held)| {
            let mut lines = Lines::default();
            self.local(&mut lines, "RECURRENCE-ID", single.exception.date, time.hours.start);
            lines.append(&self.meeting(single, held?));
            Some(lines)
        });
        [series].into_iter().chain(changed).collect()
    }

    /// A changed meeting by itself.
    pub fn meeting(&self, single: &Single, held: &Sitting) -> Lines {
        let mut lines = Lines::default();
        self.times(&mut lines, single.date(), held.hours);
        self.words(&mut lines, held.event, (&held.rooms, &held.staff), &single.sentence(self.project));
        lines
    }

    fn words(&self, lines: &mut Lines, id: EventId, (rooms, staff): (&[RoomId], &[StaffId]), change: &str) {
        let (project, event) = (self.project, &self.project.events[id]);
        let title = wording::title(project, event);
        // A group's calendar has several sections of one class.
        let kind = dotted(&[&event.kind, if event.is_section() { wording::code(project, event) } else { "" }]);
        lines.text("SUMMARY", &if kind.is_empty() { title.to_owned() } else { format!("{title} ({kind})") });
        let places = rooms.iter().map(|&room| match &project.rooms[room] {
            room if room.building.is_empty() => room.name.clone(),
            room => format!("{}, {}", room.name, room.building),
        });
        if !rooms.is_empty() {
            lines.text("LOCATION", &places.collect::<Vec<_>>().join("; "));
        }
        let listed = |what: &str, names: Vec<&str>| {
            if names.is_empty() { String::new() } else { format!("{what}: {}", names.join(", ")) }
        };
        let facts = [
            change.to_owned(),
            dotted(&[&event.name, &wording::weeks(project.weeks_of(id))]),
            listed("Staff", staff.iter().map(|&it| &*project.staff[it].name).collect()),
            listed(
                "Groups",
                event.groups.iter().filter(|_| !event.is_section()).map(|&it| &*project.groups[it].name).collect(),
            ),
            event.note.clone(),
        ];
        lines.text("DESCRIPTION", &facts.into_iter().filter(|it| !it.is_empty()).collect::<Vec<_>>().join("\n"));
    }
}

/// The weekly rule that has all of `dates` and starts with the first, and the dates that it has. It counts them, since
/// an end in UTC would depend on the reader's table of clock changes.
fn recurrence(dates: &[Date]) -> (String, Vec<Date>) {
    const WEEKDAYS: [&str; 7] = ["MO", "TU", "WE", "TH", "FR", "SA", "SU"];
    let weekday = |date: &Date| date.weekday().to_monday_zero_offset() as usize;
    let weekdays = sorted(dates.iter().map(weekday));
    let between = dates[0].series(jiff::Span::new().days(1)).take_while(|date| Some(date) <= dates.last());
    let weekly: Vec<Date> = between.filter(|date| weekdays.contains(&weekday(date))).collect();
    let names: Vec<&str> = weekdays.iter().map(|&day| WEEKDAYS[day]).collect();
    let days = if names.len() > 1 { format!(";BYDAY={}", names.join(",")) } else { String::new() };
    (format!("FREQ=WEEKLY;COUNT={}{days}", weekly.len()), weekly)
}
