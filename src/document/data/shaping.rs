//! Events as they are drawn, stretched and split on the grid.

use super::cell::{self, Checked, counted, refuse};
use super::duplicating::{self, FreeNames};
use super::row::Row;
use super::sheet::Sheet;
use crate::advice::moves::{Adviser, Target};
use crate::document::placing;
use crate::model::{
    Attendance, Clock, Event, EventId, Id, Length, Period, Person, Pin, Place, Project, Slot, Start, Subject,
};
use crate::rules::Who;
use crate::schema::TableKind::Events;

/// An event in minutes is stretched and split in steps of so many.
const STEP: u16 = 5;

/// Adds an event for those in view. Without a room among them, it gets the best that is free.
pub fn draw(project: &mut Project, start: Slot, periods: usize, whose: &[Who]) -> Row {
    let (mut event, mut room) = (Event { duration: periods, ..Event::named("") }, None);
    for &who in whose {
        match who {
            Who::Room(id) => room = Some(id),
            Who::Course(course) => event.course = Some(course),
            Who::Person(Person::Staff(staff)) => event.staff.push(staff),
            Who::Person(Person::Group(group)) => event.groups.push(group),
            Who::Person(Person::Member(member)) => event.groups.push(member.group),
            Who::Person(Person::Student(student)) => {
                project.students[student].events.push(Id::new(project.events.len()))
            }
        }
    }
    event.groups = crate::model::sorted(event.groups);
    let stem = event.course.map_or("New class".to_owned(), |course| format!("{} class", project.courses[course].name));
    event.name = FreeNames::among(cell::names(project, Events)).after(&format!("{} 0", stem.replace(';', ",")));
    let (id, time) = (project.add_event(event), start.into());
    let best = || Adviser::new(project, &Attendance::of(project)).hint(id, Target { time, room: None }).to.room;
    project.timetable[id] = Place::new(Some(time), room.or_else(best));
    Row::At(id.index())
}

/// The hours nearest to those that a placed event could be stretched to.
pub fn stretched(project: &Project, id: EventId, wanted: Period) -> Option<Period> {
    let ((length, start), mut event) = (fitted(project, id, wanted)?, project.events[id].clone());
    set_length(&mut event, length);
    Some(match start {
        Start::Period(slot) => project.hours_from(&event, slot),
        Start::Row(row) => row.hours,
    })
}

fn fitted(project: &Project, id: EventId, wanted: Period) -> Option<(Length, Start)> {
    let away = |a: Clock, b: Clock| a.0.abs_diff(b.0);
    let (event, now) = (&project.events[id], project.timetable[id].time?);
    if let Length::Pattern(pattern) = event.length() {
        let rows = project.patterns[pattern].rows.iter().map(|row| row.time).filter(|it| it.days == now.days());
        let distance = |it: Period| away(it.start, wanted.start) + away(it.end, wanted.end);
        let row = rows.min_by_key(|&it| (distance(it.hours), Start::Row(it) != now))?;
        return Some((event.length(), Start::Row(row)));
    }
    let day = now.days().first();
    let periods = &project.week.days[day].periods;
    let starts = (0..periods.len()).filter(|&at| at == 0 || periods[at].start < wanted.end);
    let first = starts.min_by_key(|&at| away(periods[at].start, wanted.start))?;
    let length = match event.length() {
        Length::Minutes(_) => {
            let minutes = wanted.end.min(periods.last()?.end).0.saturating_sub(periods[first].start.0);
            Length::Minutes(((minutes + STEP / 2) / STEP * STEP).max(STEP))
        }
        _ => {
            Length::Periods(1 + (0..periods.len() - first).min_by_key(|&at| away(periods[first + at].end, wanted.end))?)
        }
    };
    Some((length, Slot { day, period: first }.into()))
}

pub fn resize(project: &mut Project, id: EventId, hours: Period) -> Checked {
    let Some((length, start)) = fitted(project, id, hours) else {
        return refuse("The event has no time", "Place it first");
    };
    set_length(&mut project.events[id], length);
    placing::place(project, id, Place { time: Some(start), ..project.timetable[id] });
    Ok(())
}

fn set_length(event: &mut Event, length: Length) {
    match length {
        Length::Periods(periods) => event.duration = periods,
        Length::Minutes(minutes) => event.minutes = Some(minutes),
        Length::Pattern(_) => {}
    }
}

/// The two lengths that an event is split into.
pub fn halves(event: &Event) -> Checked<[Length; 2]> {
    match event.length() {
        _ if event.is_section() => refuse("A student attends only one section", "Duplicate it, to have another"),
        Length::Periods(all @ 2..) => Ok([all.div_ceil(2), all / 2].map(Length::Periods)),
        Length::Minutes(all) if all >= 2 * STEP => {
            let second = all / 2 / STEP * STEP;
            Ok([all - second, second].map(Length::Minutes))
        }
        Length::Pattern(_) => refuse("Its pattern says how it meets", "Give it another pattern"),
        _ => refuse("It is too short to split", "Duplicate it, to have another meeting"),
    }
}

/// The second half is a new event that follows the first. Returns its row, and what does not pass on to it.
pub fn split(project: &mut Project, id: EventId) -> Checked<(Row, Vec<String>)> {
    let [first, second] = halves(&project.events[id])?;
    let row = duplicating::duplicate(project, Sheet::Table(Events), &[Row::At(id.index())])?.swap_remove(0);
    let (half, place, pin): (EventId, _, _) = (row.id(), project.timetable[id], project.events[id].pin);
    set_length(&mut project.events[id], first);
    set_length(&mut project.events[half], second);
    let time = project.time_of(id).and_then(|time| {
        let day = time.days.first();
        let period = project.week.days[day].periods.iter().position(|it| it.start >= time.hours.end)?;
        Some(Slot { day, period }.into())
    });
    project.timetable[half] = if time.is_some() { Place { time, ..place } } else { Place::default() };
    placing::pin(project, half, Pin { time: pin.time.and(time), ..pin });
    project.timetable.chosen.set_teacher(half, project.timetable.chosen.teachers.get(&id).copied());

    let (whole, subject) = (Subject::Event(id), Subject::Event(half));
    let times: Vec<_> = project.unavailable.iter().filter(|it| it.subject == whole).copied().collect();
    times.into_iter().for_each(|it| _ = project.unavailable.push(crate::model::Unavailable { subject, ..it }));
    let venues: Vec<_> = project.venues.iter().filter(|it| it.subject == whole).cloned().collect();
    venues.into_iter().for_each(|it| _ = project.venues.push(crate::model::Venue { subject, ..it }));

    let links = project.links.iter().filter(|row| row.subjects().any(|it| it == whole)).count();
    let dates = project.exceptions.iter().filter(|it| it.event == id).count();
    let kept = [(links, "link", "links"), (dates, "exception", "exceptions")].into_iter().filter(|it| it.0 > 0);
    Ok((
        row,
        kept.map(|(number, one, many)| format!("Only the first half keeps its {}.", counted(number, one, many)))
            .collect(),
    ))
}
