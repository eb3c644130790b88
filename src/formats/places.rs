//! Reads a timetable for a project that is already open.

use std::path::Path;

use super::disk::{self, extension, label};
use super::import::{self, Field, Memory, Options, Shape, grouped};
use super::open::{is_spreadsheet, open};
use super::tables::{Sheet, timetable};
use super::{FormatError, Problem, Progress, itc, itc2019, spreadsheet};
use crate::model::{Pin, Place, Project, Timetable};
use crate::schema::{EventRecord, TableKind, chosen_in, weeks_cell};

/// Reads the places of `project`'s events from a timetable, an ITC solution or another project.
/// An event that it does not list is unplaced. Where it cannot say who is in which section, the project's stay.
pub fn read_timetable(path: &Path, project: &Project) -> Result<Timetable, FormatError> {
    Ok(timetable_in(path, project)?.0)
}

/// The same, with what is doubtful in it.
pub fn timetable_in(path: &Path, project: &Project) -> Result<(Timetable, Vec<Problem>), FormatError> {
    let file = &label(path);
    let sheet = match extension(path).as_str() {
        "sln" => return Ok((itc::read_sln(file, &disk::read_text(path)?, project)?, Vec::new())),
        "sol" => return Ok((itc::read_sol(file, &disk::read_text(path)?, project)?, Vec::new())),
        "xml" => return Ok((itc2019::read_solution(file, &disk::read_text(path)?, project)?, Vec::new())),
        other if other == "ron" || other == "fet" || path.is_dir() => {
            let other = open(path)?.project;
            let (timetable, doubts) = places_in(places_of(file, &other), file, project)?;
            return Ok((Timetable { chosen: chosen_in(&other, project), ..timetable }, doubts));
        }
        _ if is_spreadsheet(path) => {
            let mut sheets = spreadsheet::load(path, &Progress::default())?;
            sheets.sort_by_key(|sheet| sheet.name != Shape::Timetable.key() && sheet.name != TableKind::Events.name());
            sheets.into_iter().next().unwrap_or_default()
        }
        _ => {
            return Err(FormatError::new(
                file,
                None,
                "this is not a timetable",
                "Choose a .csv, .xlsx, .sln, .sol, .xml or .ron file",
            ));
        }
    };
    places_in(sheet, file, project)
}

pub(super) fn places_in(sheet: Sheet, file: &str, project: &Project) -> Result<(Timetable, Vec<Problem>), FormatError> {
    let sheet = if project.week.is_named() { timetable::with_starts(sheet) } else { sheet };
    let mut sources = import::guess(vec![sheet], &Memory::default());
    for source in &mut sources {
        source.set_shape(Some(Shape::Timetable));
        source.mapping.fields.iter_mut().for_each(|field| *field = field.filter(|&it| it != Field::Pinned));
    }
    let mut unplaced = Project {
        timetable: project.empty_timetable(),
        students: Default::default(),
        limits: Default::default(),
        ..project.clone()
    };
    unplaced.events.rows_mut().iter_mut().for_each(|event| event.pin = Pin::default());
    if project.events.is_empty() && sources[0].sheet.len() <= 1 {
        return Ok((unplaced.timetable, Vec::new()));
    }
    let import = import::read(&sources, &unplaced, Options::default(), &Progress::default())?;
    match import.left_out {
        problems if !problems.is_empty() => Err(FormatError { problems }),
        _ if project.events.is_empty() => {
            Err(FormatError::new(file, None, "the project has no events to place", "Import them first"))
        }
        _ => {
            let mut timetable = import.project.timetable;
            timetable.chosen.sections = project.timetable.chosen.sections.clone();
            Ok((timetable, grouped(&import.doubts)))
        }
    }
}

/// Another project's places, as a sheet.
fn places_of(file: &str, other: &Project) -> Sheet {
    let mut sheet = Sheet::new("timetable", file, [""; 0]);
    sheet.push_at(0, ["event", "day", "start", "end", "room", "weeks"]);
    for id in other.events.ids().filter(|&id| other.timetable[id] != Place::default()) {
        let EventRecord { name, place, pattern, .. } = EventRecord::of(other, id);
        // A pattern's row is known by its end too. Any other event takes the length that it has now.
        let end = other.time_of(id).filter(|_| !pattern.is_empty()).map(|time| time.hours.end.to_string());
        sheet.push_at(
            0,
            [
                name,
                place.day,
                place.start,
                end.unwrap_or_default(),
                place.room,
                other.time_of(id).map(|it| weeks_cell(it.weeks)).unwrap_or_default(),
            ],
        );
    }
    sheet
}
