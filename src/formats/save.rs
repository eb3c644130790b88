//! The way out for every kind of file.

use std::fs;
use std::path::{Path, PathBuf};

use super::disk::{self, label};
use super::export::{self, Format, Options, Written};
use super::open::{read_sheet, table_named_by};
use super::output::Output;
use super::tables::{self, csv};
use super::{FormatError, Progress, itc, project_file};
use crate::model::Project;
use crate::schema::TableKind;

/// Writes what the name asks for. A workbook gets the whole project. If that fails, what was there is still whole.
pub fn save(path: &Path, project: &Project) -> Result<(), FormatError> {
    save_project(path, project, &Progress::default()).map(drop)
}

/// The same, for a caller that shows progress or warnings.
pub fn save_project(path: &Path, project: &Project, progress: &Progress) -> Result<Written, FormatError> {
    let output = Output::of(path)?;
    if let Some(format) = output.format().filter(|&format| format != Format::Xlsx) {
        return export::export(path, project, &Options::new(format), progress);
    }
    let files = render(output, path, project, progress)?;
    files.iter().try_for_each(|(path, content)| disk::check_size(path, content))?;
    progress.reach(1, 1)?;
    if output == Output::Tables {
        fs::create_dir_all(path).map_err(|error| disk::unwritable(path, &error))?;
    }
    disk::write_all(&files)?;
    if output == Output::Tables {
        remove_stale_tables(path, &files)?;
    }
    Ok(Written { files: files.len(), warnings: Vec::new() })
}

/// Writes the result of a solve. It differs from [`save`] in that a workbook gets the timetable, laid out for reading.
pub fn save_timetable(path: &Path, project: &Project) -> Result<Written, FormatError> {
    match Output::of(path)?.format() {
        Some(format) => export::export(path, project, &Options::new(format), &Progress::default()),
        None => save_project(path, project, &Progress::default()),
    }
}

/// Writes only these tables into a folder, and leaves its others as they are.
pub fn save_tables(folder: &Path, project: &Project, tables: &[TableKind]) -> Result<(), FormatError> {
    let mut files = render_tables(folder, project)?;
    files.retain(|(path, _)| table_named_by(path).is_some_and(|kind| tables.contains(&kind)));
    fs::create_dir_all(folder).map_err(|error| disk::unwritable(folder, &error))?;
    disk::write_all(&files)
}

/// Finds out whether [`save_timetable`] would work, and writes nothing.
pub fn check_save(path: &Path, project: &Project) -> Result<(), FormatError> {
    let output = Output::of(path)?;
    if let Some(format) = output.format() {
        return export::check(path, project, &Options::new(format));
    }
    let files = render(output, path, project, &Progress::default())?;
    if output == Output::Tables && !path.is_dir() {
        return disk::probe_folder(path);
    }
    files.iter().try_for_each(|(path, _)| disk::probe_file(path))
}

type Files = Vec<(PathBuf, Vec<u8>)>;

fn render(output: Output, path: &Path, project: &Project, progress: &Progress) -> Result<Files, FormatError> {
    let file = &label(path);
    let content = match output {
        Output::Tables => return render_tables(path, project),
        Output::Timetable | Output::Pdf | Output::Calendar => unreachable!("these are exports"),
        Output::Workbook => export::project_workbook(file, project, progress)?,
        Output::Project => project_file::write(file, project)?.into(),
        Output::Sln => itc::write_sln(file, project, &project.timetable)?.into(),
        Output::Sol => itc::write_sol(file, project, &project.timetable)?.into(),
        Output::Tim => itc::write_tim(file, project)?.into(),
        Output::Ctt => itc::write_ctt(file, project)?.into(),
    };
    Ok(vec![(path.to_owned(), content)])
}

fn render_tables(folder: &Path, project: &Project) -> Result<Files, FormatError> {
    let existing = if folder.is_dir() { disk::csv_files(folder)? } else { Vec::new() };
    let file = |sheet: &tables::Sheet| {
        // A table keeps the name that it has, such as Rooms.csv, since some drives ignore letter case.
        let same = existing.iter().find(|path| table_named_by(path).is_some_and(|kind| kind.name() == sheet.name));
        let path = same.cloned().unwrap_or_else(|| folder.join(&sheet.name).with_extension("csv"));
        if same.is_some() && is_foreign(&path) {
            let message = "this file is not a clean table, and one would replace it";
            return Err(FormatError::new(label(&path), None, message, "Move it, or choose another folder"));
        }
        Ok((path, csv::write(sheet).into()))
    };
    tables::write(&label(folder), project)?.iter().map(file).collect()
}

/// Whether a file that is named after a table is one of the office's own, which must not be replaced or deleted.
fn is_foreign(path: &Path) -> bool {
    let is_clean = |kind: TableKind, sheet: tables::Sheet| {
        sheet.column(kind.columns()[0]).is_some() || sheet.is_empty() && !kind.is_extra()
    };
    table_named_by(path).is_some_and(|kind| !read_sheet(path).is_ok_and(|sheet| is_clean(kind, sheet)))
}

/// An earlier project's tables would be read as part of this one.
fn remove_stale_tables(folder: &Path, written: &Files) -> Result<(), FormatError> {
    for path in disk::csv_files(folder)? {
        if table_named_by(&path).is_some() && written.iter().all(|(it, _)| *it != path) && !is_foreign(&path) {
            fs::remove_file(&path).map_err(|error| disk::unwritable(&path, &error))?;
        }
    }
    Ok(())
}
