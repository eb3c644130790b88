//! The way in for every kind of file.

use std::path::{Path, PathBuf};

use super::disk::{self, extension, label};
use super::records::{TableKind, nearest};
use super::tables::{self, Sheet, csv, timetable};
use super::{FormatError, Problem, itc, project_file};
use crate::model::{Project, Timetable};

#[derive(Clone, Debug)]
pub struct Opened {
    pub project: Project,
    /// What the user should know, though it did not stand in the way.
    pub warnings: Vec<Problem>,
}

/// Opens a folder of tables, a project or an ITC instance. A file that is named after a table opens its folder.
pub fn open(path: &Path) -> Result<Opened, FormatError> {
    if path.metadata().map_err(|error| disk::unreadable(path, &error))?.is_dir() {
        open_folder(path)
    } else if extension(path) != "csv" {
        let read = project_reader(&label(path))?;
        read_project(read, &label(path), &disk::read_text(path)?)
    } else if table_named_by(path).is_some() {
        open_folder(disk::folder_of(path))
    } else {
        open_tables(&[path.to_owned()])
    }
}

/// Opens chosen CSV files, each known by its name or else by its header.
pub fn open_tables(paths: &[PathBuf]) -> Result<Opened, FormatError> {
    read_tables(paths.first().map_or(Path::new("."), |path| disk::folder_of(path)), paths)
}

/// Reads files that are already in memory, as names and texts: CSV tables, or one file of another kind.
pub fn parse(files: &[(&str, &str)]) -> Result<Opened, FormatError> {
    match files {
        [(file, text)] if extension(Path::new(file)) != "csv" => read_project(project_reader(file)?, file, text),
        _ => tables::read("the tables", "", &all(files.iter().map(|(file, text)| csv::read(file, text)))?),
    }
}

/// Reads the places of `project`'s events from a timetable, an ITC solution or another project.
pub fn read_timetable(path: &Path, project: &Project) -> Result<Timetable, FormatError> {
    let file = &label(path);
    match extension(path).as_str() {
        "csv" if !path.is_dir() => timetable::read(&read_sheet(path)?, project),
        "sln" => itc::read_sln(file, &disk::read_text(path)?, project),
        "sol" => itc::read_sol(file, &disk::read_text(path)?, project),
        other if other == "ron" || path.is_dir() => timetable::carry_over(file, &open(path)?.project, project),
        _ => Err(FormatError::new(file, None, "this is not a timetable", "Choose a .csv, .sln, .sol or .ron file")),
    }
}

type ProjectReader = fn(&str, &str) -> Result<Project, FormatError>;

fn project_reader(file: &str) -> Result<ProjectReader, FormatError> {
    match extension(Path::new(file)).as_str() {
        "ron" => Ok(project_file::read),
        "tim" => Ok(itc::read_tim),
        "ctt" | "ectt" => Ok(itc::read_ctt),
        _ => {
            let remedy = "Choose a .ron project, a folder of CSV tables, or a .tim, .ctt or .ectt file";
            Err(FormatError::new(file, None, "Horarium does not open this kind of file", remedy))
        }
    }
}

fn read_project(read: ProjectReader, file: &str, text: &str) -> Result<Opened, FormatError> {
    Ok(Opened { project: read(file, text.trim_start_matches('\u{feff}'))?, warnings: Vec::new() })
}

pub(super) fn table_named_by(path: &Path) -> Option<TableKind> {
    TableKind::named(path.file_stem()?.to_str()?)
}

pub(super) fn read_sheet(path: &Path) -> Result<Sheet, FormatError> {
    csv::read(&label(path), &disk::read_text(path)?)
}

fn open_folder(folder: &Path) -> Result<Opened, FormatError> {
    let (tables, others): (Vec<_>, Vec<_>) =
        disk::csv_files(folder)?.into_iter().partition(|path| table_named_by(path).is_some());
    let present: Vec<TableKind> = tables.iter().filter_map(|path| table_named_by(path)).collect();
    let absent = TableKind::ALL.into_iter().filter(|kind| !present.contains(kind)).map(TableKind::name);
    let misnamed = others.iter().filter_map(|path| {
        let table = nearest(path.file_stem()?.to_str()?, absent.clone())?;
        Some(Problem::new(label(path), None, "this file was not read", format!("Rename it if it is {table}.csv")))
    });
    let mut result = read_tables(folder, &tables);
    match &mut result {
        Ok(Opened { warnings: problems, .. }) | Err(FormatError { problems }) => problems.extend(misnamed),
    }
    result
}

/// The project takes the folder's name.
fn read_tables(folder: &Path, paths: &[PathBuf]) -> Result<Opened, FormatError> {
    let full_path = folder.canonicalize().unwrap_or_default();
    let name = full_path.file_name().unwrap_or_default().to_string_lossy();
    tables::read(&label(folder), &name, &all(paths.iter().map(|path| read_sheet(path)))?)
}

/// Every sheet, or the problems of every file.
fn all(results: impl Iterator<Item = Result<Sheet, FormatError>>) -> Result<Vec<Sheet>, FormatError> {
    let mut problems = Vec::new();
    let sheets = results.filter_map(|result| result.map_err(|error| problems.extend(error.problems)).ok()).collect();
    if problems.is_empty() { Ok(sheets) } else { Err(FormatError { problems }) }
}
