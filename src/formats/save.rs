//! The way out for every kind of file.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::disk::{self, Batch, label};
use super::export::{self, Format, Options, Written};
use super::keeping::{self, Folder, Rewrite};
use super::output::Output;
use super::seen::{Seen, Use};
use super::{FormatError, Progress, fet, itc, itc2019, project_file};
use crate::model::Project;
use crate::schema::TableKind;

/// Writes what the name asks for, for a caller that has read nothing from there.
pub fn save(path: &Path, project: &Project) -> Result<(), FormatError> {
    save_project(path, project, &Seen::default(), &Progress::default()).map(drop)
}

/// Writes what the name asks for. A workbook gets the whole project. If that fails, what was there is still whole.
pub fn save_project(path: &Path, project: &Project, seen: &Seen, progress: &Progress) -> Result<Written, FormatError> {
    let output = Output::of(path)?;
    if let Some(format) = output.format().filter(|&format| format != Format::Xlsx) {
        return export::export(path, project, &Options::new(format), seen, progress);
    }
    // If someone has changed it, that is why it cannot be revised.
    let rewrite = render(output, path, project, seen, progress).map_err(|it| seen.check(path).err().unwrap_or(it))?;
    progress.reach(1, 1)?;
    carry_out(output, path, rewrite, seen)
}

/// Writes the result of a solve. It differs from [`save`] in that a workbook gets the timetable, laid out for reading.
pub fn save_timetable(path: &Path, project: &Project, seen: &Seen) -> Result<Written, FormatError> {
    match Output::of(path)?.format() {
        Some(format) => export::export(path, project, &Options::new(format), seen, &Progress::default()),
        None => save_project(path, project, seen, &Progress::default()),
    }
}

/// Writes only these tables into a folder, and leaves its others as they are.
pub fn save_tables(
    folder: &Path,
    project: &Project,
    tables: &[TableKind],
    seen: &Seen,
) -> Result<Written, FormatError> {
    let rewrite = Folder::look(folder, &seen.reads(), &Progress::default())?.rewrite(project, Some(tables))?;
    carry_out(Output::Tables, folder, rewrite, seen)
}

/// Finds out whether [`save_timetable`] would work once the project has other places, and writes nothing.
pub fn check_save(path: &Path, project: &Project, seen: &Seen) -> Result<(), FormatError> {
    let (output, progress) = (Output::of(path)?, Progress::default());
    if output == Output::Tables {
        let folder = Folder::look(path, &seen.reads(), &progress)?;
        let (events, files) = (folder.place_of(TableKind::Events)?, folder.rewrite(project, None)?.files);
        let mut files = files.into_iter().map(|(path, _)| path).chain([events]);
        return if path.is_dir() { files.try_for_each(|it| disk::probe_file(&it)) } else { disk::probe_folder(path) };
    }
    // The places that the project has now must not stand in the way.
    let project = &project.unplaced();
    match output.format() {
        Some(format) => export::check(path, project, &Options::new(format), seen),
        None => render(output, path, project, seen, &progress).and_then(|_| disk::probe_file(path)),
    }
}

/// Writes files of one folder together.
pub fn write_all(files: &[(PathBuf, impl AsRef<[u8]>)]) -> Result<(), FormatError> {
    let mut batch = Batch::default();
    files.iter().try_for_each(|(path, content)| batch.add(path, content.as_ref()))?;
    batch.commit()
}

fn render(
    output: Output,
    path: &Path,
    project: &Project,
    seen: &Seen,
    progress: &Progress,
) -> Result<Rewrite, FormatError> {
    let (file, reads) = (&label(path), seen.reads());
    match (output, reads.of_output(path)?) {
        (Output::Workbook, Some(_)) => keeping::workbook::spare_tables(path)?,
        (Output::Project, Some(Use::Timetable)) => keeping::timetable::spare_versions(path, project)?,
        (Output::Xml, _) => spare_instance(path)?,
        _ => {}
    }
    let content = match output {
        Output::Tables => return Folder::look(path, &reads, progress)?.rewrite(project, None),
        Output::Timetable | Output::Pdf | Output::Calendar => unreachable!("these are exports"),
        Output::Workbook => export::project_workbook(file, project, progress)?,
        Output::Project => project_file::write(file, project)?.into(),
        Output::Sln => itc::write_sln(file, project, &project.timetable)?.into(),
        Output::Sol => itc::write_sol(file, project, &project.timetable)?.into(),
        Output::Xml => itc2019::write_solution(file, project)?.into(),
        Output::Fet => fet::write(file, project)?.into(),
        Output::Tim => itc::write_tim(file, project)?.into(),
        Output::Ctt => itc::write_ctt(file, project)?.into(),
    };
    if output == Output::Workbook {
        keeping::check_workbook(file, &content, project, progress)?;
    }
    Ok(Rewrite { files: vec![(path.to_owned(), Some(content))], warnings: Vec::new() })
}

/// An ITC-2019 instance has the same extension as its solution.
fn spare_instance(path: &Path) -> Result<(), FormatError> {
    let mut beginning = Vec::new();
    let _ =
        path.is_file().then(|| fs::File::open(path).and_then(|file| file.take(1 << 20).read_to_end(&mut beginning)));
    match itc2019::is_instance(&String::from_utf8_lossy(&beginning)) {
        true => Err(FormatError::new(
            label(path),
            None,
            "this is an instance, and the solution would replace it",
            "Choose another name",
        )),
        false => Ok(()),
    }
}

fn carry_out(
    output: Output,
    out: &Path,
    Rewrite { files, warnings }: Rewrite,
    seen: &Seen,
) -> Result<Written, FormatError> {
    let written = || files.iter().filter_map(|(path, content)| Some((path, content.as_ref()?)));
    written().try_for_each(|(path, content)| disk::check_size(path, content))?;
    if output == Output::Tables {
        fs::create_dir_all(out).map_err(|error| disk::unwritable(out, &error))?;
    }
    let mut batch = Batch::default();
    for (path, content) in &files {
        match content {
            Some(content) => batch.add(path, content)?,
            None => batch.remove(path)?,
        }
    }
    seen.commit(out, batch)?;
    Ok(Written { files: written().count(), warnings })
}
