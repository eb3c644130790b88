//! iCalendar (RFC 5545): a weekly series an event, on all of its days, in local time.

mod lines;
mod term;
mod zone;

use jiff::civil::{Date, DateTime};
use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp};

pub use term::{Term, closed_dates, date};
pub use zone::{system_zone, zone};

use super::Source;
use super::diary::Diary;
use crate::formats::sharing::Stamp;
use crate::formats::{FormatError, Problem};
use crate::model::wording::{self, dotted};
use crate::model::{Clock, EventId, Period, Project, Table, list, sorted};
use lines::{Lines, stamp};
use term::Dates;

/// The parts that all calendars of one export are put together from.
pub struct Calendars {
    zone_name: String,
    zone: Lines,
    /// Empty for an event that never meets.
    events: Table<EventId, Lines>,
    pub warnings: Vec<Problem>,
}

impl Calendars {
    pub fn new(Source { file, project, options, .. }: Source) -> Result<Calendars, FormatError> {
        if project.week.is_named() {
            let message = "the periods have names in place of clock times, which a calendar needs";
            let remedy = "Give the periods their real times and clear their names, or export a PDF or a workbook";
            return Err(FormatError::new(file, None, message, remedy));
        }
        let dates = Dates::of(file, project)?;
        let mut warnings = Vec::new();
        let zone = options.zone.clone().or_else(system_zone).unwrap_or_else(|| {
            let message = "this computer's time zone is unknown, so the times are in UTC";
            warnings.push(Problem::new(file, None, message, "Name the zone, as in --zone Europe/London"));
            TimeZone::UTC
        });
        let series = Series {
            project,
            zone_name: zone.iana_name().unwrap_or("Local"),
            term_start: dates.first_monday(),
            made: stamp(TimeZone::UTC.to_datetime(Timestamp::now())) + "Z",
        };
        let mut dateless = Vec::new();
        let event = |id| {
            let Some(time) = project.time_of(id) else { return Lines::default() };
            series.write(id, time.hours, &dates.meetings(time.days, time.weeks)).unwrap_or_else(|| {
                dateless.push(project.events[id].name.as_str());
                Lines::default()
            })
        };
        let events = project.events.ids().map(event).collect();
        if !dateless.is_empty() {
            let message = format!("the term has no date for {}, which the calendars leave out", list(dateless));
            warnings.push(Problem::new(file, None, message, "Compare the events' weeks with the term's"));
        }
        let definition = zone::definition(&zone, series.zone_name, dates.first_monday(), dates.last_monday());
        Ok(Calendars { zone_name: series.zone_name.to_owned(), zone: definition, events, warnings })
    }

    pub fn write(&self, diary: &Diary) -> String {
        let mut lines = Lines::default();
        lines.put("BEGIN", "VCALENDAR");
        lines.put("VERSION", "2.0");
        lines.put("PRODID", concat!("-//Horarium//Horarium ", env!("CARGO_PKG_VERSION"), "//EN"));
        lines.put("CALSCALE", "GREGORIAN");
        lines.text("X-WR-CALNAME", &diary.name);
        lines.put("X-WR-TIMEZONE", &self.zone_name);
        lines.append(&self.zone);
        diary.events.iter().for_each(|&event| lines.append(&self.events[event]));
        lines.put("END", "VCALENDAR");
        lines.into()
    }
}

struct Series<'a> {
    project: &'a Project,
    zone_name: &'a str,
    term_start: Date,
    made: String,
}

impl Series<'_> {
    /// `dates` are in order. `None` if there are none.
    fn write(&self, id: EventId, hours: Period, dates: &[Date]) -> Option<Lines> {
        let (project, event) = (self.project, &self.project.events[id]);
        let (&first, &last) = dates.first().zip(dates.last())?;
        let mut lines = Lines::default();
        let local = |lines: &mut Lines, name: &str, date: Date, clock: Clock| {
            // Adding the minutes makes 24:00 the next day's midnight.
            let time = DateTime::from(date).saturating_add(SignedDuration::from_mins(clock.0.into()));
            lines.put(&format!("{name};TZID={}", self.zone_name), &stamp(time));
        };
        lines.put("BEGIN", "VEVENT");
        lines.put("UID", &uid(self.term_start, &event.name));
        lines.put("DTSTAMP", &self.made);
        local(&mut lines, "DTSTART", first, hours.start);
        local(&mut lines, "DTEND", first, hours.end);
        if first < last {
            let (rule, weekly) = recurrence(dates);
            lines.put("RRULE", &rule);
            for date in weekly.into_iter().filter(|date| dates.binary_search(date).is_err()) {
                local(&mut lines, "EXDATE", date, hours.start);
            }
        }
        let title = wording::title(event);
        // A group's calendar has several sections of one class.
        let kind = dotted(&[&event.kind, if event.is_section() { wording::code(event) } else { "" }]);
        lines.text("SUMMARY", &if kind.is_empty() { title.to_owned() } else { format!("{title} ({kind})") });
        let rooms = project.timetable[id].rooms().map(|room| match &project.rooms[room] {
            room if room.building.is_empty() => room.name.clone(),
            room => format!("{}, {}", room.name, room.building),
        });
        if project.timetable[id].room.is_some() {
            lines.text("LOCATION", &rooms.collect::<Vec<_>>().join("; "));
        }
        let listed = |what: &str, names: Vec<&str>| {
            if names.is_empty() { String::new() } else { format!("{what}: {}", names.join(", ")) }
        };
        let facts = [
            dotted(&[&event.name, &wording::weeks(project.weeks_of(id))]),
            listed("Staff", project.staff_of(id).map(|it| &*project.staff[it].name).collect()),
            listed(
                "Groups",
                event.groups.iter().filter(|_| !event.is_section()).map(|&it| &*project.groups[it].name).collect(),
            ),
            event.note.clone(),
        ];
        lines.text("DESCRIPTION", &facts.into_iter().filter(|it| !it.is_empty()).collect::<Vec<_>>().join("\n"));
        lines.put("END", "VEVENT");
        Some(lines)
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

/// The same wherever the event moves, so that importing again updates it. Another term's namesake gets another.
fn uid(term_start: Date, event: &str) -> String {
    format!("{}-{}@horarium", Stamp::of(event.as_bytes()), term_start.strftime("%Y%m%d"))
}

#[cfg(test)]
mod tests {
    #[test]
    fn uids_never_change() {
        assert_eq!(super::uid(jiff::civil::date(2027, 3, 15), "a"), "af63dc4c8601ec8c-20270315@horarium");
    }
}
