//! Who is in which section, as a file of its own beside a timetable.

use std::path::Path;

use super::disk::{self, extension, label};
use super::import::{self, Memory, Options, Shape};
use super::open::{read_sheet, table_named_by};
use super::seen::{Seen, is_input};
use super::tables::{Sheet, csv};
use super::{FormatError, Problem, Progress, spreadsheet};
use crate::model::{Attendance, EventId, Person, Project, Sections, sorted};
use crate::schema::{TableKind, chosen_in};

/// Returns the rows that could not be read too.
pub fn read_sections(path: &Path, project: &Project) -> Result<(Sections, Vec<Problem>), FormatError> {
    let sheet = spreadsheet::load(path, &Progress::default())?.into_iter().next().unwrap_or_default();
    let mut sources = import::guess(vec![sheet], &Memory::default());
    sources.truncate(1);
    sources.iter_mut().for_each(|source| source.set_shape(Some(Shape::Table(TableKind::Sections))));
    if !sources.first().is_some_and(|it| it.is_clean() && it.has(import::Field::Event)) {
        let remedy = "Head its columns student and event";
        return Err(FormatError::new(label(path), None, "this is not a list of who is in which section", remedy));
    }
    // Only the names are needed.
    let mut bare = Project { links: Default::default(), versions: Vec::new(), ..project.unplaced() };
    for student in bare.students.rows_mut() {
        *student = crate::model::Student { name: std::mem::take(&mut student.name), ..Default::default() };
    }
    let import = import::read(&sources, &bare, Options::default(), &Progress::default())?;
    Ok((chosen_in(&import.project, project).sections, import.left_out))
}

/// Refuses a name under which anything else than an earlier such list would be lost.
pub fn check_sections(path: &Path, seen: &Seen) -> Result<(), FormatError> {
    let refusal = |message| Err(FormatError::new(label(path), None, message, "Choose a name such as sections.csv"));
    if extension(path) != "csv" {
        return refusal("the sections are written as CSV");
    }
    // Enrolments have the same columns.
    match [path, &disk::real(path)].into_iter().filter_map(table_named_by).find(|&it| it != TableKind::Sections) {
        Some(_) => return refusal("this is the name of a project's table"),
        None if table_named_by(path).is_none() && seen.reads().of(path)?.is_some() => return Err(is_input(path)),
        None => {}
    }
    let is_filled = path.metadata().is_ok_and(|it| it.len() > 0);
    if is_filled && !read_sheet(path).is_ok_and(|sheet| sheet.header == TableKind::Sections.columns()) {
        return refusal("this file holds something else than students and their sections, which would be lost");
    }
    disk::probe_file(path)
}

/// A row for every place in a section, also for those who are fixed there.
pub fn save_sections(path: &Path, project: &Project, seen: &Seen) -> Result<(), FormatError> {
    check_sections(path, seen)?;
    let attendance = Attendance::of(project);
    let sections = project.events.ids().filter(|&it| project.events[it].is_section());
    let seats: Vec<(Person, EventId)> =
        sorted(sections.flat_map(|it| attendance.learners(it).iter().map(move |&who| (who, it))));
    let mut sheet = Sheet::new("sections", "sections", TableKind::Sections.columns());
    seats.into_iter().for_each(|(who, section)| sheet.push(&[&project.name_of(who), &project.events[section].name]));
    seen.write(path, csv::write(&sheet).as_bytes())
}
