//! A timetable that takes the place of one that was read, or of a project that was read for its places.

use std::collections::HashMap;
use std::path::Path;

use super::revision::{Change, Typed};
use crate::formats::disk::{self, label};
use crate::formats::import::spelling::tidy;
use crate::formats::places::places_in;
use crate::formats::seen::{Use, is_input};
use crate::formats::spreadsheet::{self, Verbatim};
use crate::formats::{FormatError, Progress, Sheet, open};
use crate::model::{Project, Timetable};

/// The CSV file at `path` with the rows of `new`, or `None` if `new` alone loses nothing of it.
pub fn revised(path: &Path, purpose: Use, new: &Sheet, project: &Project) -> Result<Option<Vec<u8>>, FormatError> {
    let file = &label(path);
    let typed = Typed::of(Verbatim::read(file, disk::read_bytes(path)?)?, &new.header);
    let has_places = |typed: &Typed| ["day", "start"].iter().all(|it| new.column(it).is_some_and(|it| typed.has(it)));
    let typed = typed.filter(has_places).ok_or_else(|| is_input(path))?;
    let rows: HashMap<&str, _> = new.rows().map(|row| (row.cell(0), row)).collect();
    // These are what people type into a timetable, and reading it for its places passes them over.
    let unread = ["note", "pinned"].into_iter().filter(|_| purpose == Use::Timetable).filter_map(|it| new.column(it));
    let mut has_other_rows = false;
    for row in typed.rows() {
        let Some(new_row) = rows.get(&*typed.value(row, 0)) else {
            has_other_rows = true;
            continue;
        };
        let is_lost = |&it: &usize| !typed.value(row, it).is_empty() && typed.value(row, it) != tidy(new_row.cell(it));
        if let Some(column) = unread.clone().find(is_lost) {
            let (text, heading) = (typed.value(row, column), &new.header[column]);
            let message = format!("\"{text}\" under \"{heading}\" is not in the project, and would be lost");
            return Err(typed.problem(row, message, "Take it in with convert --into, or choose another name"));
        }
    }
    if !has_other_rows && !typed.has_extras() {
        return Ok(None);
    }
    let change = Change { before: &Sheet::default(), after: new, keys: &[0], reorders: false };
    let content = typed.revise(&change)?.content;
    let sheet = spreadsheet::from_bytes(file, content.clone(), &Progress::default())?.pop().unwrap_or_default();
    let is_same = |read: &Timetable| {
        let has_teacher =
            |event| project.teacher(&read.chosen, event) == project.teacher(&project.timetable.chosen, event);
        read.places == project.timetable.places && project.events.ids().all(has_teacher)
    };
    if !places_in(sheet, file, project).is_ok_and(|read| is_same(&read.0)) {
        let message = "its own rows or columns would contradict the new timetable, and would be lost without it";
        return Err(FormatError::new(file, None, message, "Choose another name"));
    }
    Ok(Some(content))
}

/// Refuses to put `project` in the place of one whose versions it lacks.
pub fn spare_versions(path: &Path, project: &Project) -> Result<(), FormatError> {
    let earlier = open::open(path)?.project;
    let lost = earlier.versions.iter().find(|old| project.versions.iter().all(|it| it.name != old.name));
    lost.map_or(Ok(()), |version| {
        let message = format!("only its places were read, and its version \"{}\" would be lost", version.name);
        Err(FormatError::new(label(path), None, message, "Name it as the input too, or choose another name"))
    })
}
