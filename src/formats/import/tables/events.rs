//! From classes to weekly events, each with its weeks, its length and its place.

use std::collections::{BTreeSet, HashMap};
use std::hash::Hash;

use jiff::civil::{Date, Weekday};

use super::super::draft::Draft;
use super::super::rows::Rows;
use super::calendar::Calendar;
use super::classes::{self, Class};
use super::lookup::Lookup;
use super::times::Times;
use super::weekly::Weekly;
use super::{naming, week};
use crate::formats::FormatError;
use crate::model::{Clock, Period, Week, Weeks, bounds, count, list};
use crate::schema::{Fault, Names, Origin, PeriodRecord, RoomRecord, RoomsRecord, TableKind, distinct};

/// Returns the week that the events have been fitted to.
pub fn read<'a>(
    draft: &mut Draft<'a>,
    sheets: &[&Rows<'a>],
    mut week: Week,
    may_propose: bool,
) -> Result<Week, FormatError> {
    let mut events = Vec::new();
    for rows in sheets {
        for mut class in classes::read(draft, rows, &week)? {
            let meetings = std::mem::take(&mut class.meetings);
            if events.len() > 20 * bounds::EVENTS {
                return Err(Fault::too_many(bounds::EVENTS, "events").at(class.origin).into());
            }
            events.extend(meetings.into_iter().map(|meeting| Weekly { class: class.clone(), meeting }));
        }
    }
    let Some(first) = sheets.first() else { return Ok(week) };
    let times = Times::new(first, &week);
    let named: BTreeSet<&str> = events.iter().map(|it| it.meeting.day.as_str()).collect();
    let weekdays: HashMap<String, Weekday> =
        named.iter().filter_map(|&it| Some((it.to_owned(), times.weekday(it)?))).collect();
    let days: Vec<Weekday> = weekdays.values().copied().collect();

    events = give_weeks(draft, events, &weekdays, first.origin());
    let hours: BTreeSet<Period> = events.iter().filter(|it| !it.is_exact()).filter_map(|it| it.hours(60)).collect();
    if may_propose && !hours.is_empty() {
        week = week::propose(&days, &hours);
        adopt_week(draft, &week, first.origin());
    }
    let mut rooms = Rooms::new(draft);
    let listed = rooms.names.names().to_vec();
    let guesses = Names::new("room", &listed);
    events.retain_mut(|it| {
        let fitted = it.fit(draft, &week).and_then(|()| rooms.seat(draft, it, &guesses));
        let left_out = fitted.map_err(|fault| draft.leave_out(it.class.origin, fault));
        left_out.inspect_err(|()| _ = draft.unread.insert((TableKind::Events, it.class.event.name.clone()))).is_ok()
    });
    rooms.report(draft, &events);
    naming::add_events(draft, events, week.days.len());
    Ok(week)
}

fn adopt_week<'a>(draft: &mut Draft<'a>, week: &Week, origin: Origin<'a>) {
    let periods = PeriodRecord::all(week);
    draft.origins.insert(TableKind::Periods, vec![origin; periods.len()]);
    draft.records.periods = periods;
    let (first, last) = (&week.days[0], &week.days[week.days.len() - 1]);
    let message = format!(
        "the week was taken from the times of the classes: {} to {}, with {} from {} to {}",
        first.name,
        last.name,
        count(first.periods.len() as i64, "period"),
        first.periods[0].start,
        first.periods[first.periods.len() - 1].end
    );
    draft.note(origin, message, "To have another, add a table of periods");
}

/// Turns dates into weeks. The dated meetings of a class at one weekday and time become one event.
fn give_weeks<'r, 'a>(
    draft: &mut Draft<'a>,
    events: Vec<Weekly<'r, 'a>>,
    weekdays: &HashMap<String, Weekday>,
    origin: Origin<'a>,
) -> Vec<Weekly<'r, 'a>> {
    let dates = events
        .iter()
        .flat_map(|it| it.class.date.into_iter().chain(it.class.runs.into_iter().flat_map(<[Date; 2]>::from)));
    let first_day = week::first_day(&weekdays.values().copied().collect::<Vec<_>>());
    let calendar = Calendar::new(draft, dates.collect(), first_day, origin);
    let spans = |weeks: &[u32]| {
        let listed = weeks.iter().map(u32::to_string).collect::<Vec<_>>().join(";");
        listed.parse::<Weeks>().unwrap_or_default().to_string()
    };

    let mut series: Vec<(Vec<Weekly>, Vec<u32>)> = Vec::new();
    let mut of_key: HashMap<_, Vec<usize>> = HashMap::new();
    for mut it in events {
        let (class, meeting) = (&mut it.class, &it.meeting);
        if let Some((first, last)) = class.runs.filter(|_| class.event.weeks.is_empty()) {
            match calendar.weeks_between(first, last, weekdays.get(&meeting.day).copied()) {
                Ok(weeks) => class.event.weeks = spans(&weeks),
                Err(fault) => {
                    draft.unread.insert((TableKind::Events, class.event.name.clone()));
                    draft.leave_out(class.origin, fault);
                    continue;
                }
            }
        }
        let week = match class.date.map(|date| calendar.week(date)) {
            None => {
                series.push((vec![it], Vec::new()));
                continue;
            }
            Some(Err(fault)) => {
                draft.leave_out(class.origin, fault);
                continue;
            }
            Some(Ok(week)) => week,
        };
        let groups: BTreeSet<String> = class.event.groups.iter().cloned().collect();
        let key = (
            class.event.name.clone(),
            class.event.kind.clone(),
            groups,
            meeting.day.clone(),
            meeting.start,
            meeting.end,
        );
        // Two rows for one date are classes that run side by side, unless they say the very same.
        let alike = of_key.entry(key).or_default();
        let is_same = |other: &Weekly| {
            other.class.date == class.date && other.meeting == *meeting && other.class.event == class.event
        };
        if alike.iter().any(|&index| series[index].0.iter().any(is_same)) {
            draft.note(class.origin, "this row repeats an earlier one, and was read once", "Delete it");
            continue;
        }
        let open = alike.iter().copied().filter(|&index| !series[index].1.contains(&week));
        let index = open
            .rev()
            .max_by_key(|&index| series[index].0[0].class.event.staff == class.event.staff)
            .unwrap_or(series.len());
        if index == series.len() {
            alike.push(index);
            series.push(Default::default());
        }
        series[index].0.push(it);
        series[index].1.push(week);
    }
    let join = |(mut dates, weeks): (Vec<Weekly<'r, 'a>>, Vec<u32>)| {
        let staff = distinct(dates.iter().flat_map(|it| it.class.event.staff.clone()).collect());
        let size = dates.iter().map(|it| it.class.event.size).max().flatten();
        let rooms: Vec<&String> = dates.iter().map(|it| &it.meeting.room).filter(|it| !it.is_empty()).collect();
        let room = commonest(rooms.iter().copied()).cloned().unwrap_or_default();
        let in_room = dates.iter().filter(|it| it.meeting.room == room);
        let features = commonest(in_room.map(|it| &it.class.event.features));
        let typical = dates.iter().position(|it| it.meeting.room == room && Some(&it.class.event.features) == features);
        let elsewhere = rooms.iter().filter(|&&it| *it != room).count();
        let mut it = dates.swap_remove(typical.unwrap_or(0));
        if elsewhere > 0 {
            let message = format!(
                "\"{}\" was put in {room}, though {elsewhere} of its {} meetings at this time are elsewhere",
                it.class.event.name,
                weeks.len()
            );
            draft.note(it.class.origin, message, "A weekly event has one room");
        }
        if !weeks.is_empty() {
            (it.class.event.staff, it.class.event.size, it.class.event.weeks) = (staff, size, spans(&weeks));
        }
        it
    };
    series.into_iter().map(join).collect()
}

/// Of several that are as common, the least, so that the order of the rows does not matter.
fn commonest<T: Ord + Hash>(items: impl Iterator<Item = T>) -> Option<T> {
    let mut counts = HashMap::new();
    items.for_each(|item| *counts.entry(item).or_insert(0) += 1);
    counts.into_iter().map(|(item, count)| (std::cmp::Reverse(count), item)).min().map(|(_, item)| item)
}

impl Weekly<'_, '_> {
    /// A clean table's times are those of the week's periods, or are wrong.
    fn is_exact(&self) -> bool {
        classes::is_exact(self.class.rows)
    }

    /// Where the row gives no end, a period lasts `period` minutes.
    fn hours(&self, period: u32) -> Option<Period> {
        let start = self.meeting.start.filter(|&start| start < Clock::DAY_END)?;
        let length = self.class.minutes.unwrap_or(period.saturating_mul(self.class.event.duration.unwrap_or(1)));
        let end = Clock(start.0 + length.clamp(1, 1440) as u16).min(Clock::DAY_END);
        Some(Period { start, end: self.meeting.end.unwrap_or(end) })
    }

    /// Gives the event its length in periods, and its time.
    fn fit(&mut self, draft: &mut Draft, week: &Week) -> Result<(), Fault> {
        if self.is_exact() || !self.class.event.pattern.is_empty() {
            self.class.event.duration.take_if(|periods| *periods == 1);
            return Ok(());
        }
        let (hours, meeting) = (self.hours(1), &self.meeting);
        let (origin, event) = (self.class.origin, &mut self.class.event);
        let has_length = meeting.end.is_some() || self.class.minutes.is_some();
        let minutes = self.class.minutes.or(hours.filter(|_| has_length).map(|it| (it.end.0 - it.start.0).into()));
        event.duration = event.duration.or(minutes.map(|minutes| week::periods_for(week, minutes)));
        let start = meeting.start.map(|it| it.to_string()).unwrap_or_default();
        if let Some(hours) = hours.filter(|_| !meeting.day.is_empty()) {
            let day = week.days.iter().find(|day| day.name == meeting.day);
            let when = format!("\"{}\" meets on {} at {start}", event.name, meeting.day);
            match day.and_then(|day| week::fit(day, hours)) {
                Some((first, periods)) => {
                    event.duration = if has_length { Some(periods as u32) } else { event.duration };
                    (event.place.day, event.place.start) = (meeting.day.clone(), first.to_string());
                    if first != hours.start {
                        draft.note(
                            origin,
                            format!("{when}, and was put in the period from {first}"),
                            "Check the periods",
                        );
                    }
                }
                None => draft.note(
                    origin,
                    format!("{when}, which is outside the week, so it has no time"),
                    "Add that period",
                ),
            }
        }
        event.duration = event.duration.filter(|&periods| periods != 1);
        Ok(())
    }
}

/// The rooms that classes name, and the features that they ask for.
struct Rooms {
    names: Lookup,
    features: Lookup,
    /// With no list of rooms, the classes' own are all that is known of them.
    are_implied: bool,
    added: usize,
}

impl Rooms {
    fn new(draft: &Draft) -> Rooms {
        let rooms = &draft.records.rooms;
        let is_listed = draft.origins.get(&TableKind::Rooms).is_some_and(|it| it.iter().any(|it| it.line.is_some()));
        Rooms {
            names: Lookup::of(rooms.iter().map(|it| &it.name)),
            features: Lookup::of(rooms.iter().flat_map(|it| &it.features)),
            are_implied: !is_listed && rooms.iter().all(|it| it.capacity.is_none()),
            added: 0,
        }
    }

    fn seat<'a>(&mut self, draft: &mut Draft<'a>, weekly: &mut Weekly<'_, 'a>, guesses: &Names) -> Result<(), Fault> {
        let is_exact = weekly.is_exact();
        let Weekly { class: Class { event, origin, building, pinned, .. }, meeting } = weekly;
        event.features = event.features.drain(..).map(|it| self.features.spell(it)).collect();
        let mut find = |name: &str, features: &[String]| {
            let in_building = [" ", "-", ""].map(|joint| format!("{building}{joint}{name}"));
            let known = in_building.iter().filter(|_| !building.is_empty()).map(String::as_str).chain([name]);
            let index = known.into_iter().find_map(|name| self.names.position(name));
            if !self.are_implied {
                return index.map(|index| self.names.names()[index].clone());
            }
            let index = index.unwrap_or_else(|| {
                let is_number = name.starts_with(|it: char| it.is_ascii_digit()) && !building.is_empty();
                let name = if is_number { &in_building[0] } else { name };
                self.names.add(name);
                self.added += 1;
                let room = RoomRecord { name: name.to_owned(), building: building.clone(), ..RoomRecord::default() };
                draft.from(TableKind::Rooms, *origin).rooms.push(room);
                draft.records.rooms.len() - 1
            });
            let room = &mut draft.records.rooms[index];
            room.features = distinct([&room.features, features].concat());
            Some(room.name.clone())
        };
        if let RoomsRecord::OneOf(rooms) = &mut event.rooms {
            *rooms = rooms.iter().map(|name| find(name, &event.features).unwrap_or_else(|| name.clone())).collect();
        }
        if !meeting.room.is_empty() {
            match find(&meeting.room, &event.features) {
                Some(room) => event.place.room = room,
                None if is_exact => event.place.room = meeting.room.clone(),
                None => {
                    let remedy = guesses.remedy(&meeting.room, "add it to the rooms");
                    let message = format!("there is no room \"{}\", so \"{}\" has none yet", meeting.room, event.name);
                    draft.note(*origin, message, remedy);
                }
            }
        }
        event.pin = event.place.part(*pinned);
        Ok(())
    }

    fn report(&self, draft: &mut Draft, events: &[Weekly]) {
        let Some(first) = events.first() else { return };
        if self.added > 0 {
            let message =
                format!("{} named by the classes had no row, so any event fits", count(self.added as i64, "room"));
            draft.note(first.class.rows.origin(), message, "Import a list of the rooms, with their seats");
        }
        let mut lacking: HashMap<&String, Vec<&Weekly>> = HashMap::new();
        for it in events.iter().filter(|it| !self.are_implied && !it.is_exact()) {
            let unknown = it.class.event.features.iter().filter(|feature| self.features.find(feature).is_none());
            unknown.for_each(|feature| lacking.entry(feature).or_default().push(it));
        }
        let guesses = Names::new("feature", self.features.names());
        for (feature, events) in lacking {
            let names = list(distinct(events.iter().map(|it| it.class.event.name.as_str()).collect()));
            let remedy = guesses.remedy(feature, "give it to a room");
            draft.note(
                events[0].class.origin,
                format!("no room has \"{feature}\", which is needed by {names}"),
                remedy,
            );
        }
    }
}
