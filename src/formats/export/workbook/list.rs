//! A table as a sheet, with a filter and a frozen header.

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, IgnoreError, Worksheet, XlsxError};

use crate::formats::export::words::shortened;
use crate::formats::export::{Paper, look};
use crate::formats::{FormatError, Sheet};
use crate::schema::{Kind, TableKind};

const MOST_ROWS: usize = 1_048_575;
/// In UTF-16.
const LONGEST_CELL: usize = 32_767;

/// Why a sheet could not hold all of `table`.
pub fn obstacle(table: &Sheet) -> Option<String> {
    if table.rows().count() > MOST_ROWS {
        return Some(format!("the {} table has more rows than a sheet holds", table.name));
    }
    let row = table.rows().position(|row| row.cells().any(is_too_long))?;
    Some(format!("row {} of the {} table has more text than a cell holds", row + 2, table.name))
}

/// Whether columns with this heading count something. All others are text, whatever they look like.
fn is_count(heading: &str) -> bool {
    let mut columns = TableKind::ALL.into_iter().flat_map(|table| table.declaration().columns);
    columns.any(|column| column.key == heading && matches!(column.kind, Kind::Number(..)))
}

fn is_too_long(cell: &str) -> bool {
    cell.len() > LONGEST_CELL && cell.encode_utf16().count() > LONGEST_CELL
}

pub fn sheet(table: &Sheet, paper: Paper) -> Result<Worksheet, XlsxError> {
    let (header, rows) = (&table.header, table.rows().count());
    let mut sheet = headed(&table.name, header, rows, paper)?;
    let is_count: Vec<bool> = header.iter().map(|column| is_count(column)).collect();
    // Cells take their column's format, and so do those that are typed in later: 01402 keeps its zero.
    for (column, _) in (0..).zip(&is_count).filter(|(_, is_count)| !**is_count) {
        sheet.set_column_format(column, &text_format())?;
    }
    let mut widths: Vec<usize> = header.iter().map(|heading| heading.len() + 2).collect();
    for (row, cells) in (1..).zip(table.rows()) {
        for (index, cell) in cells.cells().enumerate().filter(|(_, cell)| !cell.is_empty()) {
            let column = index as u16;
            widths[index] = widths[index].max(cell.chars().count());
            match cell.parse::<u32>() {
                Ok(number) if is_count[index] => sheet.write_number(row, column, number)?,
                _ if is_too_long(cell) => sheet.write_string(row, column, shortened(cell, LONGEST_CELL / 2))?,
                _ => sheet.write_string(row, column, cell)?,
            };
        }
    }
    for (column, width) in (0..).zip(widths) {
        sheet.set_column_width(column, width.clamp(8, 44) as f64 + 2.0)?;
    }
    sheet.ignore_error_range(0, 0, rows as u32, header.len() as u16 - 1, IgnoreError::NumberStoredAsText)?;
    Ok(sheet)
}

/// An empty sheet with its header, ready for `rows` rows.
pub fn headed(name: &str, header: &[impl AsRef<str>], rows: usize, paper: Paper) -> Result<Worksheet, XlsxError> {
    let mut sheet = Worksheet::new();
    let format = heading_format();
    for (column, heading) in (0..).zip(header) {
        sheet.write_string_with_format(0, column, heading.as_ref(), &format)?;
    }
    sheet.set_name(name)?.set_row_height(0, 21)?.set_freeze_panes(1, 0)?.set_repeat_rows(0, 0)?;
    sheet.autofilter(0, 0, rows as u32, header.len() as u16 - 1)?;
    sheet.set_print_fit_to_pages(1, 0).set_footer("&L&A&R&P / &N");
    set_up_page(&mut sheet, paper);
    Ok(sheet)
}

pub fn text_format() -> Format {
    Format::new().set_num_format("@")
}

pub fn heading_format() -> Format {
    let format = text_format().set_bold().set_font_color(look::TEXT).set_background_color(look::HEADER);
    format.set_align(FormatAlign::VerticalCenter).set_border_bottom(FormatBorder::Thin).set_border_color(look::OUTLINE)
}

pub fn set_up_page(sheet: &mut Worksheet, paper: Paper) {
    // The numbers that the file format gives to sizes of paper.
    let size = match paper {
        Paper::A4 => 9,
        Paper::Letter => 1,
    };
    sheet.set_paper_size(size).set_landscape().set_margins(0.4, 0.4, 0.45, 0.55, 0.2, 0.25);
}

pub fn failure(file: &str) -> impl Fn(XlsxError) -> FormatError {
    move |error| FormatError::new(file, None, format!("the workbook cannot be made: {error}"), "Export CSV instead")
}
