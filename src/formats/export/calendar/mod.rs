//! iCalendar (RFC 5545): a weekly series an event, on all of its days, in local time.

mod earlier;
mod history;
mod item;
mod lines;
mod series;
mod term;
mod zone;

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::Path;

use jiff::Timestamp;
use jiff::tz::TimeZone;

pub use term::{Term, closed_dates, date};
pub use zone::{system_zone, zone};

use super::diary::Diary;
use super::singles::Singles;
use super::{By, Source, Whose};
use crate::formats::{FormatError, Problem};
use crate::model::{Calendar, EventId, Table, Version, bounds, list};
use item::{Item, visit_uid};
use lines::{Lines, stamp};
use series::Series;

/// The parts that all calendars of one export are put together from.
pub struct Calendars<'a> {
    series: Series<'a>,
    singles: Singles<'a>,
    zone: Lines,
    made: String,
    /// As they are without exceptions. One that never meets has no parts.
    events: Table<EventId, Item>,
    /// The publication to come, where there has been one before.
    now: Version,
    given: HashMap<Option<By>, history::Given>,
    pub warnings: Vec<Problem>,
}

impl<'a> Calendars<'a> {
    pub fn new(Source { file, project, options, .. }: Source<'a>) -> Result<Calendars<'a>, FormatError> {
        term::check(file, project)?;
        let mut warnings = Vec::new();
        let zone = options.zone.clone().or_else(system_zone).unwrap_or_else(|| {
            let message = "this computer's time zone is unknown, so the times are in UTC";
            warnings.push(Problem::new(file, None, message, "Name the zone, as in --zone Europe/London"));
            TimeZone::UTC
        });
        let series =
            Series { project, calendar: Calendar::of(project), zone_name: zone.iana_name().unwrap_or("Local").into() };
        let mondays = series.calendar.mondays();
        let (first, last) = (mondays[0].0, mondays[mondays.len() - 1].0);
        let now = if project.publications().is_empty() { Version::default() } else { project.next_publication() };
        let issues: HashMap<_, _> = now.entries.iter().map(|it| (&it.event, (it.uid.clone(), it.sequence))).collect();
        let item = |id: EventId| {
            let name = &project.events[id].name;
            let (uid, sequence) = issues.get(name).cloned().unwrap_or_else(|| (project.identity.uid(first, name), 0));
            Item { uid, sequence, parts: series.parts(id, &[]), ..Item::default() }
        };
        let events: Table<EventId, Item> = project.events.ids().map(item).collect();
        let singles = Singles::of(project);
        let made_up: HashSet<EventId> = singles.all.iter().map(|it| it.usual.event).collect();
        let is_dateless = |&id: &EventId| {
            project.timetable[id].time.is_some() && events[id].parts.is_empty() && !made_up.contains(&id)
        };
        let dateless: Vec<&str> =
            project.events.ids().filter(is_dateless).map(|id| &*project.events[id].name).collect();
        if !dateless.is_empty() {
            let message = format!("the term has no date for {}, which the calendars leave out", list(dateless));
            warnings.push(Problem::new(file, None, message, "Compare the events' weeks with the term's"));
        }
        let (made, zone) = (
            stamp(TimeZone::UTC.to_datetime(Timestamp::now())) + "Z",
            zone::definition(&zone, &series.zone_name, first, last),
        );
        Ok(Calendars { series, singles, zone, made, events, now, given: HashMap::new(), warnings })
    }

    fn given(&mut self, by: Option<By>) -> &history::Given {
        self.given.entry(by).or_insert_with(|| history::given(&self.series, &self.now, by))
    }

    /// Empty diaries for those who have had a calendar, and whom the project no longer has.
    pub fn departed(&mut self, by: By, present: &[Diary]) -> Vec<Diary<'a>> {
        let present: HashSet<&str> = present.iter().filter(|it| it.by == Some(by)).map(|it| &*it.name).collect();
        let is_person = |name: &str| by != By::Student || crate::schema::member_parts(name).is_none();
        let gone = self.given(Some(by)).keys().filter(|it| !present.contains(it.as_str()) && is_person(it));
        let diary = |name: &String| {
            let (about, events, shares) = Default::default();
            Diary { by: Some(by), whose: Whose::Everyone, name: name.clone().into(), about, events, shares }
        };
        gone.map(diary).collect()
    }

    /// `earlier` is the file that it replaces, if there is one.
    pub fn write(&mut self, diary: &Diary, earlier: Option<&Path>) -> String {
        let mut items = self.items(diary);
        let kept: HashSet<String> = items.iter().map(|it| it.uid.clone()).collect();
        let given = self.given(diary.by).get(if diary.by.is_some() { &*diary.name } else { "" });
        items.extend(given.into_iter().flat_map(|it| it.values()).filter(|it| !kept.contains(&it.uid)).cloned());
        let is_readable = |path: &&Path| path.metadata().is_ok_and(|it| it.is_file() && it.len() <= bounds::FILE_BYTES);
        if let Some(text) = earlier.filter(is_readable).and_then(|path| fs::read_to_string(path).ok()) {
            earlier::supersede(&text, &mut items, &self.series.calendar.mondays()[0].0.strftime("%Y%m%d").to_string());
        }
        let mut lines = Lines::default();
        lines.put("BEGIN", "VCALENDAR");
        lines.put("VERSION", "2.0");
        lines.put("PRODID", concat!("-//Horarium//Horarium ", env!("CARGO_PKG_VERSION"), "//EN"));
        lines.put("CALSCALE", "GREGORIAN");
        lines.text("X-WR-CALNAME", &diary.name);
        lines.put("X-WR-TIMEZONE", &self.series.zone_name);
        lines.append(&self.zone);
        items.iter().for_each(|it| it.write(&self.made, &mut lines));
        lines.put("END", "VCALENDAR");
        lines.into()
    }

    fn items(&self, diary: &Diary) -> Vec<Item> {
        let mut singles: HashMap<EventId, Vec<_>> = HashMap::new();
        let all = self.singles.of_diary(diary);
        all.iter().for_each(|&it| singles.entry(it.0.usual.event).or_default().push(it));
        let series = |&event: &EventId| match singles.remove(&event) {
            Some(singles) => Item { parts: self.series.parts(event, &singles), ..self.events[event].clone() },
            None => self.events[event].clone(),
        };
        let mut items: Vec<Item> = diary.events.iter().map(series).filter(|it| !it.parts.is_empty()).collect();
        for (single, held) in all.into_iter().filter(|it| singles.contains_key(&it.0.usual.event)) {
            let (own, parts) =
                (&self.events[single.usual.event], Vec::from_iter(held.map(|held| self.series.meeting(single, held))));
            items.push(Item {
                uid: visit_uid(&own.uid, single.exception.date),
                sequence: own.sequence,
                parts,
                ..Item::default()
            });
        }
        items
    }
}
