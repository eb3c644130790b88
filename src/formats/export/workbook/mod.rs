//! Excel workbooks: the timetable for reading, the project as tables, and a blank template.
//!
//! Names go into text cells, which no spreadsheet converts or runs as formulas.

mod list;
mod loads;
mod template;
mod week;

use list::failure;
use rust_xlsxwriter::{Format, FormatUnderline, Url, Workbook, Worksheet, XlsxError};

pub use template::template;

use super::diary::Diary;
use super::names::Names;
use super::singles::Singles;
use super::words::one_line;
use super::{By, Paper, Source, look, rolls};
use crate::formats::tables::{self, timetable};
use crate::formats::{FormatError, Problem, Progress, Sheet};
use crate::model::{EventId, Project};
use crate::schema::TableKind;

const SINGLE_DATES: &str = "Single dates";
/// Spreadsheets take minutes to open a workbook with more.
const MOST_WEEKS: usize = 3000;

/// The list of all events, room use, staff load, and a sheet for each diary.
pub(super) fn whole(
    source: Source,
    mut diaries: &[Diary],
    progress: &Progress,
    warnings: &mut Vec<Problem>,
) -> Result<Vec<u8>, FormatError> {
    // Each student's classes are still there, as rows.
    let rows = (diaries.len() > MOST_WEEKS && source.options.by == Some(By::Student))
        .then(|| rolls::students(source, diaries));
    if diaries.len() > MOST_WEEKS {
        let message = format!("{} week grids are too many for one workbook, so it has none", diaries.len());
        warnings.push(Problem::new(source.file, None, message, "Export a file for each name into a folder"));
        diaries = &[];
    }
    let (mut book, mut names, failed) = (Workbook::new(), reserved_names(), failure(source.file));
    let sheet_names: Vec<String> = diaries.iter().map(|diary| names.sheet(&diary.name)).collect();
    let mut front = || {
        book.push_worksheet(events(source, source.project.events.ids())?);
        book.push_worksheet(loads::room_use(source)?);
        book.push_worksheet(loads::staff_load(source)?);
        single_dates(source, &super::diary::whole(source.project))?
            .into_iter()
            .for_each(|sheet| book.push_worksheet(sheet));
        if let Some(rows) = rows.as_ref().filter(|it| list::obstacle(it).is_none()) {
            book.push_worksheet(list::sheet(rows, source.options.paper)?);
        }
        if !diaries.is_empty() {
            book.push_worksheet(contents(source.options.paper, diaries, &sheet_names)?);
        }
        Ok(())
    };
    front().map_err(&failed)?;
    for (done, (diary, name)) in diaries.iter().zip(&sheet_names).enumerate() {
        // Packing the file is the other half of the work.
        progress.reach(done, 2 * diaries.len())?;
        book.push_worksheet(week::sheet(source, diary, name).map_err(&failed)?);
    }
    book.save_to_buffer().map_err(failed)
}

/// Whether these are the sheets that [`whole`] writes, and no others.
pub(super) fn is_whole(sheets: &[Sheet]) -> bool {
    let names = sheets.iter().map(|sheet| sheet.name.as_str());
    let front = 3 + usize::from(sheets.get(3).is_some_and(|sheet| sheet.name == SINGLE_DATES));
    let weeks = sheets.get(front).filter(|sheet| sheet.name == CONTENTS).map_or(0, Sheet::len);
    names.take(3).eq(["timetable", loads::ROOM_USE, loads::STAFF_LOAD]) && sheets.len() == front + weeks
}

/// One diary's list and week. It opens at the week.
pub(super) fn single(source: Source, diary: &Diary) -> Result<Vec<u8>, FormatError> {
    let write = || {
        let mut book = Workbook::new();
        book.push_worksheet(events(source, diary.events.iter().copied())?);
        let mut week = week::sheet(source, diary, &reserved_names().sheet(&diary.name))?;
        week.set_active(true);
        book.push_worksheet(week);
        single_dates(source, diary)?.into_iter().for_each(|sheet| book.push_worksheet(sheet));
        book.save_to_buffer()
    };
    write().map_err(failure(source.file))
}

/// `None` if every meeting of the diary is as usual.
fn single_dates(source: Source, diary: &Diary) -> Result<Option<Worksheet>, XlsxError> {
    let (project, singles) = (source.project, Singles::of(source.project));
    let mut sheet =
        Sheet::new(SINGLE_DATES, SINGLE_DATES, ["usual date", "usual start", "class", "title", "change", "why"]);
    for (it, _) in singles.of_diary(diary) {
        let (event, date, start) =
            (&project.events[it.usual.event], it.exception.date.to_string(), it.usual.hours.start.to_string());
        sheet.push(&[
            &date,
            &start,
            &event.name,
            &event.title,
            &project.describe_exception(it.exception),
            &it.exception.note,
        ]);
    }
    (!sheet.is_empty()).then(|| list::sheet(&sheet, source.options.paper)).transpose()
}

/// A sheet for each clean table.
pub fn project_workbook(file: &str, project: &Project, progress: &Progress) -> Result<Vec<u8>, FormatError> {
    of_lists(file, &tables::write(file, project)?, progress, "Save the project as .ron, or as a folder of tables")
}

/// `otherwise` is the remedy for a list that no sheet could hold.
pub(super) fn of_lists(
    file: &str,
    tables: &[Sheet],
    progress: &Progress,
    otherwise: &str,
) -> Result<Vec<u8>, FormatError> {
    let mut book = Workbook::new();
    for (done, table) in tables.iter().enumerate() {
        progress.reach(done, tables.len() + 1)?;
        if let Some(obstacle) = list::obstacle(table) {
            return Err(FormatError::new(file, None, obstacle, otherwise));
        }
        book.push_worksheet(list::sheet(table, Paper::A4).map_err(failure(file))?);
    }
    book.save_to_buffer().map_err(failure(file))
}

fn events(source: Source, events: impl Iterator<Item = EventId>) -> Result<Worksheet, XlsxError> {
    list::sheet(&timetable::write(source.project, source.attendance, events), source.options.paper)
}

const CONTENTS: &str = "Contents";

/// A week under the name of a table would be taken for that table when the workbook is read back.
fn reserved_names() -> Names {
    let mut names = Names::default();
    let own = ["timetable", loads::ROOM_USE, loads::STAFF_LOAD, CONTENTS];
    own.into_iter()
        .chain([SINGLE_DATES])
        .chain(TableKind::ALL.map(TableKind::name))
        .for_each(|name| drop(names.sheet(name)));
    names
}

/// A link to each week, since there are too many tabs to page through.
fn contents(paper: Paper, diaries: &[Diary], sheet_names: &[String]) -> Result<Worksheet, XlsxError> {
    let mut sheet = list::headed(CONTENTS, &["Week of", "About"], diaries.len(), paper)?;
    let link = list::text_format().set_font_color(look::HUES[0]).set_underline(FormatUnderline::Single);
    for (row, (diary, name)) in (1..).zip(diaries.iter().zip(sheet_names)) {
        sheet.write_url_with_format(row, 0, Url::new(format!("internal:'{name}'!A1")), &link)?;
        sheet.write_string_with_format(row, 0, one_line(&diary.name), &link)?;
        sheet.write_string_with_format(row, 1, one_line(&diary.about), &Format::new())?;
    }
    sheet.set_column_range_width(0, 1, 40)?;
    Ok(sheet)
}
