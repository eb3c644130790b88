//! A message for each person and group, with only their own changes.

use super::{Change, who_must_be_told};
use crate::formats::export::Letter;
use crate::model::{Attendance, Person, Project, wording};

pub fn letters(project: &Project, changes: &[Change]) -> Vec<Letter> {
    let letter = |(person, touched): (Person, Vec<usize>)| {
        let paragraph = |change: &Change| {
            let event = change.event.map(|it| &project.events[it]);
            let heading = event.map_or(change.name.clone(), |it| {
                wording::dotted(&[wording::title(project, it), wording::code(project, it), &it.kind])
            });
            let lines = change.lines_for(person).into_iter().map(|line| format!("\n  {line}"));
            heading + &lines.collect::<String>()
        };
        Letter { person, changes: touched.into_iter().map(|index| paragraph(&changes[index])).collect() }
    };
    who_must_be_told(changes, &Attendance::of(project)).into_iter().map(letter).collect()
}
