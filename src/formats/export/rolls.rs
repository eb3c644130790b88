//! Who is in which class, as plain lists: class by class, or student by student.

use std::borrow::Cow;

use super::Source;
use super::diary::{Diary, attendees, heads};
use crate::formats::Sheet;
use crate::model::{EventId, Person};

const ABOUT: [&str; 10] = ["event", "title", "course", "choice", "day", "start", "end", "room", "weeks", "staff"];

/// A row for each one in each class. A class that nobody attends has a row all the same.
pub fn classes(source: Source, events: impl IntoIterator<Item = EventId>) -> Sheet {
    let mut sheet = Sheet::new("class lists", "class lists", ABOUT.into_iter().chain(["student", "group"]));
    for event in events {
        let about = about(source, event);
        let mut rows: Vec<_> = attendees(source.attendance, event).map(|person| who(source, person)).collect();
        rows.resize(rows.len().max(1), Default::default());
        for who in &rows {
            sheet.push(&Vec::from_iter(about.iter().map(String::as_str).chain(who.iter().map(Cow::as_ref))));
        }
    }
    sheet
}

/// A row for each class, with how full it is.
pub fn summary(source: Source, events: impl IntoIterator<Item = EventId>) -> Sheet {
    let mut sheet = Sheet::new("class sizes", "class sizes", ABOUT.into_iter().chain(["size", "limit"]));
    for event in events {
        let limit = source.project.events[event].limit.map(|it| it.to_string()).unwrap_or_default();
        let cells =
            [&about(source, event)[..], &[heads(source.project, source.attendance, event).to_string(), limit]].concat();
        sheet.push(&Vec::from_iter(cells.iter().map(String::as_str)));
    }
    sheet
}

/// A row for each class of each student.
pub fn students(source: Source, diaries: &[Diary]) -> Sheet {
    let mut sheet = Sheet::new("student timetables", "student timetables", ["student"].into_iter().chain(ABOUT));
    let about: crate::model::Table<EventId, _> = source.project.events.ids().map(|it| about(source, it)).collect();
    for diary in diaries {
        for &event in &diary.events {
            sheet.push(&Vec::from_iter([&*diary.name].into_iter().chain(about[event].iter().map(String::as_str))));
        }
    }
    sheet
}

fn who(Source { project, .. }: Source<'_>, person: Person) -> [Cow<'_, str>; 2] {
    let student = person.learner().map(|_| project.name_of(person));
    [student, person.group().map(|group| project.name_of(Person::Group(group)))].map(Option::unwrap_or_default)
}

fn about(Source { project, .. }: Source, id: EventId) -> [String; 10] {
    let (event, time) = (&project.events[id], project.time_of(id));
    let (day, [start, end]) = time
        .map(|it| (project.week.days_cell(it.days), [it.hours.start, it.hours.end].map(|it| it.to_string())))
        .unwrap_or_default();
    [
        event.name.clone(),
        event.title.clone(),
        event.course.map(|it| project.courses[it].name.clone()).unwrap_or_default(),
        event.choice.clone(),
        day,
        start,
        end,
        project.room_names(project.timetable[id].rooms(), ";"),
        project.weeks_of(id).to_string(),
        Vec::from_iter(project.staff_of(id).map(|it| project.staff[it].name.as_str())).join(";"),
    ]
}
