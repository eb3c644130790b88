//! The columns of events and of courses that do more than their declaration says.

use super::cell::{self, Checked, joined, names, optional, refuse, shown};
use super::column::Column;
use super::patterns;
use super::row::Row;
use crate::document::placing;
use crate::formats::import::spelling;
use crate::model::{
    Clock, Days, Event, Length, PatternId, PatternTime, Pin, Place, Project, RoomChoice, RoomId, Slot, Start, Weeks,
    bounds, sorted,
};
use crate::schema::TableKind::{Courses, Events, Patterns, Rooms, Staff};
use crate::schema::{PINS, weeks_cell};

pub fn events() -> Vec<Column> {
    let own = |key| Column::declared(Events, key);
    let own = vec![
        own("duration").get(|p, r| {
            let event = event(p, r);
            shown(Some(event.duration).filter(|&periods| periods > 1 || event.length() == Length::Periods(1)))
        }),
        own("pattern").set(set_pattern),
        own("rooms")
            .get(|p, r| match &event(p, r).rooms {
                RoomChoice::Any => "".into(),
                RoomChoice::NoRoom => "none".into(),
                RoomChoice::Optional => "optional".into(),
                RoomChoice::OneOf(rooms) if rooms.is_empty() => "(no room allowed)".into(),
                RoomChoice::OneOf(rooms) => joined(rooms.iter().map(|&it| &p.rooms[it].name)),
            })
            .among(|p| [names(p, Rooms), cell::owned(&["any", "none", "optional"])].concat())
            .set(allow_rooms),
        own("day").list(false).suggesting(patterns::day_sets).set(set_day),
        own("start").suggesting(patterns::starts).set(set_start),
        own("end")
            .help("When it ends. Where rows of its pattern differ only in that, type the end of the one that is meant.")
            .get(|p, r| shown(p.time_of(r.id()).map(|time| time.hours.end)))
            .set(set_end),
        own("row_weeks").set(set_row_weeks),
        own("room").set(set_room),
        own("chosen_teacher").set(set_teacher),
        own("pinned").set(set_pin),
    ];
    Column::all(Events, &[], own)
}

pub fn courses() -> Vec<Column> {
    let events = Column::new("Events", 44, "Its events. Name the course in an event's row to add one.", |p, r| {
        joined(p.events.iter().filter(|it| it.course == Some(r.id())).map(|it| &it.name))
    });
    let days =
        Column::declared(Courses, "min_days").get(|p, r| shown(Some(p.courses[r.id()].min_days).filter(|&it| it > 0)));
    Column::all(Courses, &["course", "title", "department"], vec![days, events])
}

fn event<'a>(project: &'a Project, row: &Row) -> &'a Event {
    &project.events[row.id()]
}

fn place(project: &Project, row: &Row) -> Place {
    project.timetable[row.id()]
}

fn set_time(project: &mut Project, row: &Row, time: Option<Start>) -> Checked {
    placing::place(project, row.id(), Place { time, ..place(project, row) });
    Ok(())
}

/// The event keeps its time, and its pin, where it can start on the same days at the same time.
fn set_pattern(project: &mut Project, row: &mut Row, text: &str) -> Checked {
    let pattern: Option<PatternId> = optional(text, |name| cell::find(project, Patterns, name))?;
    let carry_over = |start: Start| {
        let time = project.time(row.id(), start);
        match pattern {
            Some(pattern) => {
                let rows = project.patterns[pattern].rows.iter().map(|row| row.time);
                let rows = rows.filter(|it| (it.days, it.hours.start) == (time.days, time.hours.start));
                rows.min_by_key(|it| it.hours != time.hours).map(Start::Row)
            }
            None if time.days.count() > 1 => None,
            None => project.week.slot_at(time.days.first(), time.hours.start).map(Start::Period),
        }
    };
    let [time, pinned] = [place(project, row).time, event(project, row).pin.time].map(|it| carry_over(it?));
    project.events[row.id()].pattern = pattern;
    placing::retime(project, row.id(), time, pinned);
    Ok(())
}

fn allow_rooms(project: &mut Project, row: &mut Row, text: &str) -> Checked {
    let names = cell::items_among(text, || names(project, Rooms));
    let says = |word: &str| text.eq_ignore_ascii_case(word) && !cell::has(project, Rooms, text);
    project.events[row.id()].rooms = if names.is_empty() || says("any") {
        RoomChoice::Any
    } else if says("none") {
        project.timetable[row.id()] = place(project, row).in_rooms([]);
        project.events[row.id()].pin = Pin::to(event(project, row).pin.place().in_rooms([]));
        RoomChoice::NoRoom
    } else if says("optional") {
        RoomChoice::Optional
    } else {
        RoomChoice::OneOf(names.iter().map(|name| cell::find(project, Rooms, name)).collect::<Checked<_>>()?)
    };
    Ok(())
}

/// The rows of the event's pattern, if it has one.
fn rows_of(project: &Project, row: &Row) -> Option<Vec<PatternTime>> {
    Some(project.patterns[event(project, row).pattern?].rows.iter().map(|row| row.time).collect())
}

/// The event keeps its hour if the new days have it.
fn set_day(project: &mut Project, row: &mut Row, text: &str) -> Checked {
    let (was, week) = (project.time_of(row.id()).map(|time| time.hours), &project.week);
    let time = optional(text, |text| match (cell::days(project, text)?, rows_of(project, row)) {
        (days, Some(rows)) => {
            let away = |it: &PatternTime| {
                was.map(|was| {
                    (was.start.0.abs_diff(it.hours.start.0), was != it.hours, it.weeks != own_weeks(project, row))
                })
            };
            let nearest = rows.iter().copied().filter(|it| it.days == days).min_by_key(away);
            let sets = sorted(rows.iter().map(|it| it.days)).into_iter().map(|days| week.days_label(days));
            let message = format!("Its pattern has no row on {}", week.days_label(days));
            nearest.map_or_else(|| one_of(message, sets), |it| Ok(Start::Row(it)))
        }
        (days, None) if days.count() > 1 => {
            refuse("The event has no pattern, so it meets once a week", "Type one day, or give it a pattern first")
        }
        (days, None) => {
            let day = days.first();
            Ok(was.and_then(|was| week.slot_at(day, was.start)).unwrap_or(Slot { day, period: 0 }).into())
        }
    })?;
    set_time(project, row, time)
}

fn one_of<T>(message: String, choices: impl Iterator<Item = impl ToString>) -> Checked<T> {
    refuse(message, format!("Type one of: {}", choices.map(|it| it.to_string()).collect::<Vec<_>>().join(", ")))
}

/// The days that the event has, and the time that was typed.
fn typed_time(project: &Project, row: &Row, text: &str) -> Checked<(Days, Clock)> {
    match place(project, row).time {
        Some(start) => Ok((start.days(), cell::clock(text)?)),
        None => refuse("The event has no day", "Choose its day first"),
    }
}

fn set_start(project: &mut Project, row: &mut Row, text: &str) -> Checked {
    let time = optional(text, |text| {
        let ((days, start), week) = (typed_time(project, row, text)?, &project.week);
        let Some(mut rows) = rows_of(project, row) else {
            let starts = week.days[days.first()].periods.iter().map(|it| it.start);
            let message = format!("No period starts at {start} on {}", week.days_label(days));
            return week.slot_at(days.first(), start).map_or_else(|| one_of(message, starts), |it| Ok(it.into()));
        };
        rows.retain(|it| it.days == days);
        let length = project.time_of(row.id()).map(|time| time.hours.minutes());
        let found = rows
            .iter()
            .filter(|it| it.hours.start == start)
            .min_by_key(|it| (Some(it.hours.minutes()) != length, it.weeks != own_weeks(project, row)));
        let message = format!("Its pattern has no row at {start} on {}", week.days_label(days));
        let starts = sorted(rows.iter().map(|it| it.hours.start));
        found.map_or_else(|| one_of(message, starts.into_iter()), |&it| Ok(Start::Row(it)))
    })?;
    set_time(project, row, time)
}

fn set_end(project: &mut Project, row: &mut Row, text: &str) -> Checked {
    if text.is_empty() {
        return Ok(());
    }
    let (days, end) = typed_time(project, row, text)?;
    let Some(mut rows) = rows_of(project, row) else {
        return refuse("The end follows from the event's length", "Change its Periods or its Minutes");
    };
    let start = project.time_of(row.id()).map(|time| time.hours.start);
    rows.retain(|it| it.days == days && Some(it.hours.start) == start);
    match rows.iter().filter(|it| it.hours.end == end).min_by_key(|it| it.weeks != own_weeks(project, row)) {
        Some(&found) => set_time(project, row, Some(Start::Row(found))),
        None => refuse(format!("No such row of its pattern ends at {end}"), "Change the length in the Patterns table"),
    }
}

/// Those that the event's row has in the place of the event's.
fn own_weeks(project: &Project, row: &Row) -> Option<Weeks> {
    if let Some(Start::Row(time)) = place(project, row).time { time.weeks } else { None }
}

fn set_row_weeks(project: &mut Project, row: &mut Row, text: &str) -> Checked {
    if text.is_empty() {
        return Ok(());
    }
    let (Some(Start::Row(now)), Some(mut rows)) = (place(project, row).time, rows_of(project, row)) else {
        return refuse("The event has no row of a pattern", "Give it a day and a start first, or change its Weeks");
    };
    rows.retain(|it| (it.days, it.hours) == (now.days, now.hours));
    let weeks = |it: &PatternTime| it.weeks.unwrap_or(event(project, row).weeks);
    match rows.iter().find(|it| spelling::weeks(text).parse() == Ok(weeks(it))) {
        Some(&found) => set_time(project, row, Some(Start::Row(found))),
        None => one_of(
            format!("No row of its pattern at that time has the weeks {text}"),
            rows.iter().map(|it| weeks_cell(weeks(it))),
        ),
    }
}

fn set_teacher(project: &mut Project, row: &mut Row, text: &str) -> Checked {
    let (Some(teacher), it) = (optional(text, |name| cell::find(project, Staff, name))?, event(project, row)) else {
        project.timetable.chosen.set_teacher(row.id(), None);
        return Ok(());
    };
    if !it.staff_from.contains(&teacher) || it.staff.contains(&teacher) {
        return refuse(
            format!("{text} is not one to choose for this event"),
            "Add them under One teacher from, or under Staff",
        );
    }
    project.give_teacher(row.id(), teacher);
    Ok(())
}

fn set_room(project: &mut Project, row: &mut Row, text: &str) -> Checked {
    let is_one = cell::has(project, Rooms, text);
    let names = if is_one { vec![text.to_owned()] } else { cell::items_among(text, || names(project, Rooms)) };
    let rooms: Vec<RoomId> = names.iter().map(|name| cell::find(project, Rooms, name)).collect::<Checked<_>>()?;
    if rooms.len() > event(project, row).rooms_needed {
        let remedy = format!("Type fewer, or raise its Rooms needed, up to {}", bounds::ROOMS_AT_ONCE);
        return refuse("The event does not need so many rooms", remedy);
    }
    if !rooms.is_empty() && !event(project, row).may_have_room() {
        return refuse("The event meets without a room", "Clear its Allowed rooms first");
    }
    placing::place(project, row.id(), place(project, row).in_rooms(rooms));
    Ok(())
}

fn set_pin(project: &mut Project, row: &mut Row, text: &str) -> Checked {
    let (time, room) = optional(text, |text| cell::keyword("pin", text, &PINS))?.unwrap_or_default();
    let promised = event(project, row).pin.imposed_on(place(project, row));
    if time && promised.time.is_none() {
        return refuse("The event has no time to be pinned to", "Give it a day and a start first");
    }
    if room && promised.room.is_none() {
        return refuse("The event has no room to be pinned to", "Give it a room first, or pin only its time");
    }
    let pin = Pin::to(Place::new(promised.time.filter(|_| time), None).in_rooms(promised.rooms().filter(|_| room)));
    placing::pin(project, row.id(), pin);
    Ok(())
}
