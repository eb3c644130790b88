//! The changes as lists to export.

use super::{Change, who_must_be_told};
use crate::formats::Sheet;
use crate::model::{Attendance, Entry, Person, Project};

/// A row for each change, and a row for each of those who must be told.
pub fn sheets(project: &Project, changes: &[Change]) -> [Sheet; 2] {
    let attendance = Attendance::of(project);
    let columns = "event title change old_day old_start old_end old_room day start end room staff groups students";
    let mut list = Sheet::new("changes", "changes", columns.split(' '));
    for change in changes {
        let place = |entry: &Option<Entry>| match entry {
            Some(it) => [it.day.clone(), it.hours.start.to_string(), it.hours.end.to_string(), it.room.clone()],
            None => Default::default(),
        };
        let names = ["staff", "group", "student"].map(|wanted| {
            let people = change.people(&attendance).iter().filter(|&&person| kind(person) == wanted);
            people.map(|&person| project.name_of(person)).collect::<Vec<_>>().join(";")
        });
        let title = change.event.map_or("", |event| &project.events[event].title);
        let cells = [place(&change.before), place(&change.after)].concat();
        let cells: Vec<&str> = [&change.name, title, change.kind()]
            .into_iter()
            .chain(cells.iter().chain(&names).map(String::as_str))
            .collect();
        list.push(&cells);
    }
    let mut people = Sheet::new("who to tell", "who to tell", ["kind", "name", "event", "change"]);
    for (person, touched) in who_must_be_told(changes, &attendance) {
        for change in touched.into_iter().map(|index| &changes[index]) {
            people.push(&[kind(person), &project.name_of(person), &change.name, &change.describe()]);
        }
    }
    [list, people]
}

fn kind(person: Person) -> &'static str {
    match person {
        Person::Staff(_) => "staff",
        Person::Group(_) => "group",
        Person::Member(_) | Person::Student(_) => "student",
    }
}
