//! The way out for every kind of file.

use std::fs;
use std::path::{Path, PathBuf};

use super::disk::{self, extension, label};
use super::open::{read_sheet, table_named_by};
use super::tables::{self, csv, timetable};
use super::{FormatError, itc, project_file};
use crate::model::{Attendance, Project};

/// What a path asks to have written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    Tables,
    Project,
    Timetable,
    Sln,
    Sol,
    Tim,
    Ctt,
}

impl Output {
    pub fn of(path: &Path) -> Result<Output, FormatError> {
        if label(path).ends_with(std::path::is_separator) || path.is_dir() {
            return Ok(Output::Tables);
        }
        match extension(path).as_str() {
            "ron" => Ok(Output::Project),
            "csv" => Ok(Output::Timetable),
            "sln" => Ok(Output::Sln),
            "sol" => Ok(Output::Sol),
            "tim" => Ok(Output::Tim),
            "ctt" => Ok(Output::Ctt),
            _ => {
                let remedy = "End the name with .ron, .csv, .sln, .sol, .tim or .ctt, or with / for a folder";
                Err(FormatError::new(label(path), None, "Horarium does not write this kind of file", remedy))
            }
        }
    }

    pub fn holds_timetable(self) -> bool {
        !matches!(self, Output::Tim | Output::Ctt)
    }
}

/// Writes what the name asks for. If that fails, what was there before is still whole.
pub fn save(path: &Path, project: &Project) -> Result<(), FormatError> {
    let output = Output::of(path)?;
    let files = render(output, path, project)?;
    if output != Output::Tables {
        return disk::write_all(&files);
    }
    fs::create_dir_all(path).map_err(|error| disk::unwritable(path, &error))?;
    disk::write_all(&files)?;
    remove_stale_tables(path, &files)
}

/// Finds out whether [`save`] would work, and writes nothing.
pub fn check_save(path: &Path, project: &Project) -> Result<(), FormatError> {
    let output = Output::of(path)?;
    let files = render(output, path, project)?;
    if output == Output::Tables && !path.is_dir() {
        return disk::probe_folder(path);
    }
    files.iter().try_for_each(|(path, _)| disk::probe_file(path))
}

fn render(output: Output, path: &Path, project: &Project) -> Result<Vec<(PathBuf, String)>, FormatError> {
    let file = &label(path);
    let text = match output {
        Output::Tables => return render_tables(path, project),
        Output::Project => project_file::write(file, project)?,
        Output::Timetable => {
            spare_tables(path)?;
            csv::write(&timetable::write(project, &Attendance::of(project), project.events.ids()))
        }
        Output::Sln => itc::write_sln(file, project, &project.timetable)?,
        Output::Sol => itc::write_sol(file, project, &project.timetable)?,
        Output::Tim => itc::write_tim(file, project)?,
        Output::Ctt => itc::write_ctt(file, project)?,
    };
    Ok(vec![(path.to_owned(), text)])
}

fn render_tables(folder: &Path, project: &Project) -> Result<Vec<(PathBuf, String)>, FormatError> {
    let existing = if folder.is_dir() { disk::csv_files(folder)? } else { Vec::new() };
    let file = |sheet: &tables::Sheet| {
        // A table keeps the name that it has, such as Rooms.csv, since some drives ignore letter case.
        let same = existing.iter().find(|path| table_named_by(path).is_some_and(|kind| kind.name() == sheet.name));
        let path = same.cloned().unwrap_or_else(|| folder.join(&sheet.name).with_extension("csv"));
        if same.is_some() && is_foreign(&path) {
            let message = "this file is not a clean table, and one would replace it";
            return Err(FormatError::new(label(&path), None, message, "Move it, or choose another folder"));
        }
        Ok((path, csv::write(sheet)))
    };
    tables::write(&label(folder), project)?.iter().map(file).collect()
}

/// Whether a file that is named after a table is one of the office's own, which opening the folder passes over.
fn is_foreign(path: &Path) -> bool {
    table_named_by(path).is_some_and(|kind| kind.is_extra() && read_sheet(path).is_ok_and(|sheet| !kind.fits(&sheet)))
}

/// An earlier project's tables would be read as part of this one.
fn remove_stale_tables(folder: &Path, written: &[(PathBuf, String)]) -> Result<(), FormatError> {
    for path in disk::csv_files(folder)? {
        if table_named_by(&path).is_some() && written.iter().all(|(it, _)| *it != path) && !is_foreign(&path) {
            fs::remove_file(&path).map_err(|error| disk::unwritable(&path, &error))?;
        }
    }
    Ok(())
}

/// Refuses to put a timetable in the place of one of a project's tables.
pub(super) fn spare_tables(path: &Path) -> Result<(), FormatError> {
    if table_named_by(path).is_some() && read_sheet(path).is_ok_and(|sheet| sheet.header != timetable::COLUMNS) {
        let message = "this is a table of a project, and the timetable would replace it";
        return Err(FormatError::new(label(path), None, message, "Choose another name, such as timetable.csv"));
    }
    Ok(())
}
