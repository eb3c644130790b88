//! Writes an export to one file, or to a file for each name.

use std::path::Path;

use super::folder::{Written, in_folder, replaced};
use super::source::Source;
use super::{By, Format, Names, Options, rolls, web, workbook};

use super::calendar::Calendars;
use super::diary::{self, Diary};
use super::pdf::Printer;
use crate::formats::disk::{self, Batch, label};
use crate::formats::seen::Reads;
use crate::formats::tables::{csv, timetable};
use crate::formats::{FormatError, Output, Problem, Progress, Seen, Sheet, keeping, output};
use crate::model::{Attendance, Project};

/// Writes one file, or into a folder one file a name. If it fails or is cancelled, no file has changed.
pub fn export(
    out: &Path,
    project: &Project,
    options: &Options,
    seen: &Seen,
    progress: &Progress,
) -> Result<Written, FormatError> {
    let source = Source { file: &label(out), project, attendance: &Attendance::of(project), options };
    if options.week.is_some() && options.format != Format::Pdf {
        return Err(FormatError::new(
            source.file,
            None,
            "only a PDF is made of one week",
            "Export a PDF, or leave out --week",
        ));
    } else if options.format == Format::Html {
        return in_folder(out, || web::export(out, source, progress));
    }
    let mut writer = Writer::new(source)?;
    if Output::of(out)? != Output::Tables {
        write_one(out, &mut writer, source, seen, progress)?;
        return Ok(Written { files: 1, warnings: writer.warnings() });
    }
    in_folder(out, || {
        let files = match options.by {
            Some(by) => write_each(out, &mut writer, source, by, &seen.reads(), progress)?,
            None => {
                let path = out.join("timetable").with_extension(options.format.extension());
                write_one(&path, &mut writer, source, seen, progress).map(|()| 1)?
            }
        };
        Ok(Written { files, warnings: writer.warnings() })
    })
}

/// Writes plain lists as the sheets of a workbook, or the first of them as CSV.
pub fn lists(out: &Path, sheets: &[Sheet], seen: &Seen) -> Result<(), FormatError> {
    seen.reads().spare(out)?;
    let file = &label(out);
    let content = match (Output::of(out), sheets.first()) {
        (Ok(Output::Workbook), _) => workbook::of_lists(file, sheets, &Progress::default(), "Write it as CSV")?,
        (Ok(Output::Timetable), Some(first)) => output::spare_tables(out).map(|()| csv::write(first).into())?,
        _ => {
            return Err(FormatError::new(
                file,
                None,
                "a list is not written in this format",
                "End the name with .csv or .xlsx",
            ));
        }
    };
    seen.write(out, &content)
}

/// Finds out whether an [`export`] to one file would work, and writes nothing.
pub fn check(path: &Path, project: &Project, options: &Options, seen: &Seen) -> Result<(), FormatError> {
    let source = Source { file: &label(path), project, attendance: &Attendance::of(project), options };
    Writer::new(source)?;
    revised(path, source, &diary::whole(project), &seen.reads())?;
    disk::probe_file(path)
}

fn write_one(
    path: &Path,
    writer: &mut Writer,
    source: Source,
    seen: &Seen,
    progress: &Progress,
) -> Result<(), FormatError> {
    let revised = revised(path, source, &diary::whole(source.project), &seen.reads());
    let revised = revised.map_err(|error| seen.check(path).err().unwrap_or(error))?;
    let content = writer.whole(source, path, progress)?;
    progress.reach(1, 1)?;
    seen.write(path, &revised.unwrap_or(content))
}

fn write_each(
    folder: &Path,
    writer: &mut Writer,
    source: Source,
    by: By,
    reads: &Reads,
    progress: &Progress,
) -> Result<usize, FormatError> {
    let (mut diaries, mut names, mut batch) = (diary::each(source, by)?, Names::default(), Batch::default());
    if let Writer::Calendar(calendars) = writer {
        diaries.extend(calendars.departed(by, &diaries));
    }
    for (done, diary) in diaries.iter().enumerate() {
        progress.reach(done, diaries.len())?;
        let path = folder.join(format!("{}.{}", names.file_stem(&diary.name), source.options.format.extension()));
        let content = revised(&path, source, diary, reads)?.map_or_else(|| writer.single(source, diary, &path), Ok)?;
        batch.add(&path, &content)?;
    }
    progress.reach(1, 1)?;
    batch.commit().map(|()| diaries.len())
}

/// Refuses a file that the export would destroy. For a timetable that was read and holds more, this is its new content.
fn revised(path: &Path, source: Source, diary: &Diary, reads: &Reads) -> Result<Option<Vec<u8>>, FormatError> {
    if source.options.format == Format::Csv {
        output::spare_tables(path)?;
    }
    match (reads.of_output(path)?, source.options.format) {
        (None, _) => Ok(None),
        // A list of people is no newer timetable.
        _ if source.options.by == Some(By::Class) => reads.spare(path).map(|()| None),
        (Some(_), Format::Csv) if source.options.by != diary.by => reads.spare(path).map(|()| None),
        (Some(purpose), Format::Csv) => {
            let sheet = timetable::write(source.project, source.attendance, diary.events.iter().copied());
            keeping::timetable::revised(path, purpose, &sheet, source.project)
        }
        (Some(_), Format::Xlsx) => keeping::workbook::spare_timetable(path, workbook::is_whole).map(|()| None),
        (Some(_), Format::Pdf | Format::Ics | Format::Html) => reads.spare(path).map(|()| None),
    }
}

/// A format, with what it keeps from one file to the next.
enum Writer<'a> {
    Csv(Option<Problem>),
    Workbook(Vec<Problem>),
    Pdf(Box<Printer>),
    Calendar(Box<Calendars<'a>>),
}

impl<'a> Writer<'a> {
    fn new(source: Source<'a>) -> Result<Writer<'a>, FormatError> {
        Ok(match source.options.format {
            Format::Csv => Writer::Csv((!source.project.exceptions.is_empty()).then(|| {
                let message = "it has the weekly timetable, and not the changes on single dates";
                Problem::new(source.file, None, message, "Every other format has them, and so has the exceptions table")
            })),
            Format::Xlsx => Writer::Workbook(Vec::new()),
            Format::Pdf => Writer::Pdf(Box::new(Printer::new(source.file))),
            Format::Ics | Format::Html => Writer::Calendar(Box::new(Calendars::new(source)?)),
        })
    }

    /// One file for everyone.
    fn whole(&mut self, source: Source, path: &Path, progress: &Progress) -> Result<Vec<u8>, FormatError> {
        let (by, events) = (source.options.by, source.project.events.ids());
        match self {
            Writer::Csv(_) if by == Some(By::Student) => {
                Ok(as_csv(source, &rolls::students(source, &diary::chosen(source)?)))
            }
            Writer::Csv(_) if by == Some(By::Class) => Ok(as_csv(source, &rolls::classes(source, events))),
            Writer::Workbook(_) if by == Some(By::Class) => {
                let sheets = [rolls::classes(source, events.clone()), rolls::summary(source, events)];
                workbook::of_lists(source.file, &sheets, progress, "Write it as CSV")
            }
            Writer::Workbook(warnings) => workbook::whole(source, &diary::chosen(source)?, progress, warnings),
            Writer::Pdf(printer) => printer.print(source, &diary::chosen(source)?, progress),
            _ if source.options.by.is_some() => {
                Err(FormatError::new(source.file, None, "--by writes one file a name", "Name a folder, ending in /"))
            }
            Writer::Csv(_) | Writer::Calendar(_) => self.single(source, &diary::whole(source.project), path),
        }
    }

    fn single(&mut self, source: Source, diary: &Diary, path: &Path) -> Result<Vec<u8>, FormatError> {
        match self {
            Writer::Csv(_) if diary.by == Some(By::Class) => {
                Ok(as_csv(source, &rolls::classes(source, diary.events.clone())))
            }
            Writer::Csv(_) => {
                Ok(as_csv(source, &timetable::write(source.project, source.attendance, diary.events.clone())))
            }
            Writer::Workbook(_) if diary.by == Some(By::Class) => {
                let sheets = [rolls::classes(source, diary.events.clone())];
                workbook::of_lists(source.file, &sheets, &Progress::default(), "Write it as CSV")
            }
            Writer::Workbook(_) => workbook::single(source, diary),
            Writer::Pdf(printer) => printer.print(source, std::slice::from_ref(diary), &Progress::default()),
            Writer::Calendar(calendars) => Ok(calendars.write(diary, Some(&replaced(path, source.options))).into()),
        }
    }

    fn warnings(self) -> Vec<Problem> {
        match self {
            Writer::Csv(warning) => Vec::from_iter(warning),
            Writer::Workbook(warnings) => warnings,
            Writer::Pdf(printer) => printer.warning().into_iter().collect(),
            Writer::Calendar(calendars) => calendars.warnings,
        }
    }
}

fn as_csv(source: Source, sheet: &Sheet) -> Vec<u8> {
    csv::write_separated(sheet, source.options.separator as u8).into()
}
