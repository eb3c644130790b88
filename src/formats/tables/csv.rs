//! Sheets as CSV, with a guard on cells that a spreadsheet would run.

use std::borrow::Cow;

use super::sheet::Sheet;

pub const BYTE_ORDER_MARK: char = '\u{feff}';

pub fn write(sheet: &Sheet) -> String {
    write_separated(sheet, b',')
}

/// Text beyond ASCII gets a byte order mark, without which Excel misreads it.
pub fn write_separated(sheet: &Sheet, separator: u8) -> String {
    let mut text = String::new();
    push_row(&mut text, &sheet.header, separator);
    text.push('\n');
    let mut cells = Vec::new();
    for row in sheet.rows() {
        cells.clear();
        cells.extend(row.cells().zip(&sheet.header).map(|(cell, heading)| guarded(cell, heading)));
        push_row(&mut text, &cells, separator);
        text.push('\n');
    }
    if !text.is_ascii() {
        text.insert(0, BYTE_ORDER_MARK);
    }
    text
}

/// Without a line end. In a lone cell, anything that could be taken for a separator is quoted.
pub fn push_row(text: &mut String, cells: &[impl AsRef<str>], separator: u8) {
    let is_lone = cells.len() == 1;
    let is_special = |byte: u8| byte == separator || b"\"\r\n".contains(&byte) || is_lone && b",;|\t".contains(&byte);
    for (index, cell) in cells.iter().map(AsRef::as_ref).enumerate() {
        text.extend((index > 0).then_some(char::from(separator)));
        match cell.bytes().any(is_special) || is_lone && cell.is_empty() {
            true => text.extend(["\"", &cell.replace('"', "\"\""), "\""]),
            false => text.push_str(cell),
        }
    }
}

pub fn guarded<'a>(cell: &'a str, heading: &str) -> Cow<'a, str> {
    let is_guarded = looks_like_formula(cell) && (["title", "note"].contains(&heading) || !is_signed_code(cell));
    if is_guarded { format!("'{cell}").into() } else { cell.into() }
}

/// Looks past apostrophes, so that a user's own are not taken for the guard on the way back.
fn looks_like_formula(cell: &str) -> bool {
    cell.trim_start_matches('\'').trim_start().starts_with(['=', '+', '-', '@'])
}

/// A name such as the basement room `-1.02`. Unlike `-A1` it can refer to nothing, and scripts match names verbatim.
fn is_signed_code(cell: &str) -> bool {
    let code = cell.strip_prefix(['+', '-']).filter(|code| code.starts_with(|it: char| it.is_ascii_digit()));
    code.is_some_and(|code| code.chars().all(|it| it.is_alphanumeric() || "._ ".contains(it)))
}

pub fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| looks_like_formula(rest)).unwrap_or(cell)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::spreadsheet::from_text;

    #[test]
    fn formulas_are_guarded_and_come_back_as_typed() {
        for (text, written) in [
            ("=1+1", "'=1+1,'=1+1"),
            (" =1", "' =1,' =1"),
            ("'=1", "''=1,''=1"),
            ("-2+cmd|x!A0", "'-2+cmd|x!A0,'-2+cmd|x!A0"),
            ("@SUM(A1)", "'@SUM(A1),'@SUM(A1)"),
            ("-A1", "'-A1,'-A1"),
            ("-1.02", "-1.02,'-1.02"),
            ("'t Hooft", "'t Hooft,'t Hooft"),
            ("01402", "01402,01402"),
        ] {
            let mut sheet = Sheet::new("events", "events.csv", ["event", "note"]);
            sheet.push(&[text, text]);
            let csv = write(&sheet);
            assert_eq!(csv, format!("event,note\n{written}\n"));
            assert_eq!(from_text("events.csv", &csv).unwrap().row(1).cells().collect::<Vec<_>>(), [text; 2]);
        }
    }
}
