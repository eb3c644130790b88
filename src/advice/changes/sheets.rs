//! The changes as lists to export.

use super::dates::DateChange;
use super::{Change, who_must_be_told};
use crate::formats::Sheet;
use crate::model::{Attendance, Entry, Project};
use crate::schema::weeks_cell;

/// A row for each change, and a row for each of those who must be told.
pub fn sheets(project: &Project, changes: &[Change]) -> [Sheet; 2] {
    let attendance = Attendance::of(project);
    let columns = "event title change old_day old_start old_end old_room day start end room staff groups students";
    // Changes of time and room alone need no further columns.
    let has_dates = changes.iter().any(|it| !it.dates.is_empty());
    let is_more = |it: &Change| {
        it.before.iter().chain(&it.after).any(|it| it.weeks.is_some())
            || it.weeks().is_some()
            || it.teachers().is_some()
            || !(it.joined().is_empty() && it.left().is_empty())
    };
    let has_more = project.has_choices() || has_dates || changes.iter().any(is_more);
    let more = "old_weeks weeks old_teacher teacher joined left"
        .split(' ')
        .filter(|_| has_more)
        .chain(has_dates.then_some("dates"));
    let mut list = Sheet::new("changes", "changes", columns.split(' ').chain(more));
    for change in changes {
        let sides = [&change.before, &change.after];
        let place = |entry: &Option<Entry>| match entry {
            Some(it) => [it.day.clone(), it.hours.start.to_string(), it.hours.end.to_string(), it.room.clone()],
            None => Default::default(),
        };
        let told = change.people(&attendance);
        let names = ["staff", "group", "student"].map(|wanted| {
            let people = told.iter().filter(|&&person| person.kind() == wanted);
            people.map(|&person| project.name_of(person)).collect::<Vec<_>>().join(";")
        });
        let title = change.event.map_or("", |event| &project.events[event].title);
        let cells = [
            &[change.name.clone(), title.to_owned(), change.kind()][..],
            &sides.map(place).concat(),
            &names,
            &change.weeks().map_or_else(
                || sides.map(|it| it.as_ref().and_then(|it| Some(it.weeks?.to_string())).unwrap_or_default()),
                |both| both.map(weeks_cell),
            ),
            &change.teachers().map_or_else(
                || sides.map(|it| it.as_ref().map(|it| it.teacher.clone()).unwrap_or_default()),
                |both| both.map(|it| it.join(";")),
            ),
            &[change.joined().join(";"), change.left().join(";")],
            &[change
                .after
                .iter()
                .flat_map(|it| DateChange::describe_all(&change.dates, it))
                .collect::<Vec<_>>()
                .join("; ")],
        ]
        .concat();
        list.push(&Vec::from_iter(cells.iter().map(String::as_str).take(list.header.len())));
    }
    let mut people = Sheet::new("who to tell", "who to tell", ["kind", "name", "event", "change"]);
    for (person, touched) in who_must_be_told(changes, &attendance) {
        for change in touched.into_iter().map(|index| &changes[index]) {
            people.push(&[person.kind(), &project.name_of(person), &change.name, &change.describe_to(person)]);
        }
    }
    [list, people]
}
