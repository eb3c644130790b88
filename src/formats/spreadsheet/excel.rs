//! Excel's workbooks, through calamine.

use std::borrow::Cow;
use std::io::{Cursor, Read};

use calamine::{
    Data, DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsx, XlsxError,
};

use super::cell_buffer::CellBuffer;
use super::fault::Fault;
use super::ods::Archive;
use super::values::{self, Digits};
use super::{xls_formats, xlsx_marks};
use crate::formats::Progress;

/// calamine holds an `.xls` sheet as a full rectangle, and twice over.
const XLS_CELLS: usize = 8_000_000;

impl From<XlsxError> for Fault {
    fn from(_: XlsxError) -> Self {
        Fault::Damaged
    }
}

impl From<XlsError> for Fault {
    fn from(error: XlsError) -> Self {
        match error {
            XlsError::Password => Fault::Password,
            XlsError::CellLimitExceeded { .. } => Fault::TooManyCells,
            _ => Fault::Damaged,
        }
    }
}

/// What a search of its bytes says that an `.xlsx` may have. Each takes another pass over every sheet.
#[derive(Default)]
pub struct Signs {
    pub merged_cells: bool,
    pub hidden_rows_or_formulas: bool,
}

pub fn read_xlsx(
    file: &str,
    bytes: &[u8],
    (archive, signs): (&mut Archive<'_>, Signs),
    buffer: &mut CellBuffer,
    progress: &Progress,
) -> Result<(), Fault> {
    const STEPS: usize = 1000;
    let mut book = Xlsx::new(Cursor::new(bytes))?;
    let (names, from_1904) = (shown(book.sheets_metadata(), buffer), book.has_1904_epoch());
    let parts = if signs.hidden_rows_or_formulas { xlsx_marks::parts(archive)? } else { Default::default() };
    for (index, name) in names.iter().enumerate() {
        let mut cells = book.worksheet_cells_reader(name)?;
        let rows = cells.dimensions().end.0 as usize + 1;
        let formats = cells.styles().iter().map(|style| style.number_format.as_ref());
        let digits: Vec<Digits> = formats.map(|it| Digits::of_format(it.map_or("", |it| &it.format_code))).collect();
        while let Some((cell, style)) = cells.next_cell_with_style_id()? {
            let at = cell.get_position();
            progress.reach(index * STEPS + (at.0 as usize).min(rows) * STEPS / rows, names.len() * STEPS)?;
            let text: Cow<'_, str> = match cell.get_value() {
                DataRef::SharedString(text) => (*text).into(),
                DataRef::String(text) => text.into(),
                DataRef::Float(value) => values::number(*value, digits.get(style).copied().unwrap_or_default()).into(),
                other => text(&other.clone().into(), from_1904).into(),
            };
            buffer.has_errors |= matches!(cell.get_value(), DataRef::Error(_));
            buffer.set(at, &text)?;
        }
        drop(cells);
        parts.get(name).map_or(Ok(()), |part| xlsx_marks::read(archive, part, buffer))?;
        if signs.merged_cells {
            book.merge_cells_by_sheet_name(name)?.iter().try_for_each(|block| buffer.merge(block.start, block.end))?;
        }
        buffer.end_sheet(file, name)?;
    }
    Ok(())
}

pub fn read_xls(file: &str, bytes: &[u8], buffer: &mut CellBuffer, progress: &Progress) -> Result<(), Fault> {
    let mut container = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(|_| Fault::Damaged)?;
    if container.exists("EncryptedPackage") {
        return Err(Fault::Password);
    }
    let stream = ["Workbook", "Book"].into_iter().find(|name| container.is_stream(name)).ok_or(Fault::OtherKind)?;
    let mut records = Vec::new();
    container.open_stream(stream).and_then(|mut it| it.read_to_end(&mut records)).map_err(|_| Fault::Damaged)?;
    let looks = xls_formats::looks(&records)?;
    let mut options = XlsOptions::default();
    options.max_cells = XLS_CELLS;
    let mut book = Xls::new_with_options(Cursor::new(bytes), options)?;
    let (all, names) = (book.sheet_names(), shown(book.sheets_metadata(), buffer));
    for (index, name) in all.iter().enumerate().filter(|(_, name)| names.contains(name)) {
        progress.reach(index, all.len())?;
        let range = book.worksheet_range(name)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            let at = (top + row as u32, left + column as u32);
            let text = match (value, looks.digits.get(&(index, at))) {
                (Data::Int(value), Some(&digits)) => values::number(*value as f64, digits),
                (Data::Float(value), Some(&digits)) => values::number(*value, digits),
                _ => text(value, book.has_1904_epoch()),
            };
            buffer.has_errors |= matches!(value, Data::Error(_));
            buffer.set(at, &text)?;
        }
        looks.hidden_rows.get(&index).into_iter().flatten().for_each(|&row| buffer.hide(row, 1));
        book.merge_cells_by_sheet_name(name)?.iter().try_for_each(|block| buffer.merge(block.start, block.end))?;
        buffer.end_sheet(file, name)?;
    }
    Ok(())
}

fn shown(sheets: &[calamine::Sheet], buffer: &mut CellBuffer) -> Vec<String> {
    let sheets = sheets.iter().filter(|it| it.typ == SheetType::WorkSheet);
    let (shown, hidden): (Vec<_>, Vec<_>) = sheets.partition(|it| it.visible == SheetVisible::Visible);
    hidden.into_iter().for_each(|sheet| buffer.pass_over(sheet.name.clone()));
    shown.into_iter().map(|sheet| sheet.name.clone()).collect()
}

fn text(value: &Data, from_1904: bool) -> String {
    match value {
        Data::Float(value) => values::number(*value, Digits::default()),
        Data::Bool(value) => values::truth(*value).into(),
        Data::DateTime(value) => moment(value, from_1904),
        Data::DateTimeIso(text) | Data::DurationIso(text) => values::iso(text),
        other => other.to_string(),
    }
}

fn moment(value: &ExcelDateTime, from_1904: bool) -> String {
    if value.is_duration() { values::duration(value.as_f64()) } else { values::serial(value.as_f64(), from_1904) }
}
