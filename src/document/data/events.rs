//! The columns of events and of courses.

use std::collections::BTreeSet;

use super::cell::{self, Checked, MOST_PERIODS, joined, names, optional, refuse, shown};
use super::{Column, Row, rooms};
use crate::document::placing;
use crate::formats::import::spelling;
use crate::model::{Event, EventId, Named, Place, Project, RoomChoice, Slot, bounds};

pub const EVENTS: &[Column] = &[
    Column::new("Event", 16, "A name of its own for one weekly meeting, such as LAW101-L1.", |p, r| {
        (&event(p, r).name).into()
    })
    .set(|p, r, text| {
        let old = cell::rename(&mut p.events, r.id(), text)?;
        p.rename_in_versions(Named::Event, &old, text);
        Ok(())
    }),
    Column::new("Title", 24, "What timetables call the event.", |p, r| (&event(p, r).title).into())
        .set(|p, r, text| change(p, r, |it| it.title = text.into())),
    Column::new("Course", 12, "The course's code. A new one is added.", |p, r| {
        event(p, r).course.map_or("", |it| &p.courses[it].name).into()
    })
    .suggesting(|p| names(&p.courses))
    .set(|p, r, text| {
        let course = optional(text, |name| cell::find_or_add(&mut p.courses, name))?;
        change(p, r, |it| it.course = course)
    }),
    Column::new("Type", 11, "Lecture, lab and so on.", |p, r| (&event(p, r).kind).into())
        .suggesting(|p| {
            let kinds: BTreeSet<&String> = p.events.iter().map(|it| &it.kind).filter(|it| !it.is_empty()).collect();
            kinds.into_iter().cloned().collect()
        })
        .set(|p, r, text| change(p, r, |it| it.kind = text.into())),
    Column::new("Periods", 9, "How many consecutive periods it lasts.", |p, r| shown(Some(event(p, r).duration)))
        .number()
        .set(|p, r, text| {
            let periods = optional(text, |text| cell::number("duration", text, 1..=bounds::PERIODS_A_DAY as u32))?;
            change(p, r, |it| it.duration = periods.unwrap_or(1) as usize)
        }),
    Column::new("Size", 7, "The seats it needs. Blank counts its students and its groups.", |p, r| {
        shown(event(p, r).size)
    })
    .number()
    .if_blank("auto")
    .set(|p, r, text| cell::headcount("size", text).and_then(|size| change(p, r, |it| it.size = size))),
    Column::new("Staff", 20, "Who teaches it, with ; between names. A new name is added to the staff.", |p, r| {
        joined(event(p, r).staff.iter().map(|&it| &p.staff[it].name))
    })
    .list()
    .suggesting(|p| names(&p.staff))
    .set(|p, r, text| {
        let staff = cell::items(text).map(|name| cell::find_or_add(&mut p.staff, name)).collect::<Checked<_>>()?;
        change(p, r, |it| it.staff = staff)
    }),
    Column::new("Groups", 18, "The groups that attend, with ; between them. A new one is added.", |p, r| {
        joined(event(p, r).groups.iter().map(|&it| &p.groups[it].name))
    })
    .list()
    .suggesting(|p| names(&p.groups))
    .set(|p, r, text| {
        let groups = cell::items(text).map(|name| cell::find_or_add(&mut p.groups, name)).collect::<Checked<_>>()?;
        change(p, r, |it| it.groups = groups)
    }),
    Column::new("Features", 14, "What its room must have, with ; between features.", |p, r| {
        joined(&event(p, r).features)
    })
    .list()
    .suggesting(rooms::features)
    .set(|p, r, text| change(p, r, |it| it.features = cell::items(text).map(Into::into).collect())),
    Column::new("Allowed rooms", 17, "The only rooms it may use, with ; between them, or none for no room.", |p, r| {
        match &event(p, r).rooms {
            RoomChoice::Any => "".into(),
            RoomChoice::NoRoom => "none".into(),
            RoomChoice::OneOf(rooms) if rooms.is_empty() => "(no room allowed)".into(),
            RoomChoice::OneOf(rooms) => joined(rooms.iter().map(|&it| &p.rooms[it].name)),
        }
    })
    .list()
    .if_blank("any")
    .among(|p| [names(&p.rooms), cell::owned(&["any", "none"])].concat())
    .set(allow_rooms),
    Column::new("Weeks", 9, "The teaching weeks in which it meets: odd, even, or spans such as 1-6;9.", |p, r| {
        shown(Some(event(p, r).weeks))
    })
    .if_blank("all")
    .suggesting(|_| cell::owned(&["all", "odd", "even"]))
    .set(|p, r, text| match spelling::weeks(text).parse() {
        Ok(weeks) => change(p, r, |it| it.weeks = weeks),
        Err(why) => refuse(why, "Type odd, even, or spans such as 1-6;9"),
    }),
    Column::new("Day", 8, "Its day in the timetable. Leave it blank for Solve to choose.", |p, r| {
        place(p, r).time.map_or("", |slot| &p.week.days[slot.as_period().day].name).into()
    })
    .day()
    .place()
    .set(set_day),
    Column::new("Start", 8, "When it starts: the start of one of its day's periods.", |p, r| {
        shown(place(p, r).time.map(|slot| p.week.start_of(slot.as_period())))
    })
    .suggesting(starts)
    .place()
    .set(set_start),
    Column::new("Room", 15, "Its room in the timetable.", |p, r| {
        place(p, r).room.map_or("", |room| &p.rooms[room].name).into()
    })
    .among(|p| names(&p.rooms))
    .place()
    .set(set_room),
    Column::new("Pinned", 9, "What Solve may not change: time, room or both.", |p, r| event(p, r).pin.key().into())
        .among(|_| cell::owned(&["time", "room", "both"]))
        .place()
        .set(set_pin),
    Column::new("Note", 28, "Anything that you want to remember.", |p, r| (&event(p, r).note).into())
        .set(|p, r, text| change(p, r, |it| it.note = text.into())),
];

pub const COURSES: &[Column] = &[
    Column::new("Course", 20, "The course's code.", |p, r| (&p.courses[r.id()].name).into())
        .set(|p, r, text| cell::rename(&mut p.courses, r.id(), text).map(drop)),
    Column::new("Fewest days", 14, "The fewest days that its events should be spread over.", |p, r| {
        shown(Some(p.courses[r.id()].min_days).filter(|&days| days > 0))
    })
    .number()
    .set(|p, r, text| {
        let days = optional(text, |text| cell::number("number of days", text, 0..=MOST_PERIODS))?;
        p.courses[r.id()].min_days = days.unwrap_or(0);
        Ok(())
    }),
    Column::new("Events", 44, "Its events. Name the course in an event's row to add one.", |p, r| {
        joined(p.events.iter().filter(|it| it.course == Some(r.id())).map(|it| &it.name))
    }),
];

pub fn add(project: &mut Project, name: &str) -> Checked<EventId> {
    let name = cell::new_name("event", name, cell::lookup(&project.events, name).is_some())?;
    Ok(project.add_event(Event::named(name)))
}

/// The times at which a period starts on any day.
pub fn starts(project: &Project) -> Vec<String> {
    let starts: BTreeSet<_> = project.week.slots().map(|slot| project.week.start_of(slot)).collect();
    starts.iter().map(ToString::to_string).collect()
}

fn event<'a>(project: &'a Project, row: &Row) -> &'a Event {
    &project.events[row.id()]
}

fn place(project: &Project, row: &Row) -> Place {
    project.timetable[row.id()]
}

fn change(project: &mut Project, row: &Row, change: impl FnOnce(&mut Event)) -> Checked {
    change(&mut project.events[row.id()]);
    Ok(())
}

fn allow_rooms(project: &mut Project, row: &mut Row, text: &str) -> Checked {
    let names: Vec<&str> = cell::items(text).collect();
    let is_no_room = cell::lookup(&project.rooms, text).is_none();
    let says = |word: &str| is_no_room && text.eq_ignore_ascii_case(word);
    let rooms = if names.is_empty() || says("any") {
        RoomChoice::Any
    } else if says("none") {
        project.timetable[row.id()].room = None;
        project.events[row.id()].pin.room = None;
        RoomChoice::NoRoom
    } else {
        RoomChoice::OneOf(names.iter().map(|name| cell::find(&project.rooms, name)).collect::<Checked<_>>()?)
    };
    change(project, row, |it| it.rooms = rooms)
}

/// The event keeps its hour if the new day has it.
fn set_day(project: &mut Project, row: &mut Row, text: &str) -> Checked {
    let (was, week) = (place(project, row), &project.week);
    let time = optional(text, |name| cell::day(project, name))?.map(|day| {
        was.time.and_then(|slot| week.slot_at(day, week.start_of(slot.as_period()))).unwrap_or(Slot { day, period: 0 })
    });
    placing::place(project, row.id(), Place { time: time.map(crate::model::Start::Period), ..was });
    Ok(())
}

fn set_start(project: &mut Project, row: &mut Row, text: &str) -> Checked {
    let was = place(project, row);
    let time = optional(text, |text| {
        let Some(Slot { day, .. }) = was.time.map(crate::model::Start::as_period) else {
            return refuse("The event has no day", "Choose its day first");
        };
        let (start, named) = (cell::clock(text)?, &project.week.days[day]);
        project.week.slot_at(day, start).map(Ok).unwrap_or_else(|| {
            let starts: Vec<String> = named.periods.iter().map(|it| it.start.to_string()).collect();
            refuse(
                format!("No period starts at {start} on {}", named.name),
                format!("Type one of: {}", starts.join(", ")),
            )
        })
    })?;
    placing::place(project, row.id(), Place { time: time.map(crate::model::Start::Period), ..was });
    Ok(())
}

fn set_room(project: &mut Project, row: &mut Row, text: &str) -> Checked {
    let room = optional(text, |name| cell::find(&project.rooms, name))?;
    if room.is_some() && !event(project, row).needs_room() {
        return refuse("The event meets without a room", "Clear its Allowed rooms first");
    }
    placing::place(project, row.id(), Place { room, ..place(project, row) });
    Ok(())
}

fn set_pin(project: &mut Project, row: &mut Row, text: &str) -> Checked {
    let words = [("time", (true, false)), ("room", (false, true)), ("both", (true, true))];
    let (time, room) = optional(text, |text| cell::keyword("pin", text, &words))?.unwrap_or_default();
    let mut pin = event(project, row).pin;
    let promised = pin.imposed_on(place(project, row));
    if time && promised.time.is_none() {
        return refuse("The event has no time to be pinned to", "Give it a day and a start first");
    }
    if room && promised.room.is_none() {
        return refuse("The event has no room to be pinned to", "Give it a room first, or pin only its time");
    }
    (pin.time, pin.room) = (promised.time.filter(|_| time), promised.room.filter(|_| room));
    placing::pin(project, row.id(), pin);
    Ok(())
}
