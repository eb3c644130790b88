//! Excel's workbooks, through calamine.

use std::borrow::Cow;
use std::io::{Cursor, Read};

use calamine::{
    Data, DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsx, XlsxError,
};

use super::cell_buffer::CellBuffer;
use super::fault::Fault;
use super::{values, xls_formats};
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

pub fn read_xlsx(
    file: &str,
    bytes: &[u8],
    has_merged: bool,
    buffer: &mut CellBuffer,
    progress: &Progress,
) -> Result<(), Fault> {
    const STEPS: usize = 1000;
    let mut book = Xlsx::new(Cursor::new(bytes))?;
    let (names, from_1904) = (shown(book.sheets_metadata()), book.has_1904_epoch());
    for (index, name) in names.iter().enumerate() {
        let mut cells = book.worksheet_cells_reader(name)?;
        let rows = cells.dimensions().end.0 as usize + 1;
        let formats = cells.styles().iter().map(|style| style.number_format.as_ref());
        let paddings: Vec<usize> = formats.map(|it| it.map_or(0, |it| values::padding(&it.format_code))).collect();
        while let Some((cell, style)) = cells.next_cell_with_style_id()? {
            let at = cell.get_position();
            progress.reach(index * STEPS + (at.0 as usize).min(rows) * STEPS / rows, names.len() * STEPS)?;
            let text: Cow<'_, str> = match cell.get_value() {
                DataRef::SharedString(text) => (*text).into(),
                DataRef::String(text) => text.into(),
                DataRef::Float(value) => values::number(*value, paddings.get(style).copied().unwrap_or(0)).into(),
                other => text(&other.clone().into(), from_1904).into(),
            };
            buffer.set(at, &text)?;
        }
        drop(cells);
        if has_merged {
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
    let paddings = xls_formats::paddings(&records)?;
    let mut options = XlsOptions::default();
    options.max_cells = XLS_CELLS;
    let mut book = Xls::new_with_options(Cursor::new(bytes), options)?;
    let (all, names) = (book.sheet_names(), shown(book.sheets_metadata()));
    for (index, name) in all.iter().enumerate().filter(|(_, name)| names.contains(name)) {
        progress.reach(index, all.len())?;
        let range = book.worksheet_range(name)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            let at = (top + row as u32, left + column as u32);
            let text = match (value, paddings.get(&(index, at))) {
                (Data::Int(value), Some(&digits)) => values::number(*value as f64, digits),
                (Data::Float(value), Some(&digits)) => values::number(*value, digits),
                _ => text(value, book.has_1904_epoch()),
            };
            buffer.set(at, &text)?;
        }
        book.merge_cells_by_sheet_name(name)?.iter().try_for_each(|block| buffer.merge(block.start, block.end))?;
        buffer.end_sheet(file, name)?;
    }
    Ok(())
}

fn shown(sheets: &[calamine::Sheet]) -> Vec<String> {
    let shown = sheets.iter().filter(|it| it.visible == SheetVisible::Visible && it.typ == SheetType::WorkSheet);
    shown.map(|sheet| sheet.name.clone()).collect()
}

fn text(value: &Data, from_1904: bool) -> String {
    match value {
        Data::Float(value) => values::number(*value, 0),
        Data::Bool(value) => values::truth(*value).into(),
        Data::DateTime(value) => moment(value, from_1904),
        Data::DateTimeIso(text) | Data::DurationIso(text) => values::iso(text),
        other => other.to_string(),
    }
}

fn moment(value: &ExcelDateTime, from_1904: bool) -> String {
    if value.is_duration() { values::duration(value.as_f64()) } else { values::serial(value.as_f64(), from_1904) }
}
